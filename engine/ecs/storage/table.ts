import type { Entity } from "../../reflect/index.ts";
import { type Entities, RECORD, ROW, TABLE } from "../entity/entities.ts";
import { INDEX_MASK } from "../entity/id.ts";
import type { Registration } from "../type/registry.ts";
import { allocateBuffer, capacityFor } from "./buffer.ts";
import { Store } from "./store.ts";

const FIRST_CAPACITY = 8;

/** The entities that have one exact set of table components (an archetype), and those components' values. */
export class Table {
  readonly id: number;
  /** In order of type id. */
  readonly types: readonly Registration[];
  readonly stores: readonly Store[];
  /** By type id. */
  readonly storeByType: (Store | undefined)[] = [];
  entities: Float64Array = new Float64Array(allocateBuffer(FIRST_CAPACITY * 8));
  length = 0;

  constructor(id: number, types: readonly Registration[]) {
    this.id = id;
    this.types = types;
    this.stores = types.map(({ info }) => (this.storeByType[info.id] = new Store(info.layout, FIRST_CAPACITY)));
  }

  /** Makes room for `count` more rows. */
  reserve(count: number): void {
    if (this.length + count <= this.entities.length) return;
    const capacity = capacityFor(this.length + count);
    const entities = new Float64Array(allocateBuffer(capacity * 8));
    entities.set(this.entities);
    for (const store of this.stores) store.grow(capacity);
    this.entities = entities;
  }

  /** Adds a row whose values the caller must then write. */
  push(entity: Entity): number {
    if (this.length === this.entities.length) this.reserve(1);
    this.entities[this.length] = entity;
    return this.length++;
  }

  /** Removes a row by moving the last one into its place. */
  swapRemove(row: number, locations: Entities): void {
    const last = --this.length;
    const { stores } = this;
    for (let i = 0; i < stores.length; i++) stores[i]!.swapRemove(row, last);
    this.fillGap(row, locations);
  }

  /** Moves an entity to another table with the components that both have, and returns its new row. */
  move(entity: Entity, row: number, target: Table, locations: Entities): number {
    const targetRow = target.push(entity);
    const last = --this.length;
    const { types, stores } = this;
    for (let i = 0; i < types.length; i++) {
      const kept = target.storeByType[types[i]!.id];
      if (kept === undefined) stores[i]!.swapRemove(row, last);
      else stores[i]!.transfer(row, last, kept, targetRow);
    }
    this.fillGap(row, locations);
    const at = (entity & INDEX_MASK) * RECORD;
    locations.records[at + TABLE] = target.id;
    locations.records[at + ROW] = targetRow;
    return targetRow;
  }

  private fillGap(row: number, locations: Entities): void {
    if (row === this.length) return;
    const moved = (this.entities[row] = this.entities[this.length]!);
    locations.records[(moved & INDEX_MASK) * RECORD + ROW] = row;
  }
}

/** All of a world's tables. */
export class Tables {
  /** By id. Id 0 means no table, so its entry stays empty. */
  readonly all: Table[] = [new Table(0, [])];
  private readonly byTypes = new Map<string, Table>();

  with(types: Iterable<Registration>): Table {
    const sorted = [...new Set(types)].sort((a, b) => a.id - b.id);
    const key = sorted.map(({ id }) => id).join();
    let table = this.byTypes.get(key);
    if (!table) {
      this.byTypes.set(key, (table = new Table(this.all.length, sorted)));
      this.all.push(table);
    }
    return table;
  }
}
