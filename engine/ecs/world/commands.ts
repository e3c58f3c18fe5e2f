import type { Entity } from "../../reflect/index.ts";
import { idsOf, UniqueEntityList } from "../entity/unique.ts";
import { createPayload, type Message } from "../message/message.ts";
import type { EntityEvent, GlobalEvent } from "../observer/event.ts";
import type { SystemConfig } from "../schedule/config.ts";
import type { System } from "../system/system.ts";
import type { Bundle, ComponentType } from "../type/component.ts";
import { expectType } from "../type/declare.ts";
import type { ResourceType, ResourceValue } from "../type/resource.ts";
import { expectBatchSize, isBundleMaker, reserveMany, spawnMany } from "./batch.ts";
import { cloneEntity, type CloneOptions } from "./clone.ts";
import {
  CommandQueue,
  DESPAWN,
  INSERT,
  INSERT_IF_NEW,
  REMOVE,
  SPAWN,
  TRY_DESPAWN,
  TRY_INSERT,
  TRY_REMOVE,
} from "./command-queue.ts";
import type { World } from "./world.ts";

/** A change of your own, applied at the next sync point. Its function name appears in errors. */
export type Command = (world: World) => void;

/** Changes to the world that wait for the next sync point. The methods mirror the world's own. */
export class Commands {
  private readonly world: World;
  /** @internal */
  readonly pending: CommandQueue;

  /** @internal */
  constructor(world: World) {
    this.world = world;
    this.pending = new CommandQueue(world);
  }

  /** The id can be used in other commands at once. */
  spawn(...bundle: Bundle[]): Entity {
    const { bundles, locations } = this.world;
    const plan = bundles.resolve(bundle);
    const entity = locations.reserve();
    this.pending.push(SPAWN, entity, plan, bundles.valuesOf(bundle));
    return entity;
  }

  /** Spawns `count` entities with the same bundle, or with one made for each. */
  spawnBatch(count: number, bundle: Bundle | ((index: number) => Bundle)): UniqueEntityList {
    if (isBundleMaker(bundle)) {
      // Called now, since it may read a cursor.
      expectBatchSize(this.world, count);
      return UniqueEntityList.trusting(new Float64Array(count).map((_, i) => this.spawn(bundle(i))));
    }
    this.world.bundles.resolve([bundle]);
    const ids = reserveMany(this.world, count);
    this.call("spawnBatch", (world) => {
      world.beginChange();
      spawnMany(world, ids, bundle, undefined);
    });
    return UniqueEntityList.trusting(ids);
  }

  /** Reports an error if the entity is gone by then. */
  insert(entity: Entity, ...bundle: Bundle[]): void {
    this.pushBundle(INSERT, entity, bundle);
  }

  /** Does nothing if the entity is gone by then. */
  tryInsert(entity: Entity, ...bundle: Bundle[]): void {
    this.pushBundle(TRY_INSERT, entity, bundle);
  }

  insertIfNew(entity: Entity, ...bundle: Bundle[]): void {
    this.pushBundle(INSERT_IF_NEW, entity, bundle);
  }

  insertBatch(entities: Iterable<Entity>, ...bundle: Bundle[]): void {
    this.batch(
      "insertBatch",
      entities,
      (world, ids) => world.insertBatch(ids, ...bundle),
      (commands, entity) => commands.insert(entity, ...bundle),
    );
  }

  /** Reports a warning if the entity is gone by then. */
  remove(entity: Entity, ...types: ComponentType[]): void {
    this.pending.push(REMOVE, entity, this.world.bundles.resolve(types));
  }

  /** Does nothing if the entity is gone by then. */
  tryRemove(entity: Entity, ...types: ComponentType[]): void {
    this.pending.push(TRY_REMOVE, entity, this.world.bundles.resolve(types));
  }

  removeBatch(entities: Iterable<Entity>, ...types: ComponentType[]): void {
    this.batch(
      "removeBatch",
      entities,
      (world, ids) => world.removeBatch(ids, ...types),
      (commands, entity) => commands.remove(entity, ...types),
    );
  }

  /** Reports a warning if the entity is gone by then. */
  despawn(entity: Entity): void {
    this.pending.push(DESPAWN, entity, null);
  }

  /** Does nothing if the entity is gone by then. */
  tryDespawn(entity: Entity): void {
    this.pending.push(TRY_DESPAWN, entity, null);
  }

  despawnBatch(entities: Iterable<Entity>): void {
    this.batch(
      "despawnBatch",
      entities,
      (world, ids) => world.despawnBatch(ids),
      (commands, entity) => commands.despawn(entity),
    );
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

  /** Does nothing if the entity is gone by then. */
  triggerOn<Init>(entity: Entity, event: EntityEvent<unknown, Init>, init?: NoInfer<Init>): void {
    const payload = createPayload(expectType(event, "event"), init) as Init;
    this.call("triggerOn", (world) => world.isAlive(entity) && world.triggerOn(entity, event, payload));
  }

  addObserver(observer: System | SystemConfig): void {
    this.call("addObserver", (world) => world.addObserver(observer));
  }

  observe(entity: Entity, observer: System | SystemConfig): void {
    this.call("observe", (world) => world.observe(entity, observer));
  }

  runSystem<In>(system: System<In>, ...input: [In] extends [void] ? [] : [input: NoInfer<In>]): void {
    this.call("runSystem", (world) => world.oneShots.run(system, input[0], true));
  }

  /** Queues a command of your own. */
  queue(command: Command): void {
    this.pending.pushCustom(command);
  }

  /** A bad bundle is refused here, where the stack still shows the caller. */
  private pushBundle(operation: number, entity: Entity, bundle: readonly Bundle[]): void {
    const { bundles } = this.world;
    this.pending.push(operation, entity, bundles.resolve(bundle), bundles.valuesOf(bundle));
  }

  /** If some of the entities are gone by then, each is dealt with as a command of its own would. */
  private batch(
    name: string,
    entities: Iterable<Entity>,
    all: (world: World, ids: UniqueEntityList) => void,
    one: (commands: Commands, entity: Entity) => void,
  ): void {
    const ids = idsOf(entities);
    this.call(name, (world) => {
      if (ids.every((id) => world.isAlive(id as Entity))) all(world, UniqueEntityList.trusting(ids));
      else for (const id of ids) one(world.commands, id as Entity);
    });
  }

  private call(name: string, command: Command): void {
    this.queue(Object.defineProperty(command, "name", { value: name }));
  }
}
