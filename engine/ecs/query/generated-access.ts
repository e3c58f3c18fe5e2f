import type { Entity } from "../../reflect/index.ts";
import { directCursorClass, placedCursorClass } from "../cursor/generated-cursor.ts";
import { EntityPlace } from "../cursor/places.ts";
import { GENERATION, RECORD, ROW, TABLE } from "../entity/entities.ts";
import { INDEX_COUNT, INDEX_MASK } from "../entity/id.ts";
import { compile } from "../settings.ts";
import { LAST_CHANGED } from "../storage/store.ts";
import type { Table } from "../storage/table.ts";
import type { Clock } from "../world/clock.ts";
import type { World } from "../world/world.ts";
import { fetchTerm } from "./fetch.ts";
import type { Matcher } from "./matcher.ts";
import type { Term } from "./terms.ts";

export type Callback = (...items: unknown[]) => void;

export type Loop = (callback: Callback, cursors: unknown[], table: Table, start: number, end: number) => void;

/**
 * Code written for one query. Because no other query shares it, V8 sees one callback and one class for each cursor
 * there, and inlines them all into the loop.
 */
export interface GeneratedAccess {
  /** Cursors to reuse for the rows of a table, until it or a sparse store grows. */
  bind(table: Table): unknown[];
  readonly loop: Loop;
  /** A loop for these cursors alone. V8 can then treat their columns as constants. */
  loopFor(cursors: unknown[]): Loop;
  /** Items of their own for one row. */
  pin(table: Table, row: number): unknown[];
  /** `Query.get`. It needs no `this`. */
  readonly get: (entity: Entity) => unknown[] | undefined;
}

interface TermSource {
  /** An expression for the reused cursor. */
  readonly bind: string;
  /** Statements before the loop. */
  readonly before: string;
  /** An expression for the item at `row`, in the loop. */
  readonly item: string;
  /** Statements that declare `item${i}` for `row`. */
  readonly pin: string;
}

export function generateAccess(world: World, terms: readonly Term[], matcher: Matcher, clock: Clock): GeneratedAccess {
  const scope: Record<string, unknown> = {
    world,
    locations: world.locations,
    matcher,
    byTable: matcher.byTable,
    terms,
    clock,
    fetchTerm,
    EntityPlace,
  };
  // A world's own queries have no system to end their cursors, so a write may come many ticks later.
  const lasting = clock === world.clock;
  const sources = terms.map((term, i) => {
    if (!term.type) return valueSource(term, i);
    const type = world.registry.of(term.type);
    Object.assign(scope, { [`type${i}`]: type, [`set${i}`]: type.sparseSet });
    if (term.kind !== "component") return valueSource(term, i);
    scope[`Cursor${i}`] = directCursorClass(term.type, term.mutable);
    if (lasting && term.mutable) scope[`Placed${i}`] = placedCursorClass(term.type, true);
    return componentSource(term, i, lasting);
  });
  const pinned = `const entities = table.entities, tick = clock.thisRun;
    ${sources.map(({ pin }) => pin).join("\n")}
    return [${terms.map((_, i) => `item${i}`).join(", ")}];`;
  const takeCursors = terms.map((_, i) => `const cursor${i} = cursors[${i}];`).join(" ");
  const loop = `const entities = table.entities, tick = clock.thisRun;
    ${sources.map(({ before }) => before).join("\n")}
    for (let row = start; row < end; row++) callback(${sources.map(({ item }) => item).join(", ")});`;
  // V8 leaves out a call that has never run. So while `get` always finds, it has one way out and need allocate nothing.
  scope.nothing = (): undefined => undefined;
  const shared = compile<Omit<GeneratedAccess, "loopFor">>(
    scope,
    `return {
      bind: (table) => [${sources.map(({ bind }) => bind).join(", ")}],
      loop(callback, cursors, table, start, end) { ${takeCursors} ${loop} },
      pin(table, row) { ${pinned} },
      get(entity) {
        const records = locations.records, at = (entity & ${INDEX_MASK}) * ${RECORD};
        if (records[at + ${GENERATION}] !== ((entity * ${1 / INDEX_COUNT}) | 0)) return nothing();
        const id = records[at + ${TABLE}], row = records[at + ${ROW}];
        if (id <= 0) return nothing();
        if (id >= byTable.length) matcher.update();
        const match = byTable[id];
        if (match === null || (match.filter !== null && !match.filter.test(row, clock.lastRun))) return nothing();
        const table = match.table;
        ${pinned}
      },
    };`,
    // An observer may be set up once for each of thousands of entities.
    terms,
  );
  const loopFor = (cursors: unknown[]): Loop =>
    compile({ ...scope, cursors }, `${takeCursors} return (callback, _, table, start, end) => { ${loop} };`);
  return { ...shared, loopFor };
}

function valueSource({ kind, type }: Term, i: number): TermSource {
  let item = `fetchTerm(world, terms[${i}], table, row, clock, null)`;
  if (kind === "entity") item = "entities[row]";
  if (kind === "has")
    item = type!.sparse ? `set${i}.rowOf(entities[row]) >= 0` : `table.storeByType[${type!.id}] !== undefined`;
  return { bind: "undefined", before: "", item, pin: `const item${i} = ${item};` };
}

function componentSource({ type, mutable, optional }: Term, i: number, lasting: boolean): TermSource {
  const { sparse, id } = type!;
  const store = sparse ? `set${i}.store` : `table.storeByType[${id}]`;
  const row = sparse ? `set${i}.rowOf(entities[row])` : "row";
  const cursor = `cursor${i}`;
  // Noting the possible change once here spares each write a second store.
  const touch = mutable ? `${store}.summary[${LAST_CHANGED}] = tick;` : "";
  const ifStored = optional && !sparse ? `if (${store} !== undefined)` : "";
  const ifPresent = optional && sparse ? `if (${row} >= 0)` : ifStored;
  let item = `(${cursor}.$row = ${row}, ${cursor})`;
  if (optional) item = sparse ? `(${cursor}.$row = ${row}) < 0 ? undefined : ${cursor}` : `${cursor} && ${item}`;
  const pinned =
    lasting && mutable
      ? `new Placed${i}(new EntityPlace(world, entities[row], type${i}, ${store}));`
      : `new Cursor${i}(${store}, ${row}, tick); ${touch}`;
  return {
    bind: `${store} && new Cursor${i}(${store}, 0, 0)`,
    before: mutable ? `${ifStored} { ${cursor}.$tick = tick; ${touch} }` : "",
    item,
    pin: `let item${i}; ${ifPresent} { item${i} = ${pinned} }`,
  };
}
