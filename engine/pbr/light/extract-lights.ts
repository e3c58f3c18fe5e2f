import { extract, opaqueResource, query, res, resMut, system } from "../../ecs/index.ts";
import { type Affine3, Color, Vec3 } from "../../math/index.ts";
import { InheritedVisibility } from "../../render/index.ts";
import { FORWARD_MESH_DEFS } from "../../shader/index.ts";
import { GlobalTransform } from "../../transform/index.ts";
import { DirectionalLight, GlobalAmbientLight, PointLight, SpotLight } from "./components.ts";

/** Further directional lights are left out. */
export const { MAX_DIRECTIONAL_LIGHTS } = FORWARD_MESH_DEFS;

/** A directional light. */
export interface Sun {
  /** Linear, in lux. */
  readonly color: readonly number[];
  readonly toLight: Vec3;
  readonly shadows: { readonly depthBias: number; readonly normalBias: number } | null;
}

/** This frame's lights. */
export interface SceneLights {
  ambient: readonly number[];
  suns: Sun[];
  /** Point and spot lights, laid out as `ClusteredLight` structs. */
  lamps: number[];
}

export const ExtractedLights = opaqueResource<SceneLights>("covey::pbr::ExtractedLights", () => ({
  ambient: [0, 0, 0],
  suns: [],
  lamps: [],
}));

const scaled = (color: Color, strength: number): number[] =>
  Color.toLinear(color)
    .slice(0, 3)
    .map((channel) => channel * strength);

const backOf = (m: Readonly<Affine3>): Vec3 => Vec3.normalize(Vec3.of(m.zx, m.zy, m.zz));

export const extractLights = system(
  "extractLights",
  {
    ambient: extract(res(GlobalAmbientLight)),
    suns: extract(query([DirectionalLight, GlobalTransform, InheritedVisibility])),
    points: extract(query([PointLight, GlobalTransform, InheritedVisibility])),
    spots: extract(query([SpotLight, GlobalTransform, InheritedVisibility])),
    lights: resMut(ExtractedLights),
  },
  ({ ambient, suns, points, spots, lights }) => {
    lights.ambient = scaled(ambient.color, ambient.brightness);
    lights.suns = [];
    lights.lamps = [];

    // One number that is not finite would blacken every surface, so a light that has one is left out.
    suns.each((light, pose, shown) => {
      const [color, toLight] = [scaled(light.color, light.illuminance), backOf(pose.value)];
      if (!shown.value || light.illuminance === 0 || lights.suns.length === MAX_DIRECTIONAL_LIGHTS) return;
      if (!color.every(Number.isFinite) || !(Vec3.length(toLight) > 0)) return;
      const biases = { depthBias: light.shadowDepthBias, normalBias: light.shadowNormalBias };
      lights.suns.push({ color, toLight, shadows: light.shadowMapsEnabled ? biases : null });
    });

    type Lamp = { readonly color: Color } & Readonly<Record<"intensity" | "range" | "radius", number>>;
    const addLamp = ({ color, intensity, range, radius }: Lamp, m: Readonly<Affine3>, cone: number[]): void => {
      // As in Bevy, a spot light is a point light with a shade: narrowing it makes it no brighter.
      const lamp = [...scaled(color, intensity / (4 * Math.PI)), range ** -2, m.tx, m.ty, m.tz, radius, ...cone];
      if (lamp.every(Number.isFinite)) lights.lamps.push(...lamp);
    };
    points.each((light, pose, shown) => {
      if (shown.value) addLamp(light, pose.value, [0, 0, 0, 1]);
    });
    spots.each((light, pose, shown) => {
      const edge = Math.cos(light.outerAngle);
      const sharpness = 1 / Math.max(Math.cos(light.innerAngle) - edge, 1e-4);
      const { x, y, z } = Vec3.scale(backOf(pose.value), -sharpness);
      if (shown.value) addLamp(light, pose.value, [x, y, z, -edge * sharpness]);
    });
  },
);
