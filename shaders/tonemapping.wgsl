#define_import_path covey::tonemapping

// Maps unbounded light to 0..1. A grey x becomes x / (1 + x). Dim colours are scaled as a whole, which keeps their
// saturation; bright ones a channel at a time, which lets them burn toward white.
fn tonemap(light: vec3<f32>) -> vec3<f32> {
    let color = clamp(light, vec3(0.0), vec3(1e6));
    let whole = color / (1.0 + dot(color, vec3(0.2126, 0.7152, 0.0722)));
    let by_channel = color / (1.0 + color);
    return saturate(mix(whole, by_channel, by_channel));
}
