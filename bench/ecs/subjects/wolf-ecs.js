import { ECS, types } from "wolf-ecs";
import { DELTA, OTHER_ENTITIES, OTHER_TYPES, shuffledIndices, speedOf, startOf } from "../workloads.js";

const SPARE = 10_000;

const sizeOf = (query) => query.a.reduce((sum, { e }) => sum + e.length, 0);

// Every component is defined before the first entity, as wolf-ecs requires.
function setUp(count, fragments = 0) {
  const ecs = new ECS(count + SPARE);
  const vector = () => ecs.defineComponent({ x: types.f32, y: types.f32, z: types.f32 });
  const [Position, Velocity, Heat] = [vector(), vector(), ecs.defineComponent({ value: types.f32 })];
  const tags = Array.from({ length: fragments }, () => ecs.defineComponent());
  // Its arrays are as long as the world for every component, so these would otherwise swamp the memory figure.
  const others = Array.from({ length: OTHER_TYPES }, () => ecs.defineComponent());
  others.forEach((Other, i) => {
    const Next = others[(i + 1) % OTHER_TYPES];
    const query = ecs.createQuery(Other, Next);
    const entities = Array.from({ length: OTHER_ENTITIES }, () => ecs.createEntity());
    for (const entity of entities) for (const type of [Other, Next]) ecs.addComponent(entity, type);
    sizeOf(query);
    for (const entity of entities.slice(-20)) ecs.removeComponent(entity, Next);
    for (const entity of entities.slice(-10)) ecs.destroyEntity(entity);
  });
  const spawn = (i) => {
    const entity = ecs.createEntity();
    ecs.addComponent(entity, Position);
    ecs.addComponent(entity, Velocity);
    Position.x[entity] = startOf(i);
    Position.y[entity] = Position.z[entity] = 0;
    Velocity.x[entity] = speedOf(i);
    Velocity.y[entity] = 1;
    Velocity.z[entity] = 2;
    return entity;
  };
  return {
    ecs,
    Position,
    Velocity,
    Heat,
    tags,
    spawn,
    spawnAll: () => Array.from({ length: count }, (_, i) => spawn(i)),
  };
}

export function iterate(count, { fragments }) {
  const { ecs, Position, Velocity, tags, spawnAll } = setUp(count, fragments);
  const moving = ecs.createQuery(Position, Velocity);
  spawnAll().forEach((entity, i) => fragments > 1 && ecs.addComponent(entity, tags[i % fragments]));
  const step = () => {
    for (let i = 0; i < moving.a.length; i++) {
      const entities = moving.a[i].e;
      for (let j = entities.length - 1; j >= 0; j--) {
        const entity = entities[j];
        Position.x[entity] += Velocity.x[entity] * DELTA;
        Position.y[entity] += Velocity.y[entity] * DELTA;
        Position.z[entity] += Velocity.z[entity] * DELTA;
      }
    }
  };
  const checksum = () =>
    moving.a.flatMap(({ e }) => e).reduce((sum, e) => sum + Position.x[e] + Position.y[e] + Position.z[e], 0);
  return { step, checksum };
}

export function spawnDespawn(count) {
  const { ecs, Position, Velocity, spawn } = setUp(count);
  const moving = ecs.createQuery(Position, Velocity);
  const entities = new Array(count).fill(0);
  let total = 0;
  const step = () => {
    for (let i = 0; i < count; i++) entities[i] = spawn(i);
    total += sizeOf(moving);
    for (let i = 0; i < count; i++) ecs.destroyEntity(entities[i]);
  };
  return { step, checksum: () => total + sizeOf(moving) };
}

export function addRemove(count) {
  const { ecs, Position, Heat, spawnAll } = setUp(count);
  const hot = ecs.createQuery(Position, Heat);
  const entities = spawnAll();
  let total = 0;
  const step = () => {
    for (let i = 0; i < count; i++) {
      ecs.addComponent(entities[i], Heat);
      Heat.value[entities[i]] = 1;
    }
    total += sizeOf(hot);
    for (let i = 0; i < count; i++) ecs.removeComponent(entities[i], Heat);
  };
  return { step, checksum: () => total + sizeOf(hot) };
}

// wolf-ecs has no way to ask whether an entity has a component, so this is a plain array read.
export function get(count) {
  const { Position, spawnAll } = setUp(count);
  const entities = spawnAll();
  const scattered = Array.from(shuffledIndices(count), (i) => entities[i]);
  let total = 0;
  const step = () => {
    let sum = 0;
    for (let i = 0; i < count; i++) sum += Position.x[scattered[i]];
    total += sum;
  };
  return { step, checksum: () => total };
}
