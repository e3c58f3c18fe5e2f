// `covey/tools`: what editors and command-line tools build on.
export { DiagnosticError, decodeText, encodeText, formatDiagnostic, positionAt } from "../text/index.ts";
export type { DecodedText, Diagnostic, TextEncoding, TextPosition } from "../text/index.ts";
export type { DynamicValue, ValuePath } from "../value/index.ts";
