#define_import_path bevy_pbr::mesh_view_types

struct DirectionalLight {
    // Colour times illuminance, in lux.
    color: vec4<f32>,
    direction_to_light: vec3<f32>,
    flags: u32,
}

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
