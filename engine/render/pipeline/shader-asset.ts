import { type AssetLoader, type AssetStore, type AssetType, BUILTIN_PREFIX } from "../../asset/index.ts";
import { type ShaderSource, engineShaders } from "../../shader/index.ts";
import { decodeText } from "../../text/index.ts";

/** The asset type of WGSL files. A missing one is reported on the line that imports it. */
export const Shader: AssetType<ShaderSource> = { name: "Shader", reportedByUsers: true };

/** The asset path of one of the engine's own shaders. */
export const engineShader = (name: string): string => `${BUILTIN_PREFIX}shaders/${name}.wgsl`;

const shaderLoader: AssetLoader<ShaderSource> = {
  type: Shader,
  extensions: ["wgsl"],
  load: (bytes, { path }) => ({ file: path, text: decodeText(bytes, path).text }),
};

/** Lets a server load `.wgsl` files and the engine's own shaders. */
export function addShaderAssets(assets: AssetStore): void {
  assets.addLoader(shaderLoader);
  assets.addBuiltins(Shader, (name) => {
    const source = engineShaders.get(BUILTIN_PREFIX + name);
    if (!source) throw new RangeError("the engine has no such shader");
    return source;
  });
}
