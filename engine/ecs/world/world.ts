import type { DeepReadonly, Entity } from "../../reflect/index.ts";
import { checkedCursorClass } from "../cursor/checked-cursor.ts";
import { placedCursorClass } from "../cursor/generated-cursor.ts";
import { EntityPlace, rowOf, storeOf } from "../cursor/places.ts";
import type { UniqueEntityList } from "../entity/unique.ts";
import { createPayload, type Message, type MessageReader, QueueReader } from "../message/message.ts";
import type { EntityEvent, GlobalEvent } from "../observer/event.ts";
import { Observers } from "../observer/observers.ts";
import type { Filter } from "../query/filters.ts";
import { type Query, QueryCache } from "../query/query.ts";
import type { RowRange, QueryTerm } from "../query/terms.ts";
import type { ScheduleLabel } from "../schedule/labels.ts";
import { Schedules } from "../schedule/schedules.ts";
import { usesGeneratedCode } from "../settings.ts";
import { OneShotSystems } from "../system/one-shot.ts";
import type { SystemConfig } from "../schedule/config.ts";
import type { System } from "../system/system.ts";
import type { Bundle, ComponentType, ComponentValue } from "../type/component.ts";
import { expectType } from "../type/declare.ts";
import type { ResourceType, ResourceValue } from "../type/resource.ts";
import type { Shape } from "../type/shape.ts";
import type { Insertable } from "../type/type-info.ts";
import { TypeRegistry } from "../type/type-registry.ts";
import { despawnMany, type Fill, insertMany, removeMany, reserveMany, spawnMany } from "./batch.ts";
import type { ChangeInfo, SpawnInfo } from "./clock.ts";
import { cloneEntity, type CloneOptions } from "./clone.ts";
import { Commands } from "./commands.ts";
import { changeInfo, spawnInfo } from "./history.ts";
import { accessResource, insertResources, missingResource, removeResource } from "./resources.ts";
import { despawnEntity, insertBundle, type InsertMode, removeBundle, spawnReserved, typesOf } from "./structure.ts";
import { expectMutable, WorldState } from "./world-state.ts";

/** The world as a hook sees it. Values can be written; structural changes go through `commands`. */
export type DeferredWorld = Pick<
  World,
  | "commands"
  | "isAlive"
  | "has"
  | "get"
  | "getMut"
  | "copyOf"
  | "query"
  | "hasResource"
  | "resource"
  | "resourceMut"
  | "writeMessage"
  | "tick"
>;

/** The columns of each component of a flat bundle. */
export type BundleColumns<B extends readonly ComponentValue[]> = { [I in keyof B]: B[I]["~component"]["columns"] };

/** Entities with their components, resources, observers and schedules. */
export class World extends WorldState {
  /** Changes that wait until the next structural change, schedule or `flush` has ended. */
  readonly commands: Commands = new Commands(this);
  /** The types that this world knows, and their values by path. */
  readonly types: TypeRegistry = new TypeRegistry(this);
  readonly schedules: Schedules = new Schedules(this);
  /** @internal */
  readonly observers: Observers = new Observers(this);
  private readonly queries = new QueryCache(this);
  /** @internal */
  readonly oneShots: OneShotSystems = new OneShotSystems(this);

  spawn(...bundle: Bundle[]): Entity {
    this.beginChange();
    const plan = this.bundles.resolve(bundle);
    const entity = this.locations.reserve();
    spawnReserved(this, entity, plan, this.bundles.valuesOf(bundle));
    this.flush();
    return entity;
  }

  /** Spawns `count` entities with the same bundle, or with one made for each. */
  spawnBatch(count: number, bundle: Bundle | ((index: number) => Bundle)): UniqueEntityList;
  /** The fastest way to spawn: `fill` writes the new rows of each listed component's columns. */
  spawnBatch<const B extends readonly ComponentValue[]>(
    count: number,
    bundle: B,
    fill: (...columns: [...BundleColumns<B>, RowRange]) => void,
  ): UniqueEntityList;
  spawnBatch(count: number, bundle: unknown, fill?: unknown): UniqueEntityList {
    this.beginChange();
    const entities = spawnMany(this, reserveMany(this, count), bundle, fill as Fill | undefined);
    this.flush();
    return entities;
  }

