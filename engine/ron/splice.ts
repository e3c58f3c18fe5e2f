/** Replaces the text from `start` up to `end`. */
export interface Splice {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** Applies splices that are in order and do not overlap. */
export function applySplices(text: string, splices: Iterable<Splice>): string {
  const parts: string[] = [];
  let copied = 0;
  for (const splice of splices) {
    parts.push(text.slice(copied, splice.start), splice.text);
    copied = splice.end;
  }
  parts.push(text.slice(copied));
  return parts.join("");
}
