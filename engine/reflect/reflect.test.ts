import fc from "fast-check";
import { expect, test } from "vitest";
import { Color } from "../math/index.ts";
import { parseRon, printRon } from "../ron/index.ts";
import * as reflect from "./index.ts";

const { decodeValue, encodeValue, f32, makeValue, struct, u8, vec3 } = reflect;

const read = (schema, text) => decodeValue(schema, parseRon(text, "test.ron"));
const half = fc.integer({ min: -999, max: 999 }).map((n) => n / 2);
const leaf = (schema, values) => fc.constant([schema, values]);

/** A schema, with an arbitrary for its values. */
const { typed } = fc.letrec((tie) => ({
  typed: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(
      leaf(f32(), half),
      leaf(reflect.f64(), fc.double()),
      leaf(u8(), fc.nat(255)),
      leaf(reflect.u64(), fc.bigInt(0n, 2n ** 64n - 1n)),
      leaf(reflect.bool(), fc.boolean()),
      leaf(reflect.string(), fc.string({ unit: "grapheme" })),
      leaf(reflect.handle("Mesh"), fc.constantFrom("", "a.glb#Mesh0")),
      leaf(vec3(), fc.tuple(half, half, half)),
      leaf(
        reflect.color(),
        fc.tuple(half, half, half).map((channels) => Color.hsl(...channels)),
      ),
      leaf(reflect.enumeration(["None", "Off"]), fc.constantFrom("None", "Off")),
    ),
    tie("typed").map(([schema, values]) => [reflect.list(schema), fc.array(values, { maxLength: 2 })]),
    tie("typed").map(([schema, values]) => [reflect.newtype(schema), values]),
    tie("typed").map(([schema, values]) => [reflect.option(schema), fc.option(values)]),
    tie("typed").map(([schema, values]) => [
      reflect.map(u8(), schema),
      fc.array(fc.tuple(fc.nat(9), values), { maxLength: 2 }),
    ]),
    fc
      .tuple(tie("typed"), tie("typed"))
      .map(([a, b]) => [struct({ firstOne: a[0], second: b[0] }), fc.record({ firstOne: a[1], second: b[1] })]),
    tie("typed").map(([schema, values]) => [
      reflect.variants({ Unit: null, One: schema, Named: { field: schema }, Pair: [schema, u8()] }),
      values.chain((value) =>
        fc.constantFrom(
          { kind: "Unit" },
          { kind: "One", value },
          { kind: "Named", value: { field: value } },
          { kind: "Pair", value: [value, 1] },
        ),
      ),
    ]),
  ),
}));

test("any value of any schema survives being written as RON and read", () => {
  const cases = typed.chain(([schema, values]) => values.map((init) => [schema, makeValue(schema, init)]));
  fc.assert(
    fc.property(
      cases,
      ([schema, value]) => void expect(read(schema, printRon(encodeValue(schema, value)))).toEqual(value),
    ),
    { seed: 11, numRuns: 600 },
  );
});

test("missing fields take their defaults, and a struct's own default wins over its fields'", () => {
  const inner = struct({ a: f32({ default: 1 }), b: f32({ default: 2 }) }, { default: { b: 3 } });
  expect(read(struct({ inner, maxSpeed: f32({ formerly: ["speed"] }) }), "(speed: 4)")).toEqual({
    inner: { a: 1, b: 3 },
    maxSpeed: 4,
  });
});

test.each([
  ["(level: 256)", ["level"], "expected a whole number from 0 to 255, found 256"],
  ['(at: (1.0, "2", 3.0))', ["at", 1], "expected a number, found a string"],
  ["(at: (1.0, 2.0))", ["at"], "expected 3 numbers (x, y, z), found 2 values"],
  ["(lvl: 1)", ["lvl"], "unknown field `lvl`; expected a struct with level, at"],
])("%s is refused with its place", (text, path, message) => {
  expect(() => read(struct({ level: u8(), at: vec3() }), text)).toThrow(expect.objectContaining({ path, message }));
});

test("field names that would clash are refused", () => {
  expect(() => struct({ constructor: f32() })).toThrow('cannot be named "constructor"');
  expect(() => struct({ maxSpeed: f32(), max_speed: f32() })).toThrow('both be saved as "max_speed"');
  expect(() => struct({ speed: 1 })).toThrow("not a field type");
});
