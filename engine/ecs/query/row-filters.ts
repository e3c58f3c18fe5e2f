import { type Entities, RECORD, SPAWN_TICK } from "../entity/entities.ts";
import { INDEX_MASK } from "../entity/id.ts";
import type { SparseSet } from "../storage/sparse-set.ts";
import { ALL_CHANGED, LAST_ADDED, LAST_CHANGED, type Store } from "../storage/store.ts";
import type { Table } from "../storage/table.ts";

/** The part of a filter that differs between the rows of one table. `since` is the tick that changes must follow. */
export abstract class RowFilter {
  abstract test(row: number, since: number): boolean;

  /** The first row from `row` on that passes, or `end`. */
  seek(row: number, end: number, since: number): number {
    while (row < end && !this.test(row, since)) row++;
    return row;
  }

  /** False if it is plain, without a look at each row, that none passes. */
  mayPass(_since: number): boolean {
    return true;
  }
}

export class TickFilter extends RowFilter {
  private readonly store: Store;
  private readonly onlyAdded: boolean;

  constructor(store: Store, onlyAdded: boolean) {
    super();
    this.store = store;
    this.onlyAdded = onlyAdded;
  }

  test(row: number, since: number): boolean {
    return (this.onlyAdded ? this.store.added[row]! : this.store.changedAt(row)) > since;
  }

  override seek(row: number, end: number, since: number): number {
    const { store, onlyAdded } = this;
    if (!onlyAdded && store.summary[ALL_CHANGED]! > since) return row;
    const ticks = onlyAdded ? store.added : store.changed;
    while (row < end && ticks[row]! <= since) row++;
    return row;
  }

  override mayPass(since: number): boolean {
    return this.store.summary[this.onlyAdded ? LAST_ADDED : LAST_CHANGED]! > since;
  }
}

export class SparseFilter extends RowFilter {
  private readonly table: Table;
  private readonly set: SparseSet;
  private readonly kind: "withAll" | "without" | "added" | "changed";

  constructor(table: Table, set: SparseSet, kind: SparseFilter["kind"]) {
    super();
    this.table = table;
    this.set = set;
    this.kind = kind;
  }

  test(row: number, since: number): boolean {
    const { set, kind } = this;
    const at = set.rowOf(this.table.entities[row]!);
    if (at < 0 || kind === "without") return at < 0 && kind === "without";
    return kind === "withAll" || (kind === "added" ? set.store.added[at]! : set.store.changed[at]!) > since;
  }

  override mayPass(): boolean {
    return this.kind === "without" || this.set.length > 0;
  }
}

export class SpawnedFilter extends RowFilter {
  private readonly table: Table;
  private readonly locations: Entities;

  constructor(table: Table, locations: Entities) {
    super();
    this.table = table;
    this.locations = locations;
  }

  test(row: number, since: number): boolean {
    return this.locations.records[(this.table.entities[row]! & INDEX_MASK) * RECORD + SPAWN_TICK]! > since;
  }
}

export class PredicateFilter extends RowFilter {
  readonly test: (row: number, since: number) => boolean;

  constructor(test: (row: number, since: number) => boolean) {
    super();
    this.test = test;
  }
}

export class AllFilter extends RowFilter {
  private readonly filters: readonly RowFilter[];

  constructor(filters: readonly RowFilter[]) {
    super();
    this.filters = filters;
  }

  test(row: number, since: number): boolean {
    for (const filter of this.filters) if (!filter.test(row, since)) return false;
    return true;
  }

  override seek(row: number, end: number, since: number): number {
    const first = this.filters[0]!;
    while ((row = first.seek(row, end, since)) < end && !this.test(row, since)) row++;
    return row;
  }

  override mayPass(since: number): boolean {
    for (const filter of this.filters) if (!filter.mayPass(since)) return false;
    return true;
  }
}

export class AnyFilter extends RowFilter {
  private readonly filters: readonly RowFilter[];

  constructor(filters: readonly RowFilter[]) {
    super();
    this.filters = filters;
  }

  test(row: number, since: number): boolean {
    for (const filter of this.filters) if (filter.test(row, since)) return true;
    return false;
  }

  override mayPass(since: number): boolean {
    for (const filter of this.filters) if (filter.mayPass(since)) return true;
    return false;
  }
}
