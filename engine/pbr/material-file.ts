import type { AssetLoader } from "../asset/index.ts";
import { type SchemaOfKind, ValueError, decodeValue, findField } from "../reflect/index.ts";
import { type RonNode, nearestNode, parseRonTree } from "../ron/index.ts";
import { type Diagnostic, DiagnosticError, decodeText, positionAt } from "../text/index.ts";
import { StandardMaterial, standardMaterialSchema } from "./standard-material.ts";

const { fields } = standardMaterialSchema as SchemaOfKind<"struct">;

/** The most skipped fields reported for one file. */
const MAX_WARNINGS = 50;

/** The rest of Bevy's StandardMaterial. These names are kept for those meanings. */
const BEVY_ONLY_FIELD =
  /_(texture|channel)$|_transmission$|^(clearcoat|anisotropy|attenuation|parallax)|^(thickness|ior|flip_normal_map_y|fog_enabled|depth_map|max_parallax_layer_count|lightmap_exposure|opaque_render_method|deferred_lighting_pass_id|uv_transform)$/;

const COLOR_REMEDY = "Write it like Srgba((red: 1.0, green: 0.5, blue: 0.0, alpha: 1.0)).";
const REMEDIES = new Map([
  ["shader", 'Write it like Some(Path("shaders/glow.wgsl")).'],
  ["base_color", COLOR_REMEDY],
  ["emissive", COLOR_REMEDY],
  ["specular_tint", COLOR_REMEDY],
]);

/** A material file, read. */
export interface MaterialFile {
  readonly material: StandardMaterial;
  /** Fields that were skipped. They are no errors, so that a file from a later version still draws. */
  readonly warnings: readonly Diagnostic[];
  /** What to report if the shader that it names does not exist. */
  readonly missingShader: Diagnostic;
}

/**
 * Reads the text of a `.material.ron` file.
 * @throws DiagnosticError if it is malformed, or a field holds the wrong kind of value.
 */
export function parseMaterial(text: string, file: string): MaterialFile {
  const root = parseRonTree(text, file);
  const at = ({ start, end }: Pick<RonNode, "start" | "end">, message: string, remedy?: string): Diagnostic => ({
    severity: "error",
    file,
    ...positionAt(text, start),
    end: positionAt(text, end),
    message,
    ...(remedy === undefined ? {} : { remedy }),
  });

  let material: StandardMaterial;
  try {
    material = decodeValue(standardMaterialSchema, root.value, { skipUnknownFields: true });
  } catch (error) {
    if (!(error instanceof ValueError)) throw error;
    const field = error.path[0];
    const message = field === undefined ? error.message : `\`${field}\`: ${error.message}`;
    throw new DiagnosticError(at(nearestNode(root, error.path), message, REMEDIES.get(String(field))));
  }

  const names = root.value.kind === "struct" ? root.value.fields.map(([name]) => name) : [];
  const skipped = [...names.entries()].filter(([, name]) => !findField(fields, name)).slice(0, MAX_WARNINGS);
  const warnings = skipped.map(([index, name]): Diagnostic => {
    const { start } = root.items[index]!;
    const span = { start, end: start + name.length };
    const problem = BEVY_ONLY_FIELD.test(name)
      ? at(span, `Covey does not draw \`${name}\`, so it has no effect`)
      : at(span, `a material has no field \`${name}\``, `Its fields are: ${fields.map((f) => f.name).join(", ")}.`);
    return { ...problem, severity: "warning" };
  });

  const missing = `cannot find the shader "${material.shader}"`;
  const missingShader = at(nearestNode(root, ["shader"]), missing, "Asset paths start from the assets folder.");
  return { material, warnings, missingShader };
}

/** The problems in the text of a `.material.ron` file. */
export function checkMaterial(text: string, file: string): readonly Diagnostic[] {
  try {
    return parseMaterial(text, file).warnings;
  } catch (error) {
    if (error instanceof DiagnosticError) return [error.diagnostic];
    throw error;
  }
}

export const materialLoader: AssetLoader<StandardMaterial> = {
  type: StandardMaterial,
  extensions: ["material.ron"],
  async load(bytes, context) {
    const { material, warnings, missingShader } = parseMaterial(decodeText(bytes, context.path).text, context.path);
    for (const warning of warnings) context.report(warning);
    if (material.shader && !(await context.read(material.shader))) throw new DiagnosticError(missingShader);
    return material;
  },
};
