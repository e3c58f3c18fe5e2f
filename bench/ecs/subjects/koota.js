import { createChanged, createWorld, trait } from "koota";
import { DELTA, OTHER_ENTITIES, OTHER_TYPES, shuffledIndices, speedOf, startOf, WRITES } from "../workloads.js";

const Position = trait({ x: 0, y: 0, z: 0 });
const Velocity = trait({ x: 0, y: 0, z: 0 });
const Heat = trait({ value: 0 });

function setUp() {
  const world = createWorld();
  const others = Array.from({ length: OTHER_TYPES }, (_, i) => trait({ a: 0, [`b${i}`]: 0 }));
  others.forEach((Other, i) => {
    const Next = others[(i + 1) % OTHER_TYPES];
    const entities = Array.from({ length: OTHER_ENTITIES }, () => world.spawn(Other({ a: i })));
    for (const entity of entities) entity.add(Next({ a: 1 }));
    for (let pass = 0; pass < 100; pass++) world.query(Other, Next).updateEach(([other, next]) => (other.a += next.a));
    for (const entity of entities) entity.get(Next);
    for (const entity of entities.slice(-20)) entity.remove(Next);
    for (const entity of entities.slice(-10)) entity.destroy();
  });
  return world;
}

const spawn = (world, i) =>
  world.spawn(Position({ x: startOf(i), y: 0, z: 0 }), Velocity({ x: speedOf(i), y: 1, z: 2 }));
const spawnAll = (world, count) => Array.from({ length: count }, (_, i) => spawn(world, i));

// useStores is the fastest form that koota's docs give.
export function iterate(count, { fragments }) {
  const world = setUp();
  const tags = Array.from({ length: fragments }, () => trait());
  spawnAll(world, count).forEach((entity, i) => fragments > 1 && entity.add(tags[i % fragments]));
  const step = () =>
    void world.query(Position, Velocity).useStores(([position, velocity], entities) => {
      for (let i = 0; i < entities.length; i++) {
        const id = entities[i].id();
        position.x[id] += velocity.x[id] * DELTA;
        position.y[id] += velocity.y[id] * DELTA;
        position.z[id] += velocity.z[id] * DELTA;
      }
    });
  const lengthOf = ({ x, y, z }) => x + y + z;
  return {
    step,
    checksum: () => world.query(Position).reduce((sum, entity) => sum + lengthOf(entity.get(Position)), 0),
  };
}

export function spawnDespawn(count) {
  const world = setUp();
  const moving = () => world.query(Position, Velocity).length;
  let total = 0;
  const step = () => {
    const entities = spawnAll(world, count);
    total += moving();
    for (const entity of entities) entity.destroy();
  };
  return { step, checksum: () => total + moving() };
}

export function addRemove(count) {
  const world = setUp();
  const entities = spawnAll(world, count);
  const hot = () => world.query(Position, Heat).length;
  let total = 0;
  const step = () => {
    for (const entity of entities) entity.add(Heat({ value: 1 }));
    total += hot();
    for (const entity of entities) entity.remove(Heat);
  };
  return { step, checksum: () => total + hot() };
}

export function changed(count) {
  const Changed = createChanged();
  const world = setUp();
  const entities = spawnAll(world, count);
  const scattered = Array.from(shuffledIndices(count), (i) => entities[i]);
  world.query(Changed(Position));
  let next = 0;
  let total = 0;
  const step = () => {
    for (let i = 0; i < WRITES; i++) scattered[next++ % count].set(Position, { x: 1 });
    for (const entity of world.query(Changed(Position))) total += entity.get(Position).x;
  };
  return { step, checksum: () => total };
}

export function get(count, { gaps }) {
  const entities = spawnAll(setUp(), count);
  for (let i = 0; gaps && i < count; i++) if (startOf(i) === 0) entities[i].remove(Position);
  const scattered = Array.from(shuffledIndices(count), (i) => entities[i]);
  let total = 0;
  const step = () => {
    let sum = 0;
    for (let i = 0; i < count; i++) {
      const found = scattered[i].get(Position);
      if (found) sum += found.x;
    }
    total += sum;
  };
  return { step, checksum: () => total };
}
