import { fail } from "./source.ts";
import type { Token } from "./tokens.ts";

/** The deepest nesting of blocks and expressions. WebGPU itself promises only 127 levels of braces. */
const MAX_NESTING = 256;

const KEYWORDS = new Set(
  `alias break case const const_assert continue continuing default diagnostic discard else enable fn for if let loop
  override requires return struct switch var while`.split(/\s+/),
);

/** A reading position in a file's tokens. */
export class Cursor {
  index = 0;
  readonly tokens: readonly Token[];
  #nesting = 0;

  constructor(tokens: readonly Token[]) {
    this.tokens = tokens;
  }

  get token(): Token | undefined {
    return this.tokens[this.index];
  }

  get text(): string {
    return this.token?.text ?? "";
  }

  get atName(): boolean {
    return this.token?.kind === "name" && !KEYWORDS.has(this.text);
  }

  accept(text: string): boolean {
    if (this.text !== text) return false;
    this.index++;
    return true;
  }

  expect(text: string): void {
    if (this.accept(text)) return;
    const previous = this.tokens[this.index - 1];
    // What is missing at the end of a line belongs to that line, not to the next one with something on it.
    if (previous && this.token?.leading.startsWith("\n")) {
      fail(previous, `expected \`${text}\` after \`${previous.text}\``);
    }
    this.unexpected(`\`${text}\``);
  }

  /** Takes a plain name, one with no `::`. */
  name(): Token {
    if (!this.atName || this.text.includes("::")) this.unexpected("a name");
    return this.tokens[this.index++]!;
  }

  unexpected(expected: string): never {
    const found = this.token ? `\`${this.text}\`` : "the end of the file";
    fail(this.token ?? this.tokens.at(-1)!, `expected ${expected}, found ${found}`);
  }

  /** Reads items separated by commas, up to and including `closer`. */
  list(closer: string, item: () => void): void {
    while (!this.accept(closer)) {
      item();
      if (!this.accept(",") && this.text !== closer) this.unexpected(`\`,\` or \`${closer}\``);
    }
  }

  nested(read: () => void): void {
    if (++this.#nesting > MAX_NESTING) {
      fail(this.token ?? this.tokens.at(-1)!, `this code is nested more than ${MAX_NESTING} deep`);
    }
    read();
    this.#nesting--;
  }
}
