// The tuned forms: raw columns, batches and sparse storage.
import { speedOf, startOf } from "../workloads.js";
import { covey, createApp, iterateWith, movingBundle, Position, Step, Velocity } from "./covey-world.js";

const { component, f32, mut, query, res, system } = covey;

const Heat = component("bench::SparseHeat", { value: f32() }, { storage: "sparse" });

const move = system("move", { things: query([mut(Position), Velocity]), step: res(Step) }, ({ things, step }) => {
  things.chunks(({ x, y, z }, { x: vx, y: vy, z: vz }, { start, end }) => {
    const { delta } = step;
    for (let i = start; i < end; i++) {
      x[i] += vx[i] * delta;
      y[i] += vy[i] * delta;
      z[i] += vz[i] * delta;
    }
  });
});

export const iterate = (count, options) => iterateWith(move, count, options);

export function spawnDespawn(count) {
  const { world } = createApp();
  const moving = world.query([Position, Velocity]);
  let total = 0;
  const step = () => {
    const entities = world.spawnBatch(count, [Position, Velocity({ y: 1, z: 2 })], ({ x }, { x: vx }, { start }) => {
      for (let i = 0; i < count; i++) {
        x[start + i] = startOf(i);
        vx[start + i] = speedOf(i);
      }
    });
    total += moving.count();
    world.despawnBatch(entities);
  };
  return { step, checksum: () => total + moving.count() };
}

export function addRemove(count) {
  const { world } = createApp();
  const entities = world.spawnBatch(count, movingBundle);
  const hot = world.query([Position, Heat]);
  let total = 0;
  const step = () => {
    world.insertBatch(entities, Heat({ value: 1 }));
    total += hot.count();
    world.removeBatch(entities, Heat);
  };
  return { step, checksum: () => total + hot.count() };
}
