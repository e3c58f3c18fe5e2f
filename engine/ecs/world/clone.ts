import type { Entity } from "../../reflect/index.ts";
import { expectStore, rowOf } from "../cursor/places.ts";
import { relatedThrough } from "../relationship/traversal.ts";
import type { ComponentType } from "../type/component.ts";
import { TypeValue } from "../type/declare.ts";
import { mapEntities } from "../type/map-entities.ts";
import type { Registration } from "../type/registry.ts";
import type { Insertable } from "../type/type-info.ts";
import { freeUnspawned, spawnReserved, typesOf } from "./structure.ts";
import type { World } from "./world.ts";

/** What to copy when cloning an entity. */
export interface CloneOptions {
  /** Copy these components alone. */
  readonly only?: readonly ComponentType[];
  /** Leave these components out. */
  readonly without?: readonly ComponentType[];
  /** Also clone what would be despawned with the entity, such as its descendants. References among them follow. */
  readonly linked?: boolean;
}

/** Spawns the reserved `copy` as a clone of `original`. */
export function cloneEntity(world: World, original: Entity, copy: Entity, options: CloneOptions): void {
  const copies = new Map([[original, copy]]);
  try {
    const lists = (types: readonly ComponentType[] | undefined, { id }: Registration): boolean | undefined =>
      types?.some(({ info }) => info.id === id);
    const wanted = (type: Registration): boolean =>
      (lists(options.only, type) ?? true) && !lists(options.without, type);
    // A Map's loop also visits what is added during it.
    for (const entity of options.linked ? copies.keys() : []) {
      for (const type of typesOf(world, entity)) {
        const { relationship } = type.info;
        if (relationship?.side !== "target" || !relationship.linked || lists(options.without, type)) continue;
        for (const source of relatedThrough(world, entity, type)) {
          if (!copies.has(source)) copies.set(source, world.locations.reserve());
        }
      }
    }

    // Everything is read before anything is spawned, since hooks may change the originals.
    const clones = [...copies].map(([entity, id]) => {
      const values: Insertable[] = [];
      const links: Insertable[] = [];
      for (const type of typesOf(world, entity)) {
        const { info } = type;
        const isLink = entity !== original && info.relationship?.linked;
        if (info.relationship?.side === "target" || !(isLink || wanted(type))) continue;
        const value = info.layout.read(expectStore(world, entity, type).columns, rowOf(world, entity, type));
        const mapped = mapEntities(info.schema, value, (referred) => copies.get(referred) ?? referred);
        // A relationship to a clone that is yet to be spawned has to wait for it.
        const waits = info.relationship && mapped !== value;
        (waits ? links : values).push(new TypeValue(info, info.layout.pack(mapped)));
      }
      return { id, values, links };
    });
    for (const { id, values, links } of clones) {
      const ready = links.filter(({ packed }) => world.isAlive(packed[0] as Entity));
      const bundle = [...values, ...ready];
      for (const link of ready) links.splice(links.indexOf(link), 1);
      world.beginChange();
      spawnReserved(world, id, world.bundles.resolve(bundle), bundle);
      world.applyQueued();
    }
    for (const { id, links } of clones)
      if (links.length > 0 && world.isAlive(id)) world.insertValues(id, links, "replace");
  } finally {
    freeUnspawned(world, copies.values());
  }
}
