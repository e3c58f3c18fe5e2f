import {
  addComponent,
  addEntity,
  createWorld,
  hasComponent,
  observe,
  onSet,
  query,
  removeComponent,
  removeEntity,
  setComponent,
} from "bitecs";
import { DELTA, OTHER_ENTITIES, OTHER_TYPES, shuffledIndices, speedOf, startOf, WRITES } from "../workloads.js";

const SPARE = 10_000;

function setUp(count) {
  const vector = () => ({
    x: new Float32Array(count + SPARE),
    y: new Float32Array(count + SPARE),
    z: new Float32Array(count + SPARE),
  });
  const world = createWorld();
  const others = Array.from({ length: OTHER_TYPES }, () => ({ a: new Float32Array(SPARE) }));
  others.forEach((Other, i) => {
    const Next = others[(i + 1) % OTHER_TYPES];
    const entities = Array.from({ length: OTHER_ENTITIES }, () => addEntity(world));
    for (const entity of entities) for (const type of [Other, Next]) addComponent(world, entity, type);
    for (let pass = 0; pass < 100; pass++)
      for (const entity of query(world, [Other, Next])) Other.a[entity] += Next.a[entity];
    for (const entity of entities.slice(-20)) removeComponent(world, entity, Next);
    for (const entity of entities.slice(-10)) removeEntity(world, entity);
  });
  const Position = vector();
  const Velocity = vector();
  const spawn = (i) => {
    const entity = addEntity(world);
    addComponent(world, entity, Position);
    addComponent(world, entity, Velocity);
    Position.x[entity] = startOf(i);
    Position.y[entity] = Position.z[entity] = 0;
    Velocity.x[entity] = speedOf(i);
    Velocity.y[entity] = 1;
    Velocity.z[entity] = 2;
    return entity;
  };
  return { world, Position, Velocity, spawn, spawnAll: () => Array.from({ length: count }, (_, i) => spawn(i)) };
}

export function iterate(count, { fragments }) {
  const { world, Position, Velocity, spawnAll } = setUp(count);
  const tags = Array.from({ length: fragments }, () => ({}));
  spawnAll().forEach((entity, i) => fragments > 1 && addComponent(world, entity, tags[i % fragments]));
  const step = () => {
    const entities = query(world, [Position, Velocity]);
    for (let i = 0; i < entities.length; i++) {
      const entity = entities[i];
      Position.x[entity] += Velocity.x[entity] * DELTA;
      Position.y[entity] += Velocity.y[entity] * DELTA;
      Position.z[entity] += Velocity.z[entity] * DELTA;
    }
  };
  return {
    step,
    checksum: () => query(world, [Position]).reduce((sum, e) => sum + Position.x[e] + Position.y[e] + Position.z[e], 0),
  };
}

export function spawnDespawn(count) {
  const { world, Position, Velocity, spawn } = setUp(count);
  const moving = () => query(world, [Position, Velocity]).length;
  const entities = new Array(count).fill(0);
  let total = 0;
  const step = () => {
    for (let i = 0; i < count; i++) entities[i] = spawn(i);
    total += moving();
    for (let i = 0; i < count; i++) removeEntity(world, entities[i]);
  };
  return { step, checksum: () => total + moving() };
}

export function addRemove(count) {
  const { world, Position, spawnAll } = setUp(count);
  const Heat = { value: new Float32Array(count + SPARE) };
  const hot = () => query(world, [Position, Heat]).length;
  const entities = spawnAll();
  let total = 0;
  const step = () => {
    for (let i = 0; i < count; i++) {
      addComponent(world, entities[i], Heat);
      Heat.value[entities[i]] = 1;
    }
    total += hot();
    for (let i = 0; i < count; i++) removeComponent(world, entities[i], Heat);
  };
  return { step, checksum: () => total + hot() };
}

// bitecs has no change filter; its docs track writes with an observer.
export function changed(count) {
  const { world, Position, spawnAll } = setUp(count);
  const entities = spawnAll();
  const scattered = Array.from(shuffledIndices(count), (i) => entities[i]);
  const written = [];
  observe(world, onSet(Position), (entity, { x }) => {
    Position.x[entity] = x;
    written.push(entity);
  });
  let next = 0;
  let total = 0;
  const step = () => {
    for (let i = 0; i < WRITES; i++) setComponent(world, scattered[next++ % count], Position, { x: 1 });
    for (const entity of written.splice(0)) total += Position.x[entity];
  };
  return { step, checksum: () => total };
}

export function get(count, { gaps }) {
  const { world, Position, spawnAll } = setUp(count);
  const entities = spawnAll();
  for (let i = 0; gaps && i < count; i++) if (startOf(i) === 0) removeComponent(world, entities[i], Position);
  const scattered = Array.from(shuffledIndices(count), (i) => entities[i]);
  let total = 0;
  const step = () => {
    let sum = 0;
    for (let i = 0; i < count; i++) if (hasComponent(world, scattered[i], Position)) sum += Position.x[scattered[i]];
    total += sum;
  };
  return { step, checksum: () => total };
}