  /** Adds components, replacing any that the entity has. */
  insert(entity: Entity, ...bundle: Bundle[]): void {
    this.insertValues(entity, bundle, "replace");
  }

  /** Adds the components that the entity lacks. */
  insertIfNew(entity: Entity, ...bundle: Bundle[]): void {
    this.insertValues(entity, bundle, "keep");
  }

  /** @internal */
  insertValues(entity: Entity, bundle: readonly (Bundle | Insertable)[], mode: InsertMode): void {
    this.beginChange();
    insertBundle(this, entity, this.bundles.resolve(bundle), this.bundles.valuesOf(bundle), mode);
    this.flush();
  }

  /** Inserts one bundle on each entity. If any is not alive, nothing changes. */
  insertBatch(entities: Iterable<Entity>, ...bundle: Bundle[]): void {
    this.beginChange();
    insertMany(this, entities, bundle);
    this.flush();
  }

  /** Removes those of the components that the entity has. */
  remove(entity: Entity, ...types: ComponentType[]): void {
    this.beginChange();
    removeBundle(this, entity, this.bundles.resolve(types));
    this.flush();
  }

  /** Removes components from each entity, last first. If any is not alive, nothing changes. */
  removeBatch(entities: Iterable<Entity>, ...types: ComponentType[]): void {
    this.beginChange();
    removeMany(this, entities, types);
    this.flush();
  }

  /** Despawns an entity and whatever is linked to it, such as its descendants. */
  despawn(entity: Entity): void {
    this.beginChange();
    despawnEntity(this, entity);
    this.flush();
  }

  /** Despawns each entity, last first. If any is not alive, nothing changes. */
  despawnBatch(entities: Iterable<Entity>): void {
    this.beginChange();
    despawnMany(this, entities);
    this.flush();
  }

  /** Spawns a copy of an entity. */
  clone(entity: Entity, options: CloneOptions = {}): Entity {
    this.beginChange();
    const copy = this.locations.reserve();
    cloneEntity(this, entity, copy, options);
    this.flush();
    return copy;
  }

  /** False also for an entity that is gone. */
  has(entity: Entity, type: ComponentType): boolean {
    return storeOf(this, entity, this.componentType(type)) !== undefined;
  }

  /** A read-only cursor that follows the entity, or undefined if it is gone or lacks the component. */
  get<S extends Shape>(entity: Entity, type: ComponentType<S>): S["read"] | undefined {
    return this.cursor(entity, type, false);
  }

  /** As `get`, for writing. Each write marks the component changed. */
  getMut<S extends Shape & { mutable: true }>(entity: Entity, type: ComponentType<S>): S["write"] | undefined {
    expectMutable(expectType(type, "component"));
    return this.cursor(entity, type, true);
  }

  /** A plain copy of a component's value, to keep or compare. */
  copyOf<S extends Shape>(entity: Entity, type: ComponentType<S>): S["value"] | undefined {
    const registered = this.componentType(type);
    const store = storeOf(this, entity, registered);
    return store?.layout.read(store.columns, rowOf(this, entity, registered));
  }

  /** When a component was added and changed, judged from the last `clearTrackers` or run of this exclusive system. */
  changesOf(entity: Entity, type: ComponentType): ChangeInfo | undefined {
    const registered = this.componentType(type);
    const store = storeOf(this, entity, registered);
    return store && changeInfo(this, store, rowOf(this, entity, registered), this.clock);
  }

  /** The full paths of an entity's components, sorted. */
  componentsOf(entity: Entity): string[] {
    return typesOf(this, entity)
      .map(({ info }) => info.path)
      .sort();
  }

  spawnDetails(entity: Entity): SpawnInfo {
    this.tableOf(entity);
    return spawnInfo(this, entity, this.clock);
  }

