import type { Entity } from "../../reflect/index.ts";
import { type Entities, RECORD, ROW, TABLE } from "../entity/entities.ts";
import { INDEX_MASK } from "../entity/id.ts";
import { compile, settings, usesGeneratedCode } from "../settings.ts";
import type { Insertable } from "../type/type-info.ts";
import { ALL_CHANGED, LAST_ADDED, LAST_CHANGED, type Store } from "./store.ts";
import type { Table } from "./table.ts";

/** Returns false, having done nothing, when the general way has to be taken. */
type Mover = (entity: Entity, values: readonly Insertable[], tick: number) => boolean;

/**
 * The way from one table to another that a bundle's insertion or removal takes. A busy route gets code of its own, with
 * the two tables' columns as constants, which moves an entity in about half the time.
 */
export class Route {
  readonly from: Table;
  readonly to: Table;
  /** The components that arrive on the way, in the order of the values given. Null if it cannot have its own code. */
  private readonly arriving: readonly Store[] | null;
  private mover: Mover | null = null;
  private uses = 0;
  private capacity = 0;

  constructor(from: Table, to: Table, arriving: readonly Store[] | null) {
    this.from = from;
    this.to = to;
    this.arriving = from === to ? null : arriving;
  }

  /** Moves the entity and writes what arrives, if the route has its own code. */
  tryMove(entity: Entity, values: readonly Insertable[], tick: number, locations: Entities): boolean {
    if (this.mover !== null && this.mover(entity, values, tick)) return true;
    if (this.arriving !== null) this.countUse(locations);
    return false;
  }

  private countUse(locations: Entities): void {
    const { from, to } = this;
    const capacity = from.entities.length + to.entities.length;
    if (capacity !== this.capacity) {
      this.capacity = capacity;
      this.mover = null;
      this.uses = 0;
    }
    if (++this.uses === settings.busyRouteUses && usesGeneratedCode())
      this.mover = generateMover(from, to, this.arriving!, locations);
  }
}

function generateMover(from: Table, to: Table, arriving: readonly Store[], locations: Entities): Mover {
  const scope: Record<string, unknown> = { from, to, locations, fromEntities: from.entities, toEntities: to.entities };
  const names = new Map<unknown, string>();
  const name = (array: unknown): string => {
    if (!names.has(array)) scope[names.set(array, `array${names.size}`).get(array)!] = array;
    return names.get(array)!;
  };
  const cells = (store: Store, row: string): string[] =>
    store.layout.slots.flatMap(({ index, stride }) =>
      Array.from(
        { length: stride },
        (_, i) => `${name(store.columns[index])}[${stride === 1 ? row : `${row} * ${stride} + ${i}`}]`,
      ),
    );
  const assign = (targets: string[], sources: string[]): string =>
    targets.map((cell, i) => `${cell} = ${sources[i]};`).join("\n");
  const ticks = (store: Store, row: string): string[] => [
    `${name(store.added)}[${row}]`,
    `${name(store.changed)}[${row}]`,
  ];
  const latest = (store: Store): string[] => [LAST_ADDED, LAST_CHANGED].map((at) => `${name(store.summary)}[${at}]`);

  const refusals = [
    "from.entities !== fromEntities",
    "to.entities !== toEntities",
    `to.length === ${to.entities.length}`,
  ];
  const steps = from.stores.map((store, i) => {
    const kept = to.storeByType[from.types[i]!.id];
    const references = store.layout.slots.filter(({ arrayType }) => !arrayType);
    const removal = `${assign([...ticks(store, "row"), ...cells(store, "row")], [...ticks(store, "last"), ...cells(store, "last")])}
      ${references.map(({ index }) => `${name(store.columns[index])}[last] = undefined;`).join("\n")}`;
    if (!kept) return removal;
    refusals.push(`${name(kept.summary)}[${ALL_CHANGED}] !== 0`);
    const [added, changed] = ticks(store, "row");
    const [lastAdded, lastChanged] = latest(kept);
    return `{
      const added = ${added}, changed = Math.max(${changed}, ${name(store.summary)}[${ALL_CHANGED}]);
      ${assign([...ticks(kept, "toRow"), ...cells(kept, "toRow")], ["added", "changed", ...cells(store, "row")])}
      if (added > ${lastAdded}) ${lastAdded} = added;
      if (changed > ${lastChanged}) ${lastChanged} = changed;
    } ${removal}`;
  });
  const writes = arriving.map((store, i) => {
    const values = store.layout.defaults.map((_, at) => `packed[${at}]`);
    return `{
      const packed = values[${i}].packed;
      ${[...ticks(store, "toRow"), ...latest(store)].join(" = ")} = tick;
      ${assign(cells(store, "toRow"), values)}
    }`;
  });
  return compile(
    scope,
    `return (entity, values, tick) => {
      if (${refusals.join(" || ")}) return false;
      const records = locations.records, at = (entity & ${INDEX_MASK}) * ${RECORD};
      const row = records[at + ${ROW}], last = --from.length, toRow = to.length++;
      ${[...steps, ...writes].join("\n")}
      toEntities[toRow] = entity;
      records[((fromEntities[row] = fromEntities[last]) & ${INDEX_MASK}) * ${RECORD} + ${ROW}] = row;
      records[at + ${TABLE}] = to.id;
      records[at + ${ROW}] = toRow;
      return true;
    };`,
  );
}
