import type { EntityId } from "./edits.ts";
import type { EntityPart } from "./scene-index.ts";

/** The tree that a scene's links describe, in which every entity appears once. */
export interface Hierarchy {
  readonly roots: readonly EntityId[];
  readonly parents: ReadonlyMap<EntityId, EntityId>;
  readonly children: ReadonlyMap<EntityId, readonly EntityId[]>;
  /** The entities that were made roots to break a cycle. */
  readonly cycleBreaks: readonly EntityId[];
}

/**
 * A child's own link decides its parent; failing that, the first entity that lists it does. Children come in the order
 * of their parent's list, then of the file.
 */
export function resolveHierarchy(entities: ReadonlyMap<EntityId, EntityPart>): Hierarchy {
  const parents = new Map<EntityId, EntityId>();
  for (const { id, links } of entities.values()) {
    if (links.parent !== undefined && entities.has(links.parent)) parents.set(id, links.parent);
  }
  for (const { id, links } of entities.values()) {
    for (const child of links.children ?? []) if (entities.has(child) && !parents.has(child)) parents.set(child, id);
  }
  const cycleBreaks = breakCycles(parents);

  const roots: EntityId[] = [];
  const children = new Map<EntityId, EntityId[]>();
  for (const id of entities.keys()) {
    const parent = parents.get(id);
    if (parent === undefined) roots.push(id);
    else if (!children.get(parent)?.push(id)) children.set(parent, [id]);
  }
  for (const [parent, inFileOrder] of children) {
    const listed = entities.get(parent)?.links.children?.filter((child) => parents.get(child) === parent);
    if (listed && inFileOrder.length > 1) children.set(parent, [...new Set([...listed, ...inFileOrder])]);
  }
  return { roots, parents, children, cycleBreaks };
}

function breakCycles(parents: Map<EntityId, EntityId>): EntityId[] {
  const breaks: EntityId[] = [];
  const reachedFrom = new Map<EntityId, EntityId>();
  for (const start of parents.keys()) {
    let id: EntityId | undefined = start;
    if (reachedFrom.has(id)) continue;
    for (; id !== undefined && !reachedFrom.has(id); id = parents.get(id)) reachedFrom.set(id, start);
    if (id !== undefined && reachedFrom.get(id) === start) breaks.push(id);
  }
  for (const id of breaks) parents.delete(id);
  return breaks;
}
