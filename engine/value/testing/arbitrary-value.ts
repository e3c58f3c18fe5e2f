import fc from "fast-check";
import { childValues, type DynamicValue, type ValuePath } from "../index.ts";

const identifier = fc.constantFrom(
  "a",
  "b",
  "r",
  "br",
  "Foo",
  "speed",
  "_x",
  "é",
  "a.b",
  "Some",
  "None",
  "inf",
  "true",
);
const optionalName = fc.option(identifier, { nil: undefined });
const named = <T>(name: string | undefined, value: T) => (name === undefined ? value : { ...value, name });

/** Any value that RON can spell. An empty struct is left out, since it reads back as `()`. */
export const arbitraryValue = fc.letrec((tie) => ({
  leaf: fc.oneof(
    fc.boolean().map((value) => ({ kind: "bool", value })),
    fc.bigInt(-(2n ** 63n), 2n ** 64n - 1n).map((value) => ({ kind: "int", value })),
    fc.double().map((value) => ({ kind: "float", value })),
    fc.string({ unit: "binary", maxLength: 6 }).map((value) => ({ kind: "string", value })),
    fc.constantFrom('"', "\\", "//", "/*", "\r\n", ",)").map((value) => ({ kind: "string", value })),
    fc.string({ unit: "binary", minLength: 1, maxLength: 1 }).map((value) => ({ kind: "char", value })),
    fc.uint8Array({ maxLength: 5 }).map((value) => ({ kind: "bytes", value })),
    identifier.map((name) => ({ kind: "name", name })),
  ),
  value: fc.oneof(
    { maxDepth: 3, depthIdentifier: "value" },
    tie("leaf"),
    fc.option(tie("value")).map((value) => ({ kind: "option", value })),
    fc.array(tie("value"), { maxLength: 4 }).map((items) => ({ kind: "list", items })),
    fc
      .tuple(optionalName, fc.array(tie("value"), { maxLength: 4 }))
      .map(([name, items]) => named(name, { kind: "tuple", items })),
    fc
      .tuple(
        optionalName,
        fc.uniqueArray(fc.tuple(identifier, tie("value")), { minLength: 1, maxLength: 4, selector: ([name]) => name }),
      )
      .map(([name, fields]) => named(name, { kind: "struct", fields })),
    fc
      .uniqueArray(fc.tuple(identifier, tie("value")), { maxLength: 3, selector: ([key]) => key })
      .map((pairs) => ({ kind: "map", entries: pairs.map(([value, item]) => [{ kind: "string", value }, item]) })),
  ),
})).value as fc.Arbitrary<DynamicValue>;

/** Every part of a value, with the way to it. */
export function allParts(value: DynamicValue, path: ValuePath = []): [ValuePath, DynamicValue][] {
  const step = (i: number) => (value.kind === "struct" ? value.fields[i][0] : i);
  return [[path, value], ...childValues(value).flatMap((child, i) => allParts(child, [...path, step(i)]))];
}

/**
 * What a value means, apart from the things that an edit leaves as the file has them: the order of fields and entries,
 * struct names that the new value does not give, and whether a whole number has a point.
 */
export function meaningOf(value: DynamicValue, like: DynamicValue = value): unknown {
  const name = "name" in like && like.name !== undefined && "name" in value ? value.name : undefined;
  const byKey = (pairs, others) =>
    Object.fromEntries(
      pairs.map(([key, item]) => [key, meaningOf(item, others.find(([other]) => other === key)?.[1])]),
    );
  const pairsOf = (part: DynamicValue) =>
    part.kind === "struct"
      ? part.fields
      : part.kind === "map"
        ? part.entries.map(([key, item]) => [key.value, item])
        : [];
  if (value.kind === "struct" || value.kind === "map")
    return { kind: value.kind, name, parts: byKey(pairsOf(value), pairsOf(like)) };
  if (value.kind === "int" || value.kind === "float") return Number(value.value);
  if (value.kind !== "list" && value.kind !== "tuple" && value.kind !== "option") return value;
  return { kind: value.kind, name, parts: childValues(value).map((item, i) => meaningOf(item, childValues(like)[i])) };
}
