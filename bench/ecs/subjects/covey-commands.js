// The other everyday forms: structural changes queued by systems, and `world.get` in place of a query's.
import { shuffledIndices, speedOf, startOf } from "../workloads.js";
import { covey, createApp, movingBundle, Position, Velocity } from "./covey-world.js";
import { Heat } from "./covey.js";

const { chain, commands, Entity, query, system, Update, withAll } = covey;

export function spawnDespawn(count) {
  let total = 0;
  const spawn = system("spawn", { commands: commands() }, ({ commands }) => {
    for (let i = 0; i < count; i++) {
      commands.spawn(Position({ x: startOf(i), y: 0, z: 0 }), Velocity({ x: speedOf(i), y: 1, z: 2 }));
    }
  });
  const despawn = system(
    "despawn",
    { commands: commands(), moving: query([Entity], withAll(Position, Velocity)) },
    ({ commands, moving }) => {
      total += moving.count();
      moving.each((entity) => commands.despawn(entity));
    },
  );
  const app = createApp().addSystems(Update, chain(spawn, despawn));
  return { step: () => app.update(), checksum: () => total + app.world.query([Position]).count() };
}

export function addRemove(count) {
  let total = 0;
  const add = system(
    "add",
    { commands: commands(), things: query([Entity], withAll(Position)) },
    ({ commands, things }) => {
      things.each((entity) => commands.insert(entity, Heat({ value: 1 })));
    },
  );
  const remove = system(
    "remove",
    { commands: commands(), hot: query([Entity], withAll(Position, Heat)) },
    ({ commands, hot }) => {
      total += hot.count();
      hot.each((entity) => commands.remove(entity, Heat));
    },
  );
  const app = createApp().addSystems(Update, chain(add, remove));
  app.world.spawnBatch(count, movingBundle);
  return { step: () => app.update(), checksum: () => total + app.world.query([Heat]).count() };
}

export function get(count) {
  const { world } = createApp();
  const entities = world.spawnBatch(count, movingBundle);
  const scattered = Array.from(shuffledIndices(count), (i) => entities.at(i));
  let total = 0;
  const step = () => {
    let sum = 0;
    for (let i = 0; i < count; i++) sum += world.get(scattered[i], Position).x;
    total += sum;
  };
  return { step, checksum: () => total };
}
