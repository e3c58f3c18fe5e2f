import { findType, linkRole, type Schema, type TypeDescription, type TypedValue } from "covey/tools";
import { defaultOf } from "./values.ts";

const LINK_SCHEMAS: Record<string, Schema> = {
  name: { kind: "string", formerlyInField: "name" },
  parent: { kind: "newtype", inner: { kind: "entity" } },
  children: { kind: "newtype", inner: { kind: "list", item: { kind: "entity" } } },
};

/** The schema of a name or a hierarchy link in any version of Bevy, which is known before the engine has started. */
export const linkSchema = (typePath: string): Schema | undefined => LINK_SCHEMAS[linkRole(typePath) ?? ""];

/** Whether a type is one side of the hierarchy. Changing one side alone would break it. */
export const isHierarchyLink = (typePath: string): boolean => (linkRole(typePath) ?? "name") !== "name";

const presentTypes = (
  types: readonly TypeDescription[],
  values: readonly TypedValue[],
): Set<TypeDescription | undefined> => new Set(values.map(([typePath]) => findType(types, typePath)));

/** The types of one kind that can be added beside these values. */
export function addableTypes(
  types: readonly TypeDescription[],
  kind: TypeDescription["kind"],
  values: readonly TypedValue[],
): TypeDescription[] {
  const present = presentTypes(types, values);
  return types.filter((type) => type.kind === kind && !present.has(type) && isAuthored(type));
}

/** A type at its defaults, followed by the components that it requires and that are not there yet. */
export function newValues(
  types: readonly TypeDescription[],
  type: TypeDescription,
  values: readonly TypedValue[],
): TypedValue[] {
  const present = presentTypes(types, values);
  const wanted = new Set([type]);
  for (const { requires } of wanted) {
    for (const required of requires.flatMap((path) => findType(types, path) ?? [])) wanted.add(required);
  }
  return [...wanted]
    .filter((each) => !present.has(each) && isAuthored(each))
    .map(({ path, schema }) => [path, defaultOf(schema)]);
}

const isAuthored = ({ path, derived, schema }: TypeDescription): boolean =>
  !derived && schema.kind !== "opaque" && !isHierarchyLink(path);
