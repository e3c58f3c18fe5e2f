import { join, relative } from "node:path";
import ts from "typescript";
import { engineEntries } from "./engine-entries.js";

const printer = ts.createPrinter({ removeComments: true });

/**
 * The public API as text, from the built declarations: each entry's exports, then every declaration that they reach.
 * Also returns the compiler's complaints about those declarations, and the ones that contain `any`.
 */
export function describePublicApi(typesFolder) {
  const entries = Object.entries(engineEntries).map(([name, source]) => {
    return [name, join(typesFolder, source.replace(/^engine\/(.*)\.ts$/, "$1.d.ts"))];
  });
  const options = { strict: true, target: ts.ScriptTarget.ES2023, module: ts.ModuleKind.Preserve, types: [] };
  const program = ts.createProgram([...entries.map(([, file]) => file), join(typesFolder, "webgpu.d.ts")], options);
  const checker = program.getTypeChecker();
  const isOurs = (file) =>
    !relative(typesFolder, file.fileName).startsWith("..") && !file.fileName.endsWith("webgpu.d.ts");

  const reached = new Map();
  const reach = (given) => {
    const symbol = given.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(given) : given;
    for (const declaration of symbol.declarations ?? []) {
      const statement = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
      if (statement.parent && ts.isSourceFile(statement.parent) && isOurs(statement.parent))
        reached.set(statement, symbol.name);
    }
  };
  const lists = entries.map(([name, file]) => {
    const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)));
    exported.forEach(reach);
    return `// ${name} exports\n${exported
      .map((symbol) => `//   ${symbol.name}\n`)
      .sort()
      .join("")}`;
  });

  const withAny = new Set();
  for (const [statement, name] of reached) {
    const visit = (node) => {
      if (node.kind === ts.SyntaxKind.AnyKeyword) withAny.add(name);
      const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
      if (symbol) reach(symbol);
      ts.forEachChild(node, visit);
    };
    visit(statement);
  }

  const declarations = [...reached]
    .sort(([, a], [, b]) => (a < b ? -1 : a > b ? 1 : 0))
    .map(([statement]) => printer.printNode(ts.EmitHint.Unspecified, statement, statement.parent))
    // Where a declaration lives, and a class's private members, are no part of the promise.
    .map((text) => text.replace(/import\("[^"]*"\)\.|^(export )?(declare )?|^ +private .*\n/gm, ""));
  const files = new Set([...reached.keys()].map((statement) => statement.parent));
  const problems = [...files].flatMap((file) => program.getSemanticDiagnostics(file));
  return {
    text: `${lists.join("\n")}\n${declarations.join("\n")}\n`,
    withAny: [...withAny],
    problems: ts.formatDiagnostics(problems, ts.createCompilerHost(options)),
  };
}
