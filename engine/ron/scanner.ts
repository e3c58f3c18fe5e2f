import { positionAt } from "../text/index.ts";
import {
  CLOSE_BRACE,
  CLOSE_BRACKET,
  CLOSE_PAREN,
  COLON,
  COMMA,
  HASH,
  OPEN_BRACE,
  OPEN_BRACKET,
  OPEN_PAREN,
  QUOTE,
} from "./characters.ts";
import { RonLexer } from "./lexer.ts";

/** How many brackets may be open at once. */
export const MAX_RON_DEPTH = 256;
/** The longest text that is read, in UTF-16 code units. */
export const MAX_RON_LENGTH = 256 * 1024 * 1024;

/** RON's grammar, as a cursor that validates what it passes. Every syntax error comes from here or the lexer. */
export class RonScanner extends RonLexer {
  /** How many brackets are open. Set it when the text is a part cut from a larger one. */
  depth = 0;

  /** Passes a whole file, building nothing. */
  skipFile(): void {
    this.skipHeader();
    this.skipValue();
    this.expectEnd();
  }

  /** Passes the attributes that may open a file, such as `#![enable(implicit_some)]`. */
  skipHeader(): void {
    if (this.text.length > MAX_RON_LENGTH) {
      this.fail(0, `this file is longer than the limit of ${MAX_RON_LENGTH} characters`, "Split it into several.");
    }
    if (this.text.startsWith("\uFEFF", this.offset)) this.offset++;
    while (this.accept(HASH)) {
      if (!this.accept(0x21) || !this.accept(OPEN_BRACKET)) this.unexpected("an attribute such as `#![enable(…)]`");
      if (this.readIdentifier() === undefined) this.unexpected("an attribute's name, such as `enable`");
      if (this.accept(0x3d)) {
        if (!this.skipQuoted(this.peek())) this.unexpected("a string");
      } else if (this.peek() === OPEN_PAREN) {
        for (const open = this.enter(); this.hasItem(open, CLOSE_PAREN); this.endItem(open, CLOSE_PAREN)) {
          if (!this.skipIdentifier()) this.unexpected("an extension's name, such as `implicit_some`");
        }
      } else this.unexpected("`(` or `=`");
      if (!this.accept(CLOSE_BRACKET)) this.unexpected("`]` to end the attribute");
    }
  }

  /** Checks that only white space and comments remain. */
  expectEnd(): void {
    if (this.peek() !== -1) this.unexpected("the end of the file after the top-level value");
  }

  /** Passes one value, stopping just after its last character. */
  skipValue(): void {
    const code = this.peek();
    if (code === OPEN_PAREN) this.#skipParentheses();
    else if (code === OPEN_BRACKET) {
      for (const open = this.enter(); this.hasItem(open, CLOSE_BRACKET); this.endItem(open, CLOSE_BRACKET)) {
        this.skipValue();
      }
    } else if (code === OPEN_BRACE) {
      for (const open = this.enter(); this.hasItem(open, CLOSE_BRACE); this.endItem(open, CLOSE_BRACE)) {
        this.skipValue();
        this.expectColon("the map's key");
        this.skipValue();
      }
    } else if (!this.skipNumber(code) && !this.skipQuoted(code)) this.#skipNamed();
  }

  /** Passes the opening bracket at the cursor and returns its offset, for {@link hasItem} and {@link endItem}. */
  enter(): number {
    if (++this.depth > MAX_RON_DEPTH) {
      this.fail(this.offset, `values are nested deeper than the limit of ${MAX_RON_DEPTH} levels`);
    }
    return this.offset++;
  }

  /** Moves to the next item, or passes the closing bracket and returns false. */
  hasItem(open: number, closer: number): boolean {
    const code = this.peek();
    if (code === closer) {
      this.offset++;
      this.depth--;
      return false;
    }
    if (endsItems(code)) this.#unclosed(open, closer);
    return true;
  }

