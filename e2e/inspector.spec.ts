import { button, dragRight, enter, numberBox, saved, section, selectEntity, textBox } from "./inspector-support.ts";
import { expect, test } from "./support/index.ts";

const FILE = "assets/test.scn.ron";
const SCENE = `(
  resources: {
    "game::Score": (
      points: 18446744073709551615,
    ),
  },
  entities: {
    4294967295: (
      components: {
        "bevy_ecs::hierarchy::Children": ([4294967294]),
        "bevy_ecs::name::Name": "Ship",
        "bevy_transform::components::transform::Transform": (
          translation: (1.0, 2.0, 3.0), // parked
          rotation: (0.0, 0.0, 0.0, 1.0),
        ),
        "game::Cargo": (
          sealed: false,
          label: "Tea",
          mode: Slow,
          owner: None,
          tint: Srgba((red: 1.0, green: 0.0, blue: 0.0, alpha: 1.0)),
          crates: [1, 2, 3],
          prices: {"tea": 1.5},
          a_field_with_a_very_long_name_indeed: (deep: (deeper: (x: -1234.5678, y: -0.123456, z: 99999.9))),
        ),
      },
    ),
    4294967294: (
      components: {
        "bevy_camera::visibility::Visibility": Inherited,
        "bevy_ecs::hierarchy::ChildOf": (4294967295),
        "bevy_ecs::name::Name": "Lamp",
        "bevy_light::point_light::PointLight": (),
        "bevy_mesh::components::Mesh3d": (Path("covey://cuboid")),
        "bevy_pbr::mesh_material::MeshMaterial3d<bevy_pbr::pbr_material::StandardMaterial>": (Path("a.material.ron")),
      },
    ),
  },
)`;

const options = {
  files: { [FILE]: SCENE, "assets/a.material.ron": "()", "assets/paint/b.material.ron": "()" },
  open: FILE,
  // These tests look at no pixels, and the Inspector must work without a GPU.
  webgpu: false,
};

/** The scene with each of these pairs replaced. */
const edited = (...pairs: [string, string][]) => pairs.reduce((text, [from, to]) => text.replace(from, to), SCENE);

test("a drag is one undo step, and Escape cancels it", async ({ openEditor }) => {
  const editor = await openEditor(options);
  const { page } = editor;
  const x = numberBox(await selectEntity(editor, "Ship"), "Translation X");

  await dragRight(page, x, 50);
  await expect(x).toHaveValue("1.5");
  await page.mouse.up();
  await dragRight(page, x, 30);
  await expect(x).toHaveValue("1.8");
  await page.keyboard.press("Escape");
  await page.mouse.move(0, 0);
  await page.mouse.up();
  await expect(x).toHaveValue("1.5");

  await page.keyboard.press("ControlOrMeta+z");
  await expect(x).toHaveValue("1");
  await x.press("ArrowUp");
  expect(await saved(editor, FILE)).toBe(edited(["(1.0, 2.0", "(1.1, 2.0"]));
});

test("bad input is explained and not applied, and typing is never lost", async ({ openEditor }) => {
  const editor = await openEditor(options);
  const inspector = await selectEntity(editor, "Ship");
  const y = numberBox(inspector, "Translation Y");

  await enter(y, "1,5");
  await expect(inspector.getByRole("alert")).toHaveText("Write decimals with a point, as in 1.5.");
  await expect(y).toHaveAttribute("aria-invalid", "true");
  await y.press("Escape");
  await expect(y).toHaveValue("2");
  await expect(inspector.getByRole("alert")).toHaveCount(0);

  // Neither is confirmed with Enter: one is left for another entity, and one is saved as it stands.
  await y.fill("7");
  await selectEntity(editor, "Lamp");
  await textBox(inspector, "Name").fill("Lantern");
  expect(await saved(editor, FILE)).toBe(edited(["2.0, 3.0", "7.0, 3.0"], ['"Lamp"', '"Lantern"']));
});

test("angles stay as typed, and an omitted field is written alone", async ({ openEditor }) => {
  const editor = await openEditor(options);
  const inspector = await selectEntity(editor, "Ship");
  await enter(numberBox(inspector, "Rotation X"), "180");
  await enter(numberBox(inspector, "Scale Z"), "2");
  await expect(numberBox(inspector, "Rotation X")).toHaveValue("180");
  await expect(numberBox(inspector, "Rotation Y")).toHaveValue("0");
  expect(await saved(editor, FILE)).toBe(
    edited(["(0.0, 0.0, 0.0, 1.0),", "(1.0, 0.0, 0.0, 0.0),\n          scale: (1.0, 1.0, 2.0),"]),
  );
});

