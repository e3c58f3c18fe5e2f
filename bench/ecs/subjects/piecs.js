import { createArchetypeSystem, createEntitySystem, World } from "piecs/dist/index.mjs";
import { DELTA, OTHER_ENTITIES, OTHER_TYPES, shuffledIndices, speedOf, startOf } from "../workloads.js";

const SPARE = 10_000;

const sizeOf = ({ query }) => query.archetypes.reduce((sum, { entities }) => sum + entities.length, 0);

// piecs stores no values; the arrays are ours, as its docs have it.
function setUp(count) {
  const world = new World();
  const column = () => new Float32Array(count + SPARE);
  const vector = () => ({ id: world.createComponentId(), x: column(), y: column(), z: column() });
  const [Position, Velocity] = [vector(), vector()];
  const others = Array.from({ length: OTHER_TYPES }, () => world.createComponentId());
  world.initialize();
  others.forEach((other, i) => {
    const next = others[(i + 1) % OTHER_TYPES];
    const entities = Array.from({ length: OTHER_ENTITIES }, () => world.createEntity());
    for (const entity of entities) for (const type of [other, next]) world.addComponent(entity, type);
    for (const entity of entities.slice(-20)) world.removeComponent(entity, next);
    for (const entity of entities.slice(-10)) world.deleteEntity(entity);
  });
  const prefab = world.prefabricate([Position, Velocity]);
  const spawn = (i) => {
    const entity = world.createEntity(prefab);
    Position.x[entity] = startOf(i);
    Position.y[entity] = Position.z[entity] = 0;
    Velocity.x[entity] = speedOf(i);
    Velocity.y[entity] = 1;
    Velocity.z[entity] = 2;
    return entity;
  };
  const watch = (...types) => {
    const system = createArchetypeSystem(
      () => {},
      (query) => query.every(...types),
    );
    world.registerSystem(system);
    return system;
  };
  return {
    world,
    Position,
    Velocity,
    column,
    watch,
    spawn,
    spawnAll: () => Array.from({ length: count }, (_, i) => spawn(i)),
  };
}

export function iterate(count, { fragments }) {
  const { world, Position, Velocity, spawnAll } = setUp(count);
  const move = (entities) => {
    for (let i = 0, length = entities.length; i < length; i++) {
      const entity = entities[i];
      Position.x[entity] += Velocity.x[entity] * DELTA;
      Position.y[entity] += Velocity.y[entity] * DELTA;
      Position.z[entity] += Velocity.z[entity] * DELTA;
    }
  };
  const system = createEntitySystem(move, (query) => query.every(Position, Velocity));
  world.registerSystem(system);
  const tags = Array.from({ length: fragments }, () => world.createComponentId());
  spawnAll().forEach((entity, i) => fragments > 1 && world.addComponent(entity, tags[i % fragments]));
  const all = () => system.query.archetypes.flatMap(({ entities }) => Array.from(entities));
  return {
    step: () => world.update(),
    checksum: () => all().reduce((sum, e) => sum + Position.x[e] + Position.y[e] + Position.z[e], 0),
  };
}

export function spawnDespawn(count) {
  const { world, Position, Velocity, watch, spawn } = setUp(count);
  const moving = watch(Position, Velocity);
  const entities = new Array(count).fill(0);
  let total = 0;
  const step = () => {
    for (let i = 0; i < count; i++) entities[i] = spawn(i);
    total += sizeOf(moving);
    for (let i = 0; i < count; i++) world.deleteEntity(entities[i]);
  };
  return { step, checksum: () => total + sizeOf(moving) };
}

export function addRemove(count) {
  const { world, Position, column, watch, spawnAll } = setUp(count);
  const Heat = { id: world.createComponentId(), value: column() };
  const hot = watch(Position, Heat);
  const entities = spawnAll();
  let total = 0;
  const step = () => {
    for (let i = 0; i < count; i++) {
      world.addComponent(entities[i], Heat.id);
      Heat.value[entities[i]] = 1;
    }
    total += sizeOf(hot);
    for (let i = 0; i < count; i++) world.removeComponent(entities[i], Heat.id);
  };
  return { step, checksum: () => total + sizeOf(hot) };
}

export function get(count) {
  const { world, Position, spawnAll } = setUp(count);
  const entities = spawnAll();
  const scattered = Array.from(shuffledIndices(count), (i) => entities[i]);
  let total = 0;
  const step = () => {
    let sum = 0;
    for (let i = 0; i < count; i++) if (world.hasComponent(scattered[i], Position.id)) sum += Position.x[scattered[i]];
    total += sum;
  };
  return { step, checksum: () => total };
}
