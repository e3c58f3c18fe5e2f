import type { Entity } from "../../reflect/index.ts";
import { formatEntity } from "../entity/id.ts";
import { assertUnique, type UniqueEntities, UniqueEntityList } from "../entity/unique.ts";
import { EcsError } from "../errors.ts";
import type { Clock } from "../world/clock.ts";
import type { World } from "../world/world.ts";
import { type Filter, FilterNode, toNodes } from "./filters.ts";
import type { Callback } from "./generated-access.ts";
import { conditionOf, type Match } from "./matcher.ts";
import { QueryState } from "./query-state.ts";
import {
  type Chunks,
  type Items,
  type QueryTerm,
  type ReadOnlyTerms,
  type RowRange,
  Term,
  type TermWithin,
  toTerms,
} from "./terms.ts";

/** The entities that a query may be given: any list if it only reads, and one without repeats if it writes. */
export type EntitiesFor<Terms extends readonly QueryTerm[]> = [Terms[number]["~term"]["writes"]] extends [never]
  ? Iterable<Entity>
  : UniqueEntities;

/**
 * The entities that have some components, with access to them. A cursor is a live view of one entity's component.
 * Those that `each` passes are reused for the next entity; the rest are good until the structure changes.
 */
export class Query<Terms extends readonly QueryTerm[] = readonly QueryTerm[]> implements Iterable<Items<Terms>> {
  /** @internal */
  readonly state: QueryState;
  private readonly lenses = new Map<string, Query>();

  /** @internal */
  constructor(world: World, terms: readonly Term[], condition: FilterNode, clock: Clock) {
    this.state = new QueryState(world, terms, condition, clock);
    // A function of this query's own can be inlined where it is called.
    if (this.state.access) this.get = this.state.access.get as Query<Terms>["get"];
  }

  /** Calls back for each entity. It allocates nothing, and is the quickest way with cursors. */
  each(callback: (...items: Items<Terms>) => void): void {
    const { state } = this;
    const visitor = state.begin(callback as Callback);
    try {
      state.matcher.visitRuns(state.clock.lastRun, visitor);
    } finally {
      state.end();
    }
  }

  /** As `each`, for those of these entities that match, in their order. */
  eachOf(entities: EntitiesFor<Terms>, callback: (...items: Items<Terms>) => void): void {
    const { state } = this;
    const list = state.writes ? UniqueEntityList.from(entities) : entities;
    const visitor = state.begin(callback as Callback);
    try {
      for (const entity of list) {
        const match = state.matcher.find(entity, state.clock.lastRun);
        const row = state.world.locations.rowOf(entity);
        if (match) visitor.visit(match, row, row + 1);
      }
    } finally {
      state.end();
    }
  }

  /** Calls back with raw columns for each run of matching rows. All rows of a mutable term's run count as changed. */
  chunks(callback: (...columns: [...Chunks<Terms>, RowRange]) => void): void {
    this.state.chunks(callback as Callback);
  }

  [Symbol.iterator](): Generator<Items<Terms>, void, undefined> {
    return this.state.locking(this.items());
  }

  /** One entity's items, or undefined if it is gone or does not match. */
  get(entity: Entity): Items<Terms> | undefined {
    const { state } = this;
    const match = state.matcher.find(entity, state.clock.lastRun);
    return match === null ? undefined : (state.pin(match, state.world.locations.rowOf(entity)) as Items<Terms>);
  }

  /** As `get`, but throws an error that says why the entity does not match. */
  expect(entity: Entity): Items<Terms> {
    const items = this.get(entity);
    if (items) return items;
    const failure = String(this.state.matcher.failure(entity, this.state.clock.lastRun));
    throw new EcsError(
      "query-mismatch",
      `Entity ${formatEntity(entity)} does not match ${String(this)}: it fails ${failure}.`,
    );
  }

  /** The items of several entities at once. Throws if one does not match, or is repeated in a query that writes. */
  getMany<const List extends readonly Entity[]>(entities: List): { -readonly [I in keyof List]: Items<Terms> } {
    if (this.state.writes) assertUnique(entities);
    return entities.map((entity) => this.expect(entity)) as { -readonly [I in keyof List]: Items<Terms> };
  }

  /** The items of the only match. Throws if there are none or several. */
  single(): Items<Terms> {
    const runs = this.runs();
    const [match, start, end] = runs[0] ?? [];
    if (match && runs.length === 1 && end === start! + 1) return this.state.pin(match, start!) as Items<Terms>;
    throw new EcsError("query-not-single", `Expected one entity to match ${String(this)}, but ${this.count()} do.`);
  }

  contains(entity: Entity): boolean {
    return this.state.matcher.find(entity, this.state.clock.lastRun) !== null;
  }

  count(): number {
    let count = 0;
    this.state.matcher.visitRuns(this.state.clock.lastRun, { visit: (_, start, end) => void (count += end - start) });
    return count;
  }

  isEmpty(): boolean {
    return this.count() === 0;
  }

