// The vertex stage of a material that names none of its own.

#import bevy_pbr::{
    forward_io::{Vertex, VertexOutput},
    mesh_functions::{get_world_from_local, mesh_normal_local_to_world},
    view_transformations::position_world_to_clip,
}

@vertex
fn vertex(in: Vertex) -> VertexOutput {
    let position = get_world_from_local(in.instance_index) * vec4(in.position, 1.0);
    let normal = mesh_normal_local_to_world(in.normal, in.instance_index);
    return VertexOutput(position_world_to_clip(position.xyz), position, normal, in.uv, in.instance_index);
}
