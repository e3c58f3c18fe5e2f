import type { Asset } from "../../asset/index.ts";

/** The GPU's form of each asset of one type. It is made when first asked for, and again after a reload. */
export class RenderAssets<T, Prepared extends { destroy(): void }> {
  readonly #prepare: (value: T, path: string) => Prepared;
  readonly #prepared = new Map<Asset<T>, { readonly source: T; readonly result: Prepared }>();

  constructor(prepare: (value: T, path: string) => Prepared) {
    this.#prepare = prepare;
  }

  /** Undefined until the asset has loaded. */
  get(asset: Asset<T> | undefined): Prepared | undefined {
    if (asset?.value === undefined) return undefined;
    const known = this.#prepared.get(asset);
    if (known?.source === asset.value) return known.result;
    known?.result.destroy();
    const result = this.#prepare(asset.value, asset.path);
    this.#prepared.set(asset, { source: asset.value, result });
    return result;
  }

  /** Frees the GPU memory of assets that have been unloaded. */
  freeUnloaded(): void {
    for (const [asset, { result }] of this.#prepared) {
      if (asset.state !== "unloaded") continue;
      result.destroy();
      this.#prepared.delete(asset);
    }
  }
}
