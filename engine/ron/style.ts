/** How RON is laid out. */
export interface RonStyle {
  /** Whether fields, list items and map entries take a line each. If not, the other settings do not apply. */
  readonly multiline: boolean;
  /** One level of indentation. */
  readonly indent: string;
  readonly newline: "\n" | "\r\n";
  readonly trailingComma: boolean;
}

/** The layout of Bevy's scene writer. */
export const BEVY_RON_STYLE: RonStyle = { multiline: true, indent: "  ", newline: "\n", trailingComma: true };

/** Everything on one line, as in `(x: 1.0, tags: ["a", "b"])`. */
export const ONE_LINE_RON_STYLE: RonStyle = { ...BEVY_RON_STYLE, multiline: false };

/** A file's habits show in its first pages, and a bound keeps the cost the same for any size. */
const SAMPLE_LENGTH = 16_384;

/** Guesses a file's layout from its start, taking Bevy's where the file gives no sign. */
export function detectRonStyle(text: string): RonStyle {
  const sample = text.slice(0, SAMPLE_LENGTH);
  const code = sample.replace(/"(?:[^"\\]|\\[^])*"|\/\/.*|\/\*[^]*?\*\//g, (match) => (match[0] === '"' ? '""' : ""));
  const lines = code.split("\n").filter((line) => line.trim() !== "");
  let indent: string | undefined;
  let commaVotes = 0;
  let previous = "";
  for (const line of lines) {
    const last = previous.trimEnd().at(-1) ?? "";
    if (/[([{]/.test(last)) indent ??= lineIndent(line, 0).slice(lineIndent(previous, 0).length) || undefined;
    else if (/^\s*[)\]}]/.test(line)) commaVotes += last === "," ? 1 : -1;
    previous = line;
  }
  return {
    multiline: lines.length !== 1,
    indent: indent ?? BEVY_RON_STYLE.indent,
    newline: sample[sample.indexOf("\n") - 1] === "\r" ? "\r\n" : "\n",
    trailingComma: commaVotes >= 0,
  };
}

/** The indentation of the line that holds `offset`. */
export function lineIndent(text: string, offset: number): string {
  const start = offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1;
  let end = start;
  while (text[end] === " " || text[end] === "\t") end++;
  return text.slice(start, end);
}
