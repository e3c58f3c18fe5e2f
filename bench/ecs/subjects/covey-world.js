// What the Covey subjects share: the built engine, and an app that has already used twenty other component types.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { dist } from "../../../scripts/paths.js";
import { DELTA, FRAGMENTS, OTHER_ENTITIES, OTHER_TYPES, speedOf, startOf } from "../workloads.js";

export const covey = await import(pathToFileURL(join(dist, "engine/entries/ecs.js")).href);
const { App, component, f32, f64, i32, mut, resource, u8, Update } = covey;

export const Position = component("bench::Position", { x: f32(), y: f32(), z: f32() });
export const Velocity = component("bench::Velocity", { x: f32(), y: f32(), z: f32() });
export const Step = resource("bench::Step", { delta: f64({ default: DELTA }) });
const tags = Array.from({ length: FRAGMENTS }, (_, i) => component(`bench::Fragment${i}`));

export function createApp() {
  const app = new App().initResource(Step);
  const { world } = app;
  const others = Array.from({ length: OTHER_TYPES }, (_, i) =>
    component(`bench::Other${i}`, { a: f32(), [`b${i}`]: [i32, f64, u8][i % 3]() }),
  );
  others.forEach((Other, i) => {
    const Next = others[(i + 1) % OTHER_TYPES];
    const entities = Array.from({ length: OTHER_ENTITIES }, () => world.spawn(Other({ a: i })));
    for (const entity of entities) world.insert(entity, Next({ a: 1 }));
    const query = world.query([mut(Other), Next]);
    for (let pass = 0; pass < 100; pass++) query.each((other, next) => (other.a += next.a));
    query.chunks((other, next, { start }) => (other.a[start] += next.a[start]));
    for (const entity of entities) query.get(entity)[0].a += world.get(entity, Next).a;
    for (const entity of entities.slice(-20)) world.remove(entity, Next);
    for (const entity of entities.slice(-10)) world.despawn(entity);
  });
  return app;
}

export const movingBundle = (i) => [Position({ x: startOf(i), y: 0, z: 0 }), Velocity({ x: speedOf(i), y: 1, z: 2 })];

/** A step is a whole frame of the app. */
export function iterateWith(moveSystem, count, { fragments }) {
  const app = createApp().addSystems(Update, moveSystem);
  const { world } = app;
  for (let i = 0; i < count; i++) world.spawn(movingBundle(i), fragments > 1 ? tags[i % fragments] : []);
  const checksum = () => {
    let total = 0;
    world.query([Position]).each(({ x, y, z }) => (total += x + y + z));
    return total;
  };
  return { step: () => app.update(), checksum };
}
