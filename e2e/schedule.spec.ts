import type { Locator } from "@playwright/test";
import { type Editor, expect, test } from "./support/index.ts";

/** A game whose systems have a schedule to themselves. */
const code = (extra = "") => `
import { FixedUpdate, Time, Transform, commands, condition, exclusiveSystem } from "covey";
import { mut, plugin, query, res, system, systemSet } from "covey";

const Motion = systemSet("Motion");
const spawn = system("spawn_waves", { commands: commands() }, () => {});
const spin = system("spin", { things: query([mut(Transform)]), time: res(Time) }, () => {});
const bob = system("bob", {}, () => {});
const follow = system("follow", {}, () => {});
const save = exclusiveSystem("save_game", () => {});
const playing = condition("playing", {}, () => true);

export default plugin("game", (app) => {
  app.configureSets(FixedUpdate, Motion.after(spawn).runIf(playing));
  app.addSystems(FixedUpdate, save.after(follow).after(spawn), follow.after(Motion), spin.inSet(Motion), bob.inSet(Motion), spawn);
  ${extra}
});`;

const game = (extra?: string) => ({ project: "template", files: { "src/main.ts": code(extra) } }) as const;

async function showSchedule(editor: Editor) {
  await editor.page.getByRole("tab", { name: "Schedule" }).click();
  return editor.panel("Schedule");
}

const systemIn = (panel: Locator, name: string) => panel.getByRole("button", { name: new RegExp(`^\\d+\\. ${name}$`) });
const labels = (items: Locator) => items.evaluateAll((all) => all.map((item) => item.getAttribute("aria-label")));
const fact = (panel: Locator, name: string) => panel.getByRole("list", { name, exact: true }).getByRole("listitem");

async function isInside(inner: Locator, outer: Locator) {
  const [a, b] = [await inner.boundingBox(), await outer.boundingBox()];
  return a.x >= b.x && a.y >= b.y && a.x + a.width <= b.x + b.width && a.y + a.height <= b.y + b.height;
}

test("it opens on the project's systems, with their sets, order and marks", async ({ openEditor }) => {
  const panel = await showSchedule(await openEditor(game()));
  await expect(panel.getByRole("option", { selected: true })).toHaveAccessibleName("FixedUpdate");
  await expect(systemIn(panel, "spin")).toHaveAttribute("data-kind", "project");

  expect((await labels(panel.getByRole("img", { name: / before / }))).sort()).toEqual([
    "Motion before follow",
    "Sync point before Motion",
    "follow before save_game",
    "spawn_waves before Sync point",
  ]);
  const motion = panel.getByRole("group", { name: "Set Motion" });
  expect([await isInside(systemIn(panel, "bob"), motion), await isInside(systemIn(panel, "follow"), motion)]).toEqual([
    true,
    false,
  ]);
  await expect(motion.getByRole("img", { name: "Runs if playing" })).toBeVisible();
  await expect(systemIn(panel, "save_game").getByRole("img", { name: /^Exclusive/ })).toBeVisible();

  await systemIn(panel, "spin").click();
  await expect(fact(panel, "Plugin")).toHaveText(["game"]);
  await expect(fact(panel, "Reads")).toHaveText([/^Time/]);
  await expect(fact(panel, "Writes")).toHaveText(["Transform"]);
  await expect(fact(panel, "Runs if")).toHaveText(["playing (Motion)"]);
  await fact(panel, "Before").getByRole("button", { name: "follow" }).click();
  await expect(systemIn(panel, "follow")).toHaveAttribute("aria-pressed", "true");
  await panel.getByRole("button", { name: "Close Details" }).click();
  await expect(panel.getByRole("complementary")).toHaveCount(0);
});

