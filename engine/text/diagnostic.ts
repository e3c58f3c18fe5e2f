/** A place in a text file. Both numbers start at 1, and columns count UTF-16 code units, as editors do. */
export interface TextPosition {
  readonly line: number;
  readonly column: number;
}

/** A problem in a file, as every parser and compiler reports it. Plain data, so it can cross threads. */
export interface Diagnostic extends TextPosition {
  readonly severity: "error" | "warning";
  readonly file: string;
  /** Just past the last character concerned, where that is known. */
  readonly end?: TextPosition;
  /** The cause, and what was expected. */
  readonly message: string;
  /** What to do about it. */
  readonly remedy?: string;
}

/** Formats a diagnostic as `file:line:column: message`, with the remedy on a second line. */
export function formatDiagnostic({ file, line, column, severity, message, remedy }: Diagnostic): string {
  const head = `${file}:${line}:${column}: ${severity === "warning" ? "warning: " : ""}${message}`;
  return remedy === undefined ? head : `${head}\n  ${remedy}`;
}

/** Thrown when a file cannot be used at all. */
export class DiagnosticError extends Error {
  override readonly name = "DiagnosticError";
  readonly diagnostic: Diagnostic;

  constructor(diagnostic: Diagnostic) {
    super(formatDiagnostic(diagnostic));
    this.diagnostic = diagnostic;
  }
}
