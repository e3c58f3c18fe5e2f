import { BUILTIN_PREFIX } from "../../asset/index.ts";
import type { Mesh } from "./mesh.ts";
import { BOX_SIDES, arc, box, lathe, straight } from "./shapes.ts";

/** The most pieces that a primitive is cut into along one direction. */
const MAX_COUNT = 512;

/** A length, by its default, or a count with its least value. */
type Option = number | { readonly count: number; readonly least: number };

interface Primitive {
  readonly options: Readonly<Record<string, Option>>;
  build(values: Readonly<Record<string, number>>): Mesh;
}

const primitive = <Name extends string>(
  options: Record<Name, Option>,
  build: (values: Readonly<Record<Name, number>>) => Mesh,
): Primitive => ({ options, build });

const around = { count: 48, least: 3 };

// Sizes default to those of Bevy's primitives, and options are named after its fields. Scenes store these paths, so
// neither may change.
const PRIMITIVES = new Map<string, Primitive>(
  Object.entries({
    cube: primitive({ x_length: 1, y_length: 1, z_length: 1 }, (o) =>
      box([o.x_length, o.y_length, o.z_length], BOX_SIDES),
    ),
    sphere: primitive({ radius: 0.5, sectors: around, stacks: { count: 24, least: 2 } }, (o) =>
      lathe([arc(o.radius, [0, 1], o.stacks)], o.sectors),
    ),
    plane: primitive({ x_length: 1, z_length: 1, subdivisions: { count: 0, least: 0 } }, (o) =>
      box([o.x_length, 0, o.z_length], BOX_SIDES.slice(0, 1), o.subdivisions + 1),
    ),
    cylinder: primitive({ radius: 0.5, height: 1, resolution: around }, ({ radius, height, resolution }) => {
      const [top, bottom] = [height / 2, -height / 2];
      const side = straight([radius, top], [radius, bottom]);
      return lathe([straight([0, top], [radius, top]), side, straight([radius, bottom], [0, bottom])], resolution);
    }),
    cone: primitive({ radius: 0.5, height: 1, resolution: around }, ({ radius, height, resolution }) => {
      // With one ring of triangles, the normals that meet at the tip would streak the whole side.
      const side = straight([0, height / 2], [radius, -height / 2], 8);
      return lathe([side, straight([radius, -height / 2], [0, -height / 2])], resolution);
    }),
    torus: primitive(
      { minor_radius: 0.25, major_radius: 0.75, minor_resolution: { count: 24, least: 3 }, major_resolution: around },
      (o) => lathe([arc(o.minor_radius, [0, 2], o.minor_resolution, 0, o.major_radius)], o.major_resolution),
    ),
    capsule: primitive({ radius: 0.5, length: 1, longitudes: around }, ({ radius, length, longitudes }) =>
      lathe([[...arc(radius, [0, 0.5], 12, length / 2), ...arc(radius, [0.5, 1], 12, -length / 2)]], longitudes),
    ),
  }),
);

/** The paths of the built-in meshes. */
export const PRIMITIVE_MESHES: readonly string[] = [...PRIMITIVES.keys()].map((name) => BUILTIN_PREFIX + name);

/**
 * Builds the primitive that a name such as `torus?minor_radius=0.1` stands for.
 * @throws RangeError for a name, option or value that it does not know.
 */
export function primitiveMesh(nameAndOptions: string): Mesh {
  const [name = "", ...query] = nameAndOptions.split(/[?&]/);
  const shape = PRIMITIVES.get(name);
  if (!shape) throw new RangeError(`there is no such built-in mesh; expected one of ${PRIMITIVE_MESHES.join(", ")}`);

  const options = new Map(Object.entries(shape.options));
  const values = new Map(
    [...options].map(([key, option]) => [key, typeof option === "number" ? option : option.count]),
  );
  for (const pair of query) {
    const [key = "", text = ""] = pair.split("=");
    const option = options.get(key);
    if (option === undefined) {
      throw new RangeError(`a ${name} has no option \`${key}\`; expected one of ${[...options.keys()].join(", ")}`);
    }
    values.set(key, checked(key, text, option));
  }
  return shape.build(Object.fromEntries(values));
}

function checked(key: string, text: string, option: Option): number {
  const value = text === "" ? NaN : Number(text);
  if (typeof option === "number") {
    if (value > 0 && Number.isFinite(Math.fround(value))) return value;
    throw new RangeError(`\`${key}\` is "${text}"; expected a length above 0`);
  }
  if (Number.isInteger(value) && value >= option.least && value <= MAX_COUNT) return value;
  throw new RangeError(`\`${key}\` is "${text}"; expected a whole number from ${option.least} to ${MAX_COUNT}`);
}
