import { type ShaderSource, type Span, fail } from "./source.ts";

/** A piece of WGSL that remembers where it was written. A qualified name such as `a::b` is one token. */
export interface Token extends Span {
  readonly kind: "name" | "number" | "symbol" | "template-open" | "template-close";
  /** With defs substituted, so it may differ from the span's text. */
  readonly text: string;
  /** The white space to write before it. */
  readonly leading: string;
}

const DEF = String.raw`#\{\w+\}|#[A-Za-z_]\w*`;
const NAME = String.raw`[_\p{XID_Start}]\p{XID_Continue}*`;
const TOKEN = new RegExp(
  String.raw`(\s*)(?:` +
    String.raw`((?:"[^"\n]*"(?=::)|${NAME})(?:::${NAME})*(?:#\{\w+\}\w*)*)|` +
    String.raw`((?:0[xX][\da-fA-F.]*[pP][+-]|\.?\d[\d.]*[eE][+-]|\.?\d|${DEF})(?:[\w.]|${DEF})*)|` +
    // `>` stands alone until it is known whether it closes a template list.
    String.raw`(<<=|->|&&|\|\||\+\+|--|<<|[-+*/%&|^<=!]=|\S))`,
  "uy",
);

/** Replaces comments with spaces, so that offsets and line breaks stay where they are. */
export function blankComments(source: ShaderSource): string {
  const { text } = source;
  const opener = /"[^"\n]*"|\/\/[^\n]*|\/\*/g;
  const nested = /\/\*|\*\//g;
  let result = "";
  for (let match = opener.exec(text); match; match = opener.exec(text)) {
    if (match[0].startsWith('"')) continue;
    if (match[0] === "/*") {
      nested.lastIndex = opener.lastIndex;
      for (let depth = 1; depth > 0;) {
        const next = nested.exec(text);
        if (!next) fail({ source, start: match.index, end: match.index + 2 }, "this comment has no closing `*/`");
        depth += next[0] === "/*" ? 1 : -1;
      }
      opener.lastIndex = nested.lastIndex;
    }
    result += text.slice(result.length, match.index) + text.slice(match.index, opener.lastIndex).replace(/[^\n]/g, " ");
  }
  return result + text.slice(result.length);
}

/** Appends the tokens of one comment-free line that starts at `offset`. */
export function tokenizeLine(
  source: ShaderSource,
  line: string,
  offset: number,
  valueOfDef: (name: string, span: Span) => string,
  tokens: Token[],
): void {
  TOKEN.lastIndex = 0;
  for (let match = TOKEN.exec(line); match; match = TOKEN.exec(line)) {
    const [whole, space = "", name, number, symbol] = match;
    const span = { source, start: offset + match.index + space.length, end: offset + match.index + whole.length };
    const text = symbol ?? (name ?? number ?? "").replace(/#\{?(\w+)\}?/g, (_, def: string) => valueOfDef(def, span));
    const kind = name ? "name" : number ? "number" : "symbol";
    tokens.push({ ...span, kind, text, leading: match.index === 0 ? `\n${space}` : space && " " });
  }
}

/** Tells `vec3<f32>` from `a < b`, by the WGSL specification's rule, and joins the remaining `>` into operators. */
export function discoverTemplates(tokens: readonly Token[]): Token[] {
  const result: Token[] = [];
  const pending: { index: number; depth: number }[] = [];
  let depth = 0;
  const dropPendingAtDepth = (): void => {
    while ((pending.at(-1)?.depth ?? -1) >= depth) pending.pop();
  };
  for (let i = 0; i < tokens.length; i++) {
    let token = tokens[i]!;
    const { text } = token;
    if (text === "<" && result.at(-1)?.kind === "name") {
      pending.push({ index: result.length, depth });
    } else if (text === ">" && pending.at(-1)?.depth === depth) {
      const { index } = pending.pop()!;
      result[index] = { ...result[index]!, kind: "template-open" };
      token = { ...token, kind: "template-close" };
    } else if (text === ">") {
      for (const suffix of [">", "="]) {
        const next = tokens[i + 1];
        if (next?.text !== suffix || next.start !== token.end) continue;
        token = { ...token, text: token.text + suffix, end: next.end };
        i++;
      }
    } else if (text === "(" || text === "[") {
      depth++;
    } else if (text === ")" || text === "]") {
      dropPendingAtDepth();
      depth = Math.max(0, depth - 1);
    } else if (text === "&&" || text === "||") {
      dropPendingAtDepth();
    } else if (text === ";" || text === "{" || text === ":" || text === "=") {
      depth = 0;
      pending.length = 0;
    }
    result.push(token);
  }
  return result;
}
