import { makeValue, type Schema, unwrapNewtypes } from "../../reflect/index.ts";
import { type Column, createSlot, readSlot, type Slot, writeSlot } from "./slot.ts";

/** A struct whose fields are spread over columns. */
export interface Group {
  readonly kind: "group";
  readonly fields: readonly { readonly key: string; readonly part: Part; readonly schema: Schema }[];
}

export type Part = Group | Slot;

/** A value as one flat array, a run of numbers or one item for each slot. */
export type Packed = readonly unknown[];

type Bag = Readonly<Record<string, unknown>>;

/** How a schema's values are spread over columns. */
export class Layout {
  readonly slots: Slot[] = [];
  readonly root: Group;
  /** Whether the schema is not a struct, and so appears as the field `value`. */
  readonly wrapped: boolean;
  readonly boxedSlots: readonly Slot[];
  /** Leaves a boxed slot undefined where the schema's own default serves, so that opaque values are made on use. */
  readonly defaults: unknown[] = [];

  constructor(schema: Schema) {
    const part = this.spread(schema, undefined);
    this.wrapped = part.kind !== "group";
    this.root = part.kind === "group" ? part : { kind: "group", fields: [{ key: "value", part, schema }] };
    this.boxedSlots = this.slots.filter(({ kind }) => kind === "boxed");
  }

  pack(init: unknown): Packed {
    const packed = this.defaults.slice();
    packPart(this.wrapped ? this.slots[0]! : this.root, init, packed);
    return packed;
  }

  /** A packed value with boxed values of its own, ready for one entity. */
  instantiate(packed: Packed): Packed {
    if (this.boxedSlots.length === 0) return packed;
    const own = packed.slice();
    for (const { schema, offset } of this.boxedSlots) own[offset] = makeValue(schema, own[offset]);
    return own;
  }

  /** A plain copy of one row. */
  read(columns: readonly Column[], row: number): unknown {
    return readPart(this.wrapped ? this.slots[0]! : this.root, columns, row);
  }

  /** The columns in the shape of the type's fields. */
  arrange(columns: readonly Column[], group: Group = this.root): Record<string, unknown> {
    return Object.fromEntries(
      group.fields.map(({ key, part }) => [
        key,
        part.kind === "group" ? this.arrange(columns, part) : columns[part.index],
      ]),
    );
  }

  private spread(wrapper: Schema, override: unknown): Part {
    const schema = unwrapNewtypes(wrapper);
    const fallback = override === undefined ? schema.default : override;
    if (schema.kind === "struct") {
      const fields = schema.fields.map(({ key, schema: field }) => {
        return { key, schema: field, part: this.spread(field, (fallback as Bag | undefined)?.[key]) };
      });
      return { kind: "group", fields };
    }
    const slot = createSlot(schema, this.slots.length, this.defaults.length);
    this.slots.push(slot);
    for (let i = 0; i < slot.stride; i++) this.defaults.push(0);
    if (slot.kind === "boxed") this.defaults[slot.offset] = override;
    else writeSlot(slot, this.defaults, slot.offset, makeValue(schema, fallback));
    return slot;
  }
}

function packPart(part: Part, init: unknown, packed: unknown[]): void {
  if (init === undefined) return;
  if (part.kind !== "group") return writeSlot(part, packed, part.offset, init);
  for (const field of part.fields) packPart(field.part, (init as Bag)[field.key], packed);
}

/** A plain copy of one part of a row. */
export function readPart(part: Part, columns: readonly Column[], row: number): unknown {
  if (part.kind === "group") {
    return Object.fromEntries(part.fields.map((field) => [field.key, readPart(field.part, columns, row)]));
  }
  const value = readSlot(part, columns[part.index]!, row * part.stride);
  return part.kind === "boxed" ? makeValue(part.schema, value) : value;
}

/** Overwrites the fields of one part of a row that `value` has. */
export function writePart(part: Part, columns: readonly Column[], row: number, value: unknown): void {
  if (value === undefined) return;
  if (part.kind !== "group") return writeSlot(part, columns[part.index]!, row * part.stride, value);
  for (const field of part.fields) writePart(field.part, columns, row, (value as Bag)[field.key]);
}