test("an unknown type is edited by its shape", async ({ openEditor }) => {
  const editor = await openEditor(options);
  const { page } = editor;
  const cargo = section(await selectEntity(editor, "Ship"), "Cargo");
  await cargo.getByRole("checkbox", { name: "Sealed" }).click();
  await enter(textBox(cargo, "Label"), '<b>"Rum"');
  await enter(textBox(cargo, "Mode"), "Fast(");
  await expect(cargo.getByRole("alert")).toContainText("Expected `)`");
  await enter(textBox(cargo, "Mode"), "Fast");
  await enter(textBox(cargo, "Owner"), "Some(4)");
  await enter(numberBox(cargo, "Owner"), "5");
  await enter(textBox(cargo, "Tint"), "#00ff00");
  await button(cargo, "Remove Crates 1").click();
  await button(cargo, "Add to Crates").click();
  await button(cargo, "Add to Prices").click();
  await enter(page.getByRole("textbox", { name: "Key" }), "rum");
  await enter(numberBox(cargo, "Prices rum"), "9");

  expect(await saved(editor, FILE)).toBe(
    edited(
      ["sealed: false", "sealed: true"],
      ['"Tea"', String.raw`"<b>\"Rum\""`],
      ["Slow", "Fast"],
      ["None", "Some(5)"],
      ["red: 1.0, green: 0.0", "red: 0.0, green: 1.0"],
      ["[1, 2, 3]", "[1, 3, 3]"],
      ["1.5}", '1.5, "rum": 9.0}'],
    ),
  );
});

