// Marks the pixels that an outlined mesh covers.

@fragment
fn fragment() -> @location(0) vec4<f32> {
    return vec4(1.0);
}
