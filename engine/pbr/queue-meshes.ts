import { local, res, resMut, system } from "../ecs/index.ts";
import { Frame, GlobalsBuffer, RenderDevice, RetainedBindGroup, SpecializedPipelines, Views } from "../render/index.ts";
import { LightBuffers } from "./light/prepare-lights.ts";
import { ShadowMaps } from "./light/shadows.ts";
import { MeshDraws, MeshInstances } from "./mesh-draws.ts";
import { MeshPipeline } from "./mesh-pipeline.ts";

/** Adds one item for each opaque batch, and one for each transparent entity, since those are drawn far to near. */
export const queueMeshes = system(
  "queueMeshes",
  {
    device: res(RenderDevice),
    draws: res(MeshDraws),
    table: res(MeshInstances),
    meshes: res(MeshPipeline),
    lights: res(LightBuffers),
    shadows: res(ShadowMaps),
    globals: res(GlobalsBuffer),
    views: resMut(Views),
    pipelines: resMut(SpecializedPipelines),
    frame: resMut(Frame),
    groups: local((): RetainedBindGroup[] => []),
  },
  ({ device, draws, table, meshes, lights, shadows, globals, views, pipelines, frame, groups }) =>
    views.forEach((view, index) => {
      const viewGroup = (groups[index] ??= new RetainedBindGroup()).get(device, meshes.viewLayout, {
        0: view.uniform.buffer,
        1: lights.lights.buffer,
        5: shadows.view,
        6: shadows.sampler,
        8: lights.lamps.buffer,
        11: globals,
      });

      for (const { batch, mesh, material } of draws) {
        const key = `material ${view.key} ${batch.mirrored} ${batch.material}`;
        const shaded = material && pipelines.get(key, material, () => meshes.shaded(view, material, batch.mirrored));
        const broken = !shaded || (shaded.failed && !shaded.pipeline);
        const { pipeline, animated } = broken
          ? pipelines.get(`error ${view.key}`, null, () => meshes.error(view))
          : shaded;
        if (!pipeline) continue;
        frame.animated ||= animated;

        const draw = (first: number, count: number) => (pass: GPURenderPassEncoder) => {
          pass.setPipeline(pipeline);
          meshes.bind(pass, broken ? view.uniform.bindGroup : viewGroup);
          if (!broken) pass.setBindGroup(3, material.bindGroup);
          mesh.draw(pass, first, count);
        };
        if (broken || !material.blend) {
          view.phases.opaque.push({ order: 0, draw: draw(batch.first, batch.instances.size) });
          continue;
        }
        for (const instance of batch.instances) {
          const order = material.values.depthBias - view.camera.depthOf(table.positionOf(instance));
          view.phases.transparent.push({ order, draw: draw(instance.index, 1) });
        }
      }
    }),
);
