import type { Entity } from "../../reflect/index.ts";
import { rowOf, storeOf } from "../cursor/places.ts";
import { EcsError } from "../errors.ts";
import type { ComponentType } from "../type/component.ts";
import { expectType } from "../type/declare.ts";
import type { Registration } from "../type/registry.ts";
import type { RelationshipSide, TypeInfo } from "../type/type-info.ts";
import { typesOf } from "../world/structure.ts";
import type { World } from "../world/world.ts";

/** One side of a relationship on one entity, found by reflection. */
export interface Relation extends RelationshipSide {
  /** The type path of the component. */
  readonly path: string;
  readonly entities: readonly Entity[];
}

/** The entities that one side of a relationship names. For a list, this is the stored one. */
export function relatedThrough(world: World, entity: Entity, type: Registration): readonly Entity[] {
  const value = storeOf(world, entity, type)?.columns[0]![rowOf(world, entity, type)];
  return value === undefined ? [] : typeof value === "number" ? [value as Entity] : (value as Entity[]);
}

export function expectRelationship(type: ComponentType): TypeInfo {
  const info = expectType(type, "component");
  if (info.relationship) return info;
  throw new EcsError(
    "type-unknown",
    `${info.name} is not a side of a relationship. Declare one with \`relationship()\`.`,
  );
}

/** Every relationship that an entity takes part in, without knowing their types. */
export function relationsOf(world: World, entity: Entity): Relation[] {
  return typesOf(world, entity).flatMap((type) => {
    const { relationship, path } = type.info;
    return relationship ? [{ ...relationship, path, entities: [...relatedThrough(world, entity, type)] }] : [];
  });
}

/**
 * Everything reached from an entity through one side of a relationship, depth first and each once: ancestors for
 * `ChildOf`, descendants for `Children`.
 */
export function traverse(world: World, entity: Entity, side: ComponentType): Entity[] {
  const type = world.registry.of(expectRelationship(side));
  const seen = new Set([entity]);
  const stack = relatedThrough(world, entity, type).toReversed();
  for (let next = stack.pop(); next !== undefined; next = stack.pop()) {
    if (seen.has(next)) continue;
    seen.add(next);
    const related = relatedThrough(world, next, type);
    for (let i = related.length - 1; i >= 0; i--) stack.push(related[i]!);
  }
  return [...seen].slice(1);
}
