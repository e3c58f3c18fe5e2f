#define_import_path bevy_pbr::pbr_functions

#import bevy_pbr::mesh_view_bindings::{clustered_lights, lights, view}
#import bevy_pbr::mesh_view_types::ClusteredLight
#import bevy_pbr::pbr_types::{
    PbrInput,
    StandardMaterial,
    STANDARD_MATERIAL_FLAGS_ALPHA_MODE_MASK as MASK,
    STANDARD_MATERIAL_FLAGS_ALPHA_MODE_OPAQUE as OPAQUE,
    STANDARD_MATERIAL_FLAGS_ALPHA_MODE_RESERVED_BITS as ALPHA_MODE_BITS,
}
#import bevy_pbr::shadows::fetch_directional_shadow
#import covey::{brdf, tonemapping::tonemap}

// Smoother than this, a highlight is smaller than a pixel and flickers.
const MIN_ROUGHNESS: f32 = 0.089;

// Applies the material's alpha mode to a colour.
fn alpha_discard(material: StandardMaterial, output_color: vec4<f32>) -> vec4<f32> {
    let mode = material.flags & ALPHA_MODE_BITS;
#ifdef MAY_DISCARD
    if mode != OPAQUE && output_color.a < material.alpha_cutoff {
        discard;
    }
#endif
    return vec4(output_color.rgb, select(output_color.a, 1.0, mode == OPAQUE || mode == MASK));
}

fn prepare_world_normal(world_normal: vec3<f32>, double_sided: bool, is_front: bool) -> vec3<f32> {
    return select(world_normal, -world_normal, double_sided && !is_front);
}

// The unit vector from a point toward the camera.
fn calculate_view(world_position: vec4<f32>, is_orthographic: bool) -> vec3<f32> {
    return normalize(select(view.world_position - world_position.xyz, view.world_from_view[2].xyz, is_orthographic));
}

// A reflectance of 0.5 stands for the 4% of most non-metals.
fn calculate_F0(base_color: vec3<f32>, metallic: f32, reflectance: vec3<f32>) -> vec3<f32> {
    return mix(0.16 * reflectance * reflectance, base_color, metallic);
}

fn light_from_point(surface: brdf::Surface, position: vec3<f32>, light: ClusteredLight) -> vec3<f32> {
    let offset = light.position_radius.xyz - position;
    let distance2 = max(dot(offset, offset), 1e-4);
    let reach = distance2 * light.color_inverse_square_range.w;
    if reach >= 1.0 {
        return vec3(0.0);
    }
    let inverse_distance = inverseSqrt(distance2);
    let to_light = offset * inverse_distance;
    // The inverse square law, eased to nothing at the light's range and at the edge of its cone.
    let ease = (1.0 - reach * reach) * saturate(dot(light.cone, vec4(-to_light, 1.0)));
    let illuminance = light.color_inverse_square_range.rgb * (ease * ease / distance2);
    return illuminance * brdf::reflected(surface, to_light, 0.5 * light.position_radius.w * inverse_distance);
}

// The exposed light that a surface sends to the camera, before tonemapping.
fn apply_pbr_lighting(in: PbrInput) -> vec4<f32> {
    let base = in.material.base_color;
    let metallic = saturate(in.material.metallic);
    let roughness = clamp(in.material.perceptual_roughness, MIN_ROUGHNESS, 1.0);
    let f0 = calculate_F0(base.rgb, metallic, in.material.reflectance);
    // Nothing real reflects under 2%, so less than that fades the grazing reflection out as well.
    let f90 = saturate((f0.r + f0.g + f0.b) / 0.06);
    let facing = clamp(dot(in.N, in.V), 1e-4, 1.0);
    let surface = brdf::Surface(in.N, in.V, facing, base.rgb * (1.0 - metallic), f0, f90, roughness * roughness);

    let ambient = surface.albedo * in.diffuse_occlusion + brdf::ambient_reflectance(surface) * in.specular_occlusion;
    var radiance = lights.ambient_color.rgb * ambient;
    for (var i = 0u; i < lights.n_directional_lights; i++) {
        let sun = &lights.directional_lights[i];
        if dot(in.N, (*sun).direction_to_light) > 0.0 {
            let share = fetch_directional_shadow(i, in.world_position, normalize(in.world_normal), 0.0);
            radiance += share * (*sun).color.rgb * brdf::reflected(surface, (*sun).direction_to_light, 0.0);
        }
    }
    for (var i = 0u; i < lights.n_clustered_lights; i++) {
        radiance += light_from_point(surface, in.world_position.xyz, clustered_lights.data[i]);
    }
    let glow = in.material.emissive.rgb * base.a * mix(1.0, view.exposure, in.material.emissive.a);
    return vec4(radiance * view.exposure + glow, base.a);
}

// The last step of a lit fragment shader.
fn main_pass_post_lighting_processing(pbr_input: PbrInput, input_color: vec4<f32>) -> vec4<f32> {
    var color = input_color.rgb;
#ifdef TONEMAP_IN_SHADER
    color = tonemap(color);
#endif
#ifdef BLEND_MULTIPLY
    color *= input_color.a;
#endif
    return vec4(color, input_color.a);
}
