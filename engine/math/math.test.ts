import fc from "fast-check";
import { expect, test } from "vitest";
import { Affine3, Color, COLOR_CHANNELS, Quat, shortestF32, Vec3 } from "./index.ts";

const between = (min, max) => fc.double({ min, max, noNaN: true });
const vector = (limit) =>
  fc.record({ x: between(-limit, limit), y: between(-limit, limit), z: between(-limit, limit) });
const options = { seed: 5, numRuns: 300 };

test("a quarter turn about Y takes forward to the left", () => {
  expect(
    Vec3.distance(Quat.rotate(Quat.fromAxisAngle(Vec3.Y, Math.PI / 2), Vec3.of(0, 0, -1)), Vec3.of(-1, 0, 0)),
  ).toBeLessThan(1e-12);
});

test("Euler angles give back the same rotation, also pointing straight up", () => {
  const angles = fc.oneof(
    vector(4),
    vector(4).map((v) => ({ ...v, x: Math.PI / 2 })),
  );
  fc.assert(
    fc.property(angles, (given) => {
      const rotation = Quat.fromEuler(given);
      const again = Quat.fromEuler(Quat.toEuler(rotation));
      expect(Vec3.distance(Quat.rotate(rotation, Vec3.of(1, 2, 3)), Quat.rotate(again, Vec3.of(1, 2, 3)))).toBeLessThan(
        1e-4,
      );
    }),
    options,
  );
});

test("lookingTo points −Z along any direction", () => {
  const directions = fc.oneof(
    vector(9).filter((v) => Vec3.length(v) > 0.01),
    fc.constant(Vec3.Y),
  );
  fc.assert(
    fc.property(directions, (direction) => {
      expect(
        Vec3.distance(Quat.rotate(Quat.lookingTo(direction), Vec3.of(0, 0, -1)), Vec3.normalize(direction)),
      ).toBeLessThan(1e-6);
    }),
    options,
  );
});

test.each([
  ["LinearRgba", [1, 0.2159, 0]],
  ["Hsla", [30.118, 1, 0.5]],
  ["Hsva", [30.118, 1, 1]],
  ["Oklaba", [0.7319, 0.1119, 0.1483]],
  ["Xyza", [0.4896, 0.367, 0.0451]],
])("#ff8000 in %s", (space, channels) => {
  Color.convert(Color.hex("#ff8000"), space).channels.forEach((channel, i) =>
    expect(channel).toBeCloseTo(channels[i], 2),
  );
});

test.each(Object.keys(COLOR_CHANNELS))("every sRGB colour survives a trip through %s", (space) => {
  fc.assert(
    fc.property(fc.nat(0xffffff), (bits) => {
      const hex = `#${bits.toString(16).padStart(6, "0")}`;
      expect(Color.toHex(Color.convert(Color.hex(hex), space))).toBe(hex);
    }),
    options,
  );
});

test("shortestF32 is short, and reads back as the same f32", () => {
  expect([0.1, 1 / 3, 16777216].map((n) => shortestF32(Math.fround(n)))).toEqual([0.1, 0.33333334, 16777216]);
  fc.assert(
    fc.property(fc.float(), (n) => Object.is(Math.fround(shortestF32(n)), n)),
    options,
  );
});

test("an affine becomes a column-major matrix", () => {
  const affine = { xx: 1, xy: 2, xz: 3, yx: 4, yy: 5, yz: 6, zx: 7, zy: 8, zz: 9, tx: 10, ty: 11, tz: 12 };
  expect([...Affine3.toMat4(affine)]).toEqual([1, 2, 3, 0, 4, 5, 6, 0, 7, 8, 9, 0, 10, 11, 12, 1]);
});
