import fc from "fast-check";
import { expect, test } from "vitest";
import { filterTree, flattenTree } from "./tree-rows.ts";

function modelOf(parents) {
  const lists = new Map();
  parents.forEach((parent, id) => {
    const key = parent === null ? null : String(parent);
    if (!lists.has(key)) lists.set(key, []);
    lists.get(key).push(String(id));
  });
  return { children: (id) => lists.get(id) ?? [], parent: (id) => parents[Number(id)]?.toString() ?? null };
}

const forests = fc
  .array(fc.nat(), { maxLength: 40 })
  .map((picks) => modelOf(picks.map((pick, id) => (pick % (id + 1) === id ? null : pick % (id + 1)))));

test("rows are a depth-first walk of the expanded nodes", () => {
  fc.assert(
    fc.property(forests, fc.func(fc.boolean()), (model, isExpanded) => {
      const walk = (parent, depth) =>
        model.children(parent).flatMap((id) => [[id, depth], ...(isExpanded(id) ? walk(id, depth + 1) : [])]);
      expect(flattenTree(model, isExpanded).map(({ id, depth }) => [id, depth])).toEqual(walk(null, 0));
    }),
    { seed: 1 },
  );
});

test("a filter keeps exactly the nodes with a match at or under them", () => {
  fc.assert(
    fc.property(forests, fc.func(fc.boolean()), (model, isMatch) => {
      const leadsToMatch = (id) => isMatch(id) || model.children(id).some(leadsToMatch);
      const ids = (tree) => flattenTree(tree, () => true).map(({ id }) => id);
      expect(ids(filterTree(model, new Set(ids(model).filter((id) => isMatch(id)))))).toEqual(
        ids(model).filter(leadsToMatch),
      );
    }),
    { seed: 2 },
  );
});

test("a chain of 100,000 nodes is flattened and filtered", () => {
  const model = modelOf(Array.from({ length: 100_000 }, (_, id) => (id ? id - 1 : null)));
  const filtered = filterTree(model, new Set(["99999"]));
  expect(flattenTree(filtered, () => true).at(-1)).toMatchObject({ id: "99999", depth: 99_999 });
});
