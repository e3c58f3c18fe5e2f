import { Cursor } from "./cursor.ts";
import { fail } from "./source.ts";
import type { Token } from "./tokens.ts";

/** One thing at the top level of a WGSL file. */
export interface Declaration {
  /** `fn`, `struct`, `var`, `enable` and so on. */
  readonly keyword: string;
  /** Assertions and directives have none. */
  readonly name: Token | undefined;
  readonly attributes: readonly string[];
  readonly tokens: readonly Token[];
  /** The names that it uses but does not itself declare, each with the field that is read from it, if one is. */
  readonly references: ReadonlyMap<Token, string | undefined>;
  /** Its parameters and local variables. */
  readonly locals: ReadonlySet<string>;
}

const BINARY = new Set("+ - * / % & | ^ && || << >> < > <= >= == !=".split(" "));
const UNARY = new Set("- ! ~ * &".split(" "));
const ASSIGNMENT = new Set("= += -= *= /= %= &= |= ^= <<= >>=".split(" "));
/** Their arguments are fixed words, which no declaration can shadow. */
const WORD_ATTRIBUTES = new Set(["builtin", "interpolate", "diagnostic"]);

/**
 * Checks WGSL's grammar and finds which names are local. It builds no tree, since linking only renames tokens.
 * @throws DiagnosticError at the first syntax error.
 */
export function parseDeclarations(tokens: readonly Token[]): Declaration[] {
  const cursor = new Cursor(tokens);
  const declarations: Declaration[] = [];
  while (cursor.token) {
    if (!cursor.accept(";")) declarations.push(new DeclarationParser(cursor).parse());
  }
  return declarations;
}

class DeclarationParser {
  readonly #in: Cursor;
  readonly #references = new Map<Token, string | undefined>();
  readonly #locals = new Set<string>();
  readonly #scopes: Set<string>[] = [];

  constructor(cursor: Cursor) {
    this.#in = cursor;
  }

