//! The properties that are one number, by the names of their columns.

use elasticity::properties::Properties;

use super::value::along;

pub type Scalar = (&'static str, fn(&Properties) -> Option<f64>);

/// The names are a promise: add new ones at the end.
#[rustfmt::skip]
pub const SCALARS: [Scalar; 35] = [
    ("kelvin_min", |p| Some(p.kelvin_moduli[0])),
    ("kelvin_max", |p| Some(p.kelvin_moduli[5])),
    ("young_min", |p| Some(p.young.as_ref().ok()?.min.value)),
    ("young_max", |p| Some(p.young.as_ref().ok()?.max.value)),
    ("compressibility_min", |p| Some(p.compressibility.as_ref().ok()?.min.value)),
    ("compressibility_max", |p| Some(p.compressibility.as_ref().ok()?.max.value)),
    ("shear_min", |p| Some(p.shear.as_ref().ok()?.min.value)),
    ("shear_max", |p| Some(p.shear.as_ref().ok()?.max.value)),
    ("poisson_min", |p| Some(p.poisson.as_ref().ok()?.min.value)),
    ("poisson_max", |p| Some(p.poisson.as_ref().ok()?.max.value)),
    ("speed_min", |p| Some(p.speed.as_ref().ok()?.min.value)),
    ("speed_max", |p| Some(p.speed.as_ref().ok()?.max.value)),
    ("polycrystal_young", |p| Some(p.polycrystal.as_ref().ok()?.young[2])),
    ("polycrystal_poisson", |p| Some(p.polycrystal.as_ref().ok()?.poisson[2])),
    ("polycrystal_vp", |p| Some(p.polycrystal.as_ref().ok()?.speeds.ok()?.vp)),
    ("polycrystal_vs", |p| Some(p.polycrystal.as_ref().ok()?.speeds.ok()?.vs)),
    ("thomsen_epsilon", |p| Some(p.thomsen?.epsilon)),
    ("thomsen_gamma", |p| Some(p.thomsen?.gamma)),
    ("thomsen_delta", |p| p.thomsen?.delta),
    ("tsvankin_epsilon1", |p| Some(p.tsvankin?.epsilon[0])),
    ("tsvankin_epsilon2", |p| Some(p.tsvankin?.epsilon[1])),
    ("tsvankin_gamma1", |p| Some(p.tsvankin?.gamma[0])),
    ("tsvankin_gamma2", |p| Some(p.tsvankin?.gamma[1])),
    ("tsvankin_delta1", |p| p.tsvankin?.delta[0]),
    ("tsvankin_delta2", |p| p.tsvankin?.delta[1]),
    ("tsvankin_delta3", |p| p.tsvankin?.delta[2]),
    ("along_young", |p| Some(along(p)?.moduli.ok()?.young)),
    ("along_compressibility", |p| Some(along(p)?.moduli.ok()?.compressibility)),
    ("along_shear_min", |p| Some(along(p)?.moduli.ok()?.shear[0])),
    ("along_shear_max", |p| Some(along(p)?.moduli.ok()?.shear[1])),
    ("along_poisson_min", |p| Some(along(p)?.moduli.ok()?.poisson[0])),
    ("along_poisson_max", |p| Some(along(p)?.moduli.ok()?.poisson[1])),
    ("along_speed_slow", |p| Some(along(p)?.speeds.ok()?[0])),
    ("along_speed_middle", |p| Some(along(p)?.speeds.ok()?[1])),
    ("along_speed_fast", |p| Some(along(p)?.speeds.ok()?[2])),
];
