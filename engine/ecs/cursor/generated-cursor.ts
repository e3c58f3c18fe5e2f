import { compile } from "../settings.ts";
import type { Store } from "../storage/store.ts";
import { type Group, type Part, writePart } from "../type/layout.ts";
import { readSlot, type Slot } from "../type/slot.ts";
import type { TypeInfo } from "../type/type-info.ts";
import { addMethods, addPrinting, perAccess } from "./members.ts";
import { refuseWrite } from "./read-only.ts";

/** A cursor that holds its columns directly. It is good until its store grows or its row moves. */
export interface DirectCursor {
  $row: number;
  $tick: number;
}

export type DirectCursorClass = new (store: Store, row: number, tick: number) => DirectCursor;

/** The class of a type's direct cursors. Each type has its own code, so each accessor sees one kind of column. */
export const directCursorClass = perAccess((info: TypeInfo, mutable: boolean): DirectCursorClass => {
  const writer = new ClassWriter(mutable);
  const root = writer.writeClass(info.layout.root, info.name, true);
  const scope = { parts: writer.parts, readSlot, writePart, refuseWrite, addPrinting };
  const Cursor = compile<DirectCursorClass>(scope, `${writer.source}\nreturn ${root};`);
  addMethods(Cursor.prototype as object, info, mutable);
  return Cursor;
});

interface Accessor {
  readonly key: string;
  readonly get: string;
  readonly set: string;
}

class ClassWriter {
  source = "";
  /** The parts that the source refers to by position. */
  readonly parts: Part[] = [];
  private readonly mutable: boolean;

  constructor(mutable: boolean) {
    this.mutable = mutable;
  }

  /** Writes the class of a struct or vector, and returns its name. Nested cursors read the row from their root. */
  writeClass(part: Part, label: string, isRoot: boolean): string {
    const position = this.parts.push(part) - 1;
    const root = isRoot ? "this" : "this.$root";
    const setUp = isRoot ? ["this.$row = row"] : ["this.$root = root"];
    if (isRoot && this.mutable)
      setUp.push("this.$tick = tick", "this.$changed = store.changed", "this.$columns = store.columns");
    const accessors = part.kind === "group" ? this.fields(part, label, root, setUp) : this.vectorParts(part, setUp);
    const members = accessors.map(({ key, get, set }) => {
      const write = this.mutable ? `${set}; ${touch(root)}` : `refuseWrite(${JSON.stringify(`${label}.${key}`)})`;
      // A quoted "constructor" cannot occur: `struct` refuses the names that every object has.
      const name = JSON.stringify(key);
      return `get ${name}() { ${get}; }\nset ${name}(value) { ${write}; }`;
    });
    this.source += `class Cursor${position} {
      constructor(${isRoot ? "store, row, tick" : "store, root"}) { ${setUp.join("; ")}; }
      ${members.join("\n")}
    }
    addPrinting(Cursor${position}.prototype, parts[${position}]);\n`;
    return `Cursor${position}`;
  }

  private fields(group: Group, label: string, root: string, setUp: string[]): Accessor[] {
    const row = `${root}.$row`;
    return group.fields.map(({ key, part }, i): Accessor => {
      const own = `this.$${i}`;
      const described = `parts[${this.parts.push(part) - 1}]`;
      const set = `writePart(${described}, ${root}.$columns, ${row}, value)`;
      if (part.kind === "group" || part.kind === "vector") {
        setUp.push(`${own} = new ${this.writeClass(part, `${label}.${key}`, false)}(store, ${root})`);
        if (part.kind === "group") return { key, get: `return ${own}`, set };
        const copies = part.names.map((name, k) => `column[at + ${k}] = value[${JSON.stringify(name)}]`).join("; ");
        const direct = `const column = ${own}.$column, at = ${row} * ${part.stride}; ${copies}`;
        return { key, get: `return ${own}`, set: `if (Array.isArray(value)) ${set}; else { ${direct}; }` };
      }
      setUp.push(`${own} = store.columns[${part.index}]`);
      const cell = `${own}[${row}]`;
      switch (part.kind) {
        case "plain":
          return { key, get: `return ${cell}`, set: `${cell} = value` };
        case "bool":
          return { key, get: `return ${cell} !== 0`, set: `${cell} = value ? 1 : 0` };
        case "boxed":
          // The caller may change it in place, unseen.
          return { key, get: `${this.mutable ? touch(root) : ""}; return ${cell}`, set };
        default:
          return { key, get: `return readSlot(${described}, ${own}, ${row} * ${part.stride})`, set };
      }
    });
  }

  private vectorParts({ names, index, stride }: Slot, setUp: string[]): Accessor[] {
    setUp.push(`this.$column = store.columns[${index}]`);
    return names.map((key, i) => {
      const cell = `this.$column[this.$root.$row * ${stride} + ${i}]`;
      return { key, get: `return ${cell}`, set: `${cell} = value` };
    });
  }
}

const touch = (root: string): string => `${root}.$changed[${root}.$row] = ${root}.$tick`;
