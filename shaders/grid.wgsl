// The ground plane's grid: a square that follows the viewer and fades out before its edge.

#import bevy_pbr::mesh_view_bindings::view

struct Grid {
    // World x and z.
    center: vec2<f32>,
    // The centre's distance from a coarse line. Lines are counted from there, which keeps them sharp far from the origin.
    phase: vec2<f32>,
    radius: f32,
    // Of the finest lines. Every tenth and every hundredth is stronger.
    spacing: f32,
    // Runs from 0 to 1 as the finest lines give way to the next.
    handover: f32,
}

@group(1) @binding(0) var<uniform> grid: Grid;

const LINE_COLOR = vec3(0.32, 0.35, 0.42);
const X_AXIS_COLOR = vec3(0.8, 0.09, 0.11);
const Z_AXIS_COLOR = vec3(0.08, 0.3, 0.9);
const MINOR_ALPHA = 0.1;
const MAJOR_ALPHA = 0.26;

struct Ground {
    @builtin(position) position: vec4<f32>,
    @location(0) offset: vec2<f32>,
}

@vertex
fn vertex(@builtin(vertex_index) corner: u32) -> Ground {
    let offset = (2.0 * vec2(f32(corner & 1u), f32(corner >> 1u)) - 1.0) * grid.radius;
    var position = view.clip_from_world * vec4(grid.center.x + offset.x, 0.0, grid.center.y + offset.y, 1.0);
    // A little farther than it is, so that a floor in the same plane hides it without flicker.
    position.z *= 0.998;
    return Ground(position, offset);
}

// How much of this pixel the lines cover. Lines that crowd together fade before they can shimmer.
fn lines(place: vec2<f32>, pixel: vec2<f32>, spacing: f32) -> f32 {
    let gap = spacing / pixel;
    let distance = abs(fract(place / spacing + 0.5) - 0.5) * gap;
    let cover = saturate(0.5 * view.scale_factor + 0.5 - distance) * smoothstep(vec2(2.0), vec2(14.0), gap / view.scale_factor);
    return max(cover.x, cover.y);
}

@fragment
fn fragment(in: Ground) -> @location(0) vec4<f32> {
    let across = dpdx(in.offset);
    let down = dpdy(in.offset);
    let pixel = max(sqrt(across * across + down * down), vec2(1e-30));
    let place = in.offset + grid.phase;

    let fine = lines(place, pixel, grid.spacing) * mix(MINOR_ALPHA, 0.0, grid.handover);
    let middle = lines(place, pixel, 10.0 * grid.spacing) * mix(MAJOR_ALPHA, MINOR_ALPHA, grid.handover);
    let coarse = lines(place, pixel, 100.0 * grid.spacing) * MAJOR_ALPHA;
    var color = vec4(LINE_COLOR, max(fine, max(middle, coarse)));

    let axis = saturate(0.75 * view.scale_factor + 0.5 - abs(in.offset + grid.center) / pixel);
    let on_axis = max(axis.x, axis.y);
    if on_axis > 0.0 {
        color = vec4(select(X_AXIS_COLOR, Z_AXIS_COLOR, axis.x > axis.y), max(0.7 * on_axis, color.a));
    }
    let fade = 1.0 - saturate(length(in.offset) / grid.radius);
    return vec4(color.rgb, color.a * fade * fade * fade);
}
