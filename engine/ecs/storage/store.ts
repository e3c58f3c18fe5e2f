import type { Layout, Packed } from "../type/layout.ts";
import type { Column } from "../type/slot.ts";
import { allocateBuffer } from "./buffer.ts";

/** No row was added after this tick. */
export const LAST_ADDED = 0;
/** No row was changed after this tick. */
export const LAST_CHANGED = 1;
/** Every row counts as changed at this tick, which spares mutable chunks a write for each row. Zero for none. */
export const ALL_CHANGED = 2;

// Columns of equal power-of-two size would otherwise compete for the same cache sets.
const COLUMN_GAP_BYTES = 64;

const NO_NUMBERS = new Int32Array(0);

/** The values and change ticks of one type, a row for each entity. All its numbers lie in one buffer. */
export class Store {
  readonly layout: Layout;
  capacity = 0;
  columns: Column[] = [];
  added: Int32Array = NO_NUMBERS;
  changed: Int32Array = NO_NUMBERS;
  summary: Int32Array = NO_NUMBERS;
  // Rows are copied through these untyped views, so that one loop serves every type without going polymorphic.
  private words: Int32Array = NO_NUMBERS;
  private bytes: Uint8Array = new Uint8Array(0);
  /** For each column of 4- or 8-byte numbers, ticks included: its offset and its stride, in words. */
  private wordLanes: number[] = [];
  /** The same for smaller numbers, in bytes. */
  private byteLanes: number[] = [];
  private readonly references: unknown[][] = [];

  constructor(layout: Layout, capacity: number) {
    this.layout = layout;
    this.grow(capacity);
  }

  grow(capacity: number): void {
    const { slots } = this.layout;
    const rowBytes = [4, 4, ...slots.map(({ arrayType, stride }) => (arrayType?.BYTES_PER_ELEMENT ?? 0) * stride)];
    let size = COLUMN_GAP_BYTES;
    const offsets = rowBytes.map((width) => {
      const offset = size;
      if (width > 0) size += Math.ceil((width * capacity) / 8) * 8 + COLUMN_GAP_BYTES;
      return offset;
    });
    const buffer = allocateBuffer(size);
    const bytes = new Uint8Array(buffer);
    const summary = new Int32Array(buffer, 0, 3);
    summary.set(this.summary);
    const old = [this.added, this.changed, ...this.columns];
    this.wordLanes = [];
    this.byteLanes = [];
    rowBytes.forEach((width, i) => {
      if (width === 0) return;
      const offset = offsets[i]!;
      const before = old[i] as unknown as ArrayBufferView | undefined;
      if (before) bytes.set(new Uint8Array(before.buffer, before.byteOffset, before.byteLength), offset);
      if (width % 4 === 0) this.wordLanes.push(offset / 4, width / 4);
      else this.byteLanes.push(offset, width);
    });
    this.added = new Int32Array(buffer, offsets[0], capacity);
    this.changed = new Int32Array(buffer, offsets[1], capacity);
    this.columns = slots.map(({ arrayType, stride, index }) => {
      if (arrayType) return new arrayType(buffer, offsets[index + 2]!, capacity * stride);
      const column = (this.columns[index] as unknown[] | undefined) ?? [];
      if (this.capacity === 0) this.references.push(column);
      while (column.length < capacity) column.push(undefined);
      return column;
    });
    this.words = new Int32Array(buffer);
    this.bytes = bytes;
    this.summary = summary;
    this.capacity = capacity;
  }

  /** Gives a row its first value. */
  initialize(row: number, packed: Packed, tick: number): void {
    this.added[row] = tick;
    this.summary[LAST_ADDED] = tick;
    this.replace(row, packed, tick);
  }

  replace(row: number, packed: Packed, tick: number): void {
    const { slots } = this.layout;
    for (let i = 0; i < slots.length; i++) {
      const { stride, offset, arrayType } = slots[i]!;
      const column = this.columns[i]!;
      // The two branches differ only in that the first stays monomorphic.
      if (arrayType === (Float32Array as unknown)) {
        for (let k = 0; k < stride; k++) column[row * stride + k] = packed[offset + k];
      } else {
        column[row] = packed[offset];
      }
    }
    this.touch(row, tick);
  }

