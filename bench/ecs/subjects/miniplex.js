import { World } from "miniplex";
import { DELTA, OTHER_ENTITIES, OTHER_TYPES, shuffledIndices, speedOf, startOf } from "../workloads.js";

function setUp() {
  const world = new World();
  for (let i = 0; i < OTHER_TYPES; i++) {
    const [name, next] = [`other${i}`, `other${(i + 1) % OTHER_TYPES}`];
    const entities = Array.from({ length: OTHER_ENTITIES }, () => world.add({ [name]: { a: i } }));
    for (const entity of entities) world.addComponent(entity, next, { a: 1 });
    for (let pass = 0; pass < 100; pass++)
      for (const entity of world.with(name, next)) entity[name].a += entity[next].a;
    for (const entity of entities.slice(-20)) world.removeComponent(entity, next);
    for (const entity of entities.slice(-10)) world.remove(entity);
  }
  return world;
}

const spawn = (world, i) =>
  world.add({ position: { x: startOf(i), y: 0, z: 0 }, velocity: { x: speedOf(i), y: 1, z: 2 } });
const spawnAll = (world, count) => Array.from({ length: count }, (_, i) => spawn(world, i));

export function iterate(count, { fragments }) {
  const world = setUp();
  spawnAll(world, count).forEach(
    (entity, i) => fragments > 1 && world.addComponent(entity, `fragment${i % fragments}`, true),
  );
  const moving = world.with("position", "velocity");
  const step = () => {
    for (const { position, velocity } of moving) {
      position.x += velocity.x * DELTA;
      position.y += velocity.y * DELTA;
      position.z += velocity.z * DELTA;
    }
  };
  return { step, checksum: () => moving.entities.reduce((sum, { position: { x, y, z } }) => sum + x + y + z, 0) };
}

export function spawnDespawn(count) {
  const world = setUp();
  const moving = world.with("position", "velocity");
  let total = 0;
  const step = () => {
    const entities = spawnAll(world, count);
    total += moving.entities.length;
    for (const entity of entities) world.remove(entity);
  };
  return { step, checksum: () => total + moving.entities.length };
}

export function addRemove(count) {
  const world = setUp();
  const entities = spawnAll(world, count);
  const hot = world.with("position", "heat");
  let total = 0;
  const step = () => {
    for (const entity of entities) world.addComponent(entity, "heat", { value: 1 });
    total += hot.entities.length;
    for (const entity of entities) world.removeComponent(entity, "heat");
  };
  return { step, checksum: () => total + hot.entities.length };
}

export function get(count) {
  const entities = spawnAll(setUp(), count);
  const scattered = Array.from(shuffledIndices(count), (i) => entities[i]);
  let total = 0;
  const step = () => {
    let sum = 0;
    for (let i = 0; i < count; i++) sum += scattered[i].position.x;
    total += sum;
  };
  return { step, checksum: () => total };
}
