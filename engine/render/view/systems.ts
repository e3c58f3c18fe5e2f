import { AssetServer } from "../../asset/index.ts";
import { extract, local, optional, query, res, resMut, system, withAll } from "../../ecs/index.ts";
import { Color } from "../../math/index.ts";
import { Time } from "../../time/index.ts";
import { Camera, Camera3d, ClearColor, Msaa, RenderTarget } from "../camera/components.ts";
import { Image } from "../gpu/image.ts";
import {
  Frame,
  GlobalsBuffer,
  GpuImages,
  GpuMeshes,
  RenderDevice,
  SpecializedPipelines,
  ViewLayout,
  Views,
} from "../resources.ts";
import { ViewUniform } from "./view-uniform.ts";
import { type View, encodeMainPass } from "./view.ts";

/** Shaders' time starts over after this many seconds, before a 32-bit float gets too coarse for a frame. */
const TIME_WRAP = 3600;

export const extractGlobals = system(
  "extractGlobals",
  { time: extract(res(Time)), frame: resMut(Frame), buffer: resMut(GlobalsBuffer), device: res(RenderDevice) },
  ({ time, frame, buffer, device }) => {
    const globals = Float32Array.of(time.elapsed % TIME_WRAP, time.delta, 0);
    new Uint32Array(globals.buffer)[2] = frame.count;
    device.queue.writeBuffer(buffer, 0, globals);
    frame.animated = false;
  },
);

export const extractCameras = system(
  "extractCameras",
  {
    cameras: extract(query([Camera, RenderTarget, optional(Msaa)], withAll(Camera3d))),
    background: extract(res(ClearColor)),
    assets: res(AssetServer),
    device: res(RenderDevice),
    layout: res(ViewLayout),
    frame: res(Frame),
    images: resMut(GpuImages),
    views: resMut(Views),
    uniforms: local((): ViewUniform[] => []),
  },
  ({ cameras, background, assets, device, layout, frame, images, views, uniforms }) => {
    const found: { order: number; view: View }[] = [];
    cameras.each(({ isActive, computed, order, clearColor: clear, invertCulling }, { value: wanted }, msaa) => {
      const target = wanted.kind === "Image" && images.get(assets.get(Image, wanted.value.handle));
      if (!isActive || !computed || !target) return;
      const uniform = (uniforms[found.length] ??= new ViewUniform(device, layout));
      uniform.write(computed, frame.count);
      const sampleCount = msaa?.value === "Off" ? 1 : 4;
      const view: View = {
        camera: computed,
        uniform,
        target,
        sampleCount,
        clearColor:
          clear.kind === "None" ? null : Color.toLinear(clear.kind === "Custom" ? clear.value : background.value),
        invertCulling,
        key: `${target.image.format} ${sampleCount} ${invertCulling}`,
        phases: { opaque: [], transparent: [], overlay: [] },
      };
      found.push({ order, view });
    });

    views.length = 0;
    for (const { view } of found.sort((a, b) => a.order - b.order)) {
      // A clear wipes the whole target, so only the first camera on it may ask for one.
      views.push(views.some(({ target }) => target === view.target) ? { ...view, clearColor: null } : view);
    }
  },
);

export const sortPhases = system("sortPhases", { views: resMut(Views) }, ({ views }) => {
  for (const { phases } of views) for (const items of Object.values(phases)) items.sort((a, b) => a.order - b.order);
});

export const mainPass = system("mainPass", { views: res(Views), frame: resMut(Frame) }, ({ views, frame }) => {
  for (const view of views) {
    encodeMainPass(frame.encoder, view, views.findLast(({ target }) => target === view.target) !== view);
  }
});

export const submitFrame = system(
  "submitFrame",
  { frame: resMut(Frame), device: res(RenderDevice) },
  ({ frame, device }) => {
    device.queue.submit([frame.encoder.finish()]);
    frame.encoder = device.createCommandEncoder();
    frame.count++;
  },
);

export const freeUnused = system(
  "freeUnused",
  { pipelines: resMut(SpecializedPipelines), meshes: resMut(GpuMeshes), images: resMut(GpuImages) },
  ({ pipelines, meshes, images }) => {
    pipelines.releaseUnused();
    meshes.freeUnloaded();
    images.freeUnloaded();
  },
);
