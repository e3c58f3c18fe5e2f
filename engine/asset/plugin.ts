import { Last, type Plugin, plugin } from "../app/index.ts";
import { opaqueResource, resMut, system, systemSets } from "../ecs/index.ts";
import { AssetStore } from "./asset-store.ts";
import type { AssetReader } from "./asset.ts";

/** The app's assets: `world.resource(AssetServer).load(Mesh, path)`. */
export const AssetServer = opaqueResource<AssetStore>("bevy_asset::server::AssetServer");

/** In `PostUpdate`. `Load` starts to load the assets that components have come to name. */
export const AssetSystems = systemSets("AssetSystems", ["Load"]);

const unloadUnusedAssets = system("unloadUnusedAssets", { assets: resMut(AssetServer) }, ({ assets }) =>
  assets.unloadUnused(),
);

/** Adds the asset server, which reads files through `reader`. */
export const assetPlugin = (reader: AssetReader): Plugin =>
  plugin("covey::AssetPlugin", (app) => {
    app.insertResource(AssetServer(new AssetStore(reader)));
    app.addSystems(Last, unloadUnusedAssets);
  });
