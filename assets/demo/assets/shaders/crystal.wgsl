// The crystal's surface. Change a number and the viewport follows.
// Make a mistake and it keeps the last good picture.

#import bevy_pbr::{
    forward_io::VertexOutput,
    pbr_fragment::pbr_input_from_standard_material,
    pbr_functions::{apply_pbr_lighting, main_pass_post_lighting_processing},
}

const CORE_COLOR = vec3(0.0, 0.5, 1.4);
const TIP_COLOR = vec3(1.1, 0.03, 1.4);
const GLOW = 1.0;

@fragment
fn fragment(in: VertexOutput, @builtin(front_facing) is_front: bool) -> @location(0) vec4<f32> {
    var surface = pbr_input_from_standard_material(in, is_front);

    // One normal for a whole face makes the facets flat.
    let position = in.world_position.xyz;
    surface.N = normalize(cross(dpdy(position), dpdx(position)));

    // Light seems to gather where a facet turns away, and along the edges between facets.
    let rim = pow(1.0 - saturate(dot(surface.N, surface.V)), 2.0);
    let cell = in.uv * vec2(6.0, 3.0);
    let to_edge = abs(fract(cell + 0.5) - 0.5) / fwidth(cell);
    let edge = 1.0 - smoothstep(0.3, 1.5, min(to_edge.x, to_edge.y));

    let tint = mix(TIP_COLOR, CORE_COLOR, smoothstep(0.0, 0.7, in.uv.y));
    let glow = tint * (0.5 + 1.6 * rim) + edge * (2.0 * tint + 0.6);
    surface.material.emissive = vec4(GLOW * glow, 0.0);

    return main_pass_post_lighting_processing(surface, apply_pbr_lighting(surface));
}
