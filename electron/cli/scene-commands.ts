import { DiagnosticError, DocumentSource, EditError, SceneDocument, SceneHistory, ValueError } from "covey/tools";
import { builtinTypes, decodeValue, encodeText, encodeValue, findType, formatDiagnostic, linkRole } from "covey/tools";
import { parseRon, printRon, shortPath, valueAt, withValueAt } from "covey/tools";
import type { DynamicValue, Schema, TextEncoding, ValueOwner, ValuePath } from "covey/tools";
import { writeFileAtomically } from "../host/atomic-write.ts";
import { Failure } from "../host/failure.ts";
import { findFieldPath, findOwner, findTypePath, placeOf } from "./scene-lookup.ts";
import { readTextFile } from "./text-file.ts";

/** A value in a scene, as the command line names it. */
export interface ValueAddress {
  readonly file: string;
  readonly entity: string;
  readonly type: string;
  readonly field: string;
}

interface Target {
  readonly document: SceneDocument;
  readonly encoding: TextEncoding;
  readonly owner: ValueOwner;
  readonly typePath: string;
  readonly schema: Schema | undefined;
  readonly root: DynamicValue;
  readonly path: ValuePath;
  readonly value: DynamicValue;
}

const SCALARS: Partial<Record<DynamicValue["kind"], string>> = {
  bool: "true or false",
  int: "a number",
  float: "a number",
  string: "a string",
  char: "a character",
};
const QUOTING = `Write the value as RON. A string needs its own quotes inside the shell's: '"Door"'.`;

/** `covey scene info`. */
export async function printInfo(file: string, json: boolean): Promise<void> {
  const document = new SceneDocument((await readTextFile(file)).text, file);
  const counts = {
    entities: document.entities.length,
    roots: document.roots.length,
    components: document.entities.reduce((sum, id) => sum + document.typePaths(id).length, 0),
    resources: document.typePaths(null).length,
  };
  const info = { era: document.era.label, ...counts };
  const lines = Object.entries(info).map(([name, value]) => `${name}:`.padEnd(12) + value);
  console.log(json ? JSON.stringify(info, null, 2) : lines.join("\n"));
}

/** `covey scene get`. */
export async function printValue(address: ValueAddress): Promise<void> {
  console.log(printRon((await findTarget(address)).value));
}

/** `covey scene set`. It warns of any link that the new value breaks. */
export async function setValue(address: ValueAddress, text: string): Promise<void> {
  const target = await findTarget(address);
  const { document, encoding, owner, typePath } = target;
  const history = new SceneHistory(document);
  const { edit } = new DocumentSource(history, { types: builtinTypes() });
  const known = new Set(document.diagnostics.map(({ message }) => message));
  try {
    const { path, value } = fitToTarget(target, readArgument(text));
    if (owner === null) edit.mutateResource(typePath, path, value);
    else edit.mutateComponent(owner, typePath, path, value);
  } catch (error) {
    if (!(error instanceof EditError)) throw error;
    throw new Failure(`${placeOf(document, owner, typePath, target.path)}: ${error.message}`, error.remedy);
  }
  if (!history.isDirty) return;
  await writeFileAtomically(address.file, encodeText({ text: document.text, encoding }));
  for (const found of document.diagnostics) if (!known.has(found.message)) console.error(formatDiagnostic(found));
}

async function findTarget({ file, entity, type, field }: ValueAddress): Promise<Target> {
  const { text, encoding } = await readTextFile(file);
  const document = new SceneDocument(text, file);
  const types = builtinTypes();
  const owner = findOwner(document, entity);
  const typePath = findTypePath(document, types, owner, type);
  const schema = findType(types, typePath)?.schema;
  const root = document.value(owner, typePath)!;
  const place = `${placeOf(document, owner, typePath)}: ${shortPath(typePath)}`;
  const found = findFieldPath(place, field, root, schema && inFull(schema, root));
  return { document, encoding, owner, typePath, schema, root, ...found };
}

function readArgument(text: string): DynamicValue {
  try {
    return parseRon(text, "");
  } catch (error) {
    if (!(error instanceof DiagnosticError)) throw error;
    throw new EditError(`the new value is not RON: ${error.diagnostic.message}`, QUOTING);
  }
}

/** Puts a bare value inside the newtype, `Some` or old `Name` struct around the one that it replaces. */
function fitToTarget(target: Target, value: DynamicValue): { path: ValuePath; value: DynamicValue } {
  const { value: old, path, schema, root, typePath } = target;
  const isNewtype = (part: DynamicValue): boolean => part.kind === "tuple" && !part.name && part.items.length === 1;
  const isOldName = linkRole(typePath) === "name" && old.kind === "struct" && value.kind === "string";
  const isWrapped = isNewtype(old) ? !isNewtype(value) : old.kind === "option" && value.kind !== "option";
  const step = isOldName ? "name" : isWrapped ? 0 : undefined;
  const inner = step === undefined ? undefined : valueAt(old, [step]);
  if (inner) return fitToTarget({ ...target, path: [...path, step!], value: inner }, value);

  // `None` may be an empty option or an enum's variant, and only a schema can tell which.
  const written = valueAt(root, path);
  if (schema && written?.kind === "option" && value.kind !== "option") {
    const complete = inFull(schema, withValueAt(root, path, value));
    const part = complete && valueAt(complete, path);
    if (part?.kind === "option") return { path, value: { kind: "option", value } };
  }
  // Whatever a field's type is, it is not a number one day and a string the next.
  const expected = SCALARS[old.kind];
  if (expected && expected !== SCALARS[value.kind] && !(schema && !inFull(schema, root))) {
    throw new EditError(`expected ${expected}, found ${printRon(value).replace(/\n.*/s, "…")}`, QUOTING);
  }
  return {
    path,
    value: old.kind === "float" && value.kind === "int" ? { kind: "float", value: Number(value.value) } : value,
  };
}

/** A value with every field written out, or undefined if it does not fit the schema. */
function inFull(schema: Schema, value: DynamicValue): DynamicValue | undefined {
  try {
    return encodeValue(schema, decodeValue(schema, value, { skipUnknownFields: true }));
  } catch (error) {
    if (error instanceof ValueError) return undefined;
    throw error;
  }
}
