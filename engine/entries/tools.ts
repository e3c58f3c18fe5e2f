// `covey/tools`: what editors and command-line tools build on.
export { DiagnosticError, decodeText, encodeText, formatDiagnostic, positionAt } from "../text/index.ts";
export type { DecodedText, Diagnostic, TextEncoding, TextPosition } from "../text/index.ts";
export type { DynamicValue, ValuePath } from "../value/index.ts";
export { formatValuePath, valueAt, valuesEqual, vectorItems, withValueAt } from "../value/index.ts";
export { BEVY_RON_STYLE, ONE_LINE_RON_STYLE, editRon, parseRon, printRon, validateRon } from "../ron/index.ts";
export type { RonStyle } from "../ron/index.ts";
