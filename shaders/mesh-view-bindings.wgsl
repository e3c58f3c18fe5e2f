#define_import_path bevy_pbr::mesh_view_bindings

#import bevy_pbr::mesh_view_types::{ClusteredLights, Lights}
#import bevy_render::{globals::Globals, view::View}

@group(0) @binding(0) var<uniform> view: View;
@group(0) @binding(1) var<uniform> lights: Lights;
@group(0) @binding(5) var directional_shadow_textures: texture_depth_2d_array;
@group(0) @binding(6) var directional_shadow_textures_comparison_sampler: sampler_comparison;
@group(0) @binding(8) var<storage> clustered_lights: ClusteredLights;
@group(0) @binding(11) var<uniform> globals: Globals;
