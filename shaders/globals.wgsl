#define_import_path bevy_render::globals

struct Globals {
    // Seconds since the start. It returns to zero every hour, to keep its precision.
    time: f32,
    delta_time: f32,
    frame_count: u32,
}
