import { type Diagnostic, DiagnosticError } from "../text/index.ts";
import { FORWARD_MESH_DEFS } from "./engine-modules.ts";
import { linkShader } from "./link.ts";
import type { ReadImport } from "./modules.ts";
import { isPredeclared } from "./predeclared.ts";
import { diagnosticAt } from "./source.ts";

/** The most unknown names reported for one shader. */
const MAX_UNKNOWN_NAMES = 20;

/**
 * Checks a shader's directives, imports, syntax and names, under the defs of an ordinary forward mesh. It needs no GPU,
 * and so does not check types. A problem in an imported file has that import's path as its `file`.
 */
export async function checkShader(file: string, text: string, readImport: ReadImport): Promise<Diagnostic[]> {
  try {
    const { undeclared, warnings } = await linkShader({ file, text }, FORWARD_MESH_DEFS, readImport);
    const unknown = undeclared.filter((token) => !isPredeclared(token.text)).slice(0, MAX_UNKNOWN_NAMES);
    const remedy = "Check its spelling, or declare or #import it.";
    return [...unknown.map((token) => diagnosticAt(token, `\`${token.text}\` is not declared`, remedy)), ...warnings];
  } catch (error) {
    if (error instanceof DiagnosticError) return [error.diagnostic];
    throw error;
  }
}
