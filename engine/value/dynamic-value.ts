/**
 * A value that carries its own shape, in serde's data model. Files and live worlds both speak it, so a type with no
 * schema can still be shown, edited and saved. Plain immutable data, so it can cross threads.
 */
export type DynamicValue =
  | { readonly kind: "bool"; readonly value: boolean }
  | { readonly kind: "int"; readonly value: bigint }
  /** An f32 is held as the shortest decimal that reads back to it (0.1, not 0.10000000149). */
  | { readonly kind: "float"; readonly value: number }
  | { readonly kind: "string"; readonly value: string }
  | { readonly kind: "char"; readonly value: string }
  | { readonly kind: "bytes"; readonly value: Uint8Array }
  /** A bare name: an enum variant with no payload, or a unit struct. */
  | { readonly kind: "name"; readonly name: string }
  | { readonly kind: "option"; readonly value: DynamicValue | null }
  | { readonly kind: "list"; readonly items: readonly DynamicValue[] }
  | { readonly kind: "map"; readonly entries: readonly (readonly [key: DynamicValue, value: DynamicValue])[] }
  /** Also `()`, a newtype `(v)`, and, with a name, a tuple variant such as `Path("a.glb")`. */
  | { readonly kind: "tuple"; readonly name?: string; readonly items: readonly DynamicValue[] }
  | {
      readonly kind: "struct";
      readonly name?: string;
      readonly fields: readonly (readonly [name: string, value: DynamicValue])[];
    };

/**
 * The way to a part of a {@link DynamicValue}. A string picks a struct's field. A number picks an item of a tuple or
 * list, the value of a map's nth entry, or (0) the content of `Some`.
 */
export type ValuePath = readonly (string | number)[];
