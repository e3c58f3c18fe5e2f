// Random sequences of operations, checked after each one against a model that is a Map of plain objects.
import fc from "fast-check";
import { expect, test } from "vitest";
import * as ecs from "../../entries/ecs.ts";
import { inEveryMode } from "../testing/modes.ts";

const { ChildOf, Children, Disabled, Entity, World, component, mut, query, system } = ecs;

const Base = component("model::Base", { n: ecs.i32({ default: 7 }) });
const TYPES = [
  Base,
  component("model::Wide", { v: ecs.vec3(), small: ecs.u8(), n: ecs.f64(), big: ecs.u64() }),
  component("model::Boxed", { text: ecs.string(), n: ecs.i16(), items: ecs.list(ecs.u8()) }),
  component("model::Needy", { n: ecs.f32() }, { requires: [Base] }),
  component("model::Sparse", { n: ecs.i32() }, { storage: "sparse" }),
  component("model::SparseBoxed", { n: ecs.i32(), items: ecs.list(ecs.u8()) }, { storage: "sparse" }),
];
const [NEEDY, SPARSE] = [3, 4];
const extras = (type, n) =>
  [
    {},
    { v: { x: n, y: 1, z: -n }, small: n, big: 2n ** 63n + BigInt(n) },
    { text: `t${n}`, items: [n] },
    {},
    {},
    { items: [n, n] },
  ][type];
const valueOf = ([type, n]) => TYPES[type]({ n, ...extras(type, n) });

const pick = fc.nat(40);
const picks = fc.uniqueArray(pick, { maxLength: 6 });
const type = fc.nat(TYPES.length - 1);
const bundle = fc.uniqueArray(fc.tuple(type, fc.nat(99)), { selector: ([index]) => index, maxLength: 4 });
const types = fc.uniqueArray(type, { maxLength: 3 });
const tagged = (kind, fields = {}) => fc.record({ kind: fc.constant(kind), queued: fc.boolean(), ...fields });
const operation = fc.oneof(
  tagged("spawn", { bundle }),
  tagged("spawnBatch", { bundle, count: fc.nat(12) }),
  tagged("insert", { pick, bundle }),
  tagged("insertIfNew", { pick, bundle }),
  tagged("insertBatch", { picks, bundle }),
  tagged("remove", { pick, types }),
  tagged("removeBatch", { picks, types }),
  tagged("churn", { picks, type }),
  tagged("despawn", { pick }),
  tagged("despawnBatch", { picks }),
  tagged("clone", { pick }),
  tagged("disable", { pick }),
  tagged("parent", { pick, other: pick }),
  tagged("orphan", { pick }),
  tagged("write", { pick, type, n: fc.nat(99) }),
  tagged("writeAll", { type, filter: type, n: fc.nat(99) }),
  tagged("look", { watcher: fc.nat(30) }),
  tagged("look", { watcher: fc.nat(30) }),
);

class Model {
  entities = new Map();
  dead = [];
  time = 1;

  spawn(id, bundle) {
    expect(this.entities.has(id) || this.dead.includes(id)).toBe(false);
    this.entities.set(id, { values: new Map(), parent: null, children: [], disabled: false, spawned: this.time });
    this.insert(id, bundle, true);
  }

  insert(id, bundle, replace) {
    const { values } = this.entities.get(id);
    const put = (type, value, overwrite) => {
      if (!overwrite && values.has(type)) return;
      values.set(type, { value, added: values.get(type)?.added ?? this.time, changed: this.time });
    };
    for (const [type, n] of bundle) put(type, { n, ...extras(type, n) }, replace);
    if (bundle.some(([type]) => type === NEEDY)) put(0, { n: 7 }, false);
  }

  write(id, type, n) {
    const held = this.entities.get(id).values.get(type);
    if (held) Object.assign(held, { value: { ...held.value, n }, changed: this.time });
  }

  setParent(id, parent) {
    const entity = this.entities.get(id);
    const old = this.entities.get(entity.parent);
    if (old) old.children = old.children.filter((child) => child !== id);
    entity.parent = parent;
    this.entities.get(parent)?.children.push(id);
  }

