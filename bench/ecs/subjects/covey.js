// The API that docs/ecs.md teaches first: cursors in systems, and one entity at a time on the world.
import { shuffledIndices, speedOf, startOf, WRITES } from "../workloads.js";
import { covey, createApp, iterateWith, movingBundle, Position, Step, Velocity } from "./covey-world.js";

const { chain, changed: changedFilter, component, f32, mut, query, res, system, Update } = covey;

export const Heat = component("bench::Heat", { value: f32() });

const move = system("move", { things: query([mut(Position), Velocity]), step: res(Step) }, ({ things, step }) => {
  const { delta } = step;
  things.each((position, velocity) => {
    position.x += velocity.x * delta;
    position.y += velocity.y * delta;
    position.z += velocity.z * delta;
  });
});

export const iterate = (count, options) => iterateWith(move, count, options);

export function spawnDespawn(count) {
  const { world } = createApp();
  const moving = world.query([Position, Velocity]);
  const entities = new Array(count).fill(0);
  let total = 0;
  const step = () => {
    for (let i = 0; i < count; i++) {
      entities[i] = world.spawn(Position({ x: startOf(i), y: 0, z: 0 }), Velocity({ x: speedOf(i), y: 1, z: 2 }));
    }
    total += moving.count();
    for (let i = 0; i < count; i++) world.despawn(entities[i]);
  };
  return { step, checksum: () => total + moving.count() };
}

export function addRemove(count) {
  const { world } = createApp();
  const entities = [...world.spawnBatch(count, movingBundle)];
  const hot = world.query([Position, Heat]);
  let total = 0;
  const step = () => {
    for (let i = 0; i < count; i++) world.insert(entities[i], Heat({ value: 1 }));
    total += hot.count();
    for (let i = 0; i < count; i++) world.remove(entities[i], Heat);
  };
  return { step, checksum: () => total + hot.count() };
}

export function changed(count) {
  const app = createApp();
  const entities = app.world.spawnBatch(count, movingBundle);
  const scattered = Array.from(shuffledIndices(count), (i) => entities.at(i));
  let next = 0;
  let total = 0;
  const write = system("write", { things: query([mut(Position)]) }, ({ things }) => {
    for (let i = 0; i < WRITES; i++) things.get(scattered[next++ % count])[0].x = 1;
  });
  const read = system("read", { things: query([Position], changedFilter(Position)) }, ({ things }) => {
    things.each((position) => (total += position.x));
  });
  // On its first run a system sees everything as changed.
  app.addSystems(Update, chain(write, read)).update();
  total = 0;
  return { step: () => app.update(), checksum: () => total };
}

export function get(count, { gaps }) {
  const app = createApp();
  const entities = app.world.spawnBatch(count, movingBundle);
  for (let i = 0; gaps && i < count; i++) if (startOf(i) === 0) app.world.remove(entities.at(i), Position);
  const scattered = Array.from(shuffledIndices(count), (i) => entities.at(i));
  let total = 0;
  const read = system("read", { things: query([Position]) }, ({ things }) => {
    let sum = 0;
    for (let i = 0; i < count; i++) {
      const found = things.get(scattered[i]);
      if (found) sum += found[0].x;
    }
    total += sum;
  });
  app.addSystems(Update, read);
  return { step: () => app.update(), checksum: () => total };
}
