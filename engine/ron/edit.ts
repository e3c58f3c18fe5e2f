import { childValues, isNumber, valuesEqual, vectorItems, withValueAt } from "../value/index.ts";
import type { DynamicValue, ValuePath } from "../value/index.ts";
import { isBlock, spliceItems } from "./edit-items.ts";
import { fitsInteger } from "./literals.ts";
import { matchItems } from "./match-items.ts";
import { printRon } from "./print.ts";
import { applySplices, type Splice } from "./splice.ts";
import { detectRonStyle, lineIndent, type RonStyle } from "./style.ts";
import { parseRonTree, type RonNode } from "./tree.ts";

/**
 * Sets the value at `path` in a RON file, rewriting only the leaves that differ, so comments and layout survive.
 * @throws DiagnosticError if the text is malformed, and RangeError if the path leads nowhere.
 */
export function editRon(text: string, file: string, path: ValuePath, value: DynamicValue): string {
  const root = parseRonTree(text, file);
  return applySplices(text, mergeRon(text, root, withValueAt(root.value, path, value), detectRonStyle(text)));
}

/**
 * The splices, in order, that make `node` spell `next`. The file keeps its own way of saying the same thing: struct
 * names, the order of fields and entries, the form of vectors, and the spelling of numbers.
 */
export function mergeRon(text: string, node: RonNode, next: DynamicValue, style: RonStyle): Splice[] {
  const old = node.value;
  if (old === next) return [];
  if (node.items.length > 0 && old.kind !== "tuple" && old.kind !== "option") {
    style = { ...style, multiline: isBlock(text, node) };
  }
  const mergeItem = (item: RonNode, value: DynamicValue | undefined): Splice[] =>
    value ? mergeRon(text, item, value, style) : [];

  if (keepsName(old, next)) {
    const vector = vectorItems(next);
    if (vector && vector.length === vectorItems(old)?.length) {
      return node.items.flatMap((item, i) => mergeItem(item.node, vector[i]));
    }
    if (keepsBrackets(node, next)) {
      const values = childValues(next);
      return spliceItems(text, node, next, matchItems(old, next), style, (item, i) => mergeItem(item, values[i]));
    }
  }
  if (valuesEqual(old, next)) return [];
  const written =
    isNumber(old) && isNumber(next)
      ? respellNumber(text.slice(node.start, node.end), old, next)
      : printRon(next, style, style.multiline ? lineIndent(text, node.start) : "");
  return written === undefined ? [] : [{ start: node.start, end: node.end, text: written }];
}

/** A different name is a different variant, whose contents have nothing to do with the old ones. */
function keepsName(old: DynamicValue, next: DynamicValue): boolean {
  const name = "name" in next ? next.name : undefined;
  return name === undefined || ("name" in old && old.name === name);
}

function keepsBrackets({ value: old, open, items }: RonNode, next: DynamicValue): boolean {
  if (open === -1) return false;
  if (old.kind === next.kind) return next.kind !== "option" || next.value !== null;
  // `()` is both the empty tuple and the empty struct.
  const parenthesised = [old, next].every(({ kind }) => kind === "tuple" || kind === "struct");
  return parenthesised && (items.length === 0 || childValues(next).length === 0);
}

type NumberValue = DynamicValue & { kind: "int" | "float" };

/** Writes `next` with the old literal's type suffix and radix, or returns undefined if it is the same number. */
function respellNumber(literal: string, old: NumberValue, next: NumberValue): string | undefined {
  if (old.kind === "float" || next.kind === "float") {
    const value = Number(next.value);
    if (Object.is(Number(old.value), value)) return undefined;
    const suffix = old.kind === "float" ? /f(?:32|64)$/.exec(literal)?.[0] : undefined;
    return printRon({ kind: "float", value }) + (suffix ?? "");
  }
  const suffix = /[iu]\d+$/.exec(literal)?.[0];
  const prefix = /^0[box]/.exec(literal)?.[0];
  const radix = prefix === "0x" ? 16 : prefix === "0o" ? 8 : 2;
  const digits = prefix && next.value >= 0n ? prefix + next.value.toString(radix).toUpperCase() : String(next.value);
  return suffix && fitsInteger(next.value, suffix) ? digits + suffix : digits;
}
