export { CLOSE_BRACE, CLOSE_BRACKET, CLOSE_PAREN, OPEN_BRACE, OPEN_BRACKET, OPEN_PAREN } from "./characters.ts";
export { editRon, mergeRon } from "./edit.ts";
export { printRon } from "./print.ts";
export { MAX_RON_DEPTH, MAX_RON_LENGTH, RonScanner } from "./scanner.ts";
export { applySplices, type Splice } from "./splice.ts";
export { BEVY_RON_STYLE, ONE_LINE_RON_STYLE, detectRonStyle, lineIndent, type RonStyle } from "./style.ts";
export { nearestNode, parseRon, parseRonTree, readNode, validateRon, type RonItem, type RonNode } from "./tree.ts";