test("a drag in the colour picker is one undo step", async ({ openEditor }) => {
  const editor = await openEditor(options);
  const { page } = editor;
  const cargo = section(await selectEntity(editor, "Ship"), "Cargo");
  await button(cargo, "Pick Tint").click();
  await dragRight(page, page.getByRole("slider", { name: "Hue" }), 40);
  await page.mouse.up();
  await expect(textBox(cargo, "Tint")).toHaveValue(/^#..00ff$/);
  await page.keyboard.press("ControlOrMeta+z");
  await expect(textBox(cargo, "Tint")).toHaveValue("#ff0000");
  await expect(page.getByRole("button", { name: /^Undo/ })).toBeDisabled();
});

test("known types have defaults, ranges, choices, assets and links", async ({ openEditor }) => {
  const editor = await openEditor(options);
  const { page } = editor;
  const inspector = await selectEntity(editor, "Ship");
  await button(inspector, "Select Lamp").click();

  const range = numberBox(section(inspector, "PointLight"), "Range");
  await expect(range).toHaveValue("20");
  await enter(range, "-1");
  await expect(inspector.getByRole("alert")).toHaveText("Enter 0 or more.");
  await enter(range, "5");
  await inspector.getByRole("combobox", { name: "Visibility" }).click();
  await page.getByRole("option", { name: "Hidden" }).click();
  await inspector.getByRole("button", { name: /^Choose MeshMaterial3d/ }).click();
  await expect(page.getByRole("option")).toHaveCount(2);
  await enter(page.getByRole("combobox", { name: "Search assets" }), "paint");

  expect(await saved(editor, FILE)).toBe(
    edited(
      ['PointLight": ()', 'PointLight": (\n          range: 5.0,\n        )'],
      ["Inherited", "Hidden"],
      ["a.material.ron", "paint/b.material.ron"],
    ),
  );
});

test("components are added, removed and edited as RON", async ({ openEditor }) => {
  const editor = await openEditor(options);
  const { page } = editor;
  const inspector = await selectEntity(editor, "Ship");
  await button(inspector, "Add Component").click();
  await page.getByRole("option", { name: "SpotLight" }).click();
  await expect(section(inspector, "SpotLight")).toBeInViewport();
  await expect(section(inspector, "Visibility")).toBeAttached();
  await page.keyboard.press("ControlOrMeta+z");
  await expect(section(inspector, "Visibility")).toHaveCount(0);

  await button(inspector, "Remove Cargo").click();
  await button(inspector, "Edit Transform as RON").click();
  await textBox(inspector, "Transform as RON").fill("(translation: 1)");
  await button(inspector, "Apply").click();
  await expect(inspector.getByRole("alert")).toContainText("expected 3 numbers");
  await textBox(inspector, "Transform as RON").fill("(translation: (1, 2, 4))");
  await button(inspector, "Apply").click();

  const rest = SCENE.slice(SCENE.indexOf("\n          rotation"), SCENE.indexOf("\n      },\n    ),\n    4294967294"));
  expect(await saved(editor, FILE)).toBe(edited(["3.0)", "4.0)"], [rest, "\n        ),"]));
});

test("resources keep all 64 bits, and can be added", async ({ openEditor }) => {
  const editor = await openEditor(options);
  const { page } = editor;
  await page.getByRole("tab", { name: "Resources" }).click();
  const resources = editor.panel("Resources");
  await expect(numberBox(resources, "Points")).toHaveValue("18446744073709551615");
  await numberBox(resources, "Points").press("ArrowDown");
  await button(resources, "Add Resource").click();
  await page.getByRole("option", { name: "GlobalAmbientLight" }).click();
  await enter(numberBox(resources, "Brightness"), "300");

  const text = await saved(editor, FILE);
  expect(text).toContain("points: 18446744073709551614,");
  expect(text).toMatch(/GlobalAmbientLight": \([^]*\n {6}brightness: 300.0,\n/);
});

test("nothing is clipped at 260 pixels, and every control has a name", async ({ openEditor }) => {
  const editor = await openEditor(options);
  for (const entity of ["Ship", "Lamp"]) {
    const inspector = await selectEntity(editor, entity);
    await expect(numberBox(inspector, entity === "Ship" ? "Scale X" : "Range")).toBeVisible();
    const closed = inspector.locator('[aria-expanded="false"]:not([aria-haspopup], [role="combobox"])');
    while (await closed.count()) await closed.first().click();
    const clipped = await inspector.evaluate((panel) => {
      panel.style.width = "260px";
      const edge = panel.getBoundingClientRect().right;
      return [...panel.querySelectorAll(".field-label, button, input")]
        .filter(
          (each) =>
            each.getBoundingClientRect().right > edge ||
            (each.role === "spinbutton" && each.scrollWidth > each.clientWidth),
        )
        .map((each) => each.ariaLabel ?? each.textContent);
    });
    expect(clipped).toEqual([]);
    expect(await inspector.ariaSnapshot()).not.toMatch(/- (button|textbox|spinbutton|checkbox|combobox)(?! ")/);
  }
});

test("a project's own component has its options, variants and entity references", async ({ openEditor }) => {
  const code = `import { component, entity, f32, option, plugin, variants } from "covey";
    const Guard = component("game::Guard", {
      target: entity({ doc: "Whom to follow." }),
      patience: option(f32({ default: 3, unit: "s" })),
      route: variants({ Still: null, Circle: { radius: f32({ default: 2 }) } }),
    });
    export default plugin("game", (app) => app.register(Guard));`;
  const editor = await openEditor({
    ...options,
    project: "template",
    files: { ...options.files, "src/main.ts": code },
  });
  const { page } = editor;
  const inspector = await selectEntity(editor, "Ship");
  await button(inspector, "Add Component").click();
  await page.getByRole("option", { name: "Guard" }).click();
  const guard = section(inspector, "Guard");

  await guard.getByText("Target", { exact: true }).hover();
  await expect(page.getByRole("tooltip")).toHaveText("Whom to follow.");
  await button(guard, "Choose Target").click();
  await page.getByRole("option", { name: "Lamp" }).click();
  await expect(button(guard, "Select Lamp")).toBeVisible();
  await guard.getByRole("checkbox", { name: "Patience is set" }).click();
  await expect(numberBox(guard, "Patience")).toHaveAttribute("aria-valuetext", "3 s");
  await guard.getByRole("combobox", { name: "Route" }).click();
  await page.getByRole("option", { name: "Circle" }).click();
  await enter(numberBox(guard, "Route Radius"), "4");

  expect((await saved(editor, FILE)).replace(/\s/g, "")).toContain(
    '"game::Guard":(target:4294967294,patience:Some(3.0),route:Circle(radius:4.0,),)',
  );
});
