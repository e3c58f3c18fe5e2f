import { compile } from "../settings.ts";
import type { Store } from "../storage/store.ts";
import { type Group, type Part, writePart } from "../type/layout.ts";
import { readSlot, type Slot } from "../type/slot.ts";
import type { TypeInfo } from "../type/type-info.ts";
import type { PlacedCursorClass } from "./checked-cursor.ts";
import { addMethods, addPrinting, perAccess } from "./members.ts";
import { refuseWrite } from "./read-only.ts";

/** A cursor that holds its columns directly. It is good until its store grows or its row moves. */
export interface DirectCursor {
  $row: number;
  $tick: number;
}

export type DirectCursorClass = new (store: Store, row: number, tick: number) => DirectCursor;

/** The class of a type's direct cursors. Each type has its own code, so each accessor sees one kind of column. */
export const directCursorClass = perAccess(
  (info, mutable) => generate(info, new ClassWriter(info, mutable, false)) as DirectCursorClass,
);

/** The class of a type's cursors that ask their place at each access, as checked ones do, but without the checks. */
export const placedCursorClass = perAccess(
  (info, mutable) => generate(info, new ClassWriter(info, mutable, true)) as PlacedCursorClass,
);

function generate(info: TypeInfo, writer: ClassWriter): unknown {
  const root = writer.writeClass(info.layout.root, info.name, true);
  const scope = { parts: writer.parts, readSlot, writePart, refuseWrite, addPrinting };
  const Cursor = compile<{ prototype: object }>(scope, `${writer.source}\nreturn ${root};`);
  addMethods(Cursor.prototype, info, writer.mutable);
  return Cursor;
}

/** Source for one field. It can use `row`, and the statements of its `Reach`. */
interface Accessor {
  readonly key: string;
  readonly get: string;
  readonly set: string;
}

/** How the code of one class reaches its row. */
interface Reach {
  /** The constructor's parameters and statements. */
  readonly parameters: string;
  readonly setUp: string[];
  /** Declares `row`. */
  readonly locate: string;
  readonly columns: string;
  readonly touch: string;
  column(index: number): string;
  nested(className: string): string;
}

/** A root cursor holds the row, and each cursor holds its own columns and nested cursors, which never change. */
function directReach(isRoot: boolean, mutable: boolean): Reach {
  const root = isRoot ? "this" : "this.$root";
  const setUp = isRoot ? ["this.$row = row"] : ["this.$root = root"];
  if (isRoot && mutable)
    setUp.push("this.$tick = tick", "this.$changed = store.changed", "this.$columns = store.columns");
  const hold = (value: string): string => {
    const field = `this.$${setUp.length}`;
    setUp.push(`${field} = ${value}`);
    return field;
  };
  return {
    parameters: isRoot ? "store, row, tick" : "store, root",
    setUp,
    locate: `const row = ${root}.$row`,
    columns: `${root}.$columns`,
    touch: `${root}.$changed[row] = ${root}.$tick`,
    column: (index) => hold(`store.columns[${index}]`),
    nested: (className) => hold(`new ${className}(store, ${root})`),
  };
}

const placedReach = (): Reach => ({
  parameters: "place",
  setUp: ["this.$place = place"],
  locate: "const place = this.$place, row = place.locate()",
  columns: "place.store.columns",
  touch: "place.store.touch(row, place.tick)",
  column: (index) => `place.store.columns[${index}]`,
  nested: (className) => `new ${className}(place)`,
});

class ClassWriter {
  source = "";
  /** The parts that the source refers to by position. */
  readonly parts: Part[] = [];
  readonly mutable: boolean;
  private readonly placed: boolean;

  /** Whether the type is a relationship's list, which the world then copies before it changes it. */
  private readonly freezes: boolean;

  constructor(info: TypeInfo, mutable: boolean, placed: boolean) {
    this.freezes = info.relationship !== null;
    this.mutable = mutable;
    this.placed = placed;
  }

  /** Writes the class of a struct or vector, and returns its name. */
  writeClass(part: Part, label: string, isRoot: boolean): string {
    const position = this.parts.push(part) - 1;
    const reach = this.placed ? placedReach() : directReach(isRoot, this.mutable);
    const accessors = part.kind === "group" ? this.fields(part, label, reach) : vectorParts(part, reach);
    const members = accessors.map(({ key, get, set }) => {
      const refusal = `refuseWrite(${JSON.stringify(`${label}.${key}`)})`;
      const write = this.mutable ? `${reach.locate}; ${set}; ${reach.touch}` : refusal;
      // A quoted "constructor" cannot occur: `struct` refuses the names that every object has.
      const name = JSON.stringify(key);
      return `get ${name}() { ${reach.locate}; ${get}; }\nset ${name}(value) { ${write}; }`;
    });
    this.source += `class Cursor${position} {
      constructor(${reach.parameters}) { ${reach.setUp.join("; ")}; }
      ${members.join("\n")}
    }
    addPrinting(Cursor${position}.prototype, parts[${position}]);\n`;
    return `Cursor${position}`;
  }

  private fields(group: Group, label: string, reach: Reach): Accessor[] {
    return group.fields.map(({ key, part }): Accessor => {
      const described = `parts[${this.parts.push(part) - 1}]`;
      const set = `writePart(${described}, ${reach.columns}, row, value)`;
      if (part.kind === "group" || part.kind === "vector") {
        const get = `return ${reach.nested(this.writeClass(part, `${label}.${key}`, false))}`;
        if (part.kind === "group") return { key, get, set };
        const copies = part.names.map(
          (name, i) => `column[row * ${part.stride} + ${i}] = value[${JSON.stringify(name)}]`,
        );
        const direct = `const column = ${reach.columns}[${part.index}]; ${copies.join("; ")}`;
        return { key, get, set: `if (Array.isArray(value)) ${set}; else { ${direct}; }` };
      }
      const column = reach.column(part.index);
      switch (part.kind) {
        case "plain":
          return { key, get: `return ${column}[row]`, set: `${column}[row] = value` };
        case "bool":
          return { key, get: `return ${column}[row] !== 0`, set: `${column}[row] = value ? 1 : 0` };
        case "boxed":
          if (this.freezes) return { key, get: `return Object.freeze(${column}[row])`, set };
          // The caller may change it in place, unseen.
          return { key, get: `${this.mutable ? reach.touch : ""}; return ${column}[row]`, set };
        default:
          return { key, get: `return readSlot(${described}, ${column}, row * ${part.stride})`, set };
      }
    });
  }
}

function vectorParts({ names, index, stride }: Slot, reach: Reach): Accessor[] {
  const column = reach.column(index);
  return names.map((key, i) => {
    const cell = `${column}[row * ${stride} + ${i}]`;
    return { key, get: `return ${cell}`, set: `${cell} = value` };
  });
}
