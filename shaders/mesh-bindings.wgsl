#define_import_path bevy_pbr::mesh_bindings

struct Mesh {
    // The three rows of an affine transform.
    world_from_local: mat3x4<f32>,
}

// Each entity keeps its slot from frame to frame, so only those that move are uploaded.
@group(2) @binding(0) var<storage> mesh_slots: array<Mesh>;
// The slot of each instance, in drawing order.
@group(2) @binding(1) var<storage> slot_of_instance: array<u32>;
