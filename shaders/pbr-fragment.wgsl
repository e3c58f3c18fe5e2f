#define_import_path bevy_pbr::pbr_fragment

#import bevy_pbr::{
    forward_io::VertexOutput,
    mesh_view_bindings::view,
    pbr_bindings::material,
    pbr_functions::{calculate_view, prepare_world_normal},
    pbr_types::{PbrInput, STANDARD_MATERIAL_FLAGS_DOUBLE_SIDED_BIT, pbr_input_new},
}

// The fragment's geometry, with a default material.
fn pbr_input_from_vertex_output(in: VertexOutput, is_front: bool, double_sided: bool) -> PbrInput {
    var surface = pbr_input_new();
    surface.frag_coord = in.position;
    surface.world_position = in.world_position;
    surface.world_normal = prepare_world_normal(in.world_normal, double_sided, is_front);
    surface.N = normalize(surface.world_normal);
    // Only a perspective projection moves depth into w.
    surface.is_orthographic = view.clip_from_view[2].w == 0.0;
    surface.V = calculate_view(in.world_position, surface.is_orthographic);
    return surface;
}

// The fragment's geometry, with the values of the material file.
fn pbr_input_from_standard_material(in: VertexOutput, is_front: bool) -> PbrInput {
    let double_sided = bool(material.flags & STANDARD_MATERIAL_FLAGS_DOUBLE_SIDED_BIT);
    var surface = pbr_input_from_vertex_output(in, is_front, double_sided);
    surface.material = material;
    return surface;
}
