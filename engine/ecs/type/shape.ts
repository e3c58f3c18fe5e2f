import type {
  ColumnOf,
  DeepReadonly,
  Fields,
  InitOf,
  StructSchema,
  TypedSchema,
  ValueOf,
} from "../../reflect/index.ts";

/** What declares a type's data: its fields, or one schema. */
export type Definition = Fields | TypedSchema;

/** The definition of a type with no data. */
export type NoFields = Record<never, never>;

/** The schema that a definition stands for. */
export type SchemaOf<D extends Definition> = D extends TypedSchema ? D : D extends Fields ? StructSchema<D> : never;

/** `T` for a struct; `{ value: T }` for any other schema. */
export type AsFields<S extends TypedSchema, T> = ColumnOf<S> extends ArrayLike<unknown> ? { value: T } : T;

/** A definition's writable fields, as a cursor shows them. */
export type FieldsOf<D extends Definition> = AsFields<SchemaOf<D>, ValueOf<SchemaOf<D>>>;

/** Columns with nothing writable. */
export type ReadonlyColumns<C> = C extends readonly (infer Item)[]
  ? readonly DeepReadonly<Item>[]
  : C extends ArrayBufferView
    ? Readonly<Omit<C, "set" | "fill" | "copyWithin" | "sort" | "reverse">>
    : { readonly [K in keyof C]: ReadonlyColumns<C[K]> };

/** The TypeScript types that go with a component or resource. They exist only at compile time. */
export interface Shape {
  readonly path: string;
  readonly read: unknown;
  readonly write: unknown;
  readonly init: unknown;
  readonly value: unknown;
  readonly columns: unknown;
  readonly mutable: boolean;
}

/** The shape of a declaration. */
export interface ShapeOf<Path extends string, D extends Definition, Methods, Mutators, Mutable extends boolean> {
  readonly path: Path;
  readonly read: DeepReadonly<FieldsOf<D>> & Methods;
  readonly write: FieldsOf<D> & Methods & Mutators;
  readonly init: keyof D extends never ? undefined : InitOf<SchemaOf<D>>;
  readonly value: ValueOf<SchemaOf<D>>;
  readonly columns: AsFields<SchemaOf<D>, ColumnOf<SchemaOf<D>>>;
  readonly mutable: Mutable;
}

/** A component or resource as read-only access shows it: `Read<typeof Transform>`. */
export type Read<T extends { readonly "~shape": Shape }> = T["~shape"]["read"];

/** A component or resource as mutable access shows it: `Write<typeof Transform>`. */
export type Write<T extends { readonly "~shape": Shape }> = T["~shape"]["write"];

/** What components and resources can both say about themselves. */
export interface TypeOptions<D extends Definition, Methods, Mutators> {
  /** Shown in the inspector. */
  readonly doc?: string;
  /** Type paths that older files use. */
  readonly formerly?: readonly string[];
  /** Whether systems work the value out, so that a scene's copy is ignored. */
  readonly derived?: boolean;
  /** Functions and getters on every cursor. `this` is the cursor. */
  readonly methods?: Methods & ThisType<DeepReadonly<FieldsOf<D>> & Methods>;
  /** Functions on mutable cursors only. */
  readonly mutators?: Mutators & ThisType<FieldsOf<D> & Methods & Mutators>;
}
