import type { Entity } from "../../reflect/index.ts";
import { idsOf, UniqueEntityList } from "../entity/unique.ts";
import { EcsError, messageOf } from "../errors.ts";
import { createPayload, type Message } from "../message/message.ts";
import type { EntityEvent, GlobalEvent } from "../observer/event.ts";
import type { System } from "../system/system.ts";
import type { Bundle, ComponentType } from "../type/component.ts";
import { expectType } from "../type/declare.ts";
import type { ResourceType, ResourceValue } from "../type/resource.ts";
import type { Insertable } from "../type/type-info.ts";
import { reserveMany, spawnMany } from "./batch.ts";
import { cloneEntity, type CloneOptions } from "./clone.ts";
import { spawnReserved } from "./structure.ts";
import type { World } from "./world.ts";

/** A change of your own, applied at the next sync point. Its function name appears in errors. */
export type Command = (world: World) => void;

interface Operation {
  readonly name: string;
  /** What follows when its entity is gone. */
  readonly ifGone: "error" | "warning" | "ignore";
  readonly apply: (world: World, entity: Entity, data: never) => void;
}

const operation = (name: string, ifGone: Operation["ifGone"], apply: Operation["apply"]): Operation => ({
  name,
  ifGone,
  apply,
});

const SPAWN = operation("spawn", "error", (world, entity, values: Insertable[]) => {
  world.beginChange();
  spawnReserved(world, entity, world.bundles.resolve(values), values);
});
const insert: Operation["apply"] = (world, entity, values: Insertable[]) =>
  world.insertValues(entity, values, "replace");
const remove: Operation["apply"] = (world, entity, types: ComponentType[]) => world.remove(entity, ...types);
const despawn: Operation["apply"] = (world, entity) => world.despawn(entity);
const INSERT = operation("insert", "error", insert);
const TRY_INSERT = operation("tryInsert", "ignore", insert);
const INSERT_IF_NEW = operation("insertIfNew", "error", (world, entity, values: Insertable[]) => {
  world.insertValues(entity, values, "keep");
});
const REMOVE = operation("remove", "warning", remove);
const TRY_REMOVE = operation("tryRemove", "ignore", remove);
const DESPAWN = operation("despawn", "warning", despawn);
const TRY_DESPAWN = operation("tryDespawn", "ignore", despawn);
const CUSTOM = operation("", "error", (world, _entity, command: Command) => command(world));

/** Items of the queue for one command: the operation, the issuing system, the entity and the data. */
const ENTRY = 4;

/** Changes to the world that wait for the next sync point. The methods mirror the world's own. */
export class Commands {
  private readonly world: World;
  private entries: unknown[] = [];

  /** @internal */
  constructor(world: World) {
    this.world = world;
  }

  /** The id can be used in other commands at once. */
  spawn(...bundle: Bundle[]): Entity {
    const values = this.resolve(bundle);
    const entity = this.world.locations.reserve();
    this.push(SPAWN, entity, values);
    return entity;
  }

  /** Spawns `count` entities with the same bundle, or with one made for each. */
  spawnBatch(count: number, bundle: Bundle | ((index: number) => Bundle)): UniqueEntityList {
    const ids = reserveMany(this.world, count);
    this.call("spawnBatch", (world) => {
      world.beginChange();
      spawnMany(world, ids, bundle, undefined);
    });
    return UniqueEntityList.trusting(ids);
  }

  /** Reports an error if the entity is gone by then. */
  insert(entity: Entity, ...bundle: Bundle[]): void {
    this.push(INSERT, entity, this.resolve(bundle));
  }

  /** Does nothing if the entity is gone by then. */
  tryInsert(entity: Entity, ...bundle: Bundle[]): void {
    this.push(TRY_INSERT, entity, this.resolve(bundle));
  }

  insertIfNew(entity: Entity, ...bundle: Bundle[]): void {
    this.push(INSERT_IF_NEW, entity, this.resolve(bundle));
  }

  insertBatch(entities: Iterable<Entity>, ...bundle: Bundle[]): void {
    const ids = UniqueEntityList.trusting(idsOf(entities));
    this.call("insertBatch", (world) => world.insertBatch(ids, ...bundle));
  }

  /** Reports a warning if the entity is gone by then. */
  remove(entity: Entity, ...types: ComponentType[]): void {
    this.push(REMOVE, entity, this.resolve(types));
  }

  /** Does nothing if the entity is gone by then. */
  tryRemove(entity: Entity, ...types: ComponentType[]): void {
    this.push(TRY_REMOVE, entity, this.resolve(types));
  }

