import { DiagnosticError } from "../../text/index.ts";
import { EditError, type SceneEdit, type ValueOwner } from "./edits.ts";
import type { SceneIndex } from "./scene-index.ts";
import type { Section } from "./section.ts";

/** Who holds a value, in words for a message. */
const describeOwner = (owner: ValueOwner): string => (owner === null ? "this scene" : `entity ${owner}`);

/**
 * The text of an owner's section before and after an edit.
 * @throws EditError if the edit does not apply.
 */
export function planEdit(index: SceneIndex, edit: Exclude<SceneEdit, { kind: "replaceText" }>): [string, string] {
  const { owner, typePath } = edit;
  const section = sectionOf(index, owner);
  const slot = section.indexOf(typePath);
  if (slot === -1 && edit.kind !== "insert") throw new EditError(`${describeOwner(owner)} has no ${typePath}`);
  try {
    const text =
      edit.kind === "remove"
        ? section.textWithout(slot, index.style)
        : slot === -1
          ? section.textWithType(typePath, edit.value, index.style)
          : section.textWithValue(slot, edit.kind === "set" ? edit.path : [], edit.value, index.style);
    // Whatever is written must read back: a value may be too deep, or hold a number or character that RON has not.
    section.withText(text).scan();
    return [section.text, text];
  } catch (error) {
    if (error instanceof DiagnosticError) throw new EditError(`${typePath}: ${error.diagnostic.message}`);
    throw error instanceof RangeError ? new EditError(`${typePath}: ${error.message}`) : error;
  }
}

function sectionOf({ entities, resources, enveloped }: SceneIndex, owner: ValueOwner): Section {
  const part = owner === null ? resources : entities.get(owner);
  if (part) return part.section;
  if (owner !== null) throw new EditError(`there is no entity ${owner}`);
  throw new EditError(
    "scenes from before Bevy 0.11 cannot hold resources",
    enveloped ? undefined : "For a later version, add `resources: {},` before `entities` in the scene's text.",
  );
}
