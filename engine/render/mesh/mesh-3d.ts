import { AssetServer, EntityHolds } from "../../asset/index.ts";
import { Entity, changed, component, local, query, removed, resMut, system } from "../../ecs/index.ts";
import { handle, newtype } from "../../reflect/index.ts";
import { Transform } from "../../transform/index.ts";
import { Visibility } from "../visibility.ts";
import { Mesh } from "./mesh.ts";

/** The mesh that an entity is drawn as, by path: `Mesh3d("covey://cube")`. */
export const Mesh3d = component("bevy_mesh::components::Mesh3d", newtype(handle("Mesh")), {
  doc: "The mesh that the entity is drawn as, such as covey://cube.",
  formerly: ["bevy_render::mesh::components::Mesh3d"],
  requires: [Transform, Visibility],
});

export const loadMeshes = system(
  "loadMeshes",
  {
    edited: query([Entity, Mesh3d], changed(Mesh3d)),
    gone: removed(Mesh3d),
    holds: local(() => new EntityHolds(Mesh)),
    assets: resMut(AssetServer),
  },
  ({ edited, gone, holds, assets }) => {
    for (const entity of gone.read()) holds.set(assets, entity, "");
    edited.each((entity, mesh) => holds.set(assets, entity, mesh.value));
  },
);
