import { posix, win32 } from "node:path";
import { type Diagnostic, positionAt } from "covey/tools";
import { z } from "zod";
import { isBuildFailure, toDiagnostic } from "./esbuild-diagnostic.ts";

export const MANIFEST_FILE = "covey.json";
/** Raised whenever an older Covey would misread a newer manifest. */
export const MANIFEST_VERSION = 1;

const PATH_EXPECTED = "a path inside the project, with / between its parts";
const projectPath = z
  .string(PATH_EXPECTED)
  .transform((path) => posix.normalize(path).replace(/^\.\/?$|\/$/, ""))
  .refine((path) => !win32.isAbsolute(path) && !/^\.\.(\/|$)|[\\\0]/.test(path), PATH_EXPECTED);
const filePath = projectPath.refine((path) => path !== "", PATH_EXPECTED);

const fieldSchemas = {
  name: z.string("some text").trim().min(1, "some text"),
  entry: filePath,
  startScene: filePath,
  assets: projectPath,
};
type ManifestField = keyof typeof fieldSchemas;

/** The usable fields of a manifest. Each that is absent or wrong is left out. */
export type ManifestFields = Partial<Record<ManifestField, string>>;

export interface Manifest {
  readonly fields: ManifestFields;
  readonly diagnostics: readonly Diagnostic[];
}

/** Reads a manifest. A problem costs only the field that has it, so the project still opens and can be mended. */
export async function parseManifest(text: string): Promise<Manifest> {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    return { fields: {}, diagnostics: [await locateSyntaxError(text, error)] };
  }
  const unusable = (key: string | null, message: string, remedy: string): Manifest => ({
    fields: {},
    diagnostics: [manifestProblem(text, key, message, remedy)],
  });
  if (typeof json !== "object" || json === null || Array.isArray(json)) {
    return unusable(null, "the manifest must be a JSON object", `Start from { "version": ${MANIFEST_VERSION} }.`);
  }
  const { version, ...rest } = json as Record<string, unknown>;
  if (typeof version === "number" && version > MANIFEST_VERSION) {
    const message = `this manifest has version ${version}, and this Covey reads version ${MANIFEST_VERSION}`;
    return unusable("version", message, "Update Covey.");
  }

  const fields: ManifestFields = {};
  const diagnostics: Diagnostic[] = [];
  if (version !== MANIFEST_VERSION) {
    const remedy = `Write "version": ${MANIFEST_VERSION}.`;
    diagnostics.push(manifestProblem(text, "version", `"version" is missing or not a manifest version`, remedy));
  }
  for (const [key, value] of Object.entries(rest)) {
    if (!isField(key)) {
      const remedy = `The fields are version, ${Object.keys(fieldSchemas).join(", ")}.`;
      const problem = manifestProblem(text, key, `unknown field ${JSON.stringify(key)}`, remedy);
      diagnostics.push({ ...problem, severity: "warning" });
      continue;
    }
    const result = fieldSchemas[key].safeParse(value);
    if (result.success) fields[key] = result.data;
    else diagnostics.push(manifestProblem(text, key, `"${key}" must be ${result.error.issues[0]?.message}`));
  }
  return { fields, diagnostics };
}

/** An error at a field of the manifest, or at its start if the field is not there. */
export function manifestProblem(text: string, key: string | null, message: string, remedy?: string): Diagnostic {
  const keys = [...text.matchAll(/("(?:[^"\\]|\\.)*")(\s*:)?/g)];
  const offset = keys.find(([, quoted, colon]) => colon && quoted === JSON.stringify(key))?.index ?? 0;
  return { severity: "error", file: MANIFEST_FILE, ...positionAt(text, offset), message, remedy };
}

function isField(key: string): key is ManifestField {
  return Object.hasOwn(fieldSchemas, key);
}

/** `JSON.parse` often names no place, so esbuild's parser reads the text again. */
async function locateSyntaxError(text: string, parseError: unknown): Promise<Diagnostic> {
  const { transform } = await import("esbuild");
  const failure = await transform(text, { loader: "json", sourcefile: MANIFEST_FILE }).catch((error: unknown) => error);
  const [first] = isBuildFailure(failure) ? failure.errors : [];
  const problem = first ? toDiagnostic(first, "error", MANIFEST_FILE) : manifestProblem(text, null, String(parseError));
  return { ...problem, remedy: "Mend the JSON. Until then the project opens without its code and start scene." };
}
