import { type Diagnostic, DiagnosticError, positionAt } from "../text/index.ts";

/** A shader file, as its author wrote it. */
export interface ShaderSource {
  readonly file: string;
  readonly text: string;
}

/** A stretch of an original file, in UTF-16 offsets. */
export interface Span {
  readonly source: ShaderSource;
  readonly start: number;
  readonly end: number;
}

/** Values for `#ifdef`, `#if` and `#{NAME}`. As in Bevy, `#ifdef` tests presence, so a def set to false passes. */
export type ShaderDefs = Readonly<Record<string, boolean | number>>;

/** An error at a span. */
export function diagnosticAt({ source, start, end }: Span, message: string, remedy?: string): Diagnostic {
  return {
    severity: "error",
    file: source.file,
    ...positionAt(source.text, start),
    end: positionAt(source.text, end),
    message,
    ...(remedy === undefined ? {} : { remedy }),
  };
}

/** Stops work on a shader with an error at a span. */
export function fail(span: Span, message: string, remedy?: string): never {
  throw new DiagnosticError(diagnosticAt(span, message, remedy));
}

/** The first character of a file, for problems that belong to all of it. */
export function startOf(source: ShaderSource): Span {
  return { source, start: 0, end: 0 };
}
