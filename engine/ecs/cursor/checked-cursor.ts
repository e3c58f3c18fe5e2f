import { settings } from "../settings.ts";
import type { Store } from "../storage/store.ts";
import { checkValue } from "../type/check-value.ts";
import { type Group, type Part, writePart } from "../type/layout.ts";
import { readSlot, type Slot } from "../type/slot.ts";
import type { TypeInfo } from "../type/type-info.ts";
import { addMethods, addPrinting, perAccess } from "./members.ts";
import { readOnlyView, refuseWrite } from "./read-only.ts";

/** Where a checked cursor's value is. Asked at every access, so it can follow an entity or refuse. */
export interface Place {
  /** Valid after `locate`. */
  readonly store: Store;
  /** The tick to record a write at. */
  readonly tick: number;
  /** The row. Throws if the cursor may no longer be used. */
  locate(): number;
}

interface Cursor {
  readonly $place: Place;
}

export type PlacedCursorClass = new (place: Place) => Cursor;

/** The class of a type's cursors that need no generated code and ask their place at each access. */
export const checkedCursorClass = perAccess((info: TypeInfo, mutable: boolean): PlacedCursorClass => {
  const root = classFor(info.layout.root, info.name, mutable, info.relationship !== null);
  addMethods(root.prototype as object, info, mutable);
  return root;
});

/** With `freezes`, a list is frozen as it is handed out, and the world copies it before changing it. */
function classFor(part: Part, label: string, mutable: boolean, freezes = false): PlacedCursorClass {
  class Checked implements Cursor {
    declare readonly $place: Place;
    constructor(place: Place) {
      this.$place = place;
    }
  }
  addPrinting(Checked.prototype, part);
  if (part.kind === "group") defineFields(Checked.prototype, part, label, mutable, freezes);
  else defineVectorParts(Checked.prototype, part, label, mutable);
  return Checked;
}

function defineFields(prototype: object, group: Group, owner: string, mutable: boolean, freezes: boolean): void {
  for (const { key, part, schema } of group.fields) {
    const label = `${owner}.${key}`;
    const Nested = part.kind === "group" || part.kind === "vector" ? classFor(part, label, mutable) : null;
    Object.defineProperty(prototype, key, {
      enumerable: true,
      get(this: Cursor): unknown {
        const place = this.$place;
        const row = place.locate();
        if (Nested) return new Nested(place);
        const slot = part as Slot;
        const value = readSlot(slot, place.store.columns[slot.index]!, row * slot.stride);
        if (slot.kind !== "boxed") return value;
        if (freezes) return Object.freeze(value);
        // The caller may change it in place, unseen.
        if (mutable) place.store.touch(row, place.tick);
        return mutable || !settings.checks ? value : readOnlyView(schema, value, label);
      },
      set(this: Cursor, value: unknown): void {
        if (!mutable) refuseWrite(label);
        if (settings.checks) checkValue(schema, value, label);
        const place = this.$place;
        const row = place.locate();
        writePart(part, place.store.columns, row, value);
        place.store.touch(row, place.tick);
      },
    });
  }
}

function defineVectorParts(prototype: object, { names, index, stride }: Slot, owner: string, mutable: boolean): void {
  names.forEach((name, i) => {
    Object.defineProperty(prototype, name, {
      enumerable: true,
      get(this: Cursor): unknown {
        const row = this.$place.locate();
        return this.$place.store.columns[index]![row * stride + i];
      },
      set(this: Cursor, value: unknown): void {
        if (!mutable) refuseWrite(`${owner}.${name}`);
        const place = this.$place;
        const row = place.locate();
        place.store.columns[index]![row * stride + i] = value;
        place.store.touch(row, place.tick);
      },
    });
  });
}
