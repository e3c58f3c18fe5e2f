import { expect, test } from "vitest";
import { Vec3 } from "../../math/index.ts";
import { primitiveMesh } from "./primitives.ts";

const { PI } = Math;
const at = (numbers: Float32Array, i: number) => Vec3.of(numbers[i * 3]!, numbers[i * 3 + 1]!, numbers[i * 3 + 2]!);

test.each([
  ["cube", [1, 1, 1], 1],
  ["cube?x_length=2&z_length=3", [2, 1, 3], 6],
  ["sphere", [1, 1, 1], PI / 6],
  ["plane?subdivisions=3", [1, 0, 1], 0],
  ["cylinder", [1, 1, 1], PI / 4],
  ["cone?height=3", [1, 3, 1], PI / 4],
  ["torus", [2, 0.5, 2], 2 * PI * PI * 0.75 * 0.25 ** 2],
  ["capsule", [1, 2, 1], PI / 4 + PI / 6],
])("%s has its size and volume, and faces the way its normals do", (name, size, volume) => {
  const { positions, normals, indices, bounds } = primitiveMesh(name);
  expect(Object.values(Vec3.sub(bounds.max, bounds.min))).toEqual(size.map((length) => expect.closeTo(length, 5)));

  let enclosed = 0;
  let worstAgreement = 1;
  for (let i = 0; i < indices.length; i += 3) {
    const [a, b, c] = [0, 1, 2].map((corner) => at(positions, indices[i + corner]!)) as [Vec3, Vec3, Vec3];
    const face = Vec3.normalize(Vec3.cross(Vec3.sub(b, a), Vec3.sub(c, a)));
    worstAgreement = Math.min(worstAgreement, Vec3.dot(face, at(normals, indices[i]!)));
    enclosed += Vec3.dot(a, Vec3.cross(b, c)) / 6;
  }
  expect(worstAgreement).toBeGreaterThan(0.98);
  expect(Math.abs(enclosed - volume)).toBeLessThanOrEqual(0.02 * volume);
});

test.each([
  ["teapot", "there is no such built-in mesh; expected one of covey://cube, covey://sphere"],
  ["sphere?size=2", "a sphere has no option `size`; expected one of radius, sectors, stacks"],
  ["sphere?constructor=2", "a sphere has no option `constructor`"],
  ["sphere?radius=-1", '`radius` is "-1"; expected a length above 0'],
  ["sphere?radius=1e99", "expected a length above 0"],
  ["plane?subdivisions=", "expected a whole number from 0 to 512"],
  ["sphere?stacks=100000", '`stacks` is "100000"; expected a whole number from 2 to 512'],
])("%s is refused", (name, message) => expect(() => primitiveMesh(name)).toThrow(message));
