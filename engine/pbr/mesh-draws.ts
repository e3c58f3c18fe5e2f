// From entities with meshes to batches that are ready to draw.
import { type Asset, AssetServer, isAssetPath } from "../asset/index.ts";
import {
  Entity,
  added,
  changed,
  extract,
  has,
  opaqueResource,
  optional,
  query,
  removed,
  res,
  resMut,
  system,
  withAll,
} from "../ecs/index.ts";
import { makeValue } from "../reflect/index.ts";
import { type GpuMesh, GpuMeshes, InheritedVisibility, Mesh, Mesh3d, type RenderAssets } from "../render/index.ts";
import { GlobalTransform } from "../transform/index.ts";
import type { GpuMaterial } from "./gpu-material.ts";
import { type Batch, InstanceTable } from "./instance-table.ts";
import { NotShadowCaster } from "./light/components.ts";
import { MeshMaterial3d } from "./mesh-material.ts";
import { MeshPipeline } from "./mesh-pipeline.ts";
import { StandardMaterial, standardMaterialSchema } from "./standard-material.ts";

/** A batch whose assets have loaded. */
export interface MeshDraw {
  readonly batch: Batch;
  readonly mesh: GpuMesh;
  /** Null if its material has never loaded. */
  readonly material: GpuMaterial | null;
}

export const MeshInstances = opaqueResource("covey::pbr::MeshInstances", () => new InstanceTable());
export const MeshDraws = opaqueResource<MeshDraw[]>("covey::pbr::MeshDraws", () => []);
export const GpuMaterials = opaqueResource<RenderAssets<StandardMaterial, GpuMaterial>>("covey::pbr::GpuMaterials");

const PLAIN: Asset<StandardMaterial> = {
  path: "default material",
  state: "loaded",
  value: makeValue(standardMaterialSchema),
  problems: [],
};

/** Copies only the entities that have changed, so a still scene costs next to nothing. */
export const extractMeshes = system(
  "extractMeshes",
  {
    meshes: extract(
      query([Mesh3d, GlobalTransform, InheritedVisibility, optional(MeshMaterial3d), has(NotShadowCaster)]),
    ),
    moved: extract(query([Entity], changed(GlobalTransform), withAll(Mesh3d))),
    toggled: extract(query([Entity], changed(InheritedVisibility), withAll(Mesh3d))),
    reshaped: extract(query([Entity], changed(Mesh3d))),
    repainted: extract(query([Entity], changed(MeshMaterial3d))),
    shadowless: extract(query([Entity], added(NotShadowCaster))),
    lostMesh: extract(removed(Mesh3d)),
    lostPose: extract(removed(GlobalTransform)),
    lostMaterial: extract(removed(MeshMaterial3d)),
    castingAgain: extract(removed(NotShadowCaster)),
    table: resMut(MeshInstances),
  },
  ({ meshes, table, lostMesh, lostPose, lostMaterial, castingAgain, ...edits }) => {
    const refresh = (entity: Entity): void => {
      const found = meshes.get(entity);
      if (!found?.[2].value) return table.remove(entity);
      const [mesh, pose, , material, shadowless] = found;
      table.set(entity, pose.value, { mesh: mesh.value, material: material?.value ?? "", castsShadow: !shadowless });
    };
    for (const removals of [lostMesh, lostPose, lostMaterial, castingAgain]) removals.read().forEach(refresh);
    for (const edited of Object.values(edits)) edited.each(refresh);
  },
);

export const prepareMeshes = system(
  "prepareMeshes",
  {
    assets: res(AssetServer),
    table: resMut(MeshInstances),
    pipeline: resMut(MeshPipeline),
    meshes: resMut(GpuMeshes),
    materials: resMut(GpuMaterials),
    draws: resMut(MeshDraws),
  },
  ({ assets, table, pipeline, meshes, materials, draws }) => {
    pipeline.upload(table);
    materials.freeUnloaded();
    draws.length = 0;
    for (const batch of table.batches.values()) {
      const mesh = meshes.get(assets.get(Mesh, batch.mesh));
      const material = isAssetPath(batch.material) ? assets.get(StandardMaterial, batch.material) : PLAIN;
      if (mesh && material?.state !== "loading") draws.push({ batch, mesh, material: materials.get(material) ?? null });
    }
  },
);
