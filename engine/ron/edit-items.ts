import type { DynamicValue } from "../value/index.ts";
import { printItem } from "./print.ts";
import type { Splice } from "./splice.ts";
import { lineIndent, type RonStyle } from "./style.ts";
import type { RonItem, RonNode } from "./tree.ts";

const REST_OF_LINE = /[ \t]*(?:\/\/[^\n]*?)?(?=\r?\n)/y;

/** Whether a container's first item starts on a later line than its bracket. */
export function isBlock(text: string, node: RonNode): boolean {
  return text.slice(node.open, node.items[0]?.start ?? node.end).includes("\n");
}

/**
 * Adds and removes a container's items in its own layout.
 * @param sources For each item of `next`, the index of the old item it continues, or -1 if it is new.
 * @param mergeItem Gives the splices inside an old item that continues as the item of `next` at `index`.
 */
export function spliceItems(
  text: string,
  node: RonNode,
  next: DynamicValue,
  sources: readonly number[],
  style: RonStyle,
  mergeItem: (old: RonNode, index: number) => Splice[],
): Splice[] {
  const [first] = node.items;
  if (!first) return fillEmpty(text, node, next, sources.length, style);

  const continuedAs = new Map<number, number>();
  // New items, by the old item that they follow; -1 is the opening bracket.
  const added = new Map<number, number[]>();
  let anchor = -1;
  let lastKept = -1;
  for (const [index, source] of sources.entries()) {
    if (source !== -1) continuedAs.set((anchor = source), index);
    else if (!added.get(anchor)?.push(index)) added.set(anchor, [index]);
    lastKept = Math.max(lastKept, source);
  }
  if (sources.length === 0 && !hasComments(text, node)) return [{ start: node.open + 1, end: node.end - 1, text: "" }];

  const block = isBlock(text, node);
  const trailingComma = node.items.at(-1)?.comma !== -1;
  const splices: Splice[] = [];
  const insertAfter = (source: number, offset: number): void => {
    const indices = added.get(source);
    if (!indices) return;
    const margin = lineIndent(text, first.start);
    const comma = source < lastKept || trailingComma ? "," : "";
    const lead = block ? style.newline + margin : " ";
    const items = indices.map((index) => printItem(next, index, style, margin)).join(`,${lead}`) + comma;
    if (block) splices.push(insertion(restOfLineEnd(text, offset) ?? offset, lead + items));
    else if (source === -1) splices.push(insertion(first.start, comma ? `${items} ` : items));
    else splices.push(insertion(offset, lead + items));
  };

  insertAfter(-1, node.open + 1);
  for (const [source, item] of node.items.entries()) {
    const index = continuedAs.get(source);
    if (index === undefined) {
      splices.push(removal(text, item, splices.at(-1)?.end ?? 0, source === 0));
      continue;
    }
    for (const splice of mergeItem(item.node, index)) splices.push(splice);
    const needsComma = source < lastKept || added.has(source) || trailingComma;
    if (needsComma && item.comma === -1) splices.push(insertion(item.node.end, ","));
    if (!needsComma && item.comma !== -1) splices.push({ start: item.comma, end: item.comma + 1, text: "" });
    insertAfter(source, itemEnd(item));
  }
  return splices;
}

function fillEmpty(text: string, node: RonNode, next: DynamicValue, count: number, style: RonStyle): Splice[] {
  if (count === 0) return [];
  const inside = text.slice(node.open + 1, node.end - 1);
  const start = node.open + 1 + inside.trimEnd().length;
  const margin = lineIndent(text, node.open);
  const block = inside.includes("\n") || (style.multiline && next.kind !== "tuple");
  const inner = block ? margin + style.indent : margin;
  const items = Array.from({ length: count }, (_, i) => printItem(next, i, style, inner));
  if (!block) return [{ start, end: node.end - 1, text: items.join(", ") }];
  const lines = items.map((item) => style.newline + inner + item).join(",") + (style.trailingComma ? "," : "");
  return [{ start, end: node.end - 1, text: lines + style.newline + margin }];
}

/** Removes an item with the space on one side of it, or, if it has lines to itself, those lines and their comment. */
function removal(text: string, item: RonItem, earliest: number, isFirst: boolean): Splice {
  let start = item.start;
  let end = itemEnd(item);
  while (start > earliest && isBlank(text[start - 1])) start--;
  const startsLine = start > earliest && text[start - 1] === "\n";
  const lineEnd = restOfLineEnd(text, end);
  if (startsLine && lineEnd !== undefined) {
    return { start: start - (text[start - 2] === "\r" ? 2 : 1), end: lineEnd, text: "" };
  }
  if (startsLine || isFirst || earliest === item.start) {
    start = item.start;
    while (isBlank(text[end])) end++;
  }
  return { start, end, text: "" };
}

function hasComments(text: string, { open, end, items }: RonNode): boolean {
  const gapEnds = [...items.map((item) => item.start), end];
  return gapEnds.some((gapEnd, i) => text.slice(items[i - 1]?.node.end ?? open, gapEnd).includes("/"));
}

/** Where the line ends, if only blanks and a line comment lie between. */
function restOfLineEnd(text: string, offset: number): number | undefined {
  REST_OF_LINE.lastIndex = offset;
  return REST_OF_LINE.test(text) ? REST_OF_LINE.lastIndex : undefined;
}

function itemEnd({ node, comma }: RonItem): number {
  return comma === -1 ? node.end : comma + 1;
}

function insertion(offset: number, text: string): Splice {
  return { start: offset, end: offset, text };
}

function isBlank(character: string | undefined): boolean {
  return character === " " || character === "\t";
}
