// Lines of a fixed width on screen. Each is an instance of a four-corner strip.

#import bevy_pbr::mesh_view_bindings::view

struct Stroke {
    @builtin(position) position: vec4<f32>,
    @location(0) @interpolate(flat) color: vec4<f32>,
    // The distance from the middle of the line, and half its width, in device pixels.
    @location(1) @interpolate(linear) across: vec2<f32>,
}

// Moves an end that is nearer than the near plane along the line, until it is on that plane.
fn clip_to_near(end: vec4<f32>, other: vec4<f32>) -> vec4<f32> {
    let outside = end.z - end.w;
    let other_outside = other.z - other.w;
    return select(end, mix(end, other, outside / (outside - other_outside)), outside > 0.0 && other_outside < 0.0);
}

@vertex
fn vertex(
    @builtin(vertex_index) corner: u32,
    @location(0) start_and_width: vec4<f32>,
    @location(1) end: vec3<f32>,
    @location(2) color: vec4<f32>,
) -> Stroke {
    let first = view.clip_from_world * vec4(start_and_width.xyz, 1.0);
    let second = view.clip_from_world * vec4(end, 1.0);
    let a = clip_to_near(first, second);
    let b = clip_to_near(second, first);
    let run = (b.xy / b.w - a.xy / a.w) * view.viewport.zw;
    let sideways = vec2(-run.y, run.x) / max(length(run), 1e-9);

    let half_width = 0.5 * start_and_width.w * view.scale_factor;
    let across = select(-1.0, 1.0, bool(corner & 1u)) * (half_width + 0.5);
    let point = select(a, b, corner > 1u);
    let offset = 2.0 * across * sideways / view.viewport.zw * point.w;
    return Stroke(vec4(point.xy + offset, point.zw), color, vec2(across, half_width));
}

@fragment
fn fragment(in: Stroke) -> @location(0) vec4<f32> {
    return vec4(in.color.rgb, in.color.a * saturate(in.across.y + 0.5 - abs(in.across.x)));
}