  parse(): Declaration {
    const start = this.#in.index;
    const attributes = this.#attributes();
    const keyword = this.#in.text;
    const name = this.#declaration(keyword);
    const tokens = this.#in.tokens.slice(start, this.#in.index);
    return { keyword, name, attributes, tokens, references: this.#references, locals: this.#locals };
  }

  #declaration(keyword: string): Token | undefined {
    let name: Token | undefined;
    if (this.#in.accept("fn")) return this.#function();
    if (this.#in.accept("struct")) {
      name = this.#in.name();
      this.#in.expect("{");
      this.#in.list("}", () => this.#typedName());
      return name;
    }
    if (keyword === "var" || keyword === "const" || keyword === "override" || keyword === "alias") {
      name = this.#variable();
    } else if (this.#in.accept("const_assert")) {
      this.#expression();
    } else if (this.#in.accept("enable") || this.#in.accept("requires")) {
      do this.#in.name();
      while (this.#in.accept(",") && this.#in.text !== ";");
    } else if (this.#in.accept("diagnostic")) {
      this.#words();
    } else {
      this.#in.unexpected("a declaration (`fn`, `struct`, `var`, `const`, `override` or `alias`)");
    }
    this.#in.expect(";");
    return name;
  }

  #function(): Token {
    const name = this.#in.name();
    const parameters: Token[] = [];
    this.#in.expect("(");
    this.#in.list(")", () => parameters.push(this.#typedName()));
    if (this.#in.accept("->")) {
      this.#attributes();
      this.#reference("a type");
    }
    this.#scoped(() => {
      for (const parameter of parameters) this.#declare(parameter);
      this.#block();
    });
    return name;
  }

  #typedName(): Token {
    this.#attributes();
    const name = this.#in.name();
    this.#in.expect(":");
    this.#reference("a type");
    return name;
  }

  #variable(): Token {
    this.#in.index++;
    // An address space and access mode, which are fixed words.
    if (this.#in.accept("<")) this.#in.list(">", () => this.#in.name());
    const name = this.#in.name();
    if (this.#in.accept(":")) this.#reference("a type");
    if (this.#in.accept("=")) this.#expression();
    return name;
  }

  #attributes(): string[] {
    const names: string[] = [];
    while (this.#in.accept("@")) {
      const name = this.#in.text;
      if (this.#in.token?.kind !== "name") this.#in.unexpected("the name of an attribute");
      this.#in.index++;
      names.push(name);
      if (WORD_ATTRIBUTES.has(name)) this.#words();
      else if (this.#in.accept("(")) this.#in.list(")", () => this.#expression());
    }
    return names;
  }

  #words(): void {
    this.#in.expect("(");
    this.#in.list(")", () => {
      do this.#in.name();
      while (this.#in.accept("."));
    });
  }

  #block(item = (): void => this.#statement()): void {
    this.#attributes();
    const opener = this.#in.token;
    this.#in.expect("{");
    this.#scoped(() => {
      while (!this.#in.accept("}")) {
        if (!this.#in.token || this.#in.text === "fn") fail(opener!, "this `{` has no closing `}`");
        item();
      }
    });
  }

  #statement(): void {
    const input = this.#in;
    this.#attributes();
    if (input.accept(";") || input.text === "fn") return;
    if (input.text === "{" || input.accept("loop") || input.accept("continuing")) return this.#block();
    if (input.accept("if")) return this.#if();
    if (input.accept("for")) return this.#scoped(() => this.#for());
    if (input.accept("while")) {
      this.#expression();
      return this.#block();
    }
    if (input.accept("switch")) {
      this.#expression();
      return this.#block(() => this.#case());
    }
    if (input.accept("return")) {
      if (input.text !== ";") this.#expression();
    } else if (input.accept("break")) {
      if (input.accept("if")) this.#expression();
    } else if (input.accept("const_assert")) {
      this.#expression();
    } else if (!input.accept("continue") && !input.accept("discard")) {
      this.#simpleStatement();
    }
    input.expect(";");
  }

  #simpleStatement(): void {
    const input = this.#in;
    if (input.text === "let" || input.text === "var" || input.text === "const") return this.#declare(this.#variable());
    if (!input.accept("_")) this.#operand("a statement");
    if (ASSIGNMENT.has(input.text)) {
      input.index++;
      this.#expression();
    } else if (!input.accept("++") && !input.accept("--") && input.tokens[input.index - 1]?.text !== ")") {
      input.unexpected("`=` or a call");
    }
  }

  #if(): void {
    do {
      this.#expression();
      this.#block();
      if (!this.#in.accept("else")) return;
    } while (this.#in.accept("if"));
    this.#block();
  }

  #for(): void {
    this.#in.expect("(");
    if (this.#in.text !== ";") this.#simpleStatement();
    this.#in.expect(";");
    if (this.#in.text !== ";") this.#expression();
    this.#in.expect(";");
    if (this.#in.text !== ")") this.#simpleStatement();
    this.#in.expect(")");
    this.#block();
  }

  #case(): void {
    if (!this.#in.accept("default")) {
      this.#in.expect("case");
      do if (!this.#in.accept("default")) this.#expression();
      while (this.#in.accept(",") && this.#in.text !== ":" && this.#in.text !== "{");
    }
    this.#in.accept(":");
    this.#block();
  }

  #expression(): void {
    this.#in.nested(() => {
      this.#operand("a value");
      while (this.#in.token?.kind === "symbol" && BINARY.has(this.#in.text)) {
        this.#in.index++;
        this.#operand("a value");
      }
    });
  }

  #operand(expected: string): void {
    const input = this.#in;
    while (UNARY.has(input.text)) input.index++;
    if (input.token?.kind === "number") {
      input.index++;
    } else if (input.accept("(")) {
      this.#expression();
      input.expect(")");
    } else {
      this.#reference(expected);
      if (input.accept("(")) input.list(")", () => this.#expression());
    }
    for (;;) {
      if (input.accept(".")) input.name();
      else if (!input.accept("[")) return;
      else {
        this.#expression();
        input.expect("]");
      }
    }
  }

  #reference(expected: string): void {
    const input = this.#in;
    if (!input.atName) input.unexpected(expected);
    const token = input.tokens[input.index++]!;
    if (!this.#scopes.some((scope) => scope.has(token.text))) {
      this.#references.set(token, input.text === "." ? input.tokens[input.index + 1]?.text : undefined);
    }
    if (input.token?.kind !== "template-open") return;
    input.index++;
    input.list(">", () => this.#expression());
  }

  #scoped(read: () => void): void {
    this.#scopes.push(new Set());
    this.#in.nested(read);
    this.#scopes.pop();
  }

  #declare({ text }: Token): void {
    this.#scopes.at(-1)?.add(text);
    this.#locals.add(text);
  }
}
