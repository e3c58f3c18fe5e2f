// becsy's performance build. It does all work inside systems, so a step is one or two frames.
import { System, Type, World } from "@lastolivegames/becsy/lib/perf.js";
import { DELTA, OTHER_ENTITIES, OTHER_TYPES, shuffledIndices, speedOf, startOf, WRITES } from "../workloads.js";

const SPARE = 10_000;

const named = (name, type) => Object.defineProperty(type, "name", { value: name });
const declare = (name, schema, options) => Object.assign(named(name, class {}), { schema, options });
const vector = () => ({ x: Type.float32, y: Type.float32, z: Type.float32 });

const Position = declare("Position", vector());
const Velocity = declare("Velocity", vector());
const Heat = declare("Heat", { value: Type.float32 });
const others = Array.from({ length: OTHER_TYPES }, (_, i) =>
  declare(`Other${i}`, { a: Type.float32, [`b${i}`]: Type.int32 }, { storage: "packed", capacity: 1000 }),
);

const spawn = (owner, i, ...more) =>
  owner.createEntity(Position, { x: startOf(i), y: 0, z: 0 }, Velocity, { x: speedOf(i), y: 1, z: 2 }, ...more);

async function createWorld(count, defs) {
  const room = count * 2 + SPARE;
  const limits = {
    maxEntities: room,
    maxLimboComponents: room * 3,
    maxShapeChangesPerFrame: room * 6,
    maxWritesPerFrame: room * 4,
  };
  const world = await World.create({ ...limits, defs: [Position, Velocity, others, defs] });
  world.build((system) =>
    others.forEach((Other, i) => {
      const Next = others[(i + 1) % OTHER_TYPES];
      const entities = Array.from({ length: OTHER_ENTITIES }, () => system.createEntity(Other, { a: i }));
      for (const entity of entities) entity.add(Next, { a: 1 });
      for (let pass = 0; pass < 100; pass++)
        for (const entity of entities) entity.write(Other).a += entity.read(Next).a;
      for (const entity of entities.slice(-20)) entity.remove(Next);
      for (const entity of entities.slice(-10)) entity.delete();
    }),
  );
  return world;
}

function spawnHeld(world, count) {
  let entities;
  world.build((system) => (entities = Array.from({ length: count }, (_, i) => spawn(system, i).hold())));
  return entities;
}

export async function iterate(count, { fragments }) {
  const tags = Array.from({ length: fragments }, (_, i) => declare(`Fragment${i}`, {}));
  let total = null;
  class Move extends System {
    moving = this.query((q) => q.current.with(Position).write.with(Velocity));
    execute() {
      if (total !== null) return this.sum();
      for (const entity of this.moving.current) {
        const position = entity.write(Position);
        const velocity = entity.read(Velocity);
        position.x += velocity.x * DELTA;
        position.y += velocity.y * DELTA;
        position.z += velocity.z * DELTA;
      }
    }
    sum() {
      for (const entity of this.moving.current) {
        const { x, y, z } = entity.read(Position);
        total += x + y + z;
      }
    }
  }
  const world = await createWorld(count / 2, [tags, Move]);
  world.build((system) => {
    for (let i = 0; i < count; i++) spawn(system, i, ...(fragments > 1 ? [tags[i % fragments]] : []));
  });
  const checksum = async () => {
    total = 0;
    await world.execute();
    return total;
  };
  return { step: () => world.execute(), checksum };
}

export async function spawnDespawn(count) {
  let total = 0;
  class Spawn extends System {
    access = this.query((q) => q.using(Position, Velocity).write);
    execute() {
      for (let i = 0; i < count; i++)
        this.createEntity(Position, { x: startOf(i), y: 0, z: 0 }, Velocity, { x: speedOf(i), y: 1, z: 2 });
    }
  }
  class Despawn extends System {
    order = this.schedule((s) => s.after(Spawn));
    moving = this.query((q) => q.current.with(Position, Velocity).write);
    execute() {
      total += this.moving.current.length;
      for (const entity of this.moving.current) entity.delete();
    }
  }
  const world = await createWorld(count * 2, [Spawn, Despawn]);
  return { step: () => world.execute(), checksum: () => total };
}

export async function addRemove(count) {
  let total = 0;
  class Add extends System {
    things = this.query((q) => q.current.with(Position).using(Heat).write);
    execute() {
      for (const entity of this.things.current) entity.add(Heat, { value: 1 });
    }
  }
  class Remove extends System {
    order = this.schedule((s) => s.after(Add));
    hot = this.query((q) => q.current.with(Position).and.with(Heat).write);
    execute() {
      total += this.hot.current.length;
      for (const entity of this.hot.current) entity.remove(Heat);
    }
  }
  const world = await createWorld(count, [Heat, Add, Remove]);
  spawnHeld(world, count);
  return { step: () => world.execute(), checksum: () => total };
}

export async function changed(count) {
  let next = 0;
  let total = 0;
  class Write extends System {
    access = this.query((q) => q.using(Position).write);
    execute() {
      for (let i = 0; i < WRITES; i++) scattered[next++ % count].write(Position).x = 1;
    }
  }
  class Read extends System {
    order = this.schedule((s) => s.after(Write));
    things = this.query((q) => q.changed.with(Position).trackWrites);
    execute() {
      for (const entity of this.things.changed) total += entity.read(Position).x;
    }
  }
  const world = await createWorld(count, [Write, Read]);
  const entities = spawnHeld(world, count);
  const scattered = Array.from(shuffledIndices(count), (i) => entities[i]);
  await world.execute();
  total = 0;
  return { step: () => world.execute(), checksum: () => total };
}

export async function get(count) {
  let total = 0;
  class Read extends System {
    access = this.query((q) => q.using(Position));
    execute() {
      let sum = 0;
      for (let i = 0; i < count; i++) sum += scattered[i].read(Position).x;
      total += sum;
    }
  }
  const world = await createWorld(count, [Read]);
  const entities = spawnHeld(world, count);
  const scattered = Array.from(shuffledIndices(count), (i) => entities[i]);
  return { step: () => world.execute(), checksum: () => total };
}
