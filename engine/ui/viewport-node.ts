import { AssetServer } from "../asset/index.ts";
import { component, message, mut, query, resMut, system } from "../ecs/index.ts";
import { bool, entity, enumeration, f32, option, u8, vec2 } from "../reflect/index.ts";
import { Image, RenderTarget } from "../render/index.ts";

/** The room that a UI node has been given. Whatever lays the node out writes it. */
export const ComputedNode = component(
  "bevy_ui::ui_node::ComputedNode",
  {
    size: vec2({ doc: "In device pixels." }),
    inverseScaleFactor: f32({ default: 1, doc: "Logical pixels per device pixel." }),
  },
  { doc: "The room that a UI node has been given.", derived: true },
);

/** A UI node that shows what a camera draws. The camera's target must be an image, and follows the node's size. */
export const ViewportNode = component(
  "bevy_ui::widget::viewport::ViewportNode",
  { camera: option(entity(), { doc: "The camera to show. Its render target must be an image." }) },
  { doc: "A UI node that shows what a camera draws.", requires: [ComputedNode] },
);

/** What a pointer did over a viewport node. Positions are those that the camera's view takes. */
export const ViewportPointer = message("covey::ui::ViewportPointer", {
  node: entity(),
  kind: enumeration(["hover", "leave", "press", "drag", "click", "release", "wheel"]),
  position: vec2({ doc: "In logical pixels from the top left. A drag may leave the node." }),
  delta: vec2({ doc: "How far a drag has moved since the last one, or the wheel has scrolled." }),
  button: u8({ doc: "0 left, 1 middle, 2 right." }),
  shift: bool(),
  ctrl: bool(),
  alt: bool(),
  meta: bool(),
});

export const resizeViewportTargets = system(
  "resizeViewportTargets",
  { nodes: query([ViewportNode, ComputedNode]), targets: query([mut(RenderTarget)]), assets: resMut(AssetServer) },
  ({ nodes, targets, assets }) =>
    nodes.each(({ camera }, { size, inverseScaleFactor }) => {
      const target = camera === null ? undefined : targets.get(camera)?.[0];
      if (target?.value.kind !== "Image") return;
      const { handle, scaleFactor } = target.value.value;
      const image = assets.get(Image, handle)?.value;
      const [width, height] = [Math.round(size.x), Math.round(size.y)];
      if (image && (image.width !== width || image.height !== height))
        assets.set(Image, handle, { ...image, width, height });
      const wanted = 1 / inverseScaleFactor;
      if (Math.abs(scaleFactor - wanted) > 1e-6)
        target.value = { kind: "Image", value: { handle, scaleFactor: wanted } };
    }),
);
