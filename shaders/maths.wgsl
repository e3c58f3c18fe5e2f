#define_import_path bevy_render::maths

const PI: f32 = 3.14159265358979;
const PI_2: f32 = 2.0 * PI;
const HALF_PI: f32 = 0.5 * PI;

// Expands the three rows of an affine transform to a full matrix.
fn affine3_to_square(rows: mat3x4<f32>) -> mat4x4<f32> {
    return transpose(mat4x4(rows[0], rows[1], rows[2], vec4(0.0, 0.0, 0.0, 1.0)));
}
