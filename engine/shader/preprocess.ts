import { type Import, parseImports } from "./imports.ts";
import { type ShaderDefs, type ShaderSource, type Span, fail, startOf } from "./source.ts";
import { type Token, blankComments, discoverTemplates, tokenizeLine } from "./tokens.ts";

/** The longest shader file, in characters. */
export const MAX_SHADER_LENGTH = 1_000_000;

/** A file with its directives carried out. */
export interface Preprocessed {
  readonly tokens: readonly Token[];
  /** Only those in active branches. */
  readonly imports: readonly Import[];
  /** The given defs, and the file's own `#define`s. */
  readonly defs: ShaderDefs;
}

type Defs = Map<string, boolean | number>;

interface Conditional {
  readonly opener: Span;
  readonly directive: string;
  active: boolean;
  /** No later branch can be active: one has been, or the whole conditional is in an inactive branch. */
  decided: boolean;
  sawElse: boolean;
}

const DIRECTIVE = /^(\s*)#\s*(ifdef|ifndef|if|else|endif|define_import_path|define|import)\b/;

/** The module name that a file gives itself with `#define_import_path`. */
export function importPathOf(text: string): string | undefined {
  return /^[ \t]*#[ \t]*define_import_path[ \t]+([\w:]+)/m.exec(text)?.[1];
}

/**
 * Carries out the directives of Bevy's WGSL dialect.
 * @throws DiagnosticError at the first directive that is wrong.
 */
export function preprocess(source: ShaderSource, given: ShaderDefs): Preprocessed {
  if (source.text.length > MAX_SHADER_LENGTH) {
    fail(startOf(source), `this shader is longer than ${MAX_SHADER_LENGTH} characters`, "Split it, with #import.");
  }
  const code = blankComments(source);
  const defs: Defs = new Map(Object.entries(given));
  const tokens: Token[] = [];
  const imports: Import[] = [];
  const open: Conditional[] = [];
  const substitute = (name: string, span: Span): string => String(valueOf(defs, name, span));
  const endOfLine = (from: number): number => (code.includes("\n", from) ? code.indexOf("\n", from) : code.length);

  for (let start = 0, end; start < code.length; start = end + 1) {
    end = endOfLine(start);
    const line = code.slice(start, end).trimEnd();
    const innermost = open.at(-1);
    const active = innermost?.active ?? true;
    const match = DIRECTIVE.exec(line);
    if (!match) {
      if (!active) continue;
      refuseForeignDirective(source, line, start, defs);
      tokenizeLine(source, line, start, substitute, tokens);
      continue;
    }
    const [head, indent = "", directive = ""] = match;
    const rest = line.slice(head.length).trim();
    const span = { source, start: start + indent.length, end: start + line.length };
    if (directive.startsWith("if")) {
      const passes = active && evaluate(directive, rest, defs, span);
      open.push({ opener: span, directive, active: passes, decided: passes || !active, sawElse: false });
    } else if (directive === "else" || directive === "endif") {
      if (!innermost) fail(span, `this #${directive} has no #if or #ifdef before it`, "Remove it, or add the #ifdef.");
      if (directive === "endif") open.pop();
      else enterElse(innermost, rest, defs, span);
    } else if (active && directive === "import") {
      end = parseImports(source, code, start + head.length, imports);
    } else if (active && directive === "define") {
      const [, name, value = "true"] = /^(\w+)(?:\s+(\S+))?$/.exec(rest) ?? [];
      if (name === undefined) fail(span, "expected a name, and perhaps a value, after #define");
      defs.set(name, parseValue(value, span));
    } else if (active && !/^\w+(::\w+)*$/.test(rest)) {
      fail(span, "expected a module name such as `my_game::noise` after #define_import_path");
    }
  }
  const unclosed = open.at(-1);
  if (unclosed) fail(unclosed.opener, `this #${unclosed.directive} is never closed`, "Add an #endif after its lines.");
  return { tokens: discoverTemplates(tokens), imports, defs: Object.fromEntries(defs) };
}

function enterElse(conditional: Conditional, rest: string, defs: Defs, span: Span): void {
  if (conditional.sawElse) fail(span, "this #else follows the final #else of its conditional", "Add an #endif first.");
  const [, directive, condition = ""] = /^(ifdef|ifndef|if)\b\s*(.*)$/.exec(rest) ?? [];
  if (directive === undefined && rest !== "") fail(span, "expected `if`, `ifdef`, `ifndef` or nothing after #else");
  conditional.sawElse = directive === undefined;
  conditional.active = !conditional.decided && (directive === undefined || evaluate(directive, condition, defs, span));
  conditional.decided ||= conditional.active;
}

function evaluate(directive: string, condition: string, defs: Defs, span: Span): boolean {
  if (directive !== "if") {
    const name = /^\w+/.exec(condition)?.[0] ?? fail(span, `expected the name of a def after #${directive}`);
    return defs.has(name) === (directive === "ifdef");
  }
  const [, name, operator, literal = ""] = /^(\w+)\s*(==|!=|<=|>=|<|>)\s*(\S+)$/.exec(condition) ?? [];
  if (name === undefined) {
    fail(span, "expected a comparison such as `#if COUNT >= 3`", "To test whether a def is set, use #ifdef.");
  }
  const difference = Number(valueOf(defs, name, span)) - Number(parseValue(literal, span));
  if (operator === "!=") return difference !== 0;
  return operator?.includes(difference === 0 ? "=" : difference < 0 ? "<" : ">") ?? false;
}

function valueOf(defs: Defs, name: string, span: Span): boolean | number {
  return defs.get(name) ?? fail(span, `the shader def \`${name}\` is not set`, `Add \`#define ${name} 1\` above.`);
}

function parseValue(text: string, span: Span): boolean | number {
  if (text === "true" || text === "false") return text === "true";
  if (!/^-?\d+[iu]?$/.test(text)) fail(span, `expected a whole number, \`true\` or \`false\`, found \`${text}\``);
  return parseInt(text, 10);
}

/** Without this, `#include` would be reported as a def that is not set. */
function refuseForeignDirective(source: ShaderSource, line: string, offset: number, defs: Defs): void {
  const name = /^\s*#([a-z]\w*)/.exec(line)?.[1];
  if (name === undefined || defs.has(name)) return;
  const start = offset + line.indexOf("#");
  fail(
    { source, start, end: start + name.length + 1 },
    `there is no #${name} directive`,
    "Use #import, #define, #define_import_path, #ifdef, #ifndef, #if, #else, #else ifdef or #endif.",
  );
}
