import { DocumentSource, SceneDocument, SceneHistory } from "covey/tools";
import { expect, test, vi } from "vitest";
import { flattenTree } from "../tree/tree-rows.ts";
import { EntityOutline } from "./entity-outline.ts";

const NAME = "bevy_ecs::name::Name";
const SCENE = `(resources: {}, entities: {
  1: (components: {"${NAME}": "Knight", "game::Health": (points: 1)}),
  2: (components: {"${NAME}": "Sword", "bevy_ecs::hierarchy::ChildOf": (1)}),
})`;

const openScene = () => new DocumentSource(new SceneHistory(new SceneDocument(SCENE, "a.scn.ron")));
const rowsOf = (outline) =>
  flattenTree(outline.model, () => true).map(({ id, depth }) => [outline.summary(id)?.name, depth]);

test("an edit rebuilds the rows only if it changes what they show", () => {
  const world = openScene();
  const outline = new EntityOutline(world);
  const listener = vi.fn();
  outline.subscribe(listener);
  rowsOf(outline);
  world.edit.mutateComponent("1", "game::Health", ["points"], { kind: "int", value: 2n });
  expect(listener).not.toHaveBeenCalled();

  world.edit.mutateComponent("1", NAME, [], { kind: "string", value: "Paladin" });
  world.edit.removeComponents("2", ["bevy_ecs::hierarchy::ChildOf"]);
  expect(listener).toHaveBeenCalledTimes(2);
  expect(rowsOf(outline)).toEqual([
    ["Paladin", 0],
    ["Sword", 0],
  ]);
});

test("the rows fill in from a source that answers later", async () => {
  const world = openScene();
  const outline = new EntityOutline({
    listChildren: async (id) => world.listChildren(id),
    describeEntities: async (ids) => world.describeEntities(ids),
  });
  let rows = rowsOf(outline);
  outline.subscribe(() => (rows = rowsOf(outline)));
  expect(rows).toEqual([]);
  await expect
    .poll(() => rows)
    .toEqual([
      ["Knight", 0],
      ["Sword", 1],
    ]);
});
