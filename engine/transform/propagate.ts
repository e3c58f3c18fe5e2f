import { RECORD, ROW, TABLE } from "../ecs/entity/entities.ts";
import { INDEX_MASK } from "../ecs/entity/id.ts";
import { ChildOf, Children, type Entity, type World } from "../ecs/index.ts";
import type { Table } from "../ecs/storage/table.ts";
import { GlobalTransform, Transform } from "./components.ts";

const TRANSFORM = Transform.info.id;
const GLOBAL = GlobalTransform.info.id;
const CHILD_OF = ChildOf.info.id;
const CHILDREN = Children.info.id;

const AFFINE_SIZE = 12;
const IDENTITY = new Float32Array([1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0]);

// What is known about an entity in the current pass.
const DIRTY = 1;
const UNDER_DIRTY = 2;
const CLEAN = 3;

const hasTransform = ({ storeByType }: Table): boolean =>
  storeByType[TRANSFORM] !== undefined && storeByType[GLOBAL] !== undefined;

/**
 * Recomputes GlobalTransform under the entities that are marked, each entity at most once, and looks at nothing else
 * but their ancestors. It keeps its own stack, so depth is no limit. A parent without a Transform counts as the origin.
 */
export class Propagation {
  private readonly world: World;
  /** By entity index: the pass times four, plus one of the states above. */
  private marks = new Int32Array(0);
  private pass = 0;
  // Entity indices. The lengths are kept apart, since shortening an array would free it and allocate each frame.
  private readonly dirty: number[] = [];
  private dirtyCount = 0;
  private readonly stack: number[] = [];

  constructor(world: World) {
    this.world = world;
  }

  begin(): void {
    const { length } = this.world.locations;
    if (this.marks.length < length || this.pass >= 2 ** 29) {
      this.marks = new Int32Array(length * 2);
      this.pass = 0;
    }
    this.pass += 4;
    this.dirtyCount = 0;
  }

  /** The entity must be alive. */
  mark(entity: Entity): void {
    const index = entity & INDEX_MASK;
    if (this.marks[index] === this.pass + DIRTY) return;
    this.marks[index] = this.pass + DIRTY;
    this.dirty[this.dirtyCount++] = index;
  }

  finish(): void {
    for (let i = 0; i < this.dirtyCount; i++) {
      if (!this.hasDirtyAncestor(this.dirty[i]!)) this.updateSubtree(this.dirty[i]!);
    }
  }

  private tableAt(index: number): Table {
    return this.world.tables.all[this.world.locations.records[index * RECORD + TABLE]!]!;
  }

  private rowAt(index: number): number {
    return this.world.locations.records[index * RECORD + ROW]!;
  }

  /** The index of the parent that an entity's place depends on, or 0. */
  private parentOf(index: number): number {
    const table = this.tableAt(index);
    const links = table.storeByType[CHILD_OF];
    return links && hasTransform(table) ? (links.columns[0]![this.rowAt(index)] as number) & INDEX_MASK : 0;
  }

  private hasDirtyAncestor(index: number): boolean {
    const { marks, pass, stack } = this;
    let walked = 0;
    let ancestor = this.parentOf(index);
    for (; ancestor !== 0 && marks[ancestor]! <= pass; ancestor = this.parentOf(ancestor)) stack[walked++] = ancestor;
    const found = ancestor !== 0 && marks[ancestor] !== pass + CLEAN;
    // Remembering the answer keeps the pass linear when many entities share a long line of ancestors.
    while (walked > 0) marks[stack[--walked]!] = pass + (found ? UNDER_DIRTY : CLEAN);
    return found;
  }

  private updateSubtree(root: number): void {
    const { stack } = this;
    let size = 0;
    stack[size++] = root;
    while (size > 0) {
      const index = stack[--size]!;
      const table = this.tableAt(index);
      const row = this.rowAt(index);
      if (hasTransform(table)) this.update(table, row, this.parentOf(index));
      else if (index !== root) continue;
      const children = table.storeByType[CHILDREN]?.columns[0]![row] as readonly number[] | undefined;
      if (children) for (let i = 0; i < children.length; i++) stack[size++] = children[i]! & INDEX_MASK;
    }
  }

  private update(table: Table, row: number, parent: number): void {
    const local = table.storeByType[TRANSFORM]!.columns as Float32Array[];
    const store = table.storeByType[GLOBAL]!;
    const parentTable = parent === 0 ? null : this.tableAt(parent);
    const inherits = parentTable !== null && hasTransform(parentTable);
    const above = inherits ? (parentTable.storeByType[GLOBAL]!.columns[0] as Float32Array) : IDENTITY;
    compose(store.columns[0] as Float32Array, row, local, above, inherits ? this.rowAt(parent) * AFFINE_SIZE : 0);
    store.touch(row, this.world.clock.thisRun);
  }
}

/** Writes the affine at `parent[p]` times row `row` of a Transform's columns into the same row of `out`. */
function compose(out: Float32Array, row: number, local: Float32Array[], parent: Float32Array, p: number): void {
  const t = local[0]!;
  const q = local[1]!;
  const s = local[2]!;
  const x = q[row * 4]!;
  const y = q[row * 4 + 1]!;
  const z = q[row * 4 + 2]!;
  const w = q[row * 4 + 3]!;
  const sx = s[row * 3]!;
  const sy = s[row * 3 + 1]!;
  const sz = s[row * 3 + 2]!;
  const at = row * AFFINE_SIZE;
  for (let axis = 0; axis < 3; axis++) {
    const a = parent[p + axis]!;
    const b = parent[p + 3 + axis]!;
    const c = parent[p + 6 + axis]!;
    out[at + axis] = sx * (a * (1 - 2 * (y * y + z * z)) + b * 2 * (x * y + w * z) + c * 2 * (x * z - w * y));
    out[at + 3 + axis] = sy * (a * 2 * (x * y - w * z) + b * (1 - 2 * (x * x + z * z)) + c * 2 * (y * z + w * x));
    out[at + 6 + axis] = sz * (a * 2 * (x * z + w * y) + b * 2 * (y * z - w * x) + c * (1 - 2 * (x * x + y * y)));
    out[at + 9 + axis] = a * t[row * 3]! + b * t[row * 3 + 1]! + c * t[row * 3 + 2]! + parent[p + 9 + axis]!;
  }
}
