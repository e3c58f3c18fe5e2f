#define_import_path bevy_pbr::mesh_view_types

struct DirectionalLight {
    // Colour times illuminance, in lux.
    color: vec4<f32>,
    direction_to_light: vec3<f32>,
    flags: u32,
    // From the world to the shadow map: u, v, and a depth that grows toward the light.
    shadow_from_world: mat4x4<f32>,
    // How far a point is moved toward the light, and along its normal, before it is looked up. In metres.
    shadow_depth_bias: f32,
    shadow_normal_bias: f32,
    depth_texture_base_index: u32,
}

const DIRECTIONAL_LIGHT_FLAGS_SHADOWS_ENABLED_BIT: u32 = 1u;

struct Lights {
    directional_lights: array<DirectionalLight, #{MAX_DIRECTIONAL_LIGHTS}u>,
    // Colour times brightness, in candela per square metre.
    ambient_color: vec4<f32>,
    n_directional_lights: u32,
    n_clustered_lights: u32,
}

// A point or spot light.
struct ClusteredLight {
    // Colour times intensity in candela, then 1 / range².
    color_inverse_square_range: vec4<f32>,
    position_radius: vec4<f32>,
    // The light's share in a direction is saturate(dot(cone, vec4(direction, 1)))². A point light has (0, 0, 0, 1).
    cone: vec4<f32>,
}

struct ClusteredLights {
    data: array<ClusteredLight>,
}
