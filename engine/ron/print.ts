import type { DynamicValue } from "../value/index.ts";
import { BEVY_RON_STYLE, type RonStyle } from "./style.ts";
import { isKeyword } from "./tree.ts";

const ESCAPES: Record<string, string> = { "\n": "\\n", "\r": "\\r", "\t": "\\t", "\0": "\\0" };

/**
 * Writes a value as Bevy does: a line for each field, list item and map entry, with tuples inline. `margin` is the
 * indentation of the line on which the value starts.
 * @throws RangeError for a name that RON cannot spell.
 */
export function printRon(value: DynamicValue, style: RonStyle = BEVY_RON_STYLE, margin = ""): string {
  switch (value.kind) {
    case "bool":
    case "int":
      return String(value.value);
    case "float":
      return printFloat(value.value);
    case "string":
      return `"${value.value.replace(/["\\\p{Cc}\u2028\u2029]/gu, escapeCharacter)}"`;
    case "char":
      return `'${value.value.replace(/['\\\p{Cc}\u2028\u2029]/gu, escapeCharacter)}'`;
    case "bytes":
      return `b"${Array.from(value.value, escapeByte).join("")}"`;
    case "name":
      return printName(value.name);
    case "option":
      return value.value ? `Some(${printRon(value.value, style, margin)})` : "None";
    case "tuple":
      return `${printName(value.name)}(${value.items.map((item) => printRon(item, style, margin)).join(", ")})`;
    case "list":
      return `[${printBlock(value, value.items.length, style, margin)}]`;
    case "map":
      return `{${printBlock(value, value.entries.length, style, margin)}}`;
    case "struct":
      return `${printName(value.name)}(${printBlock(value, value.fields.length, style, margin)})`;
  }
}

/** Writes one item of a container, with its name or key. */
export function printItem(container: DynamicValue, index: number, style: RonStyle, margin: string): string {
  const print = (value: DynamicValue): string => printRon(value, style, margin);
  const field = container.kind === "struct" && container.fields[index];
  if (field) return `${printIdentifier(field[0])}: ${print(field[1])}`;
  const entry = container.kind === "map" && container.entries[index];
  if (entry) return `${print(entry[0])}: ${print(entry[1])}`;
  const item = "items" in container && container.items[index];
  if (item) return print(item);
  throw new RangeError(`this ${container.kind} has no item ${index}`);
}

function printBlock(container: DynamicValue, count: number, style: RonStyle, margin: string): string {
  const inner = margin + style.indent;
  const items = Array.from({ length: count }, (_, i) => printItem(container, i, style, inner));
  if (!style.multiline || count === 0) return items.join(", ");
  const lines = items.map((item) => style.newline + inner + item).join(",");
  return `${lines}${style.trailingComma ? "," : ""}${style.newline}${margin}`;
}

function printFloat(value: number): string {
  if (Number.isNaN(value)) return "NaN";
  const sign = value < 0 || Object.is(value, -0) ? "-" : "";
  if (!Number.isFinite(value)) return `${sign}inf`;
  const [mantissa = "", exponent] = Math.abs(value).toExponential().split("e");
  const digits = mantissa.replace(".", "");
  const point = Number(exponent) + 1;
  if (point <= 0) return `${sign}0.${"0".repeat(-point)}${digits}`;
  return `${sign}${digits.slice(0, point).padEnd(point, "0")}.${digits.slice(point) || "0"}`;
}

function printName(name: string | undefined): string {
  if (name === undefined) return "";
  return isKeyword(name) ? `r#${name}` : printIdentifier(name);
}

function printIdentifier(name: string): string {
  if (/^[\p{XID_Start}_]\p{XID_Continue}*$/u.test(name)) return name;
  if (/^[\p{XID_Continue}.+-]+$/u.test(name)) return `r#${name}`;
  throw new RangeError(`${JSON.stringify(name)} cannot be a name in RON`);
}

function escapeCharacter(character: string): string {
  if (`"'\\`.includes(character)) return `\\${character}`;
  return ESCAPES[character] ?? `\\u{${character.charCodeAt(0).toString(16)}}`;
}

function escapeByte(byte: number): string {
  const character = String.fromCharCode(byte);
  if (character === '"' || character === "\\") return `\\${character}`;
  if (byte >= 0x20 && byte < 0x7f) return character;
  return ESCAPES[character] ?? `\\x${byte.toString(16).padStart(2, "0")}`;
}
