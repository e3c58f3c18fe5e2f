import type { Part } from "../type/layout.ts";
import type { TypeInfo } from "../type/type-info.ts";
import { refuseWrite } from "./read-only.ts";

const INSPECT = Symbol.for("nodejs.util.inspect.custom");

/** Lets a cursor print as its values, although they are getters and not own properties. */
export function addPrinting(prototype: object, part: Part): void {
  const keys = part.kind === "group" ? part.fields.map(({ key }) => key) : part.names;
  function toPlain(this: Record<string, unknown>): unknown {
    return Object.fromEntries(keys.map((key) => [key, this[key]]));
  }
  Object.defineProperty(prototype, INSPECT, { value: toPlain });
  if (!keys.includes("toJSON")) Object.defineProperty(prototype, "toJSON", { value: toPlain, configurable: true });
}

/** Adds a type's own methods. On a read-only cursor its mutators explain why they cannot run. */
export function addMethods(prototype: object, { traits, name }: TypeInfo, mutable: boolean): void {
  Object.defineProperties(prototype, Object.getOwnPropertyDescriptors(traits.methods ?? {}));
  for (const [key, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(traits.mutators ?? {}))) {
    Object.defineProperty(prototype, key, mutable ? descriptor : { value: () => refuseWrite(name) });
  }
}

let slotCount = 0;

/** Builds something once for each type and kind of access. */
export function perAccess<T>(build: (info: TypeInfo, mutable: boolean) => T): (info: TypeInfo, mutable: boolean) => T {
  // Kept on the type, since a WeakMap lookup would be a large part of `world.get`.
  const first = slotCount;
  slotCount += 2;
  return (info, mutable) => (info.cursorClasses[mutable ? first + 1 : first] ??= build(info, mutable)) as T;
}
