#define_import_path bevy_pbr::pbr_types

// Colours are linear.
struct StandardMaterial {
    base_color: vec4<f32>,
    // Its alpha says how far the camera's exposure applies to it.
    emissive: vec4<f32>,
    reflectance: vec3<f32>,
    perceptual_roughness: f32,
    metallic: f32,
    flags: u32,
    alpha_cutoff: f32,
}

const STANDARD_MATERIAL_FLAGS_DOUBLE_SIDED_BIT: u32 = 0x10u;
const STANDARD_MATERIAL_FLAGS_UNLIT_BIT: u32 = 0x20u;
const STANDARD_MATERIAL_FLAGS_ALPHA_MODE_RESERVED_BITS: u32 = 0xe0000000u;
const STANDARD_MATERIAL_FLAGS_ALPHA_MODE_OPAQUE: u32 = 0u;
const STANDARD_MATERIAL_FLAGS_ALPHA_MODE_MASK: u32 = 0x20000000u;
const STANDARD_MATERIAL_FLAGS_ALPHA_MODE_BLEND: u32 = 0x40000000u;
const STANDARD_MATERIAL_FLAGS_ALPHA_MODE_PREMULTIPLIED: u32 = 0x60000000u;
const STANDARD_MATERIAL_FLAGS_ALPHA_MODE_ADD: u32 = 0x80000000u;
const STANDARD_MATERIAL_FLAGS_ALPHA_MODE_MULTIPLY: u32 = 0xa0000000u;
const STANDARD_MATERIAL_FLAGS_ALPHA_MODE_ALPHA_TO_COVERAGE: u32 = 0xc0000000u;

// All that lighting needs to know about a point on a surface.
struct PbrInput {
    material: StandardMaterial,
    diffuse_occlusion: vec3<f32>,
    specular_occlusion: f32,
    frag_coord: vec4<f32>,
    world_position: vec4<f32>,
    // The mesh's own normal.
    world_normal: vec3<f32>,
    // The unit normal to light with.
    N: vec3<f32>,
    // The unit vector toward the camera.
    V: vec3<f32>,
    is_orthographic: bool,
    flags: u32,
}

fn standard_material_new() -> StandardMaterial {
    return StandardMaterial(vec4(1.0), vec4(0.0, 0.0, 0.0, 1.0), vec3(0.5), 0.5, 0.0, 0u, 0.5);
}

fn pbr_input_new() -> PbrInput {
    let origin = vec4(0.0, 0.0, 0.0, 1.0);
    let normal = vec3(0.0, 0.0, 1.0);
    return PbrInput(standard_material_new(), vec3(1.0), 1.0, origin, origin, normal, normal, vec3(1.0, 0.0, 0.0), false, 0u);
}
