import { type Editor, expect } from "./support/index.ts";

export const SCENE_PATH = "level.scn.ron";

/** A scene of named entities. Each is a name, or a name and its parent's index. */
export function sceneOf(entities: (string | [name: string, parent: number])[]): string {
  const id = (index: number) => 4294967295 - index;
  const list = entities.map((entity) => (typeof entity === "string" ? ([entity, undefined] as const) : entity));
  const children = new Map<number | undefined, number[]>();
  list.forEach(([, parent], index) => (children.get(parent) ?? children.set(parent, []).get(parent)!).push(id(index)));
  const texts = list.map(([name, parent], index) =>
    [
      `    ${id(index)}: (`,
      "      components: {",
      ...(parent === undefined ? [] : [`        "bevy_ecs::hierarchy::ChildOf": (${id(parent)}),`]),
      ...(children.has(index)
        ? [`        "bevy_ecs::hierarchy::Children": ([${children.get(index)!.join(", ")}]),`]
        : []),
      `        "bevy_ecs::name::Name": "${name}",`,
      `        "game::Health": (points: 10),`,
      "      },",
      "    ),",
    ].join("\n"),
  );
  return `(\n  resources: {},\n  entities: {\n${texts.join("\n")}\n  },\n)\n`;
}

export const SCENE = sceneOf(["Knight", ["Sword", 0], "Dragon"]);

export const entityRow = ({ page }: Editor, name: string) =>
  page.getByRole("tree", { name: "Hierarchy" }).getByRole("treeitem", { name, exact: true });

export const fileRow = ({ page }: Editor, name: string) =>
  page.getByRole("tree", { name: "Assets" }).getByRole("treeitem", { name, exact: true });

export const pointsField = (editor: Editor) => editor.panel("Inspector").getByRole("spinbutton", { name: "Points" });

export const codeLines = (editor: Editor) => editor.panel("Code").locator(".view-lines");

export const codeInput = ({ page }: Editor, path: string) => page.getByRole("textbox", { name: `Code of ${path}` });

/** Sets the knight's points in the Inspector. */
export async function setPoints(editor: Editor, points: number) {
  await entityRow(editor, "Knight").click();
  await pointsField(editor).fill(String(points));
  await pointsField(editor).press("Enter");
}

/** Opens a file from Assets, and waits until typing goes into it. */
export async function openCode(editor: Editor, path: string) {
  await fileRow(editor, path.split("/").at(-1)!).click();
  await expect(codeInput(editor, path)).toBeFocused();
}

export async function chooseMenu({ page }: Editor, menu: string, item: string) {
  await page.getByRole("menuitem", { name: menu, exact: true }).click();
  await page.getByRole("menuitem", { name: item, exact: true }).click();
}
