import { typed } from "./scalar-fields.ts";
import type {
  ColumnOf,
  Field,
  FieldOptions,
  Fields,
  InitOf,
  OpaqueMark,
  Schema,
  StructSchema,
  TypedSchema,
  ValueOf,
  Variant,
} from "./schema.ts";

/** A schema whose values live in an ordinary array, and so cannot be shared between threads. */
export type BoxedSchema<Value, Init> = TypedSchema<Value, Init, Value[]>;

/** Whether this is a schema, rather than a record of fields. A field named `kind` holds an object, not a string. */
export const isSchema = (value: unknown): value is Schema =>
  typeof value === "object" && value !== null && typeof (value as { kind?: unknown }).kind === "string";

/** A value or null. */
export const option = <S extends TypedSchema>(
  inner: S,
  options?: FieldOptions<InitOf<S> | null>,
): BoxedSchema<ValueOf<S> | null, InitOf<S> | null> => typed({ ...options, kind: "option", inner });

/** The same value as `inner`, written in brackets as Rust's `struct Health(f32)` is. */
export const newtype = <S extends TypedSchema>(inner: S): TypedSchema<ValueOf<S>, InitOf<S>, ColumnOf<S>> =>
  typed({ kind: "newtype", inner, doc: inner.doc, formerly: inner.formerly });

/** An array of any length. */
export const list = <S extends TypedSchema>(
  item: S,
  options?: FieldOptions<readonly InitOf<S>[]>,
): BoxedSchema<ValueOf<S>[], readonly InitOf<S>[]> => typed({ ...options, kind: "list", item });

/** A `Map`. Keys compare by identity, so use numbers, strings, entities or enumerations. */
export const map = <K extends TypedSchema, V extends TypedSchema>(
  key: K,
  value: V,
  options?: FieldOptions<readonly (readonly [InitOf<K>, InitOf<V>])[]>,
): BoxedSchema<Map<ValueOf<K>, ValueOf<V>>, Iterable<readonly [InitOf<K>, InitOf<V>]>> =>
  typed({ ...options, kind: "map", key, value });

/** The schema of a fixed sequence of values. */
export type TupleSchema<Items extends readonly TypedSchema[]> = BoxedSchema<
  { -readonly [I in keyof Items]: ValueOf<Items[I]> },
  { readonly [I in keyof Items]: InitOf<Items[I]> }
>;

/** A fixed sequence of values, each of its own type. */
export const tuple = <const Items extends readonly TypedSchema[]>(
  items: Items,
  options?: FieldOptions<InitOf<TupleSchema<Items>>>,
): TupleSchema<Items> => typed({ ...options, kind: "tuple", items });

/** Named fields. Keys in camelCase are written in snake_case, as Rust has them. */
export function struct<F extends Fields>(fields: F, options?: FieldOptions<InitOf<StructSchema<F>>>): StructSchema<F> {
  const described: Field[] = [];
  for (const [key, schema] of Object.entries(fields)) {
    if (!isSchema(schema)) {
      throw new TypeError(`The field "${key}" is not a field type. Declare it like \`${key}: f32()\`.`);
    }
    if (key.startsWith("$") || key in Object.prototype) {
      throw new TypeError(`A field cannot be named "${key}", which JavaScript or the engine uses. Rename it.`);
    }
    const name = key.replace(/(?<=[a-z\d])[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);
    const twin = described.find((field) => field.name === name);
    if (twin)
      throw new TypeError(`The fields "${twin.key}" and "${key}" would both be saved as "${name}". Rename one.`);
    described.push({ key, name, schema });
  }
  return typed({ ...options, kind: "struct", fields: described });
}

/** One of some names, by default the first. Its column holds the name's position. */
export const enumeration = <const Names extends readonly [string, ...string[]]>(
  names: Names,
  options?: FieldOptions<Names[number]>,
): TypedSchema<Names[number], Names[number], Uint16Array> => typed({ ...options, kind: "enumeration", names });

/** A variant's payload: none, one value, named fields, or several values. */
export type Payload = null | TypedSchema | Fields | readonly TypedSchema[];

/** The schema of a variant's payload. */
export type PayloadSchema<P> = P extends TypedSchema
  ? P
  : P extends readonly TypedSchema[]
    ? TupleSchema<P>
    : P extends Fields
      ? StructSchema<P>
      : never;

/** The schema of an enum with these cases. */
export type VariantsSchema<Cases> = BoxedSchema<
  {
    [K in keyof Cases]: Cases[K] extends null
      ? { readonly kind: K }
      : { readonly kind: K; value: ValueOf<PayloadSchema<Cases[K]>> };
  }[keyof Cases],
  {
    [K in keyof Cases]: Cases[K] extends null
      ? { readonly kind: K }
      : { readonly kind: K; readonly value?: InitOf<PayloadSchema<Cases[K]>> };
  }[keyof Cases]
>;

/** An enum whose cases carry data, by default the first. Values look like `{ kind: "Circle", value: { radius: 1 } }`. */
export function variants<const Cases extends Readonly<Record<string, Payload>>>(
  cases: Cases,
  options?: FieldOptions<NoInfer<InitOf<VariantsSchema<Cases>>>>,
): VariantsSchema<Cases> {
  const described = Object.entries(cases).map(([name, payload]): Variant => {
    if (payload === null || isSchema(payload)) return { name, payload, inline: false };
    const fields = Array.isArray(payload) ? tuple(payload as TypedSchema[]) : struct(payload as Fields);
    return { name, payload: fields, inline: true };
  });
  if (described.length === 0) throw new TypeError("An enum needs at least one variant.");
  return typed({ ...options, kind: "variants", variants: described });
}

// Kept beside the schemas rather than in them, so that schemas stay plain data.
const opaqueFactories = new WeakMap<Schema, () => unknown>();

/** Any JavaScript value, made by `create` unless one is given. It is neither saved, inspected nor copied. */
export function opaque<T>(
  create: () => T,
  options?: { readonly doc?: string },
): BoxedSchema<T extends object ? T & OpaqueMark : T, T> {
  const schema: Schema = { ...options, kind: "opaque" };
  opaqueFactories.set(schema, create);
  return typed(schema);
}

export const createOpaque = (schema: Schema): unknown => opaqueFactories.get(schema)?.();
