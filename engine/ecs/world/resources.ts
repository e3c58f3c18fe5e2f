import { checkedCursorClass } from "../cursor/checked-cursor.ts";
import { ResourcePlace } from "../cursor/places.ts";
import { EcsError } from "../errors.ts";
import { Store } from "../storage/store.ts";
import type { Registration } from "../type/registry.ts";
import type { TypeInfo } from "../type/type-info.ts";
import { flattenBundle } from "./bundle.ts";
import type { Clock } from "./clock.ts";
import type { World } from "./world.ts";

export function missingResource({ name, traits: { providedBy } }: TypeInfo): EcsError {
  const remedy = providedBy ? `Add ${providedBy} to the app` : "Add it with initResource or insertResource";
  return new EcsError("resource-missing", `The resource ${name} does not exist. ${remedy}.`);
}

export const resourceStore = (type: Registration): Store => (type.resourceStore ??= new Store(type.info.layout, 1));

/** Inserts all of the resources, or none if one is refused. */
export function insertResources(world: World, resources: readonly unknown[], mode: "replace" | "keep"): void {
  const writes = flattenBundle(resources, "resource", "The list of resources")
    .map((value) => ({ type: world.registry.of(value.info), value }))
    .filter(({ type }) => mode === "replace" || !type.resourcePresent)
    .map(({ type, value }) => ({ type, packed: value.info.layout.instantiate(value.packed) }));
  for (const { type, packed } of writes) {
    if (type.resourcePresent) resourceStore(type).replace(0, packed, world.clock.thisRun);
    else resourceStore(type).initialize(0, packed, world.clock.thisRun);
    type.resourcePresent = true;
  }
}

export function removeResource(type: Registration): boolean {
  if (!type.resourcePresent) return false;
  resourceStore(type).swapRemove(0, 0);
  type.resourcePresent = false;
  return true;
}

/** A checked cursor on a resource that is present, or an opaque resource's object. */
export function accessResource(type: Registration, info: TypeInfo, mutable: boolean, clock: Clock): unknown {
  const store = resourceStore(type);
  if (!info.traits.bare) return new (checkedCursorClass(info, mutable))(new ResourcePlace(type, store, clock));
  if (mutable) store.touch(0, clock.thisRun);
  return store.columns[0]![0];
}
