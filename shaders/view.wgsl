#define_import_path bevy_render::view

struct View {
    clip_from_world: mat4x4<f32>,
    unjittered_clip_from_world: mat4x4<f32>,
    world_from_clip: mat4x4<f32>,
    world_from_view: mat4x4<f32>,
    view_from_world: mat4x4<f32>,
    clip_from_view: mat4x4<f32>,
    view_from_clip: mat4x4<f32>,
    world_position: vec3<f32>,
    // Scales light in physical units to the range of the picture.
    exposure: f32,
    // Left, top, width and height, in device pixels.
    viewport: vec4<f32>,
    main_pass_viewport: vec4<f32>,
    mip_bias: f32,
    frame_count: u32,
    // Device pixels per logical pixel. Bevy has no such field.
    scale_factor: f32,
}
