#define_import_path bevy_pbr::view_transformations

// World space is right-handed with Y up. In view space the camera looks along -Z. NDC runs from -1 to 1 with Y up, and
// its depth from 1 at the near plane to 0 far away. UV runs from 0 to 1 with Y down.

#import bevy_pbr::mesh_view_bindings::view

fn divide_by_w(point: vec4<f32>) -> vec3<f32> {
    return point.xyz / point.w;
}

fn position_view_to_world(position: vec3<f32>) -> vec3<f32> {
    return (view.world_from_view * vec4(position, 1.0)).xyz;
}

fn position_clip_to_world(position: vec4<f32>) -> vec3<f32> {
    return (view.world_from_clip * position).xyz;
}

fn position_ndc_to_world(position: vec3<f32>) -> vec3<f32> {
    return divide_by_w(view.world_from_clip * vec4(position, 1.0));
}

fn position_world_to_view(position: vec3<f32>) -> vec3<f32> {
    return (view.view_from_world * vec4(position, 1.0)).xyz;
}

fn position_clip_to_view(position: vec4<f32>) -> vec3<f32> {
    return (view.view_from_clip * position).xyz;
}

fn position_ndc_to_view(position: vec3<f32>) -> vec3<f32> {
    return divide_by_w(view.view_from_clip * vec4(position, 1.0));
}

fn position_world_to_clip(position: vec3<f32>) -> vec4<f32> {
    return view.clip_from_world * vec4(position, 1.0);
}

fn position_view_to_clip(position: vec3<f32>) -> vec4<f32> {
    return view.clip_from_view * vec4(position, 1.0);
}

fn position_world_to_ndc(position: vec3<f32>) -> vec3<f32> {
    return divide_by_w(view.clip_from_world * vec4(position, 1.0));
}

fn position_view_to_ndc(position: vec3<f32>) -> vec3<f32> {
    return divide_by_w(view.clip_from_view * vec4(position, 1.0));
}

fn direction_view_to_world(direction: vec3<f32>) -> vec3<f32> {
    return (view.world_from_view * vec4(direction, 0.0)).xyz;
}

fn direction_clip_to_world(direction: vec4<f32>) -> vec3<f32> {
    return (view.world_from_clip * direction).xyz;
}

fn direction_world_to_view(direction: vec3<f32>) -> vec3<f32> {
    return (view.view_from_world * vec4(direction, 0.0)).xyz;
}

fn direction_clip_to_view(direction: vec4<f32>) -> vec3<f32> {
    return (view.view_from_clip * direction).xyz;
}

fn direction_world_to_clip(direction: vec3<f32>) -> vec4<f32> {
    return view.clip_from_world * vec4(direction, 0.0);
}

fn direction_view_to_clip(direction: vec3<f32>) -> vec4<f32> {
    return view.clip_from_view * vec4(direction, 0.0);
}

fn perspective_camera_near() -> f32 {
    return view.clip_from_view[3].z;
}

fn depth_ndc_to_view_z(ndc_depth: f32) -> f32 {
    return position_ndc_to_view(vec3(0.0, 0.0, ndc_depth)).z;
}

fn view_z_to_depth_ndc(view_z: f32) -> f32 {
    return position_view_to_ndc(vec3(0.0, 0.0, view_z)).z;
}

fn ndc_to_uv(ndc: vec2<f32>) -> vec2<f32> {
    return 0.5 * vec2(1.0 + ndc.x, 1.0 - ndc.y);
}

fn uv_to_ndc(uv: vec2<f32>) -> vec2<f32> {
    return vec2(2.0 * uv.x - 1.0, 1.0 - 2.0 * uv.y);
}

fn frag_coord_to_uv(frag_coord: vec2<f32>) -> vec2<f32> {
    return (frag_coord - view.viewport.xy) / view.viewport.zw;
}

fn frag_coord_to_ndc(frag_coord: vec4<f32>) -> vec3<f32> {
    return vec3(uv_to_ndc(frag_coord_to_uv(frag_coord.xy)), frag_coord.z);
}

fn ndc_to_frag_coord(ndc: vec2<f32>) -> vec2<f32> {
    return view.viewport.xy + ndc_to_uv(ndc) * view.viewport.zw;
}
