import { type Editor, type Rgb, expect, viewportCanvas } from "./support/index.ts";

export const CUBES_PATH = "assets/cubes.scn.ron";

/** A fragment shader of one colour, which is on line 3. */
export const paint = (color: string) =>
  `@fragment\nfn fragment() -> @location(0) vec4<f32> {\n    return ${color};\n}\n`;

const cube = (id: number, name: string, x: number) => `    ${id}: (
      components: {
        "bevy_ecs::name::Name": "${name}",
        "bevy_mesh::components::Mesh3d": (Path("covey://cube")),
        "bevy_pbr::mesh_material::MeshMaterial3d<bevy_pbr::pbr_material::StandardMaterial>": (Path("${name}.material.ron")),
        "bevy_transform::components::transform::Transform": (translation: (${x}.0, 0.5, 0.0)),
      },
    ),
`;

/** Two cubes, each with a shader of its own: Left is pure red and Right pure blue. */
export const CUBES = {
  open: CUBES_PATH,
  files: {
    "covey.json": JSON.stringify({ version: 1, name: "Cubes", assets: "assets" }),
    [CUBES_PATH]: `(\n  resources: {},\n  entities: {\n${cube(4294967294, "Left", -1)}${cube(4294967295, "Right", 1)}  },\n)`,
    "assets/Left.material.ron": '(shader: Some(Path("left.wgsl")))',
    "assets/Right.material.ron": '(shader: Some(Path("right.wgsl")))',
    "assets/left.wgsl": paint("vec4(1.0, 0.0, 0.0, 1.0)"),
    "assets/right.wgsl": paint("vec4(0.0, 0.0, 1.0, 1.0)"),
  },
};

export const isRed = ([r, g, b]: Rgb) => r > 240 && g < 15 && b < 15;
export const isGreen = ([r, g, b]: Rgb) => r < 15 && g > 240 && b < 15;
export const isBlue = ([r, g, b]: Rgb) => r < 15 && g < 15 && b > 240;

export async function engineWorker({ page }: Editor) {
  await expect(viewportCanvas(page)).toHaveAttribute("data-settled", "true");
  return page.workers().findLast((worker) => worker.url().includes("engine-worker"))!;
}
