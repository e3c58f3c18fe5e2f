import type { Entity as EntityId } from "../../reflect/index.ts";
import { describeValue, EcsError } from "../errors.ts";
import type { ComponentType } from "../type/component.ts";
import { expectType } from "../type/declare.ts";
import type { ReadonlyColumns, Shape } from "../type/shape.ts";
import { infoOf, type TypeInfo } from "../type/type-info.ts";
import type { SpawnInfo } from "../world/clock.ts";
import { expectMutable } from "../world/world-state.ts";

/** The TypeScript types that go with a query term. They exist only at compile time. */
export interface TermTypes<
  Item = unknown,
  Chunk = unknown,
  Reads extends string = string,
  Writes extends string = never,
  ReadItem = Item,
  ReadChunk = Chunk,
> {
  readonly item: Item;
  readonly chunk: Chunk;
  readonly reads: Reads;
  readonly writes: Writes;
  readonly readItem: ReadItem;
  readonly readChunk: ReadChunk;
}

/** Something that a query fetches for each entity. A bare component type is read-only access to it. */
export interface QueryTerm<
  Types extends TermTypes<unknown, unknown, string, string> = TermTypes<unknown, unknown, string, string>,
> {
  readonly "~term": Types;
}

/** The term `mut(Type)`. */
export type Mut<T extends ComponentType> = MutTerm<T["~shape"]>;

/** Mutable access to a component of this shape. */
export type MutTerm<S extends Shape> = QueryTerm<
  TermTypes<S["write"], S["columns"], S["path"], S["path"], S["read"], ReadonlyColumns<S["columns"]>>
>;

/** The term `optional(term)`. */
export type OptionalTerm<T extends QueryTerm> = QueryTerm<
  TermTypes<
    T["~term"]["item"] | undefined,
    T["~term"]["chunk"] | undefined,
    T["~term"]["reads"],
    T["~term"]["writes"],
    T["~term"]["readItem"] | undefined,
    T["~term"]["readChunk"] | undefined
  >
>;

/** What a query yields for one entity. */
export type Items<Terms extends readonly QueryTerm[]> = { -readonly [I in keyof Terms]: Terms[I]["~term"]["item"] };

/** What a query yields for one chunk. */
export type Chunks<Terms extends readonly QueryTerm[]> = { -readonly [I in keyof Terms]: Terms[I]["~term"]["chunk"] };

/** The same terms without write access. */
export type ReadOnlyTerms<Terms extends readonly QueryTerm[]> = {
  [I in keyof Terms]: QueryTerm<
    TermTypes<Terms[I]["~term"]["readItem"], Terms[I]["~term"]["readChunk"], Terms[I]["~term"]["reads"]>
  >;
};

/** A term that asks for no more than these terms have. */
export type TermWithin<Terms extends readonly QueryTerm[]> = QueryTerm<
  TermTypes<unknown, unknown, Terms[number]["~term"]["reads"], Terms[number]["~term"]["writes"]>
>;

/** The rows of a chunk's columns that belong to it: from `start`, up to but not including `end`. */
export interface RowRange {
  readonly start: number;
  readonly end: number;
}

/** A term as the engine holds it. */
export class Term {
  readonly kind: "component" | "has" | "changes" | "entity" | "spawn";
  readonly type: TypeInfo | null;
  readonly mutable: boolean;
  readonly optional: boolean;

  constructor(kind: Term["kind"], type: TypeInfo | null, mutable = false, optional = false) {
    this.kind = kind;
    this.type = type;
    this.mutable = mutable;
    this.optional = optional;
  }

  /** The type whose values or ticks it reads. */
  get accessed(): TypeInfo | null {
    return this.kind === "has" ? null : this.type;
  }

  /** As it is written in code. */
  toString(): string {
    if (!this.type) return this.kind === "entity" ? "Entity" : "SpawnDetails";
    const wrapper = this.kind === "component" ? this.mutable && "mut" : this.kind;
    const inner = wrapper ? `${wrapper}(${this.type.name})` : this.type.name;
    return this.optional ? `optional(${inner})` : inner;
  }
}

export function toTerms(terms: readonly QueryTerm[]): Term[] {
  if (!Array.isArray(terms)) {
    throw new EcsError("query-invalid", "A query takes an array of terms first, like query([Health, mut(Position)]).");
  }
  return terms.map(toTerm);
}

export function toTerm(term: unknown): Term {
  if (term instanceof Term) return term;
  const info = infoOf(term);
  if (info?.kind === "component" && typeof term === "function") return new Term("component", info);
  throw new EcsError(
    "query-invalid",
    `A query cannot fetch ${info ? `the ${info.kind} ${info.kind === "component" ? "value " : ""}${info.name}` : describeValue(term)}. ` +
      "Its array takes component types and terms such as mut(Type); filters follow the array.",
  );
}

/** An entity's id: an index and a generation in one number. A stale id never reaches a later entity. */
export type Entity = EntityId;

/** The query term for the entity's id. */
export const Entity = new Term("entity", null) as unknown as QueryTerm<
  TermTypes<EntityId, { readonly [row: number]: EntityId }, never>
>;

/** The query term for when and by what the entity was spawned. */
export const SpawnDetails = new Term("spawn", null) as unknown as QueryTerm<TermTypes<SpawnInfo, never, never>>;

/** The query term for writing a component. */
export function mut<S extends Shape & { mutable: true }>(type: ComponentType<S>): MutTerm<S> {
  const info = expectType(type, "component");
  expectMutable(info);
  return new Term("component", info, true) as unknown as MutTerm<S>;
}

/** The query term for whether the entity has a component. It needs no access to it. */
export const has = (type: ComponentType): QueryTerm<TermTypes<boolean, boolean, never>> =>
  new Term("has", expectType(type, "component")) as unknown as QueryTerm<never>;