  /** Passes the comma after an item and returns its offset, or -1 if the closing bracket comes instead. */
  endItem(open: number, closer: number): number {
    const end = this.offset;
    const code = this.peek();
    if (code === COMMA) return this.offset++;
    if (code === closer) return -1;
    if (endsItems(code)) this.#unclosed(open, closer);
    return this.unexpected(`\`,\` or \`${String.fromCharCode(closer)}\``, this.#separatorRemedy(open, end));
  }

  expectColon(after: string): void {
    const end = this.offset;
    if (!this.accept(COLON)) this.unexpected(`\`:\` after ${after}`, this.#runawayStringRemedy(end));
  }

  /** Whether `name:` comes next, which tells a struct from a tuple. */
  atField(): boolean {
    this.peek();
    const start = this.offset;
    const found = this.skipIdentifier() && this.text.charCodeAt(this.offset) !== HASH && this.peek() === COLON;
    this.offset = start;
    return found;
  }

  #skipParentheses(): void {
    const open = this.enter();
    const isStruct = this.atField();
    for (; this.hasItem(open, CLOSE_PAREN); this.endItem(open, CLOSE_PAREN)) {
      if (isStruct) {
        if (!this.skipIdentifier()) this.unexpected("a field's name or `)`", this.#openedAt(open));
        this.expectColon("the field's name");
      }
      this.skipValue();
    }
  }

  #skipNamed(): void {
    const start = this.offset;
    if (!this.skipIdentifier()) this.unexpected("a value");
    const end = this.offset;
    if (end - start === 4 && this.text.startsWith("Some", start)) {
      if (this.peek() !== OPEN_PAREN) this.unexpected("`(` after `Some`");
      const open = this.enter();
      this.skipValue();
      this.endItem(open, CLOSE_PAREN);
      if (this.hasItem(open, CLOSE_PAREN)) this.unexpected("`)`, since `Some` holds one value");
    } else if (this.peek() === OPEN_PAREN) this.#skipParentheses();
    else this.offset = end;
  }

  #unclosed(open: number, closer: number): never {
    const { line, column } = positionAt(this.text, open);
    const opener = `the \`${this.text[open]}\` opened at line ${line}, column ${column}`;
    return this.unexpected(`\`${String.fromCharCode(closer)}\` to close ${opener}`);
  }

  #openedAt(open: number): string {
    const { line, column } = positionAt(this.text, open);
    return `Check that the \`${this.text[open]}\` opened at line ${line}, column ${column} is closed.`;
  }

  #separatorRemedy(open: number, itemEnd: number): string {
    const { line } = positionAt(this.text, itemEnd);
    const comma = this.text[this.offset] === ":" ? "" : `A comma may be missing on line ${line}. `;
    return this.#runawayStringRemedy(itemEnd) ?? this.#firstColonRemedy(open) ?? comma + this.#openedAt(open);
  }

  /** A struct whose first field lacks its colon reads as a tuple, and the error shows up further on. */
  #firstColonRemedy(open: number): string | undefined {
    const firstField = /\((\s*)(?!true\b|false\b|inf\b)([a-z_]\w*)(?:\s+[^\s,)/]|[([{])/y;
    firstField.lastIndex = open;
    const [, space, name] = firstField.exec(this.text) ?? [];
    if (name === undefined) return undefined;
    const { line, column } = positionAt(this.text, open + 1 + space!.length);
    return `A \`:\` may be missing after \`${name}\` at line ${line}, column ${column}.`;
  }

  /** A string that lacks its closing quote runs on to the next string's opening one, and the error shows up there. */
  #runawayStringRemedy(end: number): string | undefined {
    if (this.text.charCodeAt(end - 1) !== QUOTE) return undefined;
    const start = this.text.lastIndexOf('"', end - 2);
    if (!this.text.slice(start, end).includes("\n")) return undefined;
    const { line, column } = positionAt(this.text, start);
    return `The string opened at line ${line}, column ${column} may be missing its closing quote.`;
  }
}

function endsItems(code: number): boolean {
  return code === -1 || code === CLOSE_PAREN || code === CLOSE_BRACKET || code === CLOSE_BRACE;
}