test("the list follows the run order and the keyboard, and both outlast new code", async ({ openEditor }) => {
  const editor = await openEditor(game());
  const panel = await showSchedule(editor);
  await panel.getByRole("button", { name: "Show as List" }).click();
  const rows = panel.getByRole("tree", { name: "Systems in run order" }).getByRole("treeitem");
  await expect
    .poll(() => labels(rows))
    .toEqual(["1. spawn_waves", "2. Sync point", "3. spin", "4. bob", "5. follow", "6. save_game"]);
  await rows.nth(3).click();
  await editor.page.keyboard.press("ArrowDown");
  await expect(panel.getByRole("complementary").getByRole("heading").first()).toHaveText("follow");

  editor.write("src/main.ts", code('app.addSystems(FixedUpdate, system("warm_up", {}, () => {}).before(spawn));'));
  await expect(rows.first()).toHaveAccessibleName("1. warm_up");
  await expect(panel.getByRole("treeitem", { selected: true })).toHaveAccessibleName("6. follow");
});

test("every schedule of the engine draws whole, with nothing overlapping or cut short", async ({ openEditor }) => {
  const editor = await openEditor({ project: "template", trust: false });
  const panel = await showSchedule(editor);
  const app = (name: string) => panel.getByRole("group", { name }).getByRole("option");
  await expect.poll(() => labels(app("Render app"))).toEqual(expect.arrayContaining(["RenderStartup", "Render"]));
  const frame = ["First", "Update", "PostUpdate", "Last"];
  expect((await labels(app("Main app"))).filter((name) => frame.includes(name))).toEqual(frame);

  const systems = panel.getByRole("button", { name: /^\d+\. / });
  const drawn = [];
  for (const option of await panel.getByRole("option").all()) {
    await option.click();
    await expect(systems).toHaveCount(Number(/\d*$/.exec(await option.innerText())[0]));
    const boxes = await systems.evaluateAll((all) =>
      all.map((box) => ({
        ...box.getBoundingClientRect().toJSON(),
        label: box.ariaLabel,
        kind: box.dataset.kind,
        cut: [...box.children].some((part) => part.scrollWidth > part.clientWidth),
      })),
    );
    const overlaps = (a) =>
      boxes.some((b) => a !== b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom);
    expect(boxes.filter((box) => box.cut || box.height < 20 || box.kind === "project" || overlaps(box))).toEqual([]);
    drawn.push(...boxes.map(({ label }) => label));
  }
  expect(drawn).toContainEqual(expect.stringMatching(/propagate/i));
});

test("in a small window the graph pans, zooms and follows the keyboard", async ({ openEditor, page }) => {
  await page.setViewportSize({ width: 1024, height: 640 });
  const panel = await showSchedule(await openEditor({ project: "template" }));
  await panel.getByRole("combobox", { name: "Schedule shown" }).click();
  await page.getByRole("option", { name: "Render app: Render", exact: true }).click();
  const canvas = panel.getByRole("application", { name: "Graph of Render" });
  const systems = canvas.getByRole("button", { name: /^\d+\. / });
  await expect(systems.first()).toBeVisible();
  const shown = async () => [await isInside(systems.first(), canvas), await isInside(systems.last(), canvas)];
  expect(await shown()).toEqual([true, false]);

  const start = await systems.first().boundingBox();
  const { x, y, width, height } = await canvas.boundingBox();
  await page.mouse.move(x + width - 10, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width - 110, y + height / 2 - 100, { steps: 4 });
  await page.mouse.up();
  const dragged = await systems.first().boundingBox();
  expect(dragged.x + dragged.y).toBeLessThan(start.x + start.y - 50);

  await systems.nth(-2).focus();
  await page.keyboard.press("Tab");
  await expect.poll(shown).toEqual([false, true]);
  await panel.getByRole("button", { name: "Show Whole Graph" }).click();
  await expect.poll(shown).toEqual([true, true]);
  const small = (await systems.first().boundingBox()).width;
  await panel.getByRole("button", { name: "Zoom In" }).click();
  await expect.poll(async () => (await systems.first().boundingBox()).width).toBeGreaterThan(small * 1.2);
});

test("a schedule with a cycle still draws, with the cycle marked and explained", async ({ openEditor }) => {
  const panel = await showSchedule(await openEditor(game("app.configureSets(FixedUpdate, Motion.after(follow));")));
  await expect(panel.getByRole("alert")).toContainText("follow");
  await expect(panel.getByRole("img", { name: "follow before spin, on a cycle" })).toBeAttached();
  await expect(panel.getByRole("img", { name: "follow before save_game", exact: true })).toBeAttached();
});