  /** The entities that match now. The list stays good when the structure changes. */
  entities(): UniqueEntityList {
    const runs = this.runs();
    const ids = new Float64Array(runs.reduce((count, [, start, end]) => count + end - start, 0));
    let filled = 0;
    for (const [{ table }, start, end] of runs) {
      ids.set(table.entities.subarray(start, end), filled);
      filled += end - start;
    }
    return UniqueEntityList.trusting(ids);
  }

  /** All items, in the order that `compare` gives. */
  sorted(compare: (a: Items<Terms>, b: Items<Terms>) => number): Items<Terms>[] {
    return [...this].sort(compare);
  }

  /** All items, in rising order of a key that is worked out once for each. */
  sortedBy(key: (...items: Items<Terms>) => number | bigint | string): Items<Terms>[] {
    return [...this]
      .map((items) => ({ items, key: key(...items) }))
      .sort((a, b) => (a.key < b.key ? -1 : a.key > b.key ? 1 : 0))
      .map(({ items }) => items);
  }

  /** Every choice of `size` different matches, each once. */
  combinations(size: 2): Generator<[Items<Terms>, Items<Terms>], void, undefined>;
  combinations(size: 3): Generator<[Items<Terms>, Items<Terms>, Items<Terms>], void, undefined>;
  combinations(size: number): Generator<Items<Terms>[], void, undefined>;
  combinations(size: number): Generator<Items<Terms>[], void, undefined> {
    return this.state.locking(choices([...this.items()], size));
  }

  /** The same entities with fewer terms, and perhaps more filters, to pass to a helper. It never gains access. */
  lens<const Narrow extends readonly TermWithin<Terms>[]>(terms: Narrow, ...filters: Filter[]): Query<Narrow> {
    return this.narrowed(toTerms(terms), toNodes(filters)) as unknown as Query<Narrow>;
  }

  /** The same query without write access. */
  readOnly(): Query<ReadOnlyTerms<Terms>> {
    const terms = this.state.terms.map(({ kind, type, optional }) => new Term(kind, type, false, optional));
    return this.narrowed(terms, []) as unknown as Query<ReadOnlyTerms<Terms>>;
  }

  toString(): string {
    return `the query [${this.state.terms.join(", ")}]`;
  }

  private narrowed(terms: readonly Term[], filters: readonly FilterNode[]): Query {
    const key = keyOf(terms, filters);
    let lens = this.lenses.get(key);
    if (lens) return lens;
    const { world, clock, matcher, terms: own } = this.state;
    const holds = (id: number, write: boolean): boolean =>
      own.some((term) => term.accessed?.id === id && (term.mutable || !write));
    const reads = (node: FilterNode): boolean =>
      node.kind === "relatedTo" ||
      ((node.kind === "added" || node.kind === "changed") && !holds(node.type!.id, false)) ||
      node.children.some(reads);
    const wider =
      terms.find(({ accessed, mutable }) => accessed && !holds(accessed.id, mutable)) ?? filters.find(reads);
    if (wider) {
      throw new EcsError(
        "lens-widens",
        `A lens cannot ask for ${String(wider)}, which ${String(this)} lacks. Add it to that query.`,
      );
    }
    // The source has already decided about disabled entities.
    const added = conditionOf(terms, [...matcher.condition.children, ...filters]);
    this.lenses.set(key, (lens = new Query(world, terms, added, clock)));
    return lens;
  }

  private *items(): Generator<Items<Terms>, void, undefined> {
    for (const [match, start, end] of this.runs()) {
      for (let row = start; row < end; row++) yield this.state.pin(match, row) as Items<Terms>;
    }
  }

  private runs(): [Match, number, number][] {
    const runs: [Match, number, number][] = [];
    this.state.matcher.visitRuns(this.state.clock.lastRun, { visit: (...run) => void runs.push(run) });
    return runs;
  }
}

function* choices<T>(all: readonly T[], size: number): Generator<T[], void, undefined> {
  if (size < 1 || size > all.length) return;
  const chosen = Array.from({ length: size }, (_, i) => i);
  for (;;) {
    yield chosen.map((index) => all[index]!);
    const last = chosen.findLastIndex((index, i) => index < all.length - size + i);
    if (last < 0) return;
    chosen[last]!++;
    for (let i = last + 1; i < size; i++) chosen[i] = chosen[i - 1]! + 1;
  }
}

const keyOf = (terms: readonly Term[], filters: readonly FilterNode[]): string =>
  `${terms.map((term) => `${String(term)}${term.type?.id}`).join()};${new FilterNode("and", null, filters).key}`;

/** A world's own queries, so that asking again reuses the matches and the generated code. */
export class QueryCache {
  private readonly world: World;
  private readonly queries = new Map<string, Query>();

  constructor(world: World) {
    this.world = world;
  }

  get<Terms extends readonly QueryTerm[]>(given: Terms, givenFilters: readonly Filter[]): Query<Terms> {
    const terms = toTerms(given);
    const filters = toNodes(givenFilters);
    const key = keyOf(terms, filters);
    let query = this.queries.get(key);
    if (!query)
      this.queries.set(key, (query = new Query(this.world, terms, conditionOf(terms, filters), this.world.clock)));
    return query as unknown as Query<Terms>;
  }
}
