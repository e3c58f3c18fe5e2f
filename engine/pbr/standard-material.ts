import { assetType } from "../asset/index.ts";
import { Color } from "../math/index.ts";
import { type ValueOf, bool, color, enumeration, f32, handle, option, struct, variants } from "../reflect/index.ts";

const share = (value: number, doc: string): ReturnType<typeof f32> => f32({ default: value, min: 0, max: 1, doc });

/** The fields of a `.material.ron` file. All but `shader` are those of Bevy's StandardMaterial, with its defaults. */
export const standardMaterialSchema = struct({
  baseColor: color({ doc: "The colour of the surface, or of a metal's reflection." }),
  emissive: color({ default: Color.BLACK, doc: "Light that the surface gives off. Channels may exceed 1." }),
  emissiveExposureWeight: share(0, "How far the camera's exposure dims the emissive colour."),
  perceptualRoughness: share(0.5, "From a mirror at 0 to chalk at 1."),
  metallic: share(0, "0 for a non-metal, 1 for a metal."),
  reflectance: share(0.5, "How strongly a non-metal reflects. 0.5 stands for 4%."),
  specularTint: color({ doc: "The colour of a non-metal's reflection." }),
  doubleSided: bool({ doc: "Lights back faces as if they faced the camera. To see them, set cull_mode to None." }),
  cullMode: option(enumeration(["Back", "Front"]), { default: "Back", doc: "The faces that are not drawn." }),
  unlit: bool({ doc: "Shows the base colour, whatever the lights." }),
  alphaMode: variants(
    {
      Opaque: null,
      Mask: f32({ default: 0.5, min: 0, max: 1 }),
      Blend: null,
      Premultiplied: null,
      AlphaToCoverage: null,
      Add: null,
      Multiply: null,
    },
    { doc: "What the base colour's alpha does." },
  ),
  depthBias: f32({ doc: "Above 0, draws the surface in front of others in the same place." }),
  shader: option(handle("Shader"), { doc: "A WGSL file whose vertex or fragment stage replaces the engine's." }),
});

/** How a surface looks. */
export type StandardMaterial = ValueOf<typeof standardMaterialSchema>;

/** The asset type of materials. */
export const StandardMaterial = assetType<StandardMaterial>("StandardMaterial");
