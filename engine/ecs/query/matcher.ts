import type { Entity } from "../../reflect/index.ts";
import { Disabled } from "../builtin.ts";
import { relatedThrough } from "../relationship/traversal.ts";
import type { SparseSet } from "../storage/sparse-set.ts";
import type { Table } from "../storage/table.ts";
import type { World } from "../world/world.ts";
import { FilterNode } from "./filters.ts";
import {
  AllFilter,
  AnyFilter,
  PredicateFilter,
  type RowFilter,
  SparseFilter,
  SpawnedFilter,
  TickFilter,
} from "./row-filters.ts";
import type { Term } from "./terms.ts";

/** A table that a query matches. */
export class Match {
  readonly table: Table;
  /** Null if every row matches. */
  readonly filter: RowFilter | null;
  /** Its position among the query's matches. */
  readonly index: number;

  constructor(table: Table, filter: RowFilter | null, index: number) {
    this.table = table;
    this.filter = filter;
    this.index = index;
  }
}

/** Consecutive matching rows of one table. */
export interface RunVisitor {
  visit(match: Match, start: number, end: number): void;
}

/** All that an entity must pass: the filters, the components fetched, and not being disabled. */
export function conditionOf(terms: readonly Term[], filters: readonly FilterNode[]): FilterNode {
  const fetched = terms.flatMap(({ kind, type, optional }) =>
    type ? [new FilterNode(optional || kind === "has" ? "allow" : "withAll", type)] : [],
  );
  const stated = new FilterNode("and", null, [...fetched, ...filters]);
  if (stated.mentions(Disabled.info.id)) return stated;
  return new FilterNode("and", null, [...stated.children, new FilterNode("without", Disabled.info)]);
}

/** Finds the entities that pass a condition. It looks at each table once, when the table is new. */
export class Matcher {
  readonly condition: FilterNode;
  readonly matches: Match[] = [];
  /** By table id. */
  readonly byTable: (Match | null)[] = [null];
  private readonly world: World;
  /** The sparse components that every match has. */
  private readonly requiredSets: SparseSet[] = [];
  private readonly related = new Map<FilterNode, Matcher>();

  constructor(world: World, condition: FilterNode) {
    this.world = world;
    this.condition = condition;
    this.survey(condition, true);
  }

  update(): void {
    const tables = this.world.tables.all;
    while (this.byTable.length < tables.length) {
      const table = tables[this.byTable.length]!;
      const filter = this.compile(this.condition, table);
      const match = filter === false ? null : new Match(table, filter === true ? null : filter, this.matches.length);
      this.byTable.push(match);
      if (match) this.matches.push(match);
    }
  }

  /** The match that holds an entity, or null if it is gone or does not pass. */
  find(entity: Entity, since: number): Match | null {
    const { locations } = this.world;
    const table = locations.tableOf(entity);
    if (table <= 0) return null;
    if (table >= this.byTable.length) this.update();
    const match = this.byTable[table]!;
    return match === null || match.filter === null || match.filter.test(locations.rowOf(entity), since) ? match : null;
  }

  visitRuns(since: number, visitor: RunVisitor): void {
    this.update();
    const set = this.requiredSets.length > 0 ? this.smallSet() : undefined;
    if (set) return this.visitSet(set, since, visitor);
    const { matches } = this;
    for (let i = 0; i < matches.length; i++) {
      const match = matches[i]!;
      const { filter } = match;
      const { length } = match.table;
      if (length === 0) continue;
      if (filter === null) visitor.visit(match, 0, length);
      else if (filter.mayPass(since)) {
        for (let start = filter.seek(0, length, since); start < length;) {
          let end = start + 1;
          while (end < length && filter.test(end, since)) end++;
          visitor.visit(match, start, end);
          start = filter.seek(end, length, since);
        }
      }
    }
  }

  /** The first part of the condition that a live entity fails. */
  failure(entity: Entity, since: number): FilterNode | undefined {
    const table = this.world.tableOf(entity);
    return this.condition.children.find((node) => {
      const filter = this.compile(node, table);
      return filter !== true && (filter === false || !filter.test(this.world.locations.rowOf(entity), since));
    });
  }

  /** A required sparse set that is quicker to walk than the tables. */
  private smallSet(): SparseSet | undefined {
    let rows = 0;
    for (const { table } of this.matches) rows += table.length;
    let smallest: SparseSet | undefined;
    for (const set of this.requiredSets) if (set.length < (smallest?.length ?? rows / 4)) smallest = set;
    return smallest;
  }

  private visitSet(set: SparseSet, since: number, visitor: RunVisitor): void {
    for (let i = 0; i < set.length; i++) {
      const entity = set.entities[i] as Entity;
      const match = this.find(entity, since);
      const row = this.world.locations.rowOf(entity);
      if (match) visitor.visit(match, row, row + 1);
    }
  }

  private survey(node: FilterNode, required: boolean): void {
    const set = node.type && this.world.registry.of(node.type).sparseSet;
    if (set && required && node.kind !== "without" && node.kind !== "allow") this.requiredSets.push(set);
    if (node.kind === "relatedTo") this.related.set(node, new Matcher(this.world, conditionOf([], node.children)));
    else for (const child of node.children) this.survey(child, required && node.kind === "and");
  }

  private compile(node: FilterNode, table: Table): boolean | RowFilter {
    const { world } = this;
    const { kind } = node;
    if (kind === "allow") return true;
    if (kind === "Spawned") return new SpawnedFilter(table, world.locations);
    if (kind === "and" || kind === "or") {
      const decisive = kind === "or";
      const parts = node.children.map((child) => this.compile(child, table));
      if (parts.includes(decisive)) return decisive;
      const filters = parts.filter((part) => typeof part !== "boolean");
      if (filters.length <= 1) return filters[0] ?? !decisive;
      return decisive ? new AnyFilter(filters) : new AllFilter(filters);
    }
    const type = world.registry.of(node.type!);
    const store = table.storeByType[type.id];
    if (kind === "relatedTo") {
      const inner = this.related.get(node)!;
      const passes = (row: number, since: number): boolean =>
        relatedThrough(world, table.entities[row] as Entity, type).some((other) => inner.find(other, since));
      return store !== undefined && new PredicateFilter(passes);
    }
    if (type.sparseSet) return new SparseFilter(table, type.sparseSet, kind);
    if (kind === "without" || store === undefined) return kind === "without" && store === undefined;
    return kind === "withAll" || new TickFilter(store, kind === "added");
  }
}
