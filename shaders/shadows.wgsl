#define_import_path bevy_pbr::shadows

#import bevy_pbr::mesh_view_bindings::{
    directional_shadow_textures as maps,
    directional_shadow_textures_comparison_sampler as comparison,
    lights,
}
#import bevy_pbr::mesh_view_types::DIRECTIONAL_LIGHT_FLAGS_SHADOWS_ENABLED_BIT

// The share of a directional light that reaches a point. One map covers every caster, so `view_z` picks nothing.
fn fetch_directional_shadow(light_id: u32, frag_position: vec4<f32>, surface_normal: vec3<f32>, view_z: f32) -> f32 {
    let light = &lights.directional_lights[light_id];
    if !bool((*light).flags & DIRECTIONAL_LIGHT_FLAGS_SHADOWS_ENABLED_BIT) {
        return 1.0;
    }
    let lift = (*light).direction_to_light * (*light).shadow_depth_bias + surface_normal * (*light).shadow_normal_bias;
    let place = ((*light).shadow_from_world * vec4(frag_position.xyz + lift, 1.0)).xyz;
    if any(place.xy != saturate(place.xy)) {
        return 1.0;
    }
    // Four filtered taps on a tilted square soften the edge with no visible grid.
    let a = vec2(0.9, 0.4) / f32(textureDimensions(maps).x);
    let b = vec2(-a.y, a.x);
    let layer = (*light).depth_texture_base_index;
    let depth = saturate(place.z);
    return 0.25 * (textureSampleCompareLevel(maps, comparison, place.xy + a, layer, depth)
        + textureSampleCompareLevel(maps, comparison, place.xy - a, layer, depth)
        + textureSampleCompareLevel(maps, comparison, place.xy + b, layer, depth)
        + textureSampleCompareLevel(maps, comparison, place.xy - b, layer, depth));
}
