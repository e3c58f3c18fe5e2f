import type { Layout, Packed } from "../type/layout.ts";
import type { Column } from "../type/slot.ts";
import { allocateBuffer } from "./buffer.ts";

// The first words of a store's buffer, which `summary` shows.
/** No row was added after this tick. */
export const LAST_ADDED = 0;
/** No row was changed after this tick. */
export const LAST_CHANGED = 1;
/** Every row counts as changed at this tick, which spares mutable chunks a write for each row. Zero for none. */
export const ALL_CHANGED = 2;

/** Words before the first column and between columns, whose power-of-two sizes would otherwise share cache sets. */
const GAP = 16;

const NO_NUMBERS = new Int32Array(0);

/**
 * The values and change ticks of one type, a row for each entity. All its numbers lie in one buffer: first the columns
 * of one word a row, ticks included, an equal distance apart; then the rest. Rows are copied through untyped views, so
 * one loop serves every type without going polymorphic.
 */
export class Store {
  readonly layout: Layout;
  capacity = 0;
  columns: Column[] = [];
  added: Int32Array = NO_NUMBERS;
  changed: Int32Array = NO_NUMBERS;
  summary: Int32Array = NO_NUMBERS;
  private words: Int32Array = NO_NUMBERS;
  private floats: Float32Array = new Float32Array(0);
  private bytes: Uint8Array = new Uint8Array(0);
  /** The number of one-word columns, and the distance from each to the next. */
  private readonly narrowCount: number;
  private pitch = 0;
  /** For each wider column: its offset and its stride, in words. */
  private wideLanes: number[] = [];
  /** The same for 1- and 2-byte numbers, in bytes. */
  private byteLanes: number[] = [];
  private readonly references: unknown[][];
  /** Whether there are only one-word columns. */
  private readonly regular: boolean;
  /** Whether every field is one f32. */
  private readonly onlyFloats: boolean;
  /** Bytes a row, for the two ticks and then each slot. Zero for an ordinary array. */
  private readonly widths: readonly number[];

  constructor(layout: Layout, capacity: number) {
    const { slots } = layout;
    this.layout = layout;
    this.widths = [4, 4, ...slots.map(({ arrayType, stride }) => (arrayType?.BYTES_PER_ELEMENT ?? 0) * stride)];
    this.narrowCount = this.widths.filter((width) => width === 4).length;
    this.regular = this.narrowCount === this.widths.length;
    this.onlyFloats = this.regular && slots.every(({ arrayType }) => arrayType === (Float32Array as unknown));
    this.references = slots.filter(({ arrayType }) => !arrayType).map(() => []);
    this.grow(capacity);
  }

  grow(capacity: number): void {
    // Even, so that 8-byte columns are aligned.
    const rows = capacity + (capacity % 2);
    const pitch = rows + GAP;
    let narrow = 0;
    let size = (GAP + this.narrowCount * pitch) * 4;
    this.wideLanes = [];
    this.byteLanes = [];
    const offsets = this.widths.map((width) => {
      if (width === 4) return (GAP + narrow++ * pitch) * 4;
      const offset = size;
      if (width > 4) this.wideLanes.push(offset >> 2, width >> 2);
      else if (width > 0) this.byteLanes.push(offset, width);
      if (width > 0) size += Math.ceil((width * rows) / 8) * 8 + GAP * 4;
      return offset;
    });

    const buffer = allocateBuffer(size);
    const bytes = new Uint8Array(buffer);
    [this.added, this.changed, ...this.columns].forEach((old, i) => {
      if (ArrayBuffer.isView(old)) bytes.set(new Uint8Array(old.buffer, old.byteOffset, old.byteLength), offsets[i]);
    });
    let referenced = 0;
    this.columns = this.layout.slots.map(({ arrayType, stride, index }) => {
      if (arrayType) return new arrayType(buffer, offsets[index + 2]!, capacity * stride);
      const column = this.references[referenced++]!;
      while (column.length < capacity) column.push(undefined);
      return column;
    });
    this.added = new Int32Array(buffer, offsets[0], capacity);
    this.changed = new Int32Array(buffer, offsets[1], capacity);
    this.words = new Int32Array(buffer);
    this.words.set(this.summary);
    this.summary = this.words.subarray(0, ALL_CHANGED + 1);
    this.floats = new Float32Array(buffer);
    this.bytes = bytes;
    this.pitch = pitch | 0;
    this.capacity = capacity | 0;
  }

  /** Gives a row its first value. */
  initialize(row: number, packed: Packed, tick: number): void {
    const { words } = this;
    words[GAP + row] = words[LAST_ADDED] = tick;
    this.replace(row, packed, tick);
  }

