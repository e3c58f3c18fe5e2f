import type { Diagnostic } from "covey/tools";
import type { BuildFailure, Message } from "esbuild";

/** Whether esbuild threw this for problems in its input. */
export function isBuildFailure(error: unknown): error is BuildFailure {
  return error instanceof Error && "errors" in error && Array.isArray(error.errors);
}

/** Converts one of esbuild's messages. One with no place is put at the start of `fallbackFile`. */
export function toDiagnostic(message: Message, severity: Diagnostic["severity"], fallbackFile: string): Diagnostic {
  const { location, text } = message;
  if (!location) return { severity, file: fallbackFile, line: 1, column: 1, message: text };
  // esbuild counts UTF-8 bytes from 0.
  const columnAt = (bytes: number): number => Buffer.from(location.lineText).toString("utf8", 0, bytes).length + 1;
  return {
    severity,
    file: location.file,
    line: location.line,
    column: columnAt(location.column),
    end: { line: location.line, column: columnAt(location.column + location.length) },
    message: text,
    ...(location.suggestion ? { remedy: `Did you mean ${location.suggestion}?` } : {}),
  };
}
