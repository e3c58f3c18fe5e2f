// Our own linker, rather than the `wesl` package. Bevy's dialect would first have to be rewritten as WESL, which
// stacks a second source map on one that can put a statement on an earlier line, and wesl would add 300 kB of source
// to every game. Renaming tokens in place keeps each one's exact origin.
import type { Diagnostic } from "../text/index.ts";
import { type Item, type Module, ModuleGraph, type ReadImport } from "./modules.ts";
import type { Declaration } from "./parse.ts";
import { MappedCode } from "./source-map.ts";
import type { ShaderDefs, ShaderSource, Span } from "./source.ts";
import type { Token } from "./tokens.ts";

/** A function that a pipeline can start in. */
export interface EntryPoint {
  /** As the source spells it. */
  readonly name: string;
  /** As the linked code spells it. */
  readonly linkedName: string;
  readonly stage: string;
  readonly span: Span;
}

/** Plain WGSL made from a shader and the parts of its imports that it uses. */
export interface LinkedShader {
  readonly source: ShaderSource;
  readonly code: MappedCode;
  readonly entryPoints: readonly EntryPoint[];
  readonly warnings: readonly Diagnostic[];
  /** Uses of names that nothing declares. They are WGSL's own, or mistakes. */
  readonly undeclared: readonly Token[];
  /** The variables in use, by declared name: `globals.time` where a field is read, `globals` for the whole. */
  readonly reads: ReadonlySet<string>;
}

const DIRECTIVES = new Set(["enable", "requires", "diagnostic"]);
const STAGES = new Set(["vertex", "fragment", "compute"]);

/**
 * Preprocesses a shader in Bevy's dialect and links it with its imports.
 * @throws DiagnosticError at the first problem, in whichever file has it.
 */
export async function linkShader(source: ShaderSource, defs: ShaderDefs, read: ReadImport): Promise<LinkedShader> {
  const graph = new ModuleGraph(read);
  const root = await graph.load(source, defs);

  const included = new Map<Declaration, Module>(root.declarations.map((declaration) => [declaration, root]));
  const modules = new Set([root]);
  const targets = new Map<Token, Declaration>();
  const undeclared: Token[] = [];
  const reads = new Set<string>();
  const include = ({ module, declaration }: Item): void => {
    included.set(declaration, module);
    if (modules.has(module)) return;
    modules.add(module);
    for (const other of module.declarations) if (!other.name) included.set(other, module);
  };
  // A Map's iterator also visits what is added on the way.
  for (const [declaration, module] of included) {
    for (const [token, field] of declaration.references) {
      const item = graph.resolve(module, token);
      if (!item) {
        undeclared.push(token);
        continue;
      }
      include(item);
      targets.set(token, item.declaration);
      const { keyword, name } = item.declaration;
      if (keyword === "var" && name) reads.add(field === undefined ? name.text : `${name.text}.${field}`);
    }
  }

  const declarations = [...included.keys()];
  const names = chooseNames(included, root, undeclared);
  const code = new MappedCode();
  const isDirective = ({ keyword }: Declaration): boolean => DIRECTIVES.has(keyword);
  for (const declaration of [...declarations.filter(isDirective), ...declarations.filter((d) => !isDirective(d))]) {
    for (const [index, token] of declaration.tokens.entries()) {
      const target = token === declaration.name ? declaration : targets.get(token);
      code.append(token, (target && names.get(target)) ?? token.text, index > 0 ? token.leading : code.text && "\n\n");
    }
  }

  const entryPoints = root.declarations.flatMap((declaration) => {
    const { name, attributes } = declaration;
    const stage = attributes.find((attribute) => STAGES.has(attribute));
    return name && stage ? [{ name: name.text, linkedName: names.get(declaration)!, stage, span: name }] : [];
  });
  const warnings = [...modules].flatMap((module) => graph.danglingImports(module));
  return { source, code, entryPoints, warnings, undeclared, reads };
}

/** Keeps each name as written where nothing else could be mistaken for it, so the compiler's messages read well. */
function chooseNames(
  included: ReadonlyMap<Declaration, Module>,
  root: Module,
  undeclared: readonly Token[],
): Map<Declaration, string> {
  const taken = new Set(undeclared.map(({ text }) => text));
  const locals = new Set([...included.keys()].flatMap((declaration) => [...declaration.locals]));
  const names = new Map<Declaration, string>();
  for (const [declaration, module] of included) {
    const written = declaration.name?.text;
    if (written === undefined) continue;
    let name = written;
    // The root's own names are only ever used unqualified, where a local that hides them is meant to.
    const hidden = (): boolean => locals.has(name) && !(module === root && name === written);
    for (let suffix = 1; taken.has(name) || hidden(); suffix++) name = `${written}_${suffix}`;
    taken.add(name);
    names.set(declaration, name);
  }
  return names;
}
