// The fragment stage of a material that names none of its own.

#import bevy_pbr::{
    forward_io::VertexOutput,
    pbr_fragment::pbr_input_from_standard_material,
    pbr_functions::{alpha_discard, apply_pbr_lighting, main_pass_post_lighting_processing},
    pbr_types::STANDARD_MATERIAL_FLAGS_UNLIT_BIT,
}

@fragment
fn fragment(in: VertexOutput, @builtin(front_facing) is_front: bool) -> @location(0) vec4<f32> {
    var surface = pbr_input_from_standard_material(in, is_front);
    var color = alpha_discard(surface.material, surface.material.base_color);
    if !bool(surface.material.flags & STANDARD_MATERIAL_FLAGS_UNLIT_BIT) {
        surface.material.base_color = color;
        color = apply_pbr_lighting(surface);
    }
    return main_pass_post_lighting_processing(surface, color);
}