  despawn(id) {
    if (!this.entities.has(id)) return;
    for (const child of [...this.entities.get(id).children]) this.despawn(child);
    this.setParent(id, null);
    this.entities.delete(id);
    this.dead.push(id);
  }

  isAbove(id, other) {
    return other !== null && (id === other || this.isAbove(id, this.entities.get(other).parent));
  }
}

/** Filters, each with what it means in the model. */
const FILTERS = [
  ...TYPES.flatMap((Type, i) => [
    [ecs.changed(Type), (e, since) => e.values.get(i)?.changed > since],
    [ecs.added(Type), (e, since) => e.values.get(i)?.added > since],
    [ecs.without(Type), (e) => !e.values.has(i)],
  ]),
  [ecs.Spawned, (e, since) => e.spawned > since],
  [ecs.withAll(Base, TYPES[SPARSE]), (e) => e.values.has(0) && e.values.has(SPARSE)],
  [ecs.changed(Base, TYPES[1]), (e, since) => e.values.get(0)?.changed > since && e.values.get(1)?.changed > since],
  [
    ecs.or(ecs.changed(Base), ecs.withAll(TYPES[SPARSE])),
    (e, since) => e.values.get(0)?.changed > since || e.values.has(SPARSE),
  ],
  [
    ecs.or(ecs.and(ecs.withAll(Base), ecs.without(TYPES[1])), ecs.added(TYPES[2])),
    (e, since) => (e.values.has(0) && !e.values.has(1)) || e.values.get(2)?.added > since,
  ],
  [
    ecs.relatedTo(ChildOf, ecs.withAll(Base)),
    (e, _, model) =>
      e.parent !== null && !model.entities.get(e.parent).disabled && model.entities.get(e.parent).values.has(0),
  ],
];

const WATCHERS = FILTERS.map(([filter], i) => {
  const terms = [Entity, ecs.optional(Base), ecs.optional(TYPES[SPARSE]), ecs.has(TYPES[2])];
  return system(`watch${i}`, { found: query(terms, filter) }, ({ found }) => {
    const row = (entity, base, sparse, boxed) => [entity, base?.n, sparse?.n, boxed];
    const rows = [];
    found.each((...items) => rows.push(row(...items)));
    expect([...found].map((items) => row(...items))).toEqual(rows);
    expect(rows.map(([entity]) => row(...found.get(entity)))).toEqual(rows);
    expect(found.count()).toBe(rows.length);
    return rows.sort((a, b) => a[0] - b[0]);
  });
});

