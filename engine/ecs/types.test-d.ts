import { expectTypeOf } from "vitest";
import * as ecs from "../entries/ecs.ts";

const { Entity, Transform, World, component, f32, mut, optional, query, res, resMut, system } = ecs;

const Tag = component("test::Tag");
const Health = component("test::Health", f32());
const Id = component("test::Id", ecs.u64(), { immutable: true });
const Body = component("test::Body", {
  mass: f32(),
  at: ecs.vec3(),
  tags: ecs.list(ecs.string()),
  mode: ecs.enumeration(["Still", "Moving"]),
  shape: ecs.variants({ Point: null, Ball: { radius: f32() } }),
  owner: ecs.option(ecs.entity()),
});
const Score = ecs.resource("test::Score", { points: ecs.i32() });
const world = new World();
const entity = world.spawn(Tag, [Health(3), [Body({ at: [1, 2, 3], shape: { kind: "Ball", value: { radius: 1 } } })]]);

// Only declared components, with values that fit, can be inserted.
// @ts-expect-error a plain object
world.spawn({ mass: 1 });
// @ts-expect-error a resource
world.spawn(Score);
// @ts-expect-error a component is not a resource
world.insertResource(Health(1));
// @ts-expect-error a bundle where one component belongs
world.get(entity, [Tag, Health]);
// @ts-expect-error no such field
Body({ weight: 1 });
// @ts-expect-error no such variant
Body({ mode: "Flying" });
// @ts-expect-error a tag has no value
Tag({ on: true });
// @ts-expect-error a number is not an entity
world.despawn(5);
// @ts-expect-error the world keeps this side
ecs.Children([entity]);
// @ts-expect-error the engine works this out
ecs.GlobalTransform([1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0]);

// Terms give the callback its types.
world
  .query([Entity, mut(Body), Id, optional(mut(Health)), ecs.has(Tag), ecs.changes(Id)])
  .each((id, body, key, health, tagged, ticks) => {
    expectTypeOf(id).toEqualTypeOf<ecs.Entity>();
    expectTypeOf(body.mode).toEqualTypeOf<"Still" | "Moving">();
    expectTypeOf(body.owner).toEqualTypeOf<ecs.Entity | null>();
    expectTypeOf(key.value).toEqualTypeOf<bigint>();
    expectTypeOf(health?.value).toEqualTypeOf<number | undefined>();
    expectTypeOf(tagged).toEqualTypeOf<boolean>();
    expectTypeOf(ticks.changed).toEqualTypeOf<boolean>();
    if (body.shape.kind === "Ball") body.shape.value.radius = 2;
    body.tags.push("heavy");
  });

// Read-only access is read-only at every depth.
for (const [body, transform] of world.query([Body, Transform])) {
  // @ts-expect-error read-only
  body.mass = 1;
  // @ts-expect-error read-only
  body.at.x = 1;
  // @ts-expect-error read-only
  body.tags.push("x");
  // @ts-expect-error a mutator
  transform.rotateY(1);
  expectTypeOf(transform.forward()).toEqualTypeOf<ecs.Vec3>();
}
// @ts-expect-error immutable
mut(Id);
// @ts-expect-error immutable
world.getMut(entity, ecs.GlobalTransform);

world.query([mut(Body), Health]).chunks((body, health, { start }) => {
  expectTypeOf(body.at).toEqualTypeOf<Float32Array>();
  // @ts-expect-error read-only
  health.value[start] = 1;
  // @ts-expect-error read-only
  health.value.fill(0);
});

// Lenses narrow, and mutable iteration needs unique entities.
const source = world.query([mut(Body), Health]);
const total = (healths: ecs.Query<readonly [typeof Health]>): number => healths.count();
const weigh = (bodies: ecs.Query<readonly [ecs.Mut<typeof Body>]>): void => bodies.each((body) => body.mass++);
total(source.lens([Health]));
total(source.readOnly().lens([Health]));
weigh(source.lens([mut(Body)]));
// @ts-expect-error a read-only lens is not a mutable one
weigh(source.lens([Body]));
// @ts-expect-error widens to a write
source.lens([mut(Health)]);
// @ts-expect-error widens to another component
source.lens([Id]);
// @ts-expect-error widens a read-only query
source.readOnly().lens([mut(Body)]);
source.eachOf(new ecs.EntitySet([entity]), () => {});
source.readOnly().eachOf([entity, entity], () => {});
// @ts-expect-error an array may repeat an entity
source.eachOf([entity], () => {});

// Parameters give the system its types.
const Hit = ecs.entityEvent("test::Hit", { damage: f32() });
const Note = ecs.message("test::Note", { text: ecs.string() });
system(
  "typed",
  {
    score: res(Score),
    maybe: optional(resMut(Score)),
    outcome: ecs.result(ecs.single([Health])),
    set: ecs.paramSet({ bodies: query([mut(Body)]) }),
    hit: ecs.on(Hit),
    notes: ecs.messageReader(Note),
    writer: ecs.messageWriter(Note),
    own: ecs.systemParam({ score: res(Score) }, ({ score }) => score.points > 0),
  },
  ({ score, maybe, outcome, set, hit, notes, writer, own }) => {
    // @ts-expect-error read-only
    score.points = 1;
    // @ts-expect-error may be missing
    maybe.points = 1;
    if (outcome.ok) expectTypeOf(outcome.value[0].value).toEqualTypeOf<number>();
    set.bodies().each((body) => body.mass++);
    expectTypeOf(hit.event.damage).toEqualTypeOf<number>();
    expectTypeOf(notes.read().map(({ text }) => text)).toEqualTypeOf<string[]>();
    // @ts-expect-error the wrong type
    writer.write({ text: 1 });
    expectTypeOf(own).toEqualTypeOf<boolean>();
  },
);
// @ts-expect-error an entity event needs an entity
world.trigger(Hit);

// Inputs and outputs.
const length = system("length", { text: ecs.input<string>(), score: res(Score) }, ({ text }) => text.length);
const isLong = system("isLong", { count: ecs.input<number>() }, ({ count }) => count > 3);
expectTypeOf(world.runSystem(length.pipe(isLong), "word")).toEqualTypeOf<boolean>();
expectTypeOf(world.runSystem(system("none", {}, () => 1))).toEqualTypeOf<number>();
// @ts-expect-error needs its input
world.runSystem(length);
// @ts-expect-error a boolean is not a string
isLong.pipe(length);

const Screen = ecs.states("test::Screen", ["Menu", "Playing"]);
const Busy = ecs.computedStates("test::Busy", ["Yes"], [Screen], (screen) => (screen === "Playing" ? "Yes" : null));
expectTypeOf(world.resource(Screen).value).toEqualTypeOf<"Menu" | "Playing">();
// @ts-expect-error no such state
ecs.OnEnter(Screen, "Paused");
// @ts-expect-error computed states cannot be set
ecs.nextState(Busy);
