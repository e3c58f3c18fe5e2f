import {
  AssetServer,
  Children,
  DirectionalLight,
  type Entity,
  GlobalTransform,
  Projection,
  Quat,
  Vec3,
  type World,
  exclusiveSystem,
  overrideGlobalTransform,
  traverse,
} from "covey";
import { GroundGrid } from "covey/tools";
import { EditorState, entitiesOf } from "./editor-state.ts";
import { FOV, HOME_VIEW, frame, positionOf, rotationOf } from "./orbit.ts";
import { LIGHTS, reachOf } from "./reach.ts";

/** The near plane's share of the distance to the focus. Reversed depth is precise enough for any scale behind it. */
const NEAR_SHARE = 0.005;
const PREVIEW_ILLUMINANCE = 3500;
/** From the camera's direction to the preview light's: over its left shoulder, so that shapes are not lit flat. */
const PREVIEW_TURN = Quat.fromEuler({ x: -0.55, y: -0.5, z: 0 });

export const frameWhenLoaded = exclusiveSystem("frameWhenLoaded", (world) => {
  const editor = world.resourceMut(EditorState);
  if (!editor.toFrame || !editor.size || world.resource(AssetServer).busy) return;
  const all = editor.toFrame.length === 0;
  const entities = all
    ? [...world.query([GlobalTransform]).entities()].filter((entity) => editor.scene.idOf(entity) !== undefined)
    : entitiesOf(editor, editor.toFrame).flatMap((entity) => [entity, ...traverse(world, entity, Children)]);
  editor.toFrame = null;

  const reach = reachOf(world, entities);
  if (reach) editor.view = frame(editor.view, reach, editor.size.width / editor.size.height);
  else if (all) editor.view = HOME_VIEW;
});

/** Framing needs this frame's GlobalTransforms, so what follows from it is too late to go through a Transform. */
function place(world: World, entity: Entity, rotation: Quat, { x: tx, y: ty, z: tz }: Vec3): void {
  const [x, y, z] = [Quat.rotate(rotation, Vec3.X), Quat.rotate(rotation, Vec3.Y), Quat.rotate(rotation, Vec3.Z)];
  const axes = { xx: x.x, xy: x.y, xz: x.z, yx: y.x, yy: y.y, yz: y.z, zx: z.x, zy: z.y, zz: z.z };
  overrideGlobalTransform(world, entity, { ...axes, tx, ty, tz });
}

/** Puts the camera, the grid and the preview light where the view says. */
export const followView = exclusiveSystem("followView", (world) => {
  const { view, camera, previewLight } = world.resource(EditorState);
  place(world, camera, rotationOf(view), positionOf(view));
  world.insert(camera, Projection({ kind: "Perspective", value: { fov: FOV, near: view.distance * NEAR_SHARE } }));
  Object.assign(world.resourceMut(GroundGrid), { focus: view.focus, distance: view.distance });

  // The preview light is itself one of them.
  const sceneIsLit = LIGHTS.reduce((count, type) => count + world.query([type]).count(), 0) > 1;
  world.insert(previewLight, DirectionalLight({ illuminance: sceneIsLit ? 0 : PREVIEW_ILLUMINANCE }));
  place(world, previewLight, Quat.mul(rotationOf(view), PREVIEW_TURN), Vec3.ZERO);
});