  removeBatch(entities: Iterable<Entity>, ...types: ComponentType[]): void {
    const ids = UniqueEntityList.trusting(idsOf(entities));
    this.call("removeBatch", (world) => world.removeBatch(ids, ...types));
  }

  /** Reports a warning if the entity is gone by then. */
  despawn(entity: Entity): void {
    this.push(DESPAWN, entity, null);
  }

  /** Does nothing if the entity is gone by then. */
  tryDespawn(entity: Entity): void {
    this.push(TRY_DESPAWN, entity, null);
  }

  despawnBatch(entities: Iterable<Entity>): void {
    const ids = UniqueEntityList.trusting(idsOf(entities));
    this.call("despawnBatch", (world) => world.despawnBatch(ids));
  }

  /** The copy's id can be used in other commands at once. */
  clone(entity: Entity, options: CloneOptions = {}): Entity {
    const copy = this.world.locations.reserve();
    this.call("clone", (world) => cloneEntity(world, entity, copy, options));
    return copy;
  }

  insertResource(...resources: ResourceValue[]): void {
    this.call("insertResource", (world) => world.insertResource(...resources));
  }

  initResource(...resources: ResourceValue[]): void {
    this.call("initResource", (world) => world.initResource(...resources));
  }

  removeResource(type: ResourceType): void {
    this.call("removeResource", (world) => world.removeResource(type));
  }

  writeMessage<Init>(type: Message<unknown, Init>, init?: NoInfer<Init>): void {
    const payload = createPayload(expectType(type, "message"), init);
    this.call("writeMessage", (world) => world.messageQueue(type.info).push(payload));
  }

  trigger<Init>(event: GlobalEvent<unknown, Init>, init?: NoInfer<Init>): void {
    const payload = createPayload(expectType(event, "event"), init) as Init;
    this.call("trigger", (world) => world.trigger(event, payload));
  }

  triggerOn<Init>(entity: Entity, event: EntityEvent<unknown, Init>, init?: NoInfer<Init>): void {
    const payload = createPayload(expectType(event, "event"), init) as Init;
    this.call("triggerOn", (world) => world.triggerOn(entity, event, payload));
  }

  addObserver(observer: System): void {
    this.call("addObserver", (world) => world.addObserver(observer));
  }

  observe(entity: Entity, observer: System): void {
    this.call("observe", (world) => world.observe(entity, observer));
  }

  runSystem<In>(system: System<In>, ...input: [In] extends [void] ? [] : [input: NoInfer<In>]): void {
    this.call("runSystem", (world) => world.runSystem(system, ...input));
  }

  /** Queues a command of your own. */
  queue(command: Command): void {
    this.push(CUSTOM, 0 as Entity, command);
  }

  /** @internal */
  get isEmpty(): boolean {
    return this.entries.length === 0;
  }

  /** @internal Applies what is queued now. A command that fails is reported, and the rest still apply. */
  apply(): void {
    const { world, entries } = this;
    if (entries.length === 0) return;
    this.entries = [];
    const { actor } = world;
    for (let i = 0; i < entries.length; i += ENTRY) {
      const operation = entries[i] as Operation;
      const entity = entries[i + 2] as Entity;
      if (operation.ifGone === "ignore" && !world.isAlive(entity)) continue;
      world.actor = entries[i + 1] as number;
      world.depth++;
      try {
        operation.apply(world, entity, entries[i + 3] as never);
      } catch (cause) {
        this.report(operation, entity, entries[i + 3], cause);
      } finally {
        world.depth--;
      }
      world.applyQueued();
    }
    world.actor = actor;
  }

  private report(operation: Operation, entity: Entity, data: unknown, cause: unknown): void {
    const { world } = this;
    const name = operation === CUSTOM ? (data as Command).name : operation.name;
    const issuer = world.actors.names[world.actor];
    const subject = `${name ? `The command "${name}"` : "A command"}${issuer ? ` from system "${issuer}"` : ""}`;
    const error = new EcsError("command-failed", `${subject} failed: ${messageOf(cause)}`, { cause });
    world.report(error, operation.ifGone === "warning" && !world.isAlive(entity) ? "warning" : "error");
  }

  /** Refuses a bad bundle here, where the stack still shows the caller. */
  private resolve(bundle: readonly Bundle[]): readonly Insertable[] {
    const { bundles } = this.world;
    bundles.resolve(bundle);
    return bundles.values;
  }

  private call(name: string, command: Command): void {
    this.queue(Object.defineProperty(command, "name", { value: name }));
  }

  private push(operation: Operation, entity: Entity, data: unknown): void {
    this.entries.push(operation, this.world.actor, entity, data);
  }
}
