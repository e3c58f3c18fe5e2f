import type { Entity } from "../../reflect/index.ts";
import { INDEX_MASK } from "../entity/id.ts";
import type { Layout, Packed } from "../type/layout.ts";
import { allocateBuffer, capacityFor } from "./buffer.ts";
import { Store } from "./store.ts";

/** The values of one sparse component. It is no part of any archetype, so inserting it moves nothing else. */
export class SparseSet {
  readonly store: Store;
  entities: Float64Array = new Float64Array(allocateBuffer(8 * 8));
  length = 0;
  /** By entity index: the row plus one, or zero. */
  private rows: Int32Array = new Int32Array(allocateBuffer(8 * 4));

  constructor(layout: Layout) {
    this.store = new Store(layout, this.entities.length);
  }

  /** The row of a live entity, or -1. */
  rowOf(entity: number): number {
    const index = entity & INDEX_MASK;
    return index < this.rows.length ? this.rows[index]! - 1 : -1;
  }

  /** Adds a row for an entity that has none. The caller must then write its value. */
  push(entity: Entity): number {
    const index = entity & INDEX_MASK;
    if (index >= this.rows.length) this.growIndex(index);
    if (this.length === this.entities.length) this.growRows();
    this.entities[this.length] = entity;
    return (this.rows[index] = ++this.length) - 1;
  }

  insert(entity: Entity, packed: Packed, tick: number): void {
    const row = this.rowOf(entity);
    if (row >= 0) this.store.replace(row, packed, tick);
    else this.store.initialize(this.push(entity), packed, tick);
  }

  remove(entity: Entity): void {
    const row = this.rowOf(entity);
    if (row < 0) return;
    const last = --this.length;
    this.store.swapRemove(row, last);
    const moved = (this.entities[row] = this.entities[last]!);
    this.rows[moved & INDEX_MASK] = row + 1;
    this.rows[entity & INDEX_MASK] = 0;
  }

  private growIndex(index: number): void {
    const { rows } = this;
    (this.rows = new Int32Array(allocateBuffer(capacityFor(index + 1) * 4))).set(rows);
  }

  private growRows(): void {
    const { entities } = this;
    this.store.grow(entities.length * 2);
    (this.entities = new Float64Array(allocateBuffer(entities.length * 2 * 8))).set(entities);
  }
}
