import { component, resource } from "../../ecs/index.ts";
import { Color } from "../../math/index.ts";
import {
  bool,
  color,
  entity,
  enumeration,
  f32,
  handle,
  i32,
  newtype,
  opaque,
  option,
  struct,
  tuple,
  u32,
  variants,
  vec2,
} from "../../reflect/index.ts";
import { Transform } from "../../transform/index.ts";
import { Visibility } from "../visibility.ts";
import type { CameraView } from "./camera-view.ts";
import { projectionSchema } from "./projection-math.ts";

const BEVY_ONLY = "Only Bevy uses it.";

const pixels = (
  both: number,
  doc: string,
): ReturnType<typeof tuple<[ReturnType<typeof u32>, ReturnType<typeof u32>]>> =>
  tuple([u32(), u32()], { default: [both, both], doc });

const clearColorCases = { Default: null, Custom: color(), None: null };

const blendFactor = enumeration([
  ...(["One", "Zero", "Src", "OneMinusSrc", "SrcAlpha", "OneMinusSrcAlpha", "Dst", "OneMinusDst"] as const),
  ...(["DstAlpha", "OneMinusDstAlpha", "SrcAlphaSaturated", "Constant", "OneMinusConstant"] as const),
]);
const blendComponent = struct({
  srcFactor: blendFactor,
  dstFactor: blendFactor,
  operation: enumeration(["Add", "Subtract", "ReverseSubtract", "Min", "Max"]),
});

/** What a camera draws to. */
export const RenderTarget = component(
  "bevy_camera::camera::RenderTarget",
  variants({
    Window: variants({ Primary: null, Entity: entity() }),
    Image: struct({
      handle: handle("Image"),
      scaleFactor: f32({ default: 1, min: 0, doc: "Device pixels per logical pixel." }),
    }),
    TextureView: newtype(u32()),
    None: { size: pixels(1, "In device pixels.") },
  }),
  { doc: "What a camera draws to. Covey draws to images, which viewport nodes show." },
);

/** How many samples a camera takes of each pixel. */
export const Msaa = component(
  "bevy_render::view::Msaa",
  enumeration(["Off", "Sample2", "Sample4", "Sample8"], { default: "Sample4" }),
  { doc: "Smooths the edges of meshes. WebGPU takes four samples whenever it is on." },
);

/** How a camera flattens the world. */
export const Projection = component("bevy_camera::projection::Projection", projectionSchema, {
  doc: "How a camera flattens the world: with perspective, or with parallel rays.",
  formerly: ["bevy_render::camera::projection::Projection"],
});

/** A point of view that is drawn from. It looks along its own −Z. */
export const Camera = component(
  "bevy_camera::camera::Camera",
  {
    viewport: option(
      struct({
        physicalPosition: pixels(0, "From the top left, in device pixels."),
        physicalSize: pixels(1, "In device pixels."),
        depth: struct({ start: f32(), end: f32({ default: 1 }) }, { doc: BEVY_ONLY }),
      }),
      { doc: "The part of the target to draw to. By default, all of it." },
    ),
    order: i32({ doc: "Cameras with a higher order draw later, and so on top.", formerly: ["priority"] }),
    isActive: bool({ default: true, doc: "Whether it draws at all." }),
    computed: opaque<CameraView | null>(() => null, { doc: "How it sees the world this frame, if it has a target." }),
    outputMode: variants(
      {
        Write: {
          blendState: option(struct({ color: blendComponent, alpha: blendComponent })),
          clearColor: variants(clearColorCases),
        },
        Skip: null,
      },
      { doc: `How the finished picture is written to the target. ${BEVY_ONLY}` },
    ),
    msaaWriteback: enumeration(["Off", "Auto", "Always"], { default: "Auto", doc: BEVY_ONLY }),
    clearColor: variants(clearColorCases, { doc: "The background. Default takes the ClearColor resource." }),
    invertCulling: bool({ doc: "Swaps front and back faces, as a mirror needs." }),
    subCameraView: option(struct({ fullSize: pixels(1, ""), offset: vec2(), size: pixels(1, "") }), {
      doc: `One tile of a larger picture. ${BEVY_ONLY}`,
    }),
  },
  {
    doc: "A point of view that is drawn from. It looks along its own −Z.",
    formerly: ["bevy_render::camera::camera::Camera"],
    requires: [Transform, Visibility, RenderTarget],
  },
);

/** Makes a camera draw 3D meshes. */
export const Camera3d = component(
  "bevy_camera::components::Camera3d",
  {
    depthLoadOp: variants({ Clear: f32(), Load: null }, { doc: `What the depth buffer starts with. ${BEVY_ONLY}` }),
    depthTextureUsages: newtype(u32({ default: 16, doc: `The depth texture's usage flags. ${BEVY_ONLY}` })),
  },
  {
    doc: "Makes a camera draw 3D meshes.",
    formerly: ["bevy_core_pipeline::core_3d::camera_3d::Camera3d"],
    requires: [Camera, Projection],
  },
);

/** The background of cameras that name none of their own. */
export const ClearColor = resource(
  "bevy_camera::clear_color::ClearColor",
  newtype(color({ default: Color.hex("#2b2c2f") })),
  {
    doc: "The background of cameras that name none of their own.",
    formerly: ["bevy_render::camera::clear_color::ClearColor", "bevy_core_pipeline::clear_color::ClearColor"],
  },
);
