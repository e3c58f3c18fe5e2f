import { opaqueResource, res, resMut, system } from "../../ecs/index.ts";
import { GrowingBuffer } from "../../render/index.ts";
import { ExtractedLights, MAX_DIRECTIONAL_LIGHTS } from "./extract-lights.ts";
import { ShadowMaps } from "./shadows.ts";

// The sizes of the structs in `bevy_pbr::mesh_view_types`, in floats.
const SUN_FLOATS = 28;
const LAMP_FLOATS = 12;
const SUNS_END = MAX_DIRECTIONAL_LIGHTS * SUN_FLOATS;

export interface LightBuffers {
  readonly lights: GrowingBuffer;
  readonly lamps: GrowingBuffer;
}

export const LightBuffers = opaqueResource<LightBuffers>("covey::pbr::LightBuffers");

export const createLightBuffers = (device: GPUDevice): LightBuffers => ({
  lights: new GrowingBuffer(device, "lights", GPUBufferUsage.UNIFORM),
  lamps: new GrowingBuffer(device, "point and spot lights", GPUBufferUsage.STORAGE),
});

export const prepareLights = system(
  "prepareLights",
  { lights: res(ExtractedLights), shadows: res(ShadowMaps), buffers: resMut(LightBuffers) },
  ({ lights: { ambient, suns, lamps }, shadows, buffers }) => {
    const floats = new Float32Array(SUNS_END + 8);
    const integers = new Uint32Array(floats.buffer);
    suns.forEach((sun, i) => {
      const at = i * SUN_FLOATS;
      floats.set([...sun.color, 1, sun.toLight.x, sun.toLight.y, sun.toLight.z], at);
      const map = shadows.mapOf(sun);
      if (!map || !sun.shadows) return;
      integers[at + 7] = 1;
      floats.set([...map.shadowFromWorld, sun.shadows.depthBias, sun.shadows.normalBias * map.texelSize], at + 8);
      integers[at + 26] = map.layer;
    });
    floats.set(ambient, SUNS_END);
    integers.set([suns.length, lamps.length / LAMP_FLOATS], SUNS_END + 4);
    buffers.lights.write(floats);
    buffers.lamps.write(new Float32Array(lamps));
  },
);
