#define_import_path bevy_pbr::mesh_functions

#import bevy_pbr::mesh_bindings::{mesh_slots, slot_of_instance}
#import bevy_pbr::view_transformations::position_world_to_clip
#import bevy_render::maths::affine3_to_square

fn get_world_from_local(instance_index: u32) -> mat4x4<f32> {
    return affine3_to_square(mesh_slots[slot_of_instance[instance_index]].world_from_local);
}

fn get_local_from_world(instance_index: u32) -> mat4x4<f32> {
    let forward = get_world_from_local(instance_index);
    let basis = basis_of(forward);
    let back = transpose(cofactors(basis)) * (1.0 / determinant(basis));
    return mat4x4(vec4(back[0], 0.0), vec4(back[1], 0.0), vec4(back[2], 0.0), vec4(-(back * forward[3].xyz), 1.0));
}

fn mesh_position_local_to_world(world_from_local: mat4x4<f32>, vertex_position: vec4<f32>) -> vec4<f32> {
    return world_from_local * vertex_position;
}

fn mesh_position_local_to_clip(world_from_local: mat4x4<f32>, vertex_position: vec4<f32>) -> vec4<f32> {
    return position_world_to_clip((world_from_local * vertex_position).xyz);
}

// Cofactors point as the inverse transpose does, but need no division, so a mesh scaled flat keeps its normals.
fn mesh_normal_local_to_world(vertex_normal: vec3<f32>, instance_index: u32) -> vec3<f32> {
    let basis = unit_scaled(basis_of(get_world_from_local(instance_index)));
    let normal = cofactors(basis) * vertex_normal * handedness(basis);
    return select(vec3(0.0), normalize(normal), dot(normal, normal) > 0.0);
}

fn mesh_tangent_local_to_world(world_from_local: mat4x4<f32>, vertex_tangent: vec4<f32>, instance_index: u32) -> vec4<f32> {
    let basis = basis_of(world_from_local);
    return vec4(normalize(basis * vertex_tangent.xyz), vertex_tangent.w * handedness(basis));
}

fn basis_of(transform: mat4x4<f32>) -> mat3x3<f32> {
    return mat3x3(transform[0].xyz, transform[1].xyz, transform[2].xyz);
}

// Keeps products of very large or very small scales within range.
fn unit_scaled(basis: mat3x3<f32>) -> mat3x3<f32> {
    let largest = max(abs(basis[0]), max(abs(basis[1]), abs(basis[2])));
    return basis * (1.0 / max(max(largest.x, largest.y), max(largest.z, 1e-30)));
}

fn cofactors(basis: mat3x3<f32>) -> mat3x3<f32> {
    return mat3x3(cross(basis[1], basis[2]), cross(basis[2], basis[0]), cross(basis[0], basis[1]));
}

// -1 for a mirrored basis, otherwise 1.
fn handedness(basis: mat3x3<f32>) -> f32 {
    return select(1.0, -1.0, determinant(basis) < 0.0);
}
