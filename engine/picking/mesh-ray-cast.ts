import { AssetServer } from "../asset/index.ts";
import { Entity, type SystemParam, optional, query, res, systemParam } from "../ecs/index.ts";
import { Vec3 } from "../math/index.ts";
import { MeshMaterial3d, StandardMaterial } from "../pbr/index.ts";
import { InheritedVisibility, Mesh, Mesh3d, type Ray } from "../render/index.ts";
import { GlobalTransform } from "../transform/index.ts";
import { rayMeshDistance } from "./ray-mesh.ts";

/** Where a ray meets a mesh. */
export interface RayHit {
  readonly entity: Entity;
  readonly distance: number;
  readonly point: Vec3;
}

/** Casts rays at the meshes that are drawn. */
export interface MeshRayCast {
  /** The nearest hit, or null. Faces that the material culls let the ray through. */
  cast(ray: Ray): RayHit | null;
}

/** A system parameter that casts rays at meshes, as they were placed in the last `PostUpdate`. */
export const meshRayCast = (): SystemParam<MeshRayCast> =>
  systemParam(
    {
      meshes: query([Entity, Mesh3d, GlobalTransform, InheritedVisibility, optional(MeshMaterial3d)]),
      assets: res(AssetServer),
    },
    ({ meshes, assets }) => ({
      cast(ray) {
        let nearest: RayHit | null = null;
        meshes.each((entity, { value: path }, pose, shown, material) => {
          const mesh = shown.value && assets.get(Mesh, path)?.value;
          if (!mesh) return;
          const culled = material && assets.get(StandardMaterial, material.value)?.value?.cullMode;
          const faces = culled === null ? "both" : culled === "Front" ? "back" : "front";
          const distance = rayMeshDistance(ray, mesh, pose.value, faces);
          if (distance === null || (nearest && nearest.distance <= distance)) return;
          nearest = { entity, distance, point: Vec3.add(ray.origin, Vec3.scale(ray.direction, distance)) };
        });
        return nearest;
      },
    }),
  );
