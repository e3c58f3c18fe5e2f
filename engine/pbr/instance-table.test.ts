import fc from "fast-check";
import { expect, test } from "vitest";
import type { Entity } from "../reflect/index.ts";
import { InstanceTable } from "./instance-table.ts";

const placed = (tx: number, xx: number) => ({
  xx,
  xy: 0,
  xz: 0,
  yx: 0,
  yy: 1,
  yz: 0,
  zx: 0,
  zy: 0,
  zz: 1,
  tx,
  ty: 0,
  tz: 0,
});

test("what has been uploaded always draws each entity once, in its batch and at its place", () => {
  const state = fc.record({ mesh: fc.constantFrom("a", "b"), x: fc.nat(999), flip: fc.constantFrom(1, -1) });
  const frame = fc.array(fc.tuple(fc.nat(150), fc.option(state)), { maxLength: 120, size: "max" });
  const property = fc.property(fc.array(frame), (frames) => {
    const table = new InstanceTable();
    const model = new Map<number, string>();
    const uploaded: number[] = [];
    let order: Uint32Array = new Uint32Array();
    for (const edits of frames) {
      for (const [id, next] of edits) {
        if (next) {
          table.set(id as Entity, placed(next.x, next.flip), { mesh: next.mesh, material: "", castsShadow: true });
          model.set(id, `${next.mesh} ${next.flip < 0} ${next.x}`);
        } else {
          table.remove(id as Entity);
          model.delete(id);
        }
      }
      const changes = table.takeChanges();
      for (let i = changes.from; i < changes.to; i++) uploaded[i] = table.slots[i]!;
      order = changes.order ?? order;
      const drawn = [...table.batches.values()].flatMap(({ mesh, mirrored, first, instances }) =>
        [...order.subarray(first, first + instances.size)].map(
          (slot) => `${mesh} ${mirrored} ${uploaded[slot * 12 + 3]}`,
        ),
      );
      expect(drawn.sort()).toEqual([...model.values()].sort());
    }
  });
  fc.assert(property, { seed: 7, numRuns: 40 });
});

test("moving one entity uploads only its slot", () => {
  const table = new InstanceTable();
  const key = { mesh: "a", material: "", castsShadow: true };
  for (let id = 0; id < 1000; id++) table.set(id as Entity, placed(id, 1), key);
  table.takeChanges();
  table.set(500 as Entity, placed(-1, 1), key);
  expect(table.takeChanges()).toEqual({ from: 6000, to: 6012, order: null });
  expect(table.batches.size).toBe(1);
});
