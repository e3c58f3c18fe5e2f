import { type Entity, UUID_PREFIX } from "../reflect/index.ts";
import type { AssetStore } from "./asset-store.ts";
import type { Asset, AssetType } from "./asset.ts";

/** Whether a handle names something that can be loaded, rather than the default asset or one that lived in memory. */
export const isAssetPath = (handle: string): boolean => handle !== "" && !handle.startsWith(UUID_PREFIX);

/** Keeps loaded the asset that each entity's component names. */
export class EntityHolds {
  readonly #type: AssetType;
  readonly #held = new Map<Entity, Asset>();

  constructor(type: AssetType) {
    this.#type = type;
  }

  /** Records the handle that an entity has now, which is empty if it has none. */
  set(assets: AssetStore, entity: Entity, handle: string): void {
    const before = this.#held.get(entity);
    if (isAssetPath(handle)) this.#held.set(entity, assets.load(this.#type, handle));
    else this.#held.delete(entity);
    if (before) assets.release(before);
  }
}
