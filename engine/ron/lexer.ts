import { DiagnosticError, positionAt } from "../text/index.ts";
import { APOSTROPHE, HASH, QUOTE, isDigit, isRareSpace, isWordCharacter } from "./characters.ts";
import { decodeNumber, decodeQuoted, type LiteralFailure } from "./literals.ts";

const IDENTIFIER = /r#[\p{XID_Continue}.+-]+|[\p{XID_Start}_]\p{XID_Continue}*/uy;
const NUMBER_LIKE = /[+-]?[\w.]*(?:(?<=[eE])[+-][\w.]*)?/y;
const RAW_OPENING = /b?r(#*)"/y;
const CHARACTER = /b?'(?:'|(?:[^'\\\n]|\\.){0,200})'/y;
const CONFLICT_MARKER = /(?:<{7}|={7}|>{7}|\|{7})(?=\s|$)/y;
const FOUND = /[\w.+-]{1,30}|[^]/uy;
/** Longer plain numbers take the slow path, which applies the length limit. */
const FAST_NUMBER_LENGTH = 64;

/** A cursor over RON's tokens. It checks each token as it passes, and allocates nothing for the common forms. */
export class RonLexer {
  readonly text: string;
  readonly file: string;
  offset: number;
  /** A stretch known to hold no backslash, so that strings in it can be passed with one `indexOf`. */
  #plainStart = 0;
  #plainEnd = 0;

  constructor(text: string, file: string, offset = 0) {
    this.text = text;
    this.file = file;
    this.offset = offset;
  }

  /** Passes white space and comments, and returns the next character's code, or -1 at the end. */
  peek(): number {
    const { text } = this;
    let at = this.offset;
    while (at < text.length) {
      const code = text.charCodeAt(at);
      if (code === 0x20 || code === 0x0a || code === 0x09 || code === 0x0d) at++;
      else if (code === 0x2f) at = this.#commentEnd(at);
      else if ((code < 0x20 || code > 0x7e) && isRareSpace(code)) at++;
      else {
        this.offset = at;
        return code;
      }
    }
    this.offset = at;
    return -1;
  }

  /** Passes the next character if it is `code`. */
  accept(code: number): boolean {
    if (this.peek() !== code) return false;
    this.offset++;
    return true;
  }

  /** Passes an identifier, if one starts exactly here. */
  skipIdentifier(): boolean {
    const { text, offset: start } = this;
    let at = start;
    while (isWordCharacter(text.charCodeAt(at))) at++;
    const next = text.charCodeAt(at);
    if (next === HASH || next > 0x7f) return this.#match(IDENTIFIER) !== null;
    if (at === start || isDigit(text.charCodeAt(start))) return false;
    this.offset = at;
    return true;
  }

  /** Reads the next identifier, without any `r#`. */
  readIdentifier(): string | undefined {
    this.peek();
    const start = this.offset;
    if (!this.skipIdentifier()) return undefined;
    return this.text.slice(this.text.charCodeAt(start + 1) === HASH ? start + 2 : start, this.offset);
  }

  /** Passes a number, if `code` starts one. Unsigned `inf` and `NaN` are identifiers to the lexer. */
  skipNumber(code: number): boolean {
    if (!isDigit(code) && code !== 0x2d && code !== 0x2b && code !== 0x2e) return false;
    const { text, offset: start } = this;
    const digits = code === 0x2d ? start + 1 : start;
    let at = digits;
    let next = text.charCodeAt(at);
    while (isDigit(next)) next = text.charCodeAt(++at);
    if (at > digits && next === 0x2e) {
      do next = text.charCodeAt(++at);
      while (isDigit(next));
    }
    if (at > digits && at - start < FAST_NUMBER_LENGTH && next !== 0x2e && !isWordCharacter(next)) this.offset = at;
    else decodeNumber(this.#match(NUMBER_LIKE)?.[0] ?? "", this.failureAt(start));
    return true;
  }

  /** Passes a string, char, byte string or byte, if `code` starts one. */
  skipQuoted(code: number): boolean {
    const { text, offset: start } = this;
    if (code === QUOTE) {
      if (start < this.#plainStart || start >= this.#plainEnd) {
        const backslash = text.indexOf("\\", start);
        this.#plainStart = start;
        this.#plainEnd = backslash === -1 ? text.length : backslash;
      }
      const close = text.indexOf('"', start + 1);
      if (close !== -1 && close < this.#plainEnd) {
        this.offset = close + 1;
        return true;
      }
    } else if (code !== APOSTROPHE && code !== 0x62 && code !== 0x72) return false;
    if (!this.#skipRareQuoted()) return false;
    decodeQuoted(text.slice(start, this.offset), this.failureAt(start));
    return true;
  }

  /** Throws an error at an offset into the text. */
  fail(offset: number, message: string, remedy?: string): never {
    const position = positionAt(this.text, offset);
    throw new DiagnosticError({ severity: "error", file: this.file, ...position, message, ...(remedy && { remedy }) });
  }

  /** Throws "expected …, found …" at the cursor. */
  unexpected(expected: string, remedy?: string): never {
    const start = this.offset;
    if ((start === 0 || this.text[start - 1] === "\n") && this.#match(CONFLICT_MARKER)) {
      this.fail(start, "this is a merge-conflict marker", "Resolve the conflict, keeping one side, and save the file.");
    }
    return this.fail(start, `expected ${expected}, found ${describeToken(this.#match(FOUND)?.[0])}`, remedy);
  }

  /** Reports problems in the literal that starts at `start`. */
  failureAt(start: number): LiteralFailure {
    return (offset, message, remedy) => this.fail(start + offset, message, remedy);
  }

  #match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.offset;
    const match = pattern.exec(this.text);
    if (match) this.offset = pattern.lastIndex;
    return match;
  }

  #skipRareQuoted(): boolean {
    const { text, offset: start } = this;
    const quote = text[start] === "b" ? start + 1 : start;
    if (text[quote] === "'") {
      if (this.#match(CHARACTER)) return true;
      this.fail(start, "the character that opens here is never closed; expected `'`");
    }
    let closing = '"';
    let close = quote + 1;
    if (text[quote] === '"') {
      while (close < text.length && text[close] !== '"') close += text[close] === "\\" ? 2 : 1;
    } else {
      const raw = text[quote] === "r" && !isWordCharacter(text.charCodeAt(quote + 1)) && this.#match(RAW_OPENING);
      if (!raw) return false;
      closing += raw[1];
      close = text.indexOf(closing, this.offset);
    }
    if (close === -1 || close >= text.length) {
      this.fail(start, `the string that opens here is never closed; expected \`${closing.slice(0, 20)}\``);
    }
    this.offset = close + closing.length;
    return true;
  }

  #commentEnd(start: number): number {
    const { text } = this;
    if (text[start + 1] === "/") return text.indexOf("\n", start) + 1 || text.length;
    if (text[start + 1] !== "*") this.fail(start, "expected `//` or `/*` to start a comment, found a lone `/`");
    let depth = 1;
    for (let at = start + 2; at < text.length; at++) {
      const change = text.startsWith("/*", at) ? 1 : text.startsWith("*/", at) ? -1 : 0;
      if (change === 0) continue;
      at++;
      depth += change;
      if (depth === 0) return at + 1;
    }
    return this.fail(start, "the comment that opens here is never closed; expected `*/`");
  }
}

function describeToken(token: string | undefined): string {
  if (token === undefined) return "the end of the file";
  if (!/[\p{C}\p{Z}]/u.test(token)) return `\`${token}\``;
  return `the invisible character U+${(token.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0")}`;
}
