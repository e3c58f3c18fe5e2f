import { childValues, valuesEqual, type DynamicValue } from "../value/index.ts";
import { printRon } from "./print.ts";
import { ONE_LINE_RON_STYLE } from "./style.ts";

/** For each item of `next`, the index of the item of `old` that it takes over from, or -1 if it is new. */
export function matchItems(old: DynamicValue, next: DynamicValue): number[] {
  const oldKeys = keysOf(old);
  const nextKeys = keysOf(next);
  return oldKeys && nextKeys ? matchByKey(oldKeys, nextKeys) : matchByPlace(childValues(old), childValues(next));
}

function keysOf(value: DynamicValue): string[] | undefined {
  if (value.kind === "struct") return value.fields.map(([name]) => name);
  return value.kind === "map" ? value.entries.map(([key]) => printRon(key, ONE_LINE_RON_STYLE)) : undefined;
}

function matchByKey(oldKeys: readonly string[], nextKeys: readonly string[]): number[] {
  // A key may be repeated, so each has a stack of places with the first on top.
  const places = new Map<string, number[]>();
  for (const [index, key] of [...oldKeys.entries()].reverse()) {
    const stack = places.get(key);
    if (stack) stack.push(index);
    else places.set(key, [index]);
  }
  return nextKeys.map((key) => places.get(key)?.pop() ?? -1);
}

/** Lines up the unchanged tail, so that an insertion or removal in the middle leaves what follows alone. */
function matchByPlace(old: readonly DynamicValue[], next: readonly DynamicValue[]): number[] {
  const same = (a?: DynamicValue, b?: DynamicValue): boolean => !!a && !!b && valuesEqual(a, b);
  if (old.length === next.length) return next.map((_, i) => i);
  const shorter = Math.min(old.length, next.length);
  let head = 0;
  while (same(old[head], next[head])) head++;
  let tail = 0;
  while (head + tail < shorter && same(old.at(-1 - tail), next.at(-1 - tail))) tail++;
  return next.map((_, i) => (i >= next.length - tail ? i + old.length - next.length : i < old.length - tail ? i : -1));
}
