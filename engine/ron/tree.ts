import { childIndex, type DynamicValue, type ValuePath } from "../value/index.ts";
import { CLOSE_BRACE, CLOSE_BRACKET, CLOSE_PAREN, OPEN_BRACE, OPEN_BRACKET, OPEN_PAREN, QUOTE } from "./characters.ts";
import { decodeNumber, decodeQuoted } from "./literals.ts";
import { RonScanner } from "./scanner.ts";

/** A value and where it is written. Offsets count UTF-16 code units, and `end` is exclusive. */
export interface RonNode {
  readonly value: DynamicValue;
  readonly start: number;
  readonly end: number;
  /** The offset of the opening bracket, or -1 if there is none. */
  readonly open: number;
  readonly items: readonly RonItem[];
}

/** An item, field or map entry. */
export interface RonItem {
  /** Where its name or key starts, if it has one. */
  readonly start: number;
  readonly node: RonNode;
  /** The offset of the comma after it, or -1. */
  readonly comma: number;
}

const NO_ITEMS: readonly RonItem[] = [];
const KEYWORDS = new Map<string, DynamicValue>([
  ["true", { kind: "bool", value: true }],
  ["false", { kind: "bool", value: false }],
  ["None", { kind: "option", value: null }],
  ...["", "f32", "f64"].flatMap((suffix): [string, DynamicValue][] => [
    [`inf${suffix}`, { kind: "float", value: Infinity }],
    [`NaN${suffix}`, { kind: "float", value: NaN }],
  ]),
]);

/** Whether a name means something else unless it is written with `r#`. */
export function isKeyword(name: string): boolean {
  return name === "Some" || KEYWORDS.has(name);
}

/**
 * Reads a RON file as the value it spells out. Extensions are accepted and change nothing, since they only matter to a
 * reader that knows the types.
 * @throws DiagnosticError if the text is malformed or past a limit.
 */
export function parseRon(text: string, file: string): DynamicValue {
  return parseRonTree(text, file).value;
}

/**
 * Checks a RON file's syntax without building its value.
 * @throws DiagnosticError as {@link parseRon} does.
 */
export function validateRon(text: string, file: string): void {
  new RonScanner(text, file).skipFile();
}

/** As {@link parseRon}, keeping the place of every part. */
export function parseRonTree(text: string, file: string): RonNode {
  const scanner = new RonScanner(text, file);
  scanner.skipHeader();
  const node = readNode(scanner);
  scanner.expectEnd();
  return node;
}

/** Reads the value at the scanner's cursor. */
export function readNode(scanner: RonScanner): RonNode {
  const isString = scanner.peek() === QUOTE;
  if (!isString) {
    // Validating first keeps the grammar's checks in one place.
    const start = scanner.offset;
    scanner.skipValue();
    scanner.offset = start;
  }
  return build(scanner);
}

/** The node at `path`, or the deepest one on the way to it. */
export function nearestNode(root: RonNode, path: ValuePath): RonNode {
  let node = root;
  for (const step of path) {
    const item = node.items[childIndex(node.value, step)];
    if (!item) break;
    node = item.node;
  }
  return node;
}

function build(scanner: RonScanner): RonNode {
  const code = scanner.peek();
  const start = scanner.offset;
  if (code === OPEN_BRACKET) return buildList(scanner);
  if (code === OPEN_BRACE) return buildMap(scanner);
  if (code === OPEN_PAREN) return buildParenthesised(scanner, start, undefined);
  const leaf = (value: DynamicValue): RonNode => ({ value, start, end: scanner.offset, open: -1, items: NO_ITEMS });
  const decode = scanner.skipNumber(code) ? decodeNumber : scanner.skipQuoted(code) ? decodeQuoted : undefined;
  if (decode) return leaf(decode(scanner.text.slice(start, scanner.offset), scanner.failureAt(start)));

  const name = scanner.readIdentifier() ?? scanner.unexpected("a value");
  const end = scanner.offset;
  const spelling = scanner.text.slice(start, end);
  if (scanner.peek() === OPEN_PAREN) {
    const node = buildParenthesised(scanner, start, name);
    return spelling === "Some"
      ? { ...node, value: { kind: "option", value: node.items[0]?.node.value ?? null } }
      : node;
  }
  scanner.offset = end;
  return leaf(KEYWORDS.get(spelling) ?? { kind: "name", name });
}

function buildList(scanner: RonScanner): RonNode {
  const open = scanner.enter();
  const items = buildItems(scanner, open, CLOSE_BRACKET);
  const value: DynamicValue = { kind: "list", items: items.map(({ node }) => node.value) };
  return { value, start: open, end: scanner.offset, open, items };
}

function buildMap(scanner: RonScanner): RonNode {
  const open = scanner.enter();
  const [items, entries] = buildKeyedItems(scanner, open, CLOSE_BRACE, () => build(scanner).value);
  return { value: { kind: "map", entries }, start: open, end: scanner.offset, open, items };
}

function buildParenthesised(scanner: RonScanner, start: number, name: string | undefined): RonNode {
  const open = scanner.enter();
  const named = name === undefined ? undefined : { name };
  if (scanner.atField()) {
    const [items, fields] = buildKeyedItems(scanner, open, CLOSE_PAREN, () => scanner.readIdentifier() ?? "");
    return { value: { kind: "struct", ...named, fields }, start, end: scanner.offset, open, items };
  }
  const items = buildItems(scanner, open, CLOSE_PAREN);
  const value: DynamicValue = { kind: "tuple", ...named, items: items.map(({ node }) => node.value) };
  return { value, start, end: scanner.offset, open, items };
}

function buildItems(scanner: RonScanner, open: number, closer: number): RonItem[] {
  const items: RonItem[] = [];
  while (scanner.hasItem(open, closer)) {
    items.push({ start: scanner.offset, node: build(scanner), comma: scanner.endItem(open, closer) });
  }
  return items;
}

function buildKeyedItems<Key>(
  scanner: RonScanner,
  open: number,
  closer: number,
  readKey: () => Key,
): [RonItem[], [Key, DynamicValue][]] {
  const items: RonItem[] = [];
  const pairs: [Key, DynamicValue][] = [];
  while (scanner.hasItem(open, closer)) {
    const start = scanner.offset;
    const key = readKey();
    scanner.expectColon("the key");
    const node = build(scanner);
    items.push({ start, node, comma: scanner.endItem(open, closer) });
    pairs.push([key, node.value]);
  }
  return [items, pairs];
}
