/** A replacement, with lines and columns from 1 as Monaco gives them. */
export interface TextChange {
  readonly range: { startLineNumber: number; startColumn: number; endLineNumber: number; endColumn: number };
  readonly text: string;
}

/**
 * Applies changes that all refer to the text before any of them. Monaco gives a file one kind of line ending, so taking
 * its whole text would rewrite every line of a file that mixes them.
 */
export function applyChanges(text: string, changes: readonly TextChange[]): string {
  const breaks = /\r\n?|\n/g;
  let line = 1;
  let lineStart = 0;
  const offsetOf = (toLine: number, column: number): number => {
    for (; line < toLine && breaks.test(text); line++) lineStart = breaks.lastIndex;
    return lineStart + column - 1;
  };
  // Monaco lists changes last first, which also settles the order of two at one place.
  const inOrder = changes
    .toReversed()
    .sort(({ range: a }, { range: b }) => a.startLineNumber - b.startLineNumber || a.startColumn - b.startColumn);
  let result = "";
  let copied = 0;
  const append = (piece: string): void => {
    // A lone CR that meets an LF would fuse with it, and the two sides would count lines differently.
    result += piece.startsWith("\n") && result.endsWith("\r") ? `\n${piece}` : piece;
  };
  for (const { range, text: inserted } of inOrder) {
    append(text.slice(copied, offsetOf(range.startLineNumber, range.startColumn)));
    append(inserted);
    copied = offsetOf(range.endLineNumber, range.endColumn);
  }
  append(text.slice(copied));
  return result;
}

/** The one stretch of `before` to replace, and with what, to get `after`. It starts and ends on whole lines. */
export function changedLines(before: string, after: string): { start: number; end: number; text: string } {
  const most = Math.min(before.length, after.length);
  let head = 0;
  while (head < most && before.charCodeAt(head) === after.charCodeAt(head)) head++;
  head = head === 0 ? 0 : before.lastIndexOf("\n", head - 1) + 1;
  let tail = 0;
  while (
    tail < most - head &&
    before.charCodeAt(before.length - 1 - tail) === after.charCodeAt(after.length - 1 - tail)
  )
    tail++;
  const lineEnd = before.indexOf("\n", before.length - tail);
  tail = lineEnd < 0 ? 0 : before.length - lineEnd - 1;
  return { start: head, end: before.length - tail, text: after.slice(head, after.length - tail) };
}