  /** A query for use outside systems. Asking again for the same one is cheap. */
  query<const Terms extends readonly QueryTerm[]>(terms: Terms, ...filters: Filter[]): Query<Terms> {
    return this.queries.get(terms, filters);
  }

  /** Adds or replaces resources. */
  insertResource(...resources: ResourceValue[]): void {
    insertResources(this, resources, "replace");
  }

  /** Adds those of the resources that the world lacks. */
  initResource(...resources: ResourceValue[]): void {
    insertResources(this, resources, "keep");
  }

  /** Returns whether the world had it. */
  removeResource(type: ResourceType): boolean {
    return removeResource(this.registry.of(expectType(type, "resource")));
  }

  hasResource(type: ResourceType): boolean {
    return this.registry.of(expectType(type, "resource")).resourcePresent;
  }

  /** @throws EcsError if the world lacks it. */
  resource<S extends Shape>(type: ResourceType<S>): S["read"] {
    return this.resourceCursor(type, false);
  }

  /** As `resource`, for writing. Each write marks it changed. */
  resourceMut<S extends Shape>(type: ResourceType<S>): S["write"] {
    return this.resourceCursor(type, true);
  }

  writeMessage<Init>(type: Message<unknown, Init>, init?: NoInfer<Init>): void {
    this.messageQueue(expectType(type, "message")).push(createPayload(type.info, init));
  }

  /** A reader for use outside systems. It starts with the messages that are still kept. */
  messageReader<Value>(type: Message<Value>): MessageReader<Value> {
    return new QueueReader(this.messageQueue<Value>(expectType(type, "message")), type.info);
  }

  /** Runs a system with an `on(…)` parameter whenever its event is triggered. It may have `runIf` conditions. */
  addObserver(observer: System | SystemConfig): void {
    this.observers.add(observer, null, null);
  }

  /** As `addObserver`, for events on one entity. The observer ends with the entity. */
  observe(entity: Entity, observer: System | SystemConfig): void {
    this.tableOf(entity);
    this.observers.add(observer, entity, null);
  }

  /** Ends the observers that have this system's name: the global ones, or those of one entity. */
  removeObserver(observer: System, entity?: Entity): void {
    this.observers.remove(observer, entity ?? null);
  }

  /** Runs the event's observers now, and returns the event as they left it. */
  trigger<Value, Init>(event: GlobalEvent<Value, Init>, init?: NoInfer<Init>): DeepReadonly<Value> {
    return this.observers.trigger(event, null, init) as DeepReadonly<Value>;
  }

  /** As `trigger`, for an event on an entity. */
  triggerOn<Value, Init>(entity: Entity, event: EntityEvent<Value, Init>, init?: NoInfer<Init>): DeepReadonly<Value> {
    this.tableOf(entity);
    return this.observers.trigger(event, entity, init) as DeepReadonly<Value>;
  }

  /** Runs a system now and applies its commands. It keeps its locals and change ticks from call to call. */
  runSystem<In, Out>(system: System<In, Out>, ...input: [In] extends [void] ? [] : [input: NoInfer<In>]): Out {
    return this.oneShots.run(system, input[0], false) as Out;
  }

  /** Runs a schedule once. One that has no systems does nothing. */
  runSchedule(label: ScheduleLabel): void {
    this.schedules.run(label);
  }

  private cursor(entity: Entity, type: ComponentType, mutable: boolean): unknown {
    const registered = this.componentType(type);
    const store = storeOf(this, entity, registered);
    if (!store) return undefined;
    const Cursor = usesGeneratedCode() ? placedCursorClass(type.info, mutable) : checkedCursorClass(type.info, mutable);
    return new Cursor(new EntityPlace(this, entity, registered, store));
  }

  private resourceCursor(type: ResourceType, mutable: boolean): unknown {
    const registered = this.registry.of(expectType(type, "resource"));
    if (!registered.resourcePresent) throw missingResource(type.info);
    return accessResource(registered, type.info, mutable, this.clock);
  }
}
