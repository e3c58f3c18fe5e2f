import { type DeepReadonly, type ValueOf, f32, struct, variants, vec2, vec4 } from "../../reflect/index.ts";

const perspective = struct({
  fov: f32({ default: Math.PI / 4, min: 0.01, max: 3.13, unit: "rad", doc: "The vertical field of view." }),
  aspectRatio: f32({ default: 1, doc: "Ignored: the shape of the camera's viewport decides." }),
  near: f32({ default: 0.1, min: 0, unit: "m", doc: "Nothing nearer than this is drawn." }),
  far: f32({ default: 1000, min: 0, unit: "m", doc: "Bevy skips meshes beyond this. Covey draws them." }),
  nearClipPlane: vec4({ default: [0, 0, -1, -0.1], doc: "A slanted near plane. Only Bevy uses it." }),
});

const length = (): ReturnType<typeof f32> => f32({ default: 1, min: 0, unit: "m" });

const orthographic = struct({
  near: f32({ unit: "m", doc: "Nothing nearer than this is drawn." }),
  far: f32({ default: 1000, unit: "m", doc: "Nothing farther than this is drawn." }),
  viewportOrigin: vec2({ default: [0.5, 0.5], doc: "Where the camera is in its picture, from the bottom left." }),
  scalingMode: variants(
    {
      WindowSize: null,
      Fixed: { width: length(), height: length() },
      AutoMin: { minWidth: length(), minHeight: length() },
      AutoMax: { maxWidth: length(), maxHeight: length() },
      FixedVertical: { viewportHeight: length() },
      FixedHorizontal: { viewportWidth: length() },
    },
    { doc: "How much of the world is seen. WindowSize shows a metre for each logical pixel." },
  ),
  scale: f32({ default: 1, min: 0, doc: "Multiplies the size of what is seen." }),
  area: struct(
    { min: vec2({ default: [-1, -1] }), max: vec2({ default: [1, 1] }) },
    { doc: "Ignored: the scaling mode and the camera's viewport decide." },
  ),
});

export const projectionSchema = variants({ Perspective: perspective, Orthographic: orthographic });

type Orthographic = DeepReadonly<ValueOf<typeof orthographic>>;

/**
 * The column-major matrix from view space to clip space, for a viewport of this logical size. Depth runs from 1 at the
 * near plane to 0, which a perspective reaches only at infinity.
 */
export function clipFromView(
  projection: DeepReadonly<ValueOf<typeof projectionSchema>>,
  width: number,
  height: number,
): Float64Array {
  if (projection.kind === "Perspective") {
    const { fov, near } = projection.value;
    const zoom = 1 / Math.tan(fov / 2);
    return Float64Array.of((zoom * height) / width, 0, 0, 0, 0, zoom, 0, 0, 0, 0, 0, -1, 0, 0, near, 0);
  }
  const { near, far, viewportOrigin, scale } = projection.value;
  const [across, up] = seenSize(projection.value, width, height);
  const depth = far - near;
  // prettier-ignore
  return Float64Array.of(
    2 / (across * scale), 0, 0, 0,
    0, 2 / (up * scale), 0, 0,
    0, 0, 1 / depth, 0,
    2 * viewportOrigin.x - 1, 2 * viewportOrigin.y - 1, far / depth, 1,
  );
}

function seenSize({ scalingMode: mode }: Orthographic, width: number, height: number): [number, number] {
  const scaled = (factor: number): [number, number] => [width * factor, height * factor];
  switch (mode.kind) {
    case "WindowSize":
      return [width, height];
    case "Fixed":
      return [mode.value.width, mode.value.height];
    case "AutoMin":
      return scaled(Math.max(mode.value.minWidth / width, mode.value.minHeight / height));
    case "AutoMax":
      return scaled(Math.min(mode.value.maxWidth / width, mode.value.maxHeight / height));
    case "FixedVertical":
      return scaled(mode.value.viewportHeight / height);
    case "FixedHorizontal":
      return scaled(mode.value.viewportWidth / width);
  }
}
