// Stands in for a material that has never worked: magenta stripes, shaded enough to show the shape with no light.

#import bevy_pbr::{forward_io::VertexOutput, mesh_view_bindings::view}

@fragment
fn fragment(in: VertexOutput) -> @location(0) vec4<f32> {
    let stripe = step(0.5, fract((in.position.x + in.position.y) / (16.0 * view.scale_factor)));
    let facing = abs(dot(normalize(in.world_normal), view.world_from_view[2].xyz));
    return vec4(vec3(1.0, 0.0, 1.0) * mix(0.6, 1.0, stripe) * mix(0.4, 1.0, facing), 1.0);
}
