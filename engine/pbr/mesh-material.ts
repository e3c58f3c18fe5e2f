import { AssetServer, EntityHolds } from "../asset/index.ts";
import { Entity, changed, component, local, query, removed, resMut, system } from "../ecs/index.ts";
import { handle, newtype } from "../reflect/index.ts";
import { StandardMaterial } from "./standard-material.ts";

/** The material that an entity's mesh is drawn with, by path: `MeshMaterial3d("materials/gold.material.ron")`. */
export const MeshMaterial3d = component(
  "bevy_pbr::mesh_material::MeshMaterial3d<bevy_pbr::pbr_material::StandardMaterial>",
  newtype(handle("StandardMaterial")),
  { doc: "The .material.ron file that the entity's mesh is drawn with. With none, the mesh is plain white." },
);

export const loadMaterials = system(
  "loadMaterials",
  {
    edited: query([Entity, MeshMaterial3d], changed(MeshMaterial3d)),
    gone: removed(MeshMaterial3d),
    holds: local(() => new EntityHolds(StandardMaterial)),
    assets: resMut(AssetServer),
  },
  ({ edited, gone, holds, assets }) => {
    for (const entity of gone.read()) holds.set(assets, entity, "");
    edited.each((entity, material) => holds.set(assets, entity, material.value));
  },
);
