import { type Plugin, plugin, PostStartup, PostUpdate } from "../app/index.ts";
import { expectStore, rowOf } from "../ecs/cursor/places.ts";
import {
  allow,
  changed,
  ChildOf,
  Disabled,
  Entity,
  Name,
  query,
  removed,
  system,
  systemSets,
  type World,
} from "../ecs/index.ts";
import { param } from "../ecs/system/param.ts";
import { writePart } from "../ecs/type/layout.ts";
import type { Affine3 } from "../math/index.ts";
import { GlobalTransform, Transform } from "./components.ts";
import { Propagation } from "./propagate.ts";

/** In `PostStartup` and `PostUpdate`. Systems after `Propagate` see this frame's GlobalTransform. */
export const TransformSystems = systemSets("TransformSystems", ["Propagate"]);

// It works on storage directly, since no public access writes GlobalTransform.
const propagation = param(({ world, access, name }) => {
  for (const { info } of [Transform, ChildOf]) access.addType(name, info, false);
  access.addType(name, GlobalTransform.info, true);
  const value = { world, pass: new Propagation(world) };
  return () => value;
});

const propagateTransforms = system(
  "propagateTransforms",
  {
    propagation,
    moved: query([Entity], changed(Transform), allow(Disabled)),
    reparented: query([Entity], changed(ChildOf), allow(Disabled)),
    orphaned: removed(ChildOf),
    stripped: removed(Transform),
  },
  ({ propagation: { world, pass }, moved, reparented, orphaned, stripped }) => {
    pass.begin();
    for (const found of [moved, reparented]) {
      found.chunks((entities, { start, end }) => {
        for (let row = start; row < end; row++) pass.mark(entities[row]!);
      });
    }
    for (const reader of [orphaned, stripped])
      for (const entity of reader.read()) if (world.isAlive(entity)) pass.mark(entity);
    pass.finish();
  },
);

/** Keeps GlobalTransform up to date. */
export const TransformPlugin: Plugin = plugin("covey::TransformPlugin", (app) => {
  app.register(Name, Transform, ChildOf);
  for (const schedule of [PostStartup, PostUpdate])
    app.addSystems(schedule, propagateTransforms.inSet(TransformSystems.Propagate));
});

/**
 * The one way to write a GlobalTransform yourself. It lasts until the entity's Transform or an ancestor's next
 * changes, and descendants do not follow it.
 */
export function overrideGlobalTransform(world: World, entity: Entity, value: Readonly<Affine3>): void {
  const type = world.componentType(GlobalTransform);
  const store = expectStore(world, entity, type);
  const row = rowOf(world, entity, type);
  writePart(store.layout.root, store.columns, row, { value });
  store.touch(row, world.clock.thisRun);
}
