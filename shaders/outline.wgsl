// Colours the pixels that lie just outside the mask.

#import bevy_pbr::mesh_view_bindings::view

@group(1) @binding(0) var mask: texture_2d<f32>;
@group(1) @binding(1) var mask_sampler: sampler;
@group(1) @binding(2) var<uniform> color: vec4<f32>;

// In logical pixels.
const WIDTH = 2.0;

@vertex
fn vertex(@builtin(vertex_index) corner: u32) -> @builtin(position) vec4<f32> {
    return vec4(4.0 * vec2(f32(corner & 1u), f32(corner >> 1u)) - 1.0, 1.0, 1.0);
}

fn covered(pixel: vec2<f32>) -> f32 {
    return textureSampleLevel(mask, mask_sampler, pixel / vec2<f32>(textureDimensions(mask)), 0.0).r;
}

// The most cover among four points in a cross.
fn covered_around(pixel: vec2<f32>, arm: vec2<f32>) -> f32 {
    let turned = vec2(-arm.y, arm.x);
    return max(max(covered(pixel + arm), covered(pixel - arm)), max(covered(pixel + turned), covered(pixel - turned)));
}

@fragment
fn fragment(@builtin(position) position: vec4<f32>) -> @location(0) vec4<f32> {
    let reach = WIDTH * view.scale_factor;
    let near = max(covered_around(position.xy, vec2(reach, 0.0)), covered_around(position.xy, vec2(0.707 * reach)));
    return vec4(color.rgb, color.a * saturate(near - covered(position.xy)));
}