function apply(world, model, lastLooked, op) {
  const ids = [...model.entities.keys()];
  const id = ids[op.pick % ids.length];
  const many = ids.length > 0 ? [...new Set(op.picks?.map((pick) => ids[pick % ids.length]))] : [];
  const target = op.queued ? world.commands : world;
  const values = op.bundle?.map(valueOf);
  const listed = op.types?.map((type) => TYPES[type]);
  const forget = (entity) => op.types.forEach((type) => model.entities.get(entity).values.delete(type));
  if (op.pick !== undefined && id === undefined) return;
  switch (op.kind) {
    case "spawn":
      return model.spawn(target.spawn(values), op.bundle);
    case "spawnBatch":
      return [...target.spawnBatch(op.count, values)].forEach((entity) => model.spawn(entity, op.bundle));
    case "insert":
    case "insertIfNew":
      target[op.kind](id, ...values);
      return model.insert(id, op.bundle, op.kind === "insert");
    case "insertBatch":
      target.insertBatch(many, ...values);
      return many.forEach((entity) => model.insert(entity, op.bundle, true));
    case "remove":
      target.remove(id, ...listed);
      return forget(id);
    case "removeBatch":
      target.removeBatch(many, ...listed);
      return many.forEach(forget);
    case "churn":
      // The same few routes again and again, which gives them code of their own.
      for (const [kind, n] of [
        ["remove", 0],
        ["insert", 1],
        ["remove", 0],
        ["insert", 2],
      ]) {
        for (const pick of op.picks)
          apply(world, model, lastLooked, { kind, pick, types: [op.type], bundle: [[op.type, n]] });
      }
      return;
    case "despawn":
      target.despawn(id);
      return model.despawn(id);
    case "despawnBatch":
      target.despawnBatch(many);
      return many.forEach((entity) => model.despawn(entity));
    case "clone": {
      const copy = target.clone(id);
      const original = model.entities.get(id);
      model.spawn(copy, original.values.has(NEEDY) ? [[NEEDY, 0]] : []);
      for (const [type, { value }] of original.values)
        model.entities.get(copy).values.set(type, { value, added: model.time, changed: model.time });
      model.entities.get(copy).disabled = original.disabled;
      return model.setParent(copy, original.parent);
    }
    case "disable": {
      const entity = model.entities.get(id);
      entity.disabled = !entity.disabled;
      return entity.disabled ? target.insert(id, Disabled) : target.remove(id, Disabled);
    }
    case "parent": {
      const parent = ids[op.other % ids.length];
      if (model.isAbove(id, parent))
        return expect(() => world.insert(id, ChildOf(parent))).toThrow("relationship-cycle");
      target.insert(id, ChildOf(parent));
      return model.setParent(id, parent);
    }
    case "orphan":
      target.remove(id, ChildOf);
      return model.setParent(id, null);
    case "write": {
      const Type = TYPES[op.type];
      const cursor = op.queued ? world.getMut(id, Type) : world.query([mut(Type)], ecs.allow(Disabled)).get(id)?.[0];
      if (cursor) cursor.n = op.n;
      return model.write(id, op.type, op.n);
    }
    case "writeAll": {
      const found = world.query([mut(TYPES[op.type])], ecs.without(TYPES[op.filter]));
      if (op.queued && op.type < SPARSE) found.chunks(({ n }, { start, end }) => n.fill(op.n, start, end));
      else found.each((cursor) => (cursor.n = op.n));
      for (const [entity, { disabled, values }] of model.entities)
        if (!disabled && !values.has(op.filter)) model.write(entity, op.type, op.n);
      return;
    }
    case "look": {
      const i = op.watcher % FILTERS.length;
      const expected = [...model.entities]
        .filter(([, entity]) => !entity.disabled && FILTERS[i][1](entity, lastLooked[i] ?? 0, model))
        .map(([entity, { values }]) => [entity, values.get(0)?.value.n, values.get(SPARSE)?.value.n, values.has(2)]);
      expect(world.runSystem(WATCHERS[i])).toEqual(expected.sort((a, b) => a[0] - b[0]));
      lastLooked[i] = model.time++;
    }
  }
}

const show = (value) =>
  JSON.stringify(value, (_, item) =>
    typeof item === "bigint" ? `${item}n` : item?.constructor === Object ? Object.entries(item).sort() : item,
  );

function compare(world, model) {
  const ids = [...model.entities.keys()];
  const actual = ids.map((id) => [
    TYPES.map((Type) => world.copyOf(id, Type)),
    world.copyOf(id, ChildOf),
    world.copyOf(id, Children),
  ]);
  const expected = [...model.entities.values()].map(({ values, parent, children }) => [
    TYPES.map((_, type) => values.get(type)?.value),
    parent,
    children.length > 0 ? children : undefined,
  ]);
  expect(show(actual)).toBe(show(expected));
  expect([world.entityCount, model.dead.some((id) => world.isAlive(id) || world.has(id, Base))]).toEqual([
    ids.length,
    false,
  ]);
}

inEveryMode(() => {
  test("the world agrees with a naive model", () => {
    const property = fc.property(fc.array(operation, { minLength: 20, maxLength: 70, size: "max" }), (operations) => {
      const world = new World();
      const model = new Model();
      const lastLooked = [];
      const lookAtAll = FILTERS.map((_, watcher) => ({ kind: "look", watcher }));
      const half = operations.length >> 1;
      for (const op of [...operations.slice(0, half), ...lookAtAll, ...operations.slice(half), ...lookAtAll]) {
        apply(world, model, lastLooked, op);
        world.flush();
        if (op.kind !== "look") compare(world, model);
      }
    });
    fc.assert(property, { seed: 19, numRuns: 60 });
  });
});
