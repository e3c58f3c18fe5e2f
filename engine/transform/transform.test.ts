import fc from "fast-check";
import { expect, test } from "vitest";
import * as ecs from "../entries/ecs.ts";

const { ChildOf, GlobalTransform, Quat, Transform, Vec3 } = ecs;

const createApp = () => new ecs.App().addPlugins(ecs.TransformPlugin);

/** Takes a point up through each ancestor in turn, with no matrices. */
function toWorld(world, entity, point) {
  const transform = entity === undefined ? undefined : world.copyOf(entity, Transform);
  if (!transform) return point;
  const { translation, rotation, scale } = transform;
  const moved = Vec3.add(
    translation,
    Quat.rotate(rotation, Vec3.of(point.x * scale.x, point.y * scale.y, point.z * scale.z)),
  );
  return toWorld(world, world.copyOf(entity, ChildOf), moved);
}

test("after any edits, GlobalTransform agrees with walking the ancestors", () => {
  const triple = (limit) => fc.array(fc.integer({ min: -limit, max: limit }), { minLength: 3, maxLength: 3 });
  const pose = fc.tuple(triple(5), triple(3), triple(1)).map(([translation, angles, scale]) => ({
    translation,
    rotation: Quat.fromEuler(Vec3.of(...angles)),
    scale: scale.map((n) => n || 1.5),
  }));
  const kind = fc.constantFrom("spawn", "spawn", "spawn", "move", "reparent", "orphan", "strip", "despawn", "update");
  const property = fc.property(
    fc.array(fc.tuple(kind, fc.nat(), fc.nat(), pose), { maxLength: 50, size: "max" }),
    (operations) => {
      const app = createApp();
      const { world } = app;
      for (const [name, first, second, value] of [...operations, ["update"]]) {
        const all = world.query([]).entities();
        const [entity, other] = [first, second].map((pick) => all.at(pick % all.length));
        if (name === "update") {
          app.update();
          for (const [id, global] of world.query([ecs.Entity, GlobalTransform], ecs.withAll(Transform))) {
            const point = Vec3.of(1, 2, 3);
            expect(Vec3.distance(global.transformPoint(point), toWorld(world, id, point))).toBeLessThan(0.01);
          }
        } else if (entity === undefined) world.spawn(Transform(value));
        else if (name === "spawn") world.spawn(Transform(value), ChildOf(entity));
        else if (name === "move") world.insert(entity, Transform(value));
        else if (name === "orphan") world.remove(entity, ChildOf);
        else if (name === "strip") world.remove(entity, Transform);
        else if (name === "despawn") world.despawn(entity);
        else if (other !== entity && !ecs.traverse(world, other, ChildOf).includes(entity))
          world.insert(entity, ChildOf(other));
      }
    },
  );
  fc.assert(property, { seed: 3, numRuns: 150 });
});

test("only the subtree that moved is written", () => {
  const app = createApp();
  const { world } = app;
  const root = world.spawn(Transform);
  const [left, right] = world.spawnBatch(2, [Transform, ChildOf(root)]);
  const leaf = world.spawn(Transform, ChildOf(left));
  world.spawn(Transform, ChildOf(right));
  const written = ecs.system("written", { found: ecs.query([], ecs.changed(GlobalTransform)) }, ({ found }) =>
    [...found.entities()].sort(),
  );
  const frame = () => (app.update(), world.runSystem(written));
  expect([frame().length, frame()]).toEqual([5, []]);
  world.getMut(left, Transform).translation.x = 1;
  expect(frame()).toEqual([left, leaf]);
});

test("a hierarchy 10,000 deep propagates", () => {
  const app = createApp();
  const step = Transform({ translation: [1, 0, 0] });
  const root = app.world.spawn(step);
  let leaf = root;
  for (let i = 1; i < 10_000; i++) leaf = app.world.spawn(step, ChildOf(leaf));
  app.update();
  app.world.getMut(root, Transform).translation.y = 2;
  app.update();
  expect(app.world.get(leaf, GlobalTransform).translation).toEqual({ x: 10_000, y: 2, z: 0 });
});

test("GlobalTransform is written only by overrideGlobalTransform, until the entity next moves", () => {
  const app = createApp();
  const { world } = app;
  const entity = world.spawn(Transform);
  app.update();
  const affine = { ...world.copyOf(entity, GlobalTransform), tx: 5 };
  expect(() => ecs.mut(GlobalTransform)).toThrow("The engine works it out");
  expect(() => GlobalTransform(affine)).toThrow("takes no value");
  ecs.overrideGlobalTransform(world, entity, affine);
  app.update();
  expect(world.get(entity, GlobalTransform).translation.x).toBe(5);
  world.getMut(entity, Transform).translate(Vec3.X);
  app.update();
  expect(world.get(entity, GlobalTransform).translation.x).toBe(1);
});

test("turning a little on every frame keeps the rotation a unit quaternion", () => {
  const world = new ecs.World();
  const transform = world.getMut(world.spawn(Transform), Transform);
  for (let i = 0; i < 20_000; i++) transform.rotateY(Math.PI / 40_000);
  const { x, y, z, w } = transform.rotation;
  expect(Math.hypot(x, y, z, w)).toBeCloseTo(1, 6);
  expect(Vec3.distance(transform.forward(), Vec3.of(-1, 0, 0))).toBeLessThan(0.005);
  transform.lookAt(Vec3.of(0, 3, 4));
  expect(Vec3.distance(transform.forward(), Vec3.of(0, 0.6, 0.8))).toBeLessThan(1e-6);
});
