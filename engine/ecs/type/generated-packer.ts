import { compile } from "../settings.ts";
import type { Layout, Packed, Part } from "./layout.ts";
import { type Slot, writeSlot } from "./slot.ts";

/** `layout.pack` written out for one type, so that each field is read by name at a site of its own. */
export function generatePacker(layout: Layout): (init: unknown) => Packed {
  const statements: string[] = [];
  const items = layout.defaults.map((_, i) => `defaults[${i}]`);
  const later: string[] = [];
  let count = 0;
  const visit = (part: Part, source: string): void => {
    const value = `value${count++}`;
    statements.push(`const ${value} = ${source};`);
    if (part.kind === "group") {
      for (const { key, part: field } of part.fields) visit(field, `${value}?.[${JSON.stringify(key)}]`);
    } else if (part.kind === "plain") {
      items[part.offset] = `${value} === undefined ? defaults[${part.offset}] : ${value}`;
    } else {
      later.push(`if (${value} !== undefined) { ${writeSource(part, value)} }`);
    }
  };
  visit(layout.wrapped ? layout.slots[0]! : layout.root, "init");
  return compile(
    { defaults: layout.defaults, slots: layout.slots, writeSlot },
    `return (init) => { ${statements.join("\n")} const packed = [${items.join(", ")}]; ${later.join("\n")} return packed; };`,
  );
}

function writeSource({ kind, names, index, offset }: Slot, value: string): string {
  if (kind !== "vector") return `writeSlot(slots[${index}], packed, ${offset}, ${value});`;
  const copy = (keyOf: (name: string, i: number) => string): string =>
    names.map((name, i) => `packed[${offset + i}] = ${value}[${keyOf(name, i)}];`).join(" ");
  return `if (Array.isArray(${value})) { ${copy((_, i) => String(i))} } else { ${copy((name) => JSON.stringify(name))} }`;
}
