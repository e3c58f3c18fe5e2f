// The general way to fetch terms. It serves the checks, pages that allow no generated code, and rare terms.
import type { Entity } from "../../reflect/index.ts";
import { checkedCursorClass } from "../cursor/checked-cursor.ts";
import { type Lease, RowPlace } from "../cursor/places.ts";
import { refuseWrite } from "../cursor/read-only.ts";
import { EcsError } from "../errors.ts";
import { ALL_CHANGED, LAST_CHANGED } from "../storage/store.ts";
import type { Table } from "../storage/table.ts";
import type { Column } from "../type/slot.ts";
import type { Clock } from "../world/clock.ts";
import { changeInfo, spawnInfo } from "../world/history.ts";
import type { World } from "../world/world.ts";
import type { Term } from "./terms.ts";

/** One term's item for one row. */
export function fetchTerm(
  world: World,
  term: Term,
  table: Table,
  row: number,
  clock: Clock,
  lease: Lease | null,
): unknown {
  const entity = table.entities[row] as Entity;
  if (!term.type) return term.kind === "entity" ? entity : spawnInfo(world, entity, clock);
  const { id, sparseSet } = world.registry.of(term.type);
  const at = sparseSet ? sparseSet.rowOf(entity) : row;
  const store = sparseSet ? (at < 0 ? undefined : sparseSet.store) : table.storeByType[id];
  if (term.kind === "has") return store !== undefined;
  if (!store) return undefined;
  if (term.kind === "changes") return changeInfo(world, store, at, clock);
  return new (checkedCursorClass(term.type, term.mutable))(new RowPlace(store, at, lease!, term.type.name));
}

export function expectChunkable(terms: readonly Term[]): void {
  const unfit = terms.find(({ kind, type }) => type?.sparse || kind === "spawn" || kind === "changes");
  if (!unfit) return;
  throw new EcsError(
    "query-invalid",
    `${String(unfit)} has no column in a table, so \`chunks\` cannot fetch it. Use \`each\`.`,
  );
}

/** Each term's columns in a table. They are good until the table grows. */
export function fetchColumns(terms: readonly Term[], table: Table): unknown[] {
  return terms.map(({ kind, type }) => {
    if (!type) return table.entities;
    const store = table.storeByType[type.id];
    return kind === "has" ? store !== undefined : store?.layout.arrange(store.columns);
  });
}

/** Marks the rows of a chunk as changed for each mutable term, since writes to raw columns cannot be seen. */
export function touchRows(terms: readonly Term[], table: Table, start: number, end: number, tick: number): void {
  for (let i = 0; i < terms.length; i++) {
    const { mutable, type } = terms[i]!;
    const store = mutable ? table.storeByType[type!.id] : undefined;
    if (!store) continue;
    store.summary[LAST_CHANGED] = tick;
    if (end - start === table.length) store.summary[ALL_CHANGED] = tick;
    else store.changed.fill(tick, start, end);
  }
}

/** Typed arrays cannot be frozen. So this notes a chunk's read-only rows, and returns a check that undoes any write. */
export function guardRows(terms: readonly Term[], table: Table, start: number, end: number): () => void {
  const guarded: { name: string; column: Column; from: number; before: ArrayLike<unknown> }[] = [];
  const guard = (name: string, column: Column, stride: number): void => {
    guarded.push({
      name,
      column,
      from: start * stride,
      before: (column as unknown[]).slice(start * stride, end * stride),
    });
  };
  for (const { kind, type, mutable } of terms) {
    if (kind === "entity") guard("The Entity column", table.entities, 1);
    const store = kind === "component" && !mutable ? table.storeByType[type!.id] : undefined;
    for (const slot of store?.layout.slots ?? []) guard(type!.name, store!.columns[slot.index]!, slot.stride);
  }
  return () => {
    let written: string | undefined;
    for (const { name, column, from, before } of guarded) {
      for (let i = 0; i < before.length; i++) {
        if (Object.is(column[from + i], before[i])) continue;
        column[from + i] = before[i];
        written = name;
      }
    }
    if (written !== undefined) refuseWrite(written);
  };
}
