import { ChildOf, Children, type ComponentType, EcsError, type Entity, type World } from "../../ecs/index.ts";
import { callableType, TypeValue } from "../../ecs/type/declare.ts";
import type { Registration } from "../../ecs/type/registry.ts";
import type { Insertable } from "../../ecs/type/type-info.ts";
import { insertResources, removeResource, resourceStore } from "../../ecs/world/resources.ts";
import { decodeValue, NO_ENTITY, ValueError } from "../../reflect/index.ts";
import type { DynamicValue } from "../../value/index.ts";
import type { SceneData, SceneEntityData, SceneUpdate } from "./scene-data.ts";

interface Spawned {
  readonly entity: Entity;
  /** The components that the scene gives it. */
  authored: readonly Registration[];
  /** Those, and what they require. */
  implied: readonly Registration[];
}

/**
 * A scene's entities and resources in a world, kept in step with the scene as it changes. It passes over types that
 * the world does not know, derived ones, and values that do not fit; `checkSceneValues` reports the last of these.
 * Components that other code puts on its entities are left alone.
 */
export class SceneInstance {
  private readonly world: World;
  private readonly byId = new Map<string, Spawned>();
  private readonly ids = new Map<Entity, string>();
  /** What the world had before the scene set each resource. */
  private readonly displaced = new Map<Registration, Insertable | null>();

  constructor(world: World) {
    this.world = world;
  }

  entityOf(id: string): Entity | undefined {
    return this.byId.get(id)?.entity;
  }

  idOf(entity: Entity): string | undefined {
    return this.ids.get(entity);
  }

  /** Takes out what it has spawned, and spawns this scene. */
  replace({ entities, resources }: SceneData): void {
    this.clear();
    this.update([
      ...entities.map((entity) => ({ kind: "entity", entity }) as const),
      ...resources.map(([typePath, value]) => ({ kind: "resource", typePath, value }) as const),
    ]);
  }

  /** Despawns its entities, and restores the resources that it set. */
  clear(): void {
    const { world } = this;
    world.despawnBatch([...this.ids.keys()].filter((entity) => world.isAlive(entity)));
    this.byId.clear();
    this.ids.clear();
    for (const type of [...this.displaced.keys()]) this.setResource(type.info.path, null);
  }

  update(updates: readonly SceneUpdate[]): void {
    const { world } = this;
    // Ids come first so that references resolve, and old links go before new ones so that no cycle arises in passing.
    for (const update of updates) {
      if (update.kind === "despawn") this.despawn(update.id);
      else if (update.kind === "entity") this.prepare(update.entity);
    }
    for (const update of updates) {
      if (update.kind === "resource") this.setResource(update.typePath, update.value);
      const spawned = update.kind === "entity" && this.byId.get(update.entity.id);
      if (spawned && world.isAlive(spawned.entity)) this.setComponents(spawned, update.entity);
    }
  }

  private prepare({ id, parent }: SceneEntityData): void {
    const { world } = this;
    const known = this.entityOf(id);
    if (known !== undefined && world.isAlive(known)) {
      const current = world.get(known, ChildOf)?.value;
      if (current !== undefined && this.idOf(current) !== parent) world.remove(known, ChildOf);
      return;
    }
    if (known !== undefined) this.ids.delete(known);
    const entity = world.spawn();
    this.byId.set(id, { entity, authored: [], implied: [] });
    this.ids.set(entity, id);
  }

  private despawn(id: string): void {
    const { world } = this;
    const entity = this.entityOf(id);
    if (entity === undefined) return;
    this.byId.delete(id);
    this.ids.delete(entity);
    if (!world.isAlive(entity)) return;
    // The scene says for itself what becomes of its own children.
    const children = world.get(entity, Children)?.value ?? [];
    world.removeBatch(
      children.filter((child) => this.ids.has(child)),
      ChildOf,
    );
    world.despawn(entity);
  }

  private setComponents(spawned: Spawned, { parent, components }: SceneEntityData): void {
    const { world } = this;
    const { entity } = spawned;
    // A file may have a type under both an old and a new path.
    const values = new Map<Registration, Insertable>();
    for (const [path, dynamic] of components) {
      const type = world.registry.findExact(path);
      const value = type?.info.kind === "component" && type.id !== ChildOf.info.id && this.decode(type, dynamic);
      if (value && this.isAccepted(entity, value)) values.set(type, value);
    }
    const bundle = [...values.values()];
    const { types } = world.bundles.resolve(bundle);
    const outdated = spawned.implied.filter((type) =>
      spawned.authored.includes(type) ? !values.has(type) : !types.includes(type),
    );
    if (outdated.length > 0) world.remove(entity, ...outdated.map(({ info }) => callableType(info) as ComponentType));
    spawned.authored = [...values.keys()];
    spawned.implied = types;

    const target = parent === null ? undefined : this.entityOf(parent);
    const link = target !== undefined && !world.has(entity, ChildOf) && ChildOf(target);
    world.insertValues(entity, link && this.isAccepted(entity, link) ? [...bundle, link] : bundle, "replace");
  }

  private setResource(path: string, dynamic: DynamicValue | null): void {
    const { world, displaced } = this;
    const type = world.registry.findExact(path);
    if (type?.info.kind !== "resource") return;
    const { info } = type;
    const value = dynamic && this.decode(type, dynamic);
    if (value && !displaced.has(type)) {
      const before = type.resourcePresent && info.layout.pack(info.layout.read(resourceStore(type).columns, 0));
      displaced.set(type, before ? new TypeValue(info, before) : null);
    }
    if (!displaced.has(type)) return;
    const next = value ?? displaced.get(type);
    if (next) insertResources(world, [next], "replace");
    else removeResource(type);
    if (!value) displaced.delete(type);
  }

  private decode({ info }: Registration, dynamic: DynamicValue): Insertable | null {
    if (info.traits.derived) return null;
    const entity = (id: bigint): Entity => this.entityOf(String(id)) ?? NO_ENTITY;
    try {
      return new TypeValue(
        info,
        info.layout.pack(decodeValue(info.schema, dynamic, { entity, skipUnknownFields: true })),
      );
    } catch (error) {
      if (error instanceof ValueError) return null;
      throw error;
    }
  }

  /** False for a relationship that dangles or would close a cycle. */
  private isAccepted(entity: Entity, { info, packed }: Insertable): boolean {
    try {
      info.validate?.(this.world, entity, packed);
      return true;
    } catch (error) {
      if (error instanceof EcsError) return false;
      throw error;
    }
  }
}
