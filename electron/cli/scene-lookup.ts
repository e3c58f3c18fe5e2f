// Finds what the words on a command line name in a scene.
import { ONE_LINE_RON_STYLE, entityLabel, findType, printRon, shortPath, valueAt, vectorItems } from "covey/tools";
import type { DynamicValue, SceneDocument, TypeDescription, ValueOwner, ValuePath } from "covey/tools";
import { Failure } from "../host/failure.ts";

const MAX_LISTED = 12;
const STEP = /\[("(?:[^"\\]|\\.)*"|[^\]]*)\]|(?:^|\.)([^.[\]]+)/gy;

/** An entity by id, name or label such as `5v3`; or, for `resources`, the scene itself. */
export function findOwner(document: SceneDocument, text: string): ValueOwner {
  const id = /^(\d[\d_]*|0x[\da-f][\da-f_]*)$/i.test(text) ? String(BigInt(text.replaceAll("_", ""))) : text;
  if (document.has(id)) return id;
  const named = document.entities.filter((entity) => document.name(entity) === text);
  const [found, another] = named.length > 0 ? named : document.entities.filter((each) => entityLabel(each) === text);
  if (another) {
    throw new Failure(
      `${document.file}: several entities are named "${text}"`,
      `Use one of their ids: ${list(named)}.`,
    );
  }
  if (found !== undefined) return found;
  if (text === "resources") return null;
  const known = document.entities.map((entity) => document.name(entity) ?? entity);
  throw new Failure(`${document.file}: no entity has the id or name "${text}"`, `The scene has ${list(known)}.`);
}

/** The owner's type with this full path, present or former, or this short one, with or without its arguments. */
export function findTypePath(
  document: SceneDocument,
  types: readonly TypeDescription[],
  owner: ValueOwner,
  text: string,
): string {
  const present = [...new Set(document.typePaths(owner))];
  const spellings: ((path: string) => string | undefined)[] = [
    (path) => path,
    (path) => findType(types, path)?.path,
    shortPath,
    (path) => shortPath(path).replace(/<.*/s, ""),
  ];
  const holder = `${placeOf(document, owner)}: ${owner === null ? "the scene" : `entity ${owner}`}`;
  for (const spell of spellings) {
    const matches = present.filter((path) => spell(path) === text);
    if (matches.length > 1)
      throw new Failure(`${holder} has several types named ${text}`, `Use one of ${list(matches)}.`);
    if (matches[0] !== undefined) return matches[0];
  }
  const noun = owner === null ? "resource" : "component";
  throw new Failure(`${holder} has no ${noun} ${text}`, `It has ${list(present.map(shortPath))}.`);
}

/**
 * Follows a path such as `points[2].x` or `scores["ada"]`, passing through newtypes and `Some` where they are in the
 * way. `defaults` is the value with its omitted fields filled in, if its type is known.
 */
export function findFieldPath(
  place: string,
  text: string,
  root: DynamicValue,
  defaults: DynamicValue | undefined,
): { path: ValuePath; value: DynamicValue } {
  const steps = text === "." ? [] : [...text.matchAll(STEP)];
  if (text !== "." && steps.map(([step]) => step).join("") !== text) {
    throw new Failure(`${place}: "${text}" is not a field path`, "Write it like translation.x or points[2].");
  }
  let path: ValuePath = [];
  let value = root;
  for (const [, bracketed, word = bracketed ?? ""] of steps) {
    for (;;) {
      const isWrapper = value.kind === "option" || (value.kind === "tuple" && value.items.length === 1);
      const step = isWrapper && bracketed !== undefined ? undefined : stepFor(value, word);
      const next = step === undefined ? undefined : (valueAt(value, [step]) ?? omitted(defaults, path, step));
      const inner = next ?? (isWrapper ? valueAt(value, [0]) : undefined);
      if (!inner) throw new Failure(`${place} has no field ${text}`, describeParts(value, defaults, path));
      [path, value] = [[...path, next ? step! : 0], inner];
      if (next) break;
    }
  }
  return { path, value };
}

const omitted = (
  defaults: DynamicValue | undefined,
  path: ValuePath,
  step: string | number,
): DynamicValue | undefined => (typeof step === "string" ? defaults && valueAt(defaults, [...path, step]) : undefined);

function stepFor(value: DynamicValue, word: string): string | number | undefined {
  if (value.kind !== "map") return /^\d+$/.test(word) ? Number(word) : word;
  const index = value.entries.findIndex(
    ([key]) => printRon(key, ONE_LINE_RON_STYLE) === word || (key.kind === "string" && key.value === word),
  );
  return index === -1 ? undefined : index;
}

function describeParts(written: DynamicValue, defaults: DynamicValue | undefined, path: ValuePath): string {
  const complete = defaults && valueAt(defaults, path);
  const value = complete?.kind === "struct" ? complete : written;
  const axes = vectorItems(value)?.map((_, i) => "xyzw".charAt(i));
  if (axes) return `The fields there are ${list(axes)}.`;
  if (value.kind === "struct") return `The fields there are ${list(value.fields.map(([name]) => name))}.`;
  if (value.kind === "map")
    return `The keys there are ${list(value.entries.map(([key]) => printRon(key, ONE_LINE_RON_STYLE)))}.`;
  return "items" in value
    ? `There are ${value.items.length} items there, counted from 0.`
    : "The value there has no parts.";
}

/** `file:line:column` of an entity or a value. */
export function placeOf(document: SceneDocument, owner: ValueOwner, typePath?: string, path?: ValuePath): string {
  const position = document.position(owner, typePath, path);
  return position ? `${document.file}:${position.line}:${position.column}` : document.file;
}

function list(words: readonly string[]): string {
  const more = words.length > MAX_LISTED ? ` and ${words.length - MAX_LISTED} more` : "";
  return words.slice(0, MAX_LISTED).join(", ") + more || "none";
}