  /** Gives rows `start` to `end` the same first value. */
  initializeRange(start: number, end: number, packed: Packed, tick: number): void {
    if (start === end) return;
    this.initialize(start, packed, tick);
    const { words, wordLanes, bytes, byteLanes } = this;
    for (let i = 0; i < wordLanes.length; i += 2) repeatRow(words, wordLanes[i]!, wordLanes[i + 1]!, start, end);
    for (let i = 0; i < byteLanes.length; i += 2) repeatRow(bytes, byteLanes[i]!, byteLanes[i + 1]!, start, end);
    for (const column of this.references) column.fill(column[start], start, end);
  }

  touch(row: number, tick: number): void {
    this.changed[row] = tick;
    this.summary[LAST_CHANGED] = tick;
  }

  changedAt(row: number): number {
    return Math.max(this.changed[row]!, this.summary[ALL_CHANGED]!);
  }

  /** Takes over a row of another store of the same type, ticks and all. `row` is also the number of rows so far. */
  adopt(row: number, from: Store, fromRow: number): void {
    const { summary } = this;
    if (summary[ALL_CHANGED] !== 0) this.settle(row);
    this.copyRow(row, from, fromRow);
    const changed = from.changedAt(fromRow);
    const added = from.added[fromRow]!;
    this.changed[row] = changed;
    if (changed > summary[LAST_CHANGED]!) summary[LAST_CHANGED] = changed;
    if (added > summary[LAST_ADDED]!) summary[LAST_ADDED] = added;
  }

  /** Fills `row` with the last row. */
  swapRemove(row: number, last: number): void {
    if (row !== last) this.copyRow(row, this, last);
    const { references } = this;
    for (let i = 0; i < references.length; i++) references[i]![last] = undefined;
  }

  /** Makes every tick smaller by `amount`. Those that would pass zero become the oldest tick. */
  rebase(amount: number, length: number): void {
    this.settle(length);
    for (const ticks of [this.added, this.changed, this.summary.subarray(0, ALL_CHANGED)]) {
      for (let i = 0; i < ticks.length; i++) ticks[i] = Math.max(1, ticks[i]! - amount);
    }
  }

  private settle(length: number): void {
    for (let row = 0; row < length; row++) this.changed[row] = this.changedAt(row);
    this.summary[ALL_CHANGED] = 0;
  }

  private copyRow(row: number, from: Store, fromRow: number): void {
    const { words, wordLanes, byteLanes, references } = this;
    const fromWords = from.words;
    const fromLanes = from.wordLanes;
    for (let i = 0; i < wordLanes.length; i += 2) {
      const stride = wordLanes[i + 1]!;
      const target = wordLanes[i]! + row * stride;
      const source = fromLanes[i]! + fromRow * stride;
      words[target] = fromWords[source]!;
      for (let k = 1; k < stride; k++) words[target + k] = fromWords[source + k]!;
    }
    for (let i = 0; i < byteLanes.length; i += 2) {
      const stride = byteLanes[i + 1]!;
      const target = byteLanes[i]! + row * stride;
      const source = from.byteLanes[i]! + fromRow * stride;
      for (let k = 0; k < stride; k++) this.bytes[target + k] = from.bytes[source + k]!;
    }
    for (let i = 0; i < references.length; i++) references[i]![row] = from.references[i]![fromRow];
  }
}

/** Copies row `start` over the rows up to `end`, doubling the copied span each time. */
function repeatRow(view: Int32Array | Uint8Array, offset: number, stride: number, start: number, end: number): void {
  const first = offset + start * stride;
  const total = (end - start) * stride;
  for (let done = stride; done < total; done *= 2) {
    view.copyWithin(first + done, first, first + Math.min(done, total - done));
  }
}
