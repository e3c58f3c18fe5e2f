import { type ShaderSource, type Span, fail } from "./source.ts";

/** One name that an `#import` brings into scope. */
export interface Import {
  readonly alias: string;
  /** A module, or a module and then an item. An asset path is the first segment, with its quotes. */
  readonly path: readonly string[];
  readonly span: Span;
}

const MAX_BRACE_DEPTH = 16;
const EXAMPLE = 'Write `#import a::b::{c, d as e}` or `#import "shaders/file.wgsl"::item`.';

/** Splits `a::b`, or `"file.wgsl"::b`, into segments. */
export function splitPath(path: string): string[] {
  return path.match(/"[^"]*"|[^:]+/g) ?? [];
}

/**
 * Reads what follows `#import`, from `start` to the end of the line or of the braces opened on it.
 * @param code The source's text, without comments.
 * @returns The offset at which the directive ends.
 */
export function parseImports(source: ShaderSource, code: string, start: number, imports: Import[]): number {
  const pattern = /[^\S\n]*("[^"\n]*"|\p{XID_Continue}+|::|\S|\n|$)/uy;
  let text = "";
  let span: Span = { source, start, end: start };
  let depth = 0;

  function advance(): void {
    do {
      pattern.lastIndex = span.end;
      text = pattern.exec(code)?.[1] ?? "";
      span = { source, start: pattern.lastIndex - text.length, end: pattern.lastIndex };
    } while (text === "\n" && depth > 0);
  }
  function accept(expected: string): boolean {
    if (text !== expected) return false;
    advance();
    return true;
  }
  const atEnd = (): boolean => text === "\n" || text === "";
  const at = (expected: string): boolean => text === expected;
  function unexpected(expected: string): never {
    fail(span, `expected ${expected} in this #import, found ${atEnd() ? "its end" : `\`${text}\``}`, EXAMPLE);
  }
  function name(mayBeQuoted: boolean): string {
    const found = text;
    if (!/^[_\p{XID_Start}]/u.test(found) && !(mayBeQuoted && /^".+"$/.test(found))) unexpected("a name");
    advance();
    return found;
  }
  function group(prefix: readonly string[]): void {
    if (++depth > MAX_BRACE_DEPTH) fail(span, `this #import nests braces more than ${MAX_BRACE_DEPTH} deep`);
    advance();
    while (!at("}")) {
      tree(prefix);
      if (!accept(",") && !at("}")) unexpected("`,` or `}`");
    }
    depth--;
    advance();
  }
  function tree(prefix: readonly string[]): void {
    const path = [...prefix];
    const first = span.start;
    let end: number;
    do {
      if (at("{")) return group(path);
      end = span.end;
      path.push(name(path.length === 0));
    } while (accept("::"));
    imports.push({ alias: accept("as") ? name(false) : path.at(-1)!, path, span: { source, start: first, end } });
  }

  advance();
  do tree([]);
  while (accept(",") && !atEnd());
  accept(";");
  if (!atEnd()) unexpected("`::`, `as` or the end of the line");
  return span.start;
}
