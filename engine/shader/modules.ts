import type { Diagnostic } from "../text/index.ts";
import { engineModules, engineShaders } from "./engine-modules.ts";
import { type Import, splitPath } from "./imports.ts";
import { type Declaration, parseDeclarations } from "./parse.ts";
import { importPathOf, preprocess } from "./preprocess.ts";
import { type ShaderDefs, type ShaderSource, type Span, diagnosticAt, fail } from "./source.ts";
import type { Token } from "./tokens.ts";

/** The longest chain of files that import one another. */
export const MAX_IMPORT_DEPTH = 32;

/** Gives the text of the shader at a path in the assets folder, or null if there is no such file. */
export type ReadImport = (path: string) => Promise<string | null>;

/** A parsed file. */
export interface Module {
  readonly source: ShaderSource;
  readonly declarations: readonly Declaration[];
  readonly items: ReadonlyMap<string, Declaration>;
  readonly imports: ReadonlyMap<string, Import>;
}

/** A declaration, and the module in whose scope its references are looked up. */
export interface Item {
  readonly module: Module;
  readonly declaration: Declaration;
}

const isQuoted = (segment: string | undefined): segment is string => segment?.startsWith('"') ?? false;

/** A shader and all that it imports. */
export class ModuleGraph {
  /** By file. */
  readonly #modules = new Map<string, Module>();
  /** By quoted path and by module name. */
  readonly #sources = new Map<string, ShaderSource>(engineModules);
  readonly #readImport: ReadImport;

  constructor(readImport: ReadImport) {
    this.#readImport = readImport;
  }

  /** Loads a file and, under its defs, its imports. `chain` is the files that led to it. */
  async load(source: ShaderSource, given: ShaderDefs, chain: readonly string[] = []): Promise<Module> {
    const { tokens, imports, defs } = preprocess(source, given);
    const declarations = parseDeclarations(tokens);
    const module = { source, declarations, items: byName(declarations), imports: byAlias(imports) };
    const qualified = declarations
      .flatMap(({ references }) => [...references.keys()])
      .filter(({ text }) => text.includes("::"))
      .map((token) => ({ path: expand(module, token).path, span: token }));
    const wanted = [...imports, ...qualified];
    // Files are read first, since they may define the module names that the other imports use.
    for (const { path, span } of wanted) if (isQuoted(path[0])) await this.#read(path[0], span);

    const here = [...chain, source.file];
    for (const { path, span } of wanted) {
      const next = this.#sourceOf(path) ?? this.#sourceOf(path.slice(0, -1));
      if (!next || this.#modules.has(next.file)) continue;
      if (here.includes(next.file)) {
        const cycle = [...here.slice(here.indexOf(next.file)), next.file].join(" → ");
        fail(span, `these files import each other in a cycle: ${cycle}`, "Move what they share to a third file.");
      }
      if (here.length > MAX_IMPORT_DEPTH) fail(span, `imports are nested more than ${MAX_IMPORT_DEPTH} files deep`);
      // Only the first file's `#define`s reach its imports, so a module means the same whoever imports it.
      await this.load(next, chain.length === 0 ? defs : given, here);
    }
    this.#modules.set(source.file, module);
    return module;
  }

  /** What a name in `module` stands for. Null for one that is neither declared nor imported, as WGSL's own are not. */
  resolve(module: Module, token: Token): Item | null {
    const own = module.items.get(token.text);
    if (own) return { module, declaration: own };
    const { path, via } = expand(module, token);
    if (path.length === 1) return null;
    const owner = this.#moduleAt(path.slice(0, -1));
    const declaration = owner?.items.get(path.at(-1)!);
    if (owner && declaration) return { module: owner, declaration };
    if (this.#moduleAt(path)) fail(token, `\`${token.text}\` is a module`, `Name an item: \`${token.text}::item\`.`);
    const blameImport = via && !this.#moduleAt(via.path);
    return fail(blameImport ? via.span : token, ...this.#explainMissing(path, path.slice(0, -1)));
  }

  /** Warnings for a module's imports that lead nowhere. Bevy allows those that nothing uses. */
  danglingImports(module: Module): Diagnostic[] {
    return [...module.imports.values()].flatMap(({ path, span }) => {
      const owner = this.#moduleAt(path.slice(0, -1));
      if (this.#moduleAt(path) ?? owner?.items.has(path.at(-1)!)) return [];
      const explanation = this.#explainMissing(path, path);
      return [{ ...diagnosticAt(span, ...explanation), severity: "warning" as const }];
    });
  }

  #explainMissing(path: readonly string[], missing: readonly string[]): [message: string, remedy: string] {
    const ownerPath = path.slice(0, -1);
    const owner = this.#moduleAt(ownerPath);
    if (owner) {
      const items = [...owner.items.keys()].join(", ") || "nothing";
      return [`${ownerPath.join("::")} has no item \`${path.at(-1)}\``, `It has: ${items}.`];
    }
    const name = missing.join("::");
    return name.startsWith("bevy_")
      ? [`Covey does not have Bevy's \`${name}\``, `Its modules are: ${[...engineModules.keys()].sort().join(", ")}.`]
      : [`cannot find \`${name}\``, 'Import its file by path, as in `#import "shaders/file.wgsl"::item`.'];
  }

  #sourceOf(path: readonly string[]): ShaderSource | undefined {
    return this.#sources.get(path.join("::"));
  }

  #moduleAt(path: readonly string[]): Module | undefined {
    const source = this.#sourceOf(path);
    return source && this.#modules.get(source.file);
  }

  async #read(quoted: string, span: Span): Promise<void> {
    if (this.#sources.has(quoted)) return;
    const file = quoted.slice(1, -1).replace(/^(\.\/)+/, "");
    const text = engineShaders.get(file)?.text ?? (await this.#readImport(file));
    if (text === null) fail(span, `cannot find the file ${quoted}`, "Quoted imports start from the assets folder.");
    this.#sources.set(quoted, { file, text });
    const name = importPathOf(text);
    if (name !== undefined && !this.#sources.has(name)) this.#sources.set(name, { file, text });
  }
}

/** A name's full path, with its first segment replaced if that was imported. */
function expand(module: Module, token: Token): { path: string[]; via: Import | undefined } {
  const [head = "", ...rest] = splitPath(token.text);
  const via = module.imports.get(head);
  return { path: [...(via?.path ?? [head]), ...rest], via };
}

function byName(declarations: readonly Declaration[]): Map<string, Declaration> {
  const items = new Map<string, Declaration>();
  for (const declaration of declarations) {
    const { name } = declaration;
    if (!name) continue;
    if (items.has(name.text)) fail(name, `\`${name.text}\` is declared twice in this file`, "Rename or remove one.");
    items.set(name.text, declaration);
  }
  return items;
}

function byAlias(imports: readonly Import[]): Map<string, Import> {
  const aliases = new Map<string, Import>();
  for (const entry of imports) {
    const earlier = aliases.get(entry.alias)?.path.join("::");
    if (earlier !== undefined && earlier !== entry.path.join("::")) {
      fail(entry.span, `\`${entry.alias}\` is already imported, as ${earlier}`, "Rename one of them with `as`.");
    }
    aliases.set(entry.alias, entry);
  }
  return aliases;
}
