// Icons of a fixed size on screen, drawn from distances. In icon space the badge has radius 1 and y points up.

#import bevy_pbr::mesh_view_bindings::view

// In radii. Picking has the same number, as MARKER_LIFT.
const LIFT = 2.5;

struct Badge {
    @builtin(position) position: vec4<f32>,
    @location(0) place: vec2<f32>,
    @location(1) @interpolate(flat) color: vec3<f32>,
    @location(2) @interpolate(flat) icon: u32,
    // In device pixels.
    @location(3) @interpolate(flat) radius: f32,
}

@vertex
fn vertex(
    @builtin(vertex_index) corner: u32,
    @location(0) position_and_radius: vec4<f32>,
    @location(1) color: vec3<f32>,
    @location(2) icon_and_on_top: vec2<f32>,
) -> Badge {
    let radius = position_and_radius.w * view.scale_factor;
    let place = (2.0 * vec2(f32(corner & 1u), f32(corner >> 1u)) - 1.0) * (1.0 + 1.0 / radius);
    let in_view = view.view_from_world * vec4(position_and_radius.xyz, 1.0);
    let center = view.clip_from_view * in_view;

    // Tested as if it were nearer by its own size, so that the floor it stands on does not cut it in half.
    let metres_per_pixel = 2.0 * center.w / (view.clip_from_view[1].y * view.viewport.w);
    let nearer = view.clip_from_view * (in_view + vec4(0.0, 0.0, LIFT * radius * metres_per_pixel, 0.0));
    let depth = select(saturate(nearer.z / nearer.w), 1.0, icon_and_on_top.y > 0.0);
    let offset = 2.0 * place * radius / view.viewport.zw;
    let position = vec4(center.xy + offset * center.w, depth * center.w, center.w);
    return Badge(position, place, color, u32(icon_and_on_top.x), radius);
}

fn segment(p: vec2<f32>, a: vec2<f32>, b: vec2<f32>) -> f32 {
    return distance(p, mix(a, b, saturate(dot(p - a, b - a) / dot(b - a, b - a))));
}

fn rounded_box(p: vec2<f32>, half_size: vec2<f32>, corner: f32) -> f32 {
    let q = abs(p) - half_size + corner;
    return length(max(q, vec2(0.0))) + min(max(q.x, q.y), 0.0) - corner;
}

// The distance to the middle of an icon's strokes. The cases follow MARKER_ICONS.
fn strokes(icon: u32, p: vec2<f32>) -> f32 {
    let m = vec2(abs(p.x), p.y);
    switch icon {
        // A bulb.
        case 1u: {
            let neck = min(segment(m, vec2(0.19, -0.14), vec2(0.16, -0.3)), segment(m, vec2(0.0, -0.54), vec2(0.13, -0.54)));
            return min(select(abs(distance(p, vec2(0.0, 0.19)) - 0.38), 1.0, p.y < -0.14), min(neck, segment(m, vec2(0.0, -0.3), vec2(0.16, -0.3))));
        }
        // A lamp shade over three rays.
        case 2u: {
            let shade = min(select(abs(length(p - vec2(0.0, 0.08)) - 0.44), 1.0, p.y < 0.08), segment(m, vec2(0.0, 0.08), vec2(0.44, 0.08)));
            return min(shade, min(segment(m, vec2(0.0, -0.22), vec2(0.0, -0.56)), segment(m, vec2(0.27, -0.19), vec2(0.44, -0.44))));
        }
        // A sun. Folding the plane leaves two of its eight rays to draw.
        case 3u: {
            let q = vec2(max(abs(p.x), abs(p.y)), min(abs(p.x), abs(p.y)));
            return min(abs(length(p) - 0.25), min(segment(q, vec2(0.5, 0.0), vec2(0.65, 0.0)), segment(q, vec2(0.35), vec2(0.46))));
        }
        // A film camera.
        case 4u: {
            let q = vec2(p.x, abs(p.y));
            let lens = min(segment(q, vec2(0.24, 0.08), vec2(0.6, 0.27)), segment(q, vec2(0.6, 0.0), vec2(0.6, 0.27)));
            return min(abs(rounded_box(p + vec2(0.17, 0.0), vec2(0.4, 0.34), 0.12)), lens);
        }
        // A box.
        case 5u: {
            let q = abs(p);
            let rim = min(segment(q, vec2(0.0, 0.6), vec2(0.52, 0.3)), segment(q, vec2(0.52, 0.0), vec2(0.52, 0.3)));
            return min(rim, min(segment(m, vec2(0.0), vec2(0.52, 0.3)), segment(m, vec2(0.0), vec2(0.0, -0.6))));
        }
        // A filled diamond.
        default: {
            return max(0.0, (abs(p.x) + abs(p.y) - 0.5) * 0.707);
        }
    }
}

@fragment
fn fragment(in: Badge) -> @location(0) vec4<f32> {
    let badge = saturate((1.0 - length(in.place)) * in.radius + 0.5);
    let ink = saturate(0.6 * view.scale_factor + 0.5 - strokes(in.icon, in.place) * in.radius);
    return vec4(mix(vec3(0.007, 0.008, 0.011), in.color, ink * ink), badge * mix(0.88, 1.0, ink));
}
