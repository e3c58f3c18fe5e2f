import { Lease } from "../cursor/places.ts";
import { EcsError } from "../errors.ts";
import { settings, usesGeneratedCode } from "../settings.ts";
import type { SparseSet } from "../storage/sparse-set.ts";
import type { Clock } from "../world/clock.ts";
import { lockedError } from "../world/world-state.ts";
import type { World } from "../world/world.ts";
import { expectChunkable, fetchColumns, fetchTerm, guardRows, touchRows } from "./fetch.ts";
import type { FilterNode } from "./filters.ts";
import { type Callback, generateAccess, type GeneratedAccess, type Loop } from "./generated-access.ts";
import { type Match, Matcher, type RunVisitor } from "./matcher.ts";
import type { Term } from "./terms.ts";

/** What is kept for a table until its storage grows. */
interface Cached {
  readonly capacity: number;
  readonly items: unknown[];
}

/** The reused cursors for a table, and the loop over them. */
interface Binding extends Cached {
  loop: Loop;
  /** Long runs so far. */
  longRuns: number;
}

/** A table gets a loop of its own once it has had this many long runs without growing. */
const RUNS_BEFORE_OWN_LOOP = 2;

/** One query in one world: what it matches, and how it fetches. */
export class QueryState {
  readonly world: World;
  readonly terms: readonly Term[];
  readonly clock: Clock;
  readonly matcher: Matcher;
  readonly writes: boolean;
  readonly access: GeneratedAccess | null;
  private readonly sparseSets: readonly SparseSet[];
  /** One for each `each` under way, since a nested one must not move the outer one's cursors. */
  private readonly iterations: Iteration[] = [];
  private depth = 0;
  private columns: (Cached | undefined)[] | null = null;

  constructor(world: World, terms: readonly Term[], condition: FilterNode, clock: Clock) {
    for (const written of terms) {
      const clash = terms.find(
        (other) => other !== written && other.kind === "component" && other.type!.id === written.type?.id,
      );
      if (!written.mutable || (!clash && terms.indexOf(written) === terms.lastIndexOf(written))) continue;
      throw new EcsError(
        "access-conflict",
        `The query [${terms.join(", ")}] has both ${String(written)} and ${String(clash ?? written)}. Keep the mutable one alone.`,
      );
    }
    this.world = world;
    this.terms = terms;
    this.clock = clock;
    this.matcher = new Matcher(world, condition);
    this.writes = terms.some(({ mutable }) => mutable);
    this.sparseSets = terms.flatMap(({ type }) => (type && world.registry.of(type).sparseSet) ?? []);
    this.access = usesGeneratedCode() ? generateAccess(world, terms, this.matcher, clock) : null;
  }

  /** Items for one row that stay good until the structure changes. */
  pin(match: Match, row: number, lease?: Lease): unknown[] {
    const { access, world, clock } = this;
    if (access !== null) return access.pin(match.table, row);
    lease ??= new Lease(world, clock);
    return this.terms.map((term) => fetchTerm(world, term, match.table, row, clock, lease));
  }

  /** Locks the structure and returns a visitor that calls back for each row. `end` must follow. */
  begin(callback: Callback): RunVisitor {
    const iteration = (this.iterations[this.depth++] ??= new Iteration(this));
    iteration.callback = callback;
    iteration.sparseCapacity = 0;
    for (let i = 0; i < this.sparseSets.length; i++) iteration.sparseCapacity += this.sparseSets[i]!.entities.length;
    this.world.locks++;
    return iteration;
  }

  end(): void {
    this.iterations[--this.depth]!.callback = null;
    this.world.locks--;
  }

  /** Keeps the structure locked while the items are being taken. */
  *locking<T>(items: Iterable<T>): Generator<T, void, undefined> {
    const { world } = this;
    const { structureVersion, loops } = world;
    loops.push(items);
    world.locks++;
    try {
      for (const item of items) {
        yield item;
        // The loop was left open past its system, and released.
        if (world.structureVersion !== structureVersion) throw lockedError();
      }
    } finally {
      const position = loops.lastIndexOf(items);
      if (position >= 0) world.locks -= loops.splice(position, 1).length;
    }
  }

  chunks(callback: Callback): void {
    const { terms, clock, world } = this;
    if (this.columns === null) expectChunkable(terms);
    const cache = (this.columns ??= []);
    const visit = ({ table, index }: Match, start: number, end: number): void => {
      const capacity = table.entities.length;
      if (cache[index]?.capacity !== capacity) cache[index] = { capacity, items: fetchColumns(terms, table) };
      touchRows(terms, table, start, end, clock.thisRun);
      const check = settings.checks ? guardRows(terms, table, start, end) : null;
      callback(...cache[index].items, { start, end });
      check?.();
    };
    world.locks++;
    try {
      this.matcher.visitRuns(clock.lastRun, { visit });
    } finally {
      world.locks--;
    }
  }
}

class Iteration implements RunVisitor {
  callback: Callback | null = null;
  sparseCapacity = 0;
  private readonly state: QueryState;
  private readonly bindings: (Binding | undefined)[] = [];

  constructor(state: QueryState) {
    this.state = state;
  }

  visit(match: Match, start: number, end: number): void {
    const { access } = this.state;
    if (access === null) return this.visitChecked(match, start, end);
    const { table, index } = match;
    // Capacities only grow, so their sum changes whenever one does.
    const capacity = table.entities.length + this.sparseCapacity;
    let binding = this.bindings[index];
    if (binding === undefined || binding.capacity !== capacity) {
      this.bindings[index] = binding = { capacity, items: access.bind(table), loop: access.loop, longRuns: 0 };
    }
    if (end - start >= settings.longRunRows && ++binding.longRuns === RUNS_BEFORE_OWN_LOOP)
      binding.loop = access.loopFor(binding.items);
    binding.loop(this.callback!, binding.items, table, start, end);
  }

  private visitChecked(match: Match, start: number, end: number): void {
    const { state } = this;
    for (let row = start; row < end; row++) {
      const lease = new Lease(state.world, state.clock);
      this.callback!(...state.pin(match, row, lease));
      lease.ended = true;
    }
  }
}
