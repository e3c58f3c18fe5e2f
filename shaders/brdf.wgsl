#define_import_path covey::brdf

// Lambert diffuse, and a GGX specular lobe with height-correlated Smith masking and Schlick's Fresnel term.

#import bevy_render::maths::PI

struct Surface {
    normal: vec3<f32>,
    to_camera: vec3<f32>,
    facing: f32,
    albedo: vec3<f32>,
    // Reflectance seen head-on, and at a grazing angle.
    f0: vec3<f32>,
    f90: f32,
    // Perceptual roughness, squared.
    alpha: f32,
}

// The radiance sent to the camera for each lux that arrives from `to_light`. A light that looks large spreads its
// highlight: `spread` is half its radius over its distance.
fn reflected(surface: Surface, to_light: vec3<f32>, spread: f32) -> vec3<f32> {
    let incidence = saturate(dot(surface.normal, to_light));
    let between = to_light + surface.to_camera;
    let halfway = between * inverseSqrt(max(dot(between, between), 1e-12));
    let alignment = saturate(dot(surface.normal, halfway));
    let alpha = min(surface.alpha + spread, 1.0);
    let alpha2 = alpha * alpha;

    let lobe = 1.0 + alignment * alignment * (alpha2 - 1.0);
    let distribution = alpha2 / (PI * lobe * lobe);
    let masking = incidence * sqrt(mix(surface.facing * surface.facing, 1.0, alpha2));
    let shadowing = surface.facing * sqrt(mix(incidence * incidence, 1.0, alpha2));
    let fresnel = mix(surface.f0, vec3(surface.f90), fifth_power(1.0 - saturate(dot(to_light, halfway))));
    return (surface.albedo / PI + fresnel * (0.5 * distribution / (masking + shadowing))) * incidence;
}

// The share of an even surrounding light that the specular lobe reflects. Rough surfaces brighten less at their edges.
fn ambient_reflectance(surface: Surface) -> vec3<f32> {
    let edge = max(surface.f0, vec3(surface.f90 * (1.0 - sqrt(surface.alpha))));
    return mix(surface.f0, edge, fifth_power(1.0 - surface.facing));
}

fn fifth_power(x: f32) -> f32 {
    let square = x * x;
    return square * square * x;
}
