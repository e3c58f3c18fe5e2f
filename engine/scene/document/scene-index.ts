import { CLOSE_BRACE, CLOSE_BRACKET, OPEN_BRACE, OPEN_BRACKET, detectRonStyle } from "../../ron/index.ts";
import { validateRon, type RonStyle } from "../../ron/index.ts";
import type { EntityId } from "./edits.ts";
import { SceneScanner, type EntityLinks } from "./scan.ts";
import { Section, type SectionKind } from "./section.ts";

/** A place in the file whose section an edit may replace. */
export interface Part {
  section: Section;
}

/** An entity's section, and what was learnt when it was last scanned. */
export interface EntityPart extends Part {
  /** Unique in the file, unlike the id in `links`. */
  readonly id: EntityId;
  links: EntityLinks;
}

/** A scene's text cut into parts. Joined in order, with the tail, they are the file. */
export interface SceneIndex {
  readonly parts: readonly Part[];
  readonly tail: string;
  readonly entities: ReadonlyMap<EntityId, EntityPart>;
  /** Absent up to Bevy 0.10. */
  readonly resources: Part | undefined;
  readonly enveloped: boolean;
  readonly style: RonStyle;
}

/**
 * Checks a scene's syntax and frame, and cuts it into parts.
 * @throws DiagnosticError if it is malformed.
 */
export function indexScene(text: string, file: string): SceneIndex {
  const scanner = new SceneScanner(text, file);
  if (scanner.peek() === -1) {
    scanner.fail(
      0,
      "this file is empty; expected a scene",
      "A scene with nothing in it is `(resources: {}, entities: {})`.",
    );
  }
  try {
    return cutScene(scanner);
  } catch (error) {
    // A lost bracket or quote also breaks the frame, but the grammar's own report explains it better.
    validateRon(text, file);
    throw error;
  }
}

function cutScene(scanner: SceneScanner): SceneIndex {
  const { text } = scanner;
  const parts: Part[] = [];
  const entities = new Map<EntityId, EntityPart>();
  const repeats = new Map<EntityId, number>();
  let resources: Part | undefined;
  let hasEntities = false;
  let cut = 0;

  const cutSection = (kind: SectionKind, start: number): Section => {
    const section = new Section(kind, text.slice(cut, scanner.offset), start - cut);
    cut = scanner.offset;
    return section;
  };
  const readEntities = (closer: number): void => {
    hasEntities = true;
    for (const open = scanner.enter(); scanner.hasItem(open, closer); scanner.endItem(open, closer)) {
      const start = scanner.offset;
      const { id: written, parent, children, repeated } = scanner.readEntity();
      let id = written;
      if (entities.has(id)) {
        repeats.set(written, (repeats.get(written) ?? 1) + 1);
        id = `${written}#${repeats.get(written)}`;
      }
      const section = cutSection(scanner.enveloped ? "envelopedEntity" : "entity", start);
      const part = { id, section, links: { id: written, parent, children, repeated } };
      parts.push(part);
      entities.set(id, part);
    }
  };

  scanner.skipHeader();
  scanner.enveloped = scanner.peek() === OPEN_BRACKET;
  if (scanner.enveloped) readEntities(CLOSE_BRACKET);
  else {
    const expected = "a scene, such as `(resources: {}, entities: {})`";
    const open = scanner.readStruct(expected, ["resources", "entities"], (name) => {
      if (name === "resources") parts.push((resources = { section: cutSection(name, scanner.readSlots().open) }));
      else if (scanner.peek() === OPEN_BRACE) readEntities(CLOSE_BRACE);
      else scanner.unexpected("`{` to start a map from ids to entities");
    });
    if (!hasEntities) scanner.fail(open, "this scene has no `entities` field", "Add `entities: {}`.");
  }
  scanner.expectEnd();
  const { enveloped } = scanner;
  return { parts, tail: text.slice(cut), entities, resources, enveloped, style: detectRonStyle(text) };
}
