import type { Span } from "./source.ts";
import type { Token } from "./tokens.ts";

/** Linked WGSL, built a token at a time, which knows where each token was written. */
export class MappedCode {
  text = "";
  readonly #offsets: number[] = [];
  readonly #tokens: Token[] = [];

  /** Writes `text` in place of `token`. */
  append(token: Token, text: string, leading: string): void {
    this.text += leading;
    this.#offsets.push(this.text.length);
    this.#tokens.push(token);
    this.text += text;
  }

  /** Where a stretch of the linked text came from. */
  originalSpan(offset: number, length: number): Span | undefined {
    const first = this.#tokenAt(offset);
    const last = this.#tokenAt(offset + Math.max(0, length - 1));
    if (!first) return undefined;
    const end = last?.source === first.source ? Math.max(first.end, last.end) : first.end;
    return { source: first.source, start: first.start, end };
  }

  #tokenAt(offset: number): Token | undefined {
    return this.#tokens[this.#offsets.findLastIndex((start) => start <= offset)];
  }
}
