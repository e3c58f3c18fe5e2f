import type { Entity } from "../../reflect/index.ts";
import { EcsError } from "../errors.ts";
import { allocateBuffer } from "../storage/buffer.ts";
import { INDEX_COUNT, INDEX_MASK, MAX_GENERATION } from "./id.ts";

// Four numbers an index. A free index uses ROW as the link to the next free one.
export const RECORD = 4;
export const GENERATION = 0;
export const TABLE = 1;
export const ROW = 2;
export const SPAWN_TICK = 3;

/** Table ids start at 1, so that zeroed memory means free. */
const FREE = 0;
const RESERVED = -1;

/** Hands out ids and knows where each entity is stored, and who spawned and despawned it. */
export class Entities {
  records: Int32Array = new Int32Array(allocateBuffer(64 * RECORD * 4));
  /** For each index: when its last entity was despawned. */
  despawnTicks: Int32Array = new Int32Array(64);
  /** For each index: who spawned its entity, and who despawned the one before. */
  actors: Uint16Array = new Uint16Array(64 * 2);
  /** Indices handed out so far, counting 0, which is never used. */
  length = 1;
  /** Entities now spawned. */
  count = 0;
  // First in, first out: generations then grow evenly, and a despawn stays explainable for longest.
  private freeHead = 0;
  private freeTail = 0;

  reserve(): Entity {
    let index = this.freeHead;
    if (index !== 0) {
      this.freeHead = this.records[index * RECORD + ROW]!;
    } else {
      if (this.length === this.despawnTicks.length) this.grow();
      index = this.length++;
    }
    this.records[index * RECORD + TABLE] = RESERVED;
    return (this.records[index * RECORD + GENERATION]! * INDEX_COUNT + index) as Entity;
  }

  /** Refuses a batch that cannot fit before any of it is made. */
  assertRoom(count: number): void {
    if (this.count + count >= INDEX_COUNT) throw limitError();
  }

  /** Makes a reserved entity live. */
  spawn(entity: Entity, table: number, row: number, tick: number, actor: number): void {
    const index = entity & INDEX_MASK;
    const { records } = this;
    records[index * RECORD + TABLE] = table;
    records[index * RECORD + ROW] = row;
    records[index * RECORD + SPAWN_TICK] = tick;
    this.actors[index * 2] = actor;
    this.count++;
  }

  /** Ends a live or reserved entity. */
  free(entity: Entity, tick: number, actor: number): void {
    const index = entity & INDEX_MASK;
    const { records } = this;
    const at = index * RECORD;
    if (records[at + TABLE] !== RESERVED) this.count--;
    records[at + TABLE] = FREE;
    records[at + ROW] = 0;
    this.despawnTicks[index] = tick;
    this.actors[index * 2 + 1] = actor;
    // An index that has run out of generations is retired rather than let a stale id match again.
    if (++records[at + GENERATION]! === MAX_GENERATION) return;
    if (this.freeHead === 0) this.freeHead = index;
    else records[this.freeTail * RECORD + ROW] = index;
    this.freeTail = index;
  }

  /** The id of the entity's table. Zero or less if it is not spawned. */
  tableOf(entity: Entity): number {
    const at = (entity & INDEX_MASK) * RECORD;
    const { records } = this;
    return records[at + GENERATION] === ((entity / INDEX_COUNT) | 0) ? records[at + TABLE]! : FREE;
  }

  rowOf(entity: Entity): number {
    return this.records[(entity & INDEX_MASK) * RECORD + ROW]!;
  }

  isReserved(entity: Entity): boolean {
    return this.tableOf(entity) === RESERVED;
  }

  private grow(): void {
    if (this.length === INDEX_COUNT) throw limitError();
    const { records, despawnTicks, actors } = this;
    const capacity = this.length * 2;
    (this.records = new Int32Array(allocateBuffer(capacity * RECORD * 4))).set(records);
    (this.despawnTicks = new Int32Array(capacity)).set(despawnTicks);
    (this.actors = new Uint16Array(capacity * 2)).set(actors);
  }
}

const limitError = (): EcsError =>
  new EcsError("entity-limit", `A world holds at most ${INDEX_MASK} entities at once. Despawn some first.`);