  replace(row: number, packed: Packed, tick: number): void {
    const { words, floats, pitch } = this;
    let at = GAP + pitch + row;
    words[at] = words[LAST_CHANGED] = tick;
    if (!this.onlyFloats) return this.writeSlots(row, packed);
    for (let i = 0; i < packed.length; i++) floats[(at += pitch)] = packed[i] as number;
  }

  /** Gives rows `start` to `end` the same first value. */
  initializeRange(start: number, end: number, packed: Packed, tick: number): void {
    if (start === end) return;
    this.initialize(start, packed, tick);
    const { words, wideLanes, bytes, byteLanes } = this;
    for (let i = 0, at = GAP; i < this.narrowCount; i++, at += this.pitch)
      words.fill(words[at + start]!, at + start, at + end);
    for (let i = 0; i < wideLanes.length; i += 2) repeatRow(words, wideLanes[i]!, wideLanes[i + 1]!, start, end);
    for (let i = 0; i < byteLanes.length; i += 2) repeatRow(bytes, byteLanes[i]!, byteLanes[i + 1]!, start, end);
    for (const column of this.references) column.fill(column[start], start, end);
  }

  touch(row: number, tick: number): void {
    this.changed[row] = this.summary[LAST_CHANGED] = tick;
  }

  changedAt(row: number): number {
    return Math.max(this.changed[row]!, this.summary[ALL_CHANGED]!);
  }

  /** Hands a row, ticks and all, to the end of another store of the same type, and fills its place with the last row. */
  transfer(row: number, last: number, target: Store, targetRow: number): void {
    const { words, pitch } = this;
    const into = target.words;
    const intoPitch = target.pitch;
    if (into[ALL_CHANGED] !== 0) target.settle(targetRow);
    let from = GAP + row;
    let to = GAP + targetRow;
    const distance = last - row;

    const added = words[from]!;
    into[to] = added;
    words[from] = words[from + distance]!;
    if (added > into[LAST_ADDED]!) into[LAST_ADDED] = added;
    from += pitch;
    to += intoPitch;
    const changed = Math.max(words[from]!, words[ALL_CHANGED]!);
    into[to] = changed;
    words[from] = words[from + distance]!;
    if (changed > into[LAST_CHANGED]!) into[LAST_CHANGED] = changed;

    for (let i = this.narrowCount; i > 2; i--) {
      from = (from + pitch) | 0;
      to = (to + intoPitch) | 0;
      into[to] = words[from]!;
      words[from] = words[(from + distance) | 0]!;
    }
    if (this.regular) return;
    target.copyIrregular(targetRow, this, row);
    this.removeIrregular(row, last);
  }

  /** Fills `row` with the last row. */
  swapRemove(row: number, last: number): void {
    if (row !== last) {
      const { words, pitch } = this;
      const distance = last - row;
      for (let i = this.narrowCount, at = GAP + row; i > 0; i--, at = (at + pitch) | 0)
        words[at] = words[(at + distance) | 0]!;
    }
    if (!this.regular) this.removeIrregular(row, last);
  }

  /** Makes every tick smaller by `amount`. Those that would pass zero become the oldest tick. */
  rebase(amount: number, length: number): void {
    this.settle(length);
    for (const ticks of [this.added, this.changed, this.summary.subarray(0, ALL_CHANGED)]) {
      for (let i = 0; i < ticks.length; i++) ticks[i] = Math.max(1, ticks[i]! - amount);
    }
  }

  private writeSlots(row: number, packed: Packed): void {
    const { slots } = this.layout;
    for (let i = 0; i < slots.length; i++) {
      const { stride, offset, arrayType } = slots[i]!;
      const column = this.columns[i]!;
      // Only f32 columns have a stride, and their own branch keeps them monomorphic.
      if (arrayType !== (Float32Array as unknown)) column[row] = packed[offset];
      else for (let k = 0; k < stride; k++) column[row * stride + k] = packed[offset + k];
    }
  }

  private settle(length: number): void {
    for (let row = 0; row < length; row++) this.changed[row] = this.changedAt(row);
    this.summary[ALL_CHANGED] = 0;
  }

  private removeIrregular(row: number, last: number): void {
    if (row !== last) this.copyIrregular(row, this, last);
    const { references } = this;
    for (let i = 0; i < references.length; i++) references[i]![last] = undefined;
  }

  private copyIrregular(row: number, from: Store, fromRow: number): void {
    const { words, wideLanes, byteLanes, references } = this;
    const fromWords = from.words;
    for (let i = 0; i < wideLanes.length; i += 2) {
      const stride = wideLanes[i + 1]!;
      const target = wideLanes[i]! + row * stride;
      const source = from.wideLanes[i]! + fromRow * stride;
      for (let k = 0; k < stride; k++) words[target + k] = fromWords[source + k]!;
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
