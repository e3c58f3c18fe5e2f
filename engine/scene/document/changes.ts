import { valuesEqual } from "../../value/index.ts";
import type { EntityId, SceneChange } from "./edits.ts";
import type { Hierarchy } from "./hierarchy.ts";
import type { EntityLinks } from "./scan.ts";
import type { SceneIndex } from "./scene-index.ts";
import type { Section } from "./section.ts";

/** Whether two scans of an entity agree about everything that the hierarchy and the problems depend on. */
export function sameLinks(a: EntityLinks, b: EntityLinks): boolean {
  return a.parent === b.parent && a.repeated === b.repeated && a.children?.join() === b.children?.join();
}

/** Gathers what a transaction touches, to tell listeners once. */
export class ChangeCollector {
  readonly #entities = new Set<EntityId>();
  readonly #resources = new Set<string>();
  readonly #oldHierarchy: Hierarchy;
  readonly #oldIndex: SceneIndex;

  constructor(index: SceneIndex, hierarchy: Hierarchy) {
    this.#oldIndex = index;
    this.#oldHierarchy = hierarchy;
  }

  entity(id: EntityId): void {
    this.#entities.add(id);
  }

  resources(before: Section | undefined, after: Section | undefined): void {
    if (before?.text === after?.text) return;
    const old = new Map(before?.entries().reverse());
    for (const [typePath, value] of new Map(after?.entries().reverse())) {
      const was = old.get(typePath);
      if (!was || !valuesEqual(was, value)) this.#resources.add(typePath);
      old.delete(typePath);
    }
    for (const typePath of old.keys()) this.#resources.add(typePath);
  }

  file(before: SceneIndex, after: SceneIndex): void {
    const body = (section?: Section): string | undefined => section?.text.slice(section.start);
    for (const [id, { section }] of after.entities) {
      if (body(before.entities.get(id)?.section) !== body(section)) this.#entities.add(id);
    }
    this.resources(before.resources?.section, after.resources?.section);
  }

  finish(index: SceneIndex, hierarchy: Hierarchy): SceneChange {
    const reshaped = hierarchy !== this.#oldHierarchy;
    for (const id of reshaped ? index.entities.keys() : []) {
      if (hierarchy.parents.get(id) !== this.#oldHierarchy.parents.get(id)) this.#entities.add(id);
    }
    const oldIds = index === this.#oldIndex ? [] : [...this.#oldIndex.entities.keys()];
    return {
      entities: [...this.#entities].filter((id) => index.entities.has(id)),
      despawned: oldIds.filter((id) => !index.entities.has(id)),
      resources: [...this.#resources],
      hierarchy: reshaped,
    };
  }
}
