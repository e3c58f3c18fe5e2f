import { component, resource } from "../../ecs/index.ts";
import { bool, color, f32 } from "../../reflect/index.ts";
import { Visibility } from "../../render/index.ts";
import { Transform } from "../../transform/index.ts";

const BEVY_ONLY = "Only Bevy uses it.";
const requires = [Transform, Visibility];
const lightColor = color({ doc: "Multiplies the light's strength." });

const bevyOnlySwitches = {
  contactShadowsEnabled: bool({ doc: `Small shadows found on screen. ${BEVY_ONLY}` }),
  affectsLightmappedMeshDiffuse: bool({ default: true, doc: `Whether it adds to baked light. ${BEVY_ONLY}` }),
};

const formerly = ["shadows_enabled"];
const DEPTH_BIAS = "Raise it if surfaces shadow themselves; lower it if shadows come loose.";
const NORMAL_BIAS = "The same along the surface's normal, in texels of the shadow map.";
const depthBias = { min: 0, unit: "m", doc: `${DEPTH_BIAS} ${BEVY_ONLY}` };
const normalBias = { min: 0, doc: `${NORMAL_BIAS} ${BEVY_ONLY}` };

const lampFields = {
  color: lightColor,
  intensity: f32({
    default: 1_000_000,
    min: 0,
    unit: "lm",
    doc: "The light that it would give off in all directions.",
  }),
  range: f32({ default: 20, min: 0, unit: "m", doc: "The distance at which its light has faded to nothing." }),
  radius: f32({ min: 0, unit: "m", doc: "The size of the source. A larger one has broader highlights." }),
  shadowMapsEnabled: bool({ doc: `Whether it casts shadows. ${BEVY_ONLY}`, formerly }),
  ...bevyOnlySwitches,
  shadowDepthBias: f32({ ...depthBias, default: 0.08 }),
  shadowNormalBias: f32({ ...normalBias, default: 0.6 }),
  shadowMapNearZ: f32({ default: 0.1, min: 0, unit: "m", doc: `Nothing nearer casts a shadow. ${BEVY_ONLY}` }),
};

/** Shines in all directions from a point. */
export const PointLight = component("bevy_light::point_light::PointLight", lampFields, {
  doc: "Shines in all directions from a point, as a bulb does.",
  formerly: ["bevy_pbr::light::point_light::PointLight", "bevy_pbr::light::PointLight"],
  requires,
});

const angle = { min: 0, max: Math.PI / 2, unit: "rad" };

/** Shines in a cone along its own −Z. */
export const SpotLight = component(
  "bevy_light::spot_light::SpotLight",
  {
    ...lampFields,
    shadowDepthBias: f32({ ...depthBias, default: 0.02 }),
    shadowNormalBias: f32({ ...normalBias, default: 1.8 }),
    outerAngle: f32({ ...angle, default: Math.PI / 4, doc: "From the axis to where the light ends." }),
    innerAngle: f32({ ...angle, doc: "From the axis to where the light starts to fade." }),
  },
  {
    doc: "Shines in a cone along its own −Z.",
    formerly: ["bevy_pbr::light::spot_light::SpotLight", "bevy_pbr::light::SpotLight"],
    requires,
  },
);

/** Shines along its own −Z from far away. */
export const DirectionalLight = component(
  "bevy_light::directional_light::DirectionalLight",
  {
    color: lightColor,
    illuminance: f32({ default: 10_000, min: 0, unit: "lx", doc: "The light on a surface that faces it." }),
    shadowMapsEnabled: bool({ doc: "Whether it casts shadows.", formerly }),
    ...bevyOnlySwitches,
    shadowDepthBias: f32({ default: 0.02, min: 0, unit: "m", doc: DEPTH_BIAS }),
    shadowNormalBias: f32({ default: 1.8, min: 0, doc: NORMAL_BIAS }),
  },
  {
    doc: "Shines along its own −Z from far away, as the sun does. Its position does not matter.",
    formerly: ["bevy_pbr::light::directional_light::DirectionalLight", "bevy_pbr::light::DirectionalLight"],
    requires,
  },
);

/** Light that reaches every surface from all sides. */
export const GlobalAmbientLight = resource(
  "bevy_light::ambient_light::GlobalAmbientLight",
  {
    color: lightColor,
    brightness: f32({ default: 80, min: 0, unit: "cd/m²", doc: "The luminance of the surroundings." }),
    affectsLightmappedMeshes: bool({ default: true, doc: `Whether it adds to baked light. ${BEVY_ONLY}` }),
  },
  {
    doc: "Light that reaches every surface from all sides.",
    formerly: ["bevy_pbr::light::ambient_light::AmbientLight", "bevy_pbr::light::AmbientLight"],
  },
);

/** Keeps a mesh from casting shadows. */
export const NotShadowCaster = component("bevy_light::NotShadowCaster", undefined, {
  doc: "Keeps a mesh from casting shadows. On a large floor, it makes all other shadows sharper.",
  formerly: ["bevy_pbr::light::NotShadowCaster"],
});
