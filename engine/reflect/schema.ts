/** What any field can say about itself. */
export interface FieldOptions<Init> {
  readonly default?: Init;
  /** Shown as a tooltip in the inspector. */
  readonly doc?: string;
  /** Names that older files use for this field. */
  readonly formerly?: readonly string[];
}

/** Hints for the inspector. The range guides editing; code may store any number that fits the type. */
export interface NumberHints {
  readonly min?: number;
  readonly max?: number;
  readonly unit?: string;
}

/** The numeric types that a JavaScript number holds exactly. */
export type NumberType = "f32" | "f64" | "i8" | "u8" | "i16" | "u16" | "i32" | "u32";

/** One field of a struct. */
export interface Field {
  /** Its name in TypeScript. */
  readonly key: string;
  /** Its name in files and on the wire: the key in snake_case. */
  readonly name: string;
  readonly schema: Schema;
}

/** One case of an enum. */
export interface Variant {
  readonly name: string;
  readonly payload: Schema | null;
  /** Whether the payload's fields or items are written directly in the variant's brackets, as `Fixed(width: 2.0)`. */
  readonly inline: boolean;
}

/** The description of a type, from which its storage, file forms and inspector follow. Plain data. */
export type Schema = FieldOptions<unknown> &
  (
    | ({ readonly kind: "number"; readonly type: NumberType } & NumberHints)
    | { readonly kind: "bigint"; readonly type: "i64" | "u64" }
    | { readonly kind: "bool" }
    | {
        readonly kind: "string";
        /** Older files wrap the string in a struct, under this field. */
        readonly formerlyInField?: string;
      }
    | ({
        readonly kind: "vector";
        readonly type: "vec2" | "vec3" | "vec4" | "quat" | "affine3";
        readonly parts: readonly string[];
      } & NumberHints)
    | { readonly kind: "color" }
    | { readonly kind: "entity" }
    | { readonly kind: "handle"; readonly asset: string }
    | { readonly kind: "option"; readonly inner: Schema }
    | { readonly kind: "newtype"; readonly inner: Schema }
    | { readonly kind: "list"; readonly item: Schema }
    | { readonly kind: "map"; readonly key: Schema; readonly value: Schema }
    | { readonly kind: "tuple"; readonly items: readonly Schema[] }
    | { readonly kind: "struct"; readonly fields: readonly Field[] }
    | { readonly kind: "enumeration"; readonly names: readonly string[] }
    | { readonly kind: "variants"; readonly variants: readonly Variant[] }
    | { readonly kind: "opaque" }
  );

/** The schemas of one kind. */
export type SchemaOfKind<Kind extends Schema["kind"]> = Extract<Schema, { kind: Kind }>;

/** The TypeScript types that go with a schema. They exist only at compile time. */
export interface SchemaTypes<Value, Init, Column> {
  readonly value: Value;
  readonly init: Init;
  readonly column: Column;
}

/** A schema whose values are `Value`, can be given as `Init`, and are stored in `Column`. */
export type TypedSchema<Value = unknown, Init = unknown, Column = unknown> = Schema & {
  readonly "~types": SchemaTypes<Value, Init, Column>;
};

/** The type of a schema's values. */
export type ValueOf<S extends TypedSchema> = S["~types"]["value"];

/** What may be given for a schema's value: fields may be left out, and vectors may be arrays. */
export type InitOf<S extends TypedSchema> = S["~types"]["init"];

/** The raw storage of a schema's values, as a query's `chunks` hands it out. */
export type ColumnOf<S extends TypedSchema> = S["~types"]["column"];

/** A struct's fields, by key. */
export type Fields = Readonly<Record<string, TypedSchema>>;

/** The schema of a struct with these fields. */
export type StructSchema<F extends Fields> = TypedSchema<
  { -readonly [K in keyof F]: ValueOf<F[K]> },
  { readonly [K in keyof F]?: InitOf<F[K]> },
  { readonly [K in keyof F]: ColumnOf<F[K]> }
>;

/** An entity's id: an index and a generation in one number. A stale id never reaches a later entity. */
export type Entity = number & { readonly "~entity": true };

/** The id that an entity field has until it is set. No entity ever has it. */
export const NO_ENTITY = 0 as Entity;

/** The path of an asset, such as `"models/ship.glb#Scene0"`. Empty for the default asset. */
export type Handle<Asset extends string = string> = string & { readonly "~asset"?: Asset };

/** Marks a value that the engine does not look into, so that read-only views leave its type alone. */
export interface OpaqueMark {
  readonly "~opaque"?: true;
}

/** A value with nothing writable, at any depth. */
export type DeepReadonly<T> = T extends string | number | bigint | boolean | null | undefined
  ? T
  : "~opaque" extends keyof T
    ? T
    : T extends ReadonlyMap<infer K, infer V>
      ? ReadonlyMap<K, DeepReadonly<V>>
      : { readonly [K in keyof T]: DeepReadonly<T[K]> };
