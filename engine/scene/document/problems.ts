import type { Diagnostic } from "../../text/index.ts";
import type { EntityId } from "./edits.ts";
import type { Hierarchy } from "./hierarchy.ts";
import { linkRole, type LinkRole } from "./links.ts";
import { repeatedType } from "./scan.ts";
import type { EntityPart, Part, SceneIndex } from "./scene-index.ts";

/** The most problems reported for one scene. */
export const MAX_SCENE_PROBLEMS = 200;

/** A diagnostic before its line is known. */
export interface Problem extends Pick<Diagnostic, "severity" | "message" | "remedy"> {
  readonly part: Part;
  /** Into the part's text. */
  readonly offset: number;
}

/** What is wrong with a scene that still opens. Errors, which make Bevy refuse it, come first. */
export function findProblems(index: SceneIndex, hierarchy: Hierarchy): Problem[] {
  const problems: Problem[] = [];
  for (const found of [repeatedTypes(index), brokenLinks(index.entities, hierarchy)]) {
    for (const problem of found) if (problems.push(problem) === MAX_SCENE_PROBLEMS) return problems;
  }
  return problems;
}

function* repeatedTypes({ resources, entities }: SceneIndex): Generator<Problem> {
  const twice = (part: Part, typePath: string): Problem => ({
    part,
    offset: part.section.slots.findLast((slot) => slot.typePath === typePath)?.keyStart ?? 0,
    severity: "error",
    message: `${typePath} is given twice`,
    remedy: "Remove one of them.",
  });
  const repeated = resources && repeatedType(resources.section.slots);
  if (resources && repeated !== undefined) yield twice(resources, repeated);
  for (const part of entities.values()) if (part.links.repeated !== undefined) yield twice(part, part.links.repeated);
}

function* brokenLinks(entities: ReadonlyMap<EntityId, EntityPart>, hierarchy: Hierarchy): Generator<Problem> {
  for (const id of hierarchy.cycleBreaks) {
    const message = `entity ${id} is its own ancestor, so it is shown as a root`;
    yield warning(entities.get(id)!, "parent", message, "Give it another parent, or none.");
  }
  const listed = new Set<EntityId>();
  for (const { id, links } of entities.values()) {
    for (const child of links.children ?? []) if (entities.get(child)?.links.parent === id) listed.add(child);
  }
  for (const part of entities.values()) {
    const { id, parent, children = [] } = part.links;
    if (id !== part.id) yield warning(part, undefined, `the id ${id} is used twice`, "Give each entity its own id.");
    if (parent !== undefined && !entities.has(parent)) {
      const message = `the parent of entity ${id}, ${parent}, is not in this scene`;
      yield warning(part, "parent", message, "Remove the link, or name an entity of this scene.");
    } else if (parent !== undefined && !listed.has(id)) {
      const message = `entity ${parent} does not list its child ${id}`;
      yield warning(part, "parent", message, `Bevy needs both sides: add ${id} to the Children of ${parent}.`);
    }
    const missing = children.filter((child) => !entities.has(child));
    if (missing.length > 0) {
      const message = `entity ${id} lists children that are not in this scene: ${some(missing)}`;
      yield warning(part, "children", message, "Remove them from the list.");
    }
    const strangers = children.filter((child) => entities.has(child) && entities.get(child)?.links.parent !== id);
    if (strangers.length > 0) {
      const message = `entity ${id} lists children that do not name it as their parent: ${some(strangers)}`;
      yield warning(
        part,
        "children",
        message,
        "Bevy needs both sides: set their parent, or remove them from the list.",
      );
    }
  }
}

function warning(part: Part, role: LinkRole | undefined, message: string, remedy: string): Problem {
  const slot = role && part.section.slots.find(({ typePath }) => linkRole(typePath) === role);
  return { part, offset: slot?.keyStart ?? part.section.start, severity: "warning", message, remedy };
}

const some = (ids: readonly EntityId[]): string =>
  ids.slice(0, 3).join(", ") + (ids.length > 3 ? ` and ${ids.length - 3} more` : "");
