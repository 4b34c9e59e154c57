//! The sentences that the page and the command share.

use algebra::Decimal;
use elasticity::fit::{
    Bounds, Completeness, CriticalPoint, Grounds, Kind, Metric, Nature, Problem, Verdict, Warning,
};
use elasticity::symmetry::{Class, Hold};

use super::answer::Report;
use super::fit::ExactFit;
#[cfg(feature = "web")]
pub use super::share::percent;
use super::share::percent_to;

/// A certificate with a gap up to this is called tight.
const TIGHT: f64 = 1e-9;

pub const ROTATION_FORMS: &str = "Axis, angle and quaternion (w, x, y, z) are those of v ↦ Qv, \
                                  right-handed. The Euler angles are Bunge's (Z, X′, Z″), with Q \
                                  as the orientation matrix from sample to crystal.";

/// Which row of Q the class's one axis is.
pub fn chief_row(problem: &Problem) -> &'static str {
    ["first", "second", "third"][problem.labels().of_axis(problem.class().chief_axis())]
}

pub fn rotation(problem: &Problem) -> String {
    let (class, labels, row) = (problem.class(), problem.labels(), chief_row(problem));
    let axes = match class {
        Class::Isotropic if labels.are_usual() => {
            return "An isotropic tensor has no axes, so Q is the identity.".into();
        }
        Class::Triclinic if labels.are_usual() => {
            return "A triclinic tensor has no axes, so Q is the identity.".into();
        }
        Class::Isotropic | Class::Triclinic => "the axes of the normal form".into(),
        Class::Cubic => "the cube's axes".into(),
        Class::Orthotropic => "the three twofold axes".into(),
        Class::Monoclinic => {
            format!("the axes of the normal form, of which the {row} is the twofold axis,")
        }
        _ => format!("the axes of the normal form, of which the {row} is the chief axis,"),
    };
    let choice = match class {
        _ if !labels.are_usual() => format!("They are relabelled as {labels}."),
        _ if *problem.hold() == Hold::Frame => "They are held as those of the input.".into(),
        Class::Cubic => "Of the 24 such rotations, Q has the least angle.".into(),
        _ => "Of all such rotations, Q has the least angle.".into(),
    };
    format!(
        "The rows of Q are {axes} in the frame of the input, and normal form = Q ⋆ nearest. {choice}"
    )
}

/// What is held, to follow "a tensor".
pub fn held(hold: &Hold) -> Option<String> {
    match hold {
        Hold::Nothing => None,
        Hold::Axis([u, v, w]) => Some(format!("with its axis along ({u}, {v}, {w})")),
        Hold::Frame => Some("with the axes of the input".into()),
    }
}

pub fn nature_key(report: &Report) -> &'static str {
    match report.verdict.nature {
        Nature::Isotropic => "isotropic",
        Nature::AlreadySymmetric if report.class() == Class::Cubic => "already_cubic",
        Nature::AlreadySymmetric => "already_symmetric",
        Nature::Unique => "unique",
        Nature::Tie => "tie",
        Nature::Continuum => "continuum",
        Nature::Undecided => "undecided",
    }
}

pub fn grounds_key(grounds: Grounds) -> &'static str {
    match grounds {
        Grounds::Decomposition => "decomposition",
        Grounds::ZeroDistance => "zero_distance",
        Grounds::Projection => "projection",
        Grounds::Count => "count",
        Grounds::Certificate => "certificate",
        Grounds::Revolution => "revolution",
        Grounds::Primes => "primes",
        Grounds::Limits => "limits",
        Grounds::RoundedLogarithm => "rounded_logarithm",
        Grounds::Search => "search",
    }
}

/// How far the answer is proved, in a few words.
pub fn badge(verdict: Verdict) -> &'static str {
    match verdict.grounds {
        Grounds::RoundedLogarithm => "Distance proved",
        Grounds::Search => "Estimate",
        _ if verdict.is_proved() => "Exact and proved",
        _ => "Rests on primes",
    }
}

pub fn kind(kind: Kind) -> &'static str {
    match kind {
        Kind::Minimum => "minimum",
        Kind::Saddle => "saddle",
        Kind::Maximum => "maximum",
        Kind::Degenerate => "degenerate",
    }
}

pub fn described(point: &CriticalPoint) -> String {
    format!(
        "{}{}",
        kind(point.kind),
        if point.on_curve { ", on a curve" } else { "" }
    )
}

pub fn vector(components: &[Decimal], digits: usize) -> String {
    let written: Vec<String> = components
        .iter()
        .map(|x| x.rounded(digits).trimmed().to_string())
        .collect();
    format!("({})", written.join(", "))
}

/// What kind of answer it is, and what of that is not proved.
pub fn verdict(report: &Report) -> String {
    let caveat = match (
        report.verdict.is_proved(),
        report.best().bounds.gap <= TIGHT,
    ) {
        (true, _) => "",
        _ if report.verdict.grounds == Grounds::Search => "",
        _ if report.verdict.grounds == Grounds::RoundedLogarithm => {
            " The fit is exact for a logarithm that is rounded by under 10⁻²⁰."
        }
        (false, true) => {
            " The distance is certified; that this is the whole answer rests on computation modulo \
             primes."
        }
        (false, false) => {
            " This rests on computation modulo primes, and the certificate is too loose to confirm \
             the distance."
        }
    };
    nature(report) + caveat
}

fn thing(problem: &Problem) -> &'static str {
    if problem.hill().is_some() {
        "pair"
    } else {
        "tensor"
    }
}

/// One of those that the fit is chosen from: "cubic tensor with the axes of the input".
fn candidate(problem: &Problem) -> String {
    let plain = format!("{} {}", problem.class().name(), thing(problem));
    match held(problem.hold()).filter(|_| problem.is_held()) {
        Some(held) => format!("{plain} {held}"),
        None => plain,
    }
}

fn nature(report: &Report) -> String {
    let class = report.class().name();
    let (thing, candidate) = (thing(&report.problem), candidate(&report.problem));
    let higher = Some(report.best().detail.class)
        .filter(|&own| own != report.class())
        .map(Class::name);
    match report.verdict.nature {
        Nature::Isotropic if report.best().distance.is_zero() => {
            format!("The {thing} is isotropic: the distance is exactly 0, and there are no axes.")
        }
        Nature::Isotropic if report.problem.metric() != Metric::Stiffness => {
            format!("In this metric the nearest {thing} is isotropic, and has no axes.")
        }
        Nature::Isotropic if higher.is_none() => {
            format!("The nearest isotropic {thing} is the input's isotropic part.")
        }
        Nature::Isotropic => {
            format!(
                "The input has no fourth-order anisotropy, so the nearest {thing} is isotropic \
                 and has no axes."
            )
        }
        Nature::AlreadySymmetric => match higher {
            Some(own) => {
                format!("The {thing} is {own}, and so already {class}: the distance is exactly 0.")
            }
            None => format!("The {thing} is already {class}: the distance is exactly 0."),
        },
        Nature::Unique => match higher {
            Some(own) => {
                format!(
                    "One {candidate} is nearer than every other, and it has a higher \
                     symmetry: it is {own}."
                )
            }
            None => format!("One {candidate} is nearer than every other."),
        },
        Nature::Tie => {
            let higher = higher
                .map(|own| format!(" The first has a higher symmetry: it is {own}."))
                .unwrap_or_default();
            format!(
                "{} different {class} {thing}s are exactly as near.{higher}",
                report.fits.len()
            )
        }
        Nature::Continuum => {
            format!(
                "A continuum of {class} {thing}s is equally near{}. One of them is shown.",
                freedom(report)
            )
        }
        Nature::Undecided if report.verdict.grounds == Grounds::Search => {
            format!("A numerical search found no {candidate} with a smaller χ².")
        }
        Nature::Undecided => format!(
            "No {class} {thing} is nearer than this, but the minimum is flat, and whether others \
             are as near is undecided."
        ),
    }
}

/// What varies along a continuum.
fn freedom(report: &Report) -> String {
    let Some(circle) = &report.circle else {
        return ": its axes vary along it, and its constants may too".into();
    };
    let axis = vector(&circle.axis, report.digits.min(6));
    let subject = if report.class() == Class::Cubic {
        "cube"
    } else {
        "fit"
    };
    if circle.constants_change {
        format!(
            ": there is one for each turn of the axes about {axis}, and its constants change as \
             they turn"
        )
    } else {
        format!(": the {subject} is free to turn about the axis {axis}, with the same constants")
    }
}

/// The warnings that go with one of the nearest tensors.
pub fn warnings(report: &Report, fit: &ExactFit) -> Vec<String> {
    let sentence = |warning: &Warning| match warning {
        Warning::InputNotPositive => {
            "The Hooke tensor is not positive definite, so it describes no stable material.".into()
        }
        Warning::NearestNotPositive => {
            format!(
                "The nearest {} Hooke tensor is not positive definite.",
                report.class().name()
            )
        }
        Warning::YieldNotConvex => {
            let cause = match report.class() {
                Class::Cubic => "F11 − F12 and F44 are not both positive",
                _ => "it is not positive on every deviator",
            };
            format!("The fitted Hill tensor gives no closed convex yield surface: {cause}.")
        }
        Warning::CloseRunnerUp(distance) => format!(
            "The axes are barely determined by the digits given: another local minimum lies at \
             the distance {}, and by an estimate, rounding in the input could make it the nearest.",
            distance.rounded(report.digits)
        ),
        Warning::Outweighed {
            part,
            share,
            balanced,
        } => format!(
            "At this weight the {} tensor has {} of the anisotropy, so it is all but ignored in choosing the axes. The weight “balanced”, W ≈ {balanced}, makes the two count alike.",
            ["Hooke", "Hill"][*part],
            percent_to(&Decimal::of_float(*share, 2), 2)
        ),
        Warning::FlatMinimum(degrees) => format!(
            "The axes are barely determined by the digits given: the minimum is so flat that, by \
             an estimate, rounding in the input could turn them by {}°{}.",
            *degrees as u32,
            if *degrees < 45.0 { "" } else { " or more" }
        ),
    };
    let all = report.warnings.iter().chain(&fit.detail.warnings);
    all.map(sentence).collect()
}

pub fn certified(problem: &Problem, bounds: &Bounds) -> String {
    let Bounds { low, high, gap, .. } = bounds;
    if problem.metric() == Metric::Errors {
        return format!(
            "The least √χ² of any {} lies between {low} and {high}. The lower bound is the certified \
             distance that is not weighted, over the root of the largest eigenvalue of the covariance; the certificate is that distance's.",
            candidate(problem)
        );
    }
    let looseness = if *gap <= TIGHT {
        String::new()
    } else {
        format!(
            " The bounds are not tight: their squares differ by {} of the squared distance to \
             isotropy.",
            Decimal::of_float(*gap, 2)
        )
    };
    format!(
        "Certified in rational arithmetic: no {} is nearer than {low}, and one is within \
         {high}.{looseness}",
        candidate(problem)
    )
}

/// What the exact route has shown, and why nothing else is as near.
pub fn evidence(report: &Report) -> String {
    let count = report.evidence.solutions;
    let found = match report.evidence.completeness {
        _ if report.verdict.grounds == Grounds::Search => {
            return "The errors do not turn with the axes, so the axes were searched for in floating point, from many starts. That is no proof.".into();
        }
        Completeness::Trivial if report.class() == Class::Triclinic => {
            return "Every tensor is triclinic, so the input is its own fit.".into();
        }
        Completeness::Trivial if report.problem.is_held() => {
            return "No axes are sought, so the fit is an orthogonal projection, and no other is as near.".into();
        }
        Completeness::Trivial => {
            return "The harmonic decomposition alone proves the answer.".into();
        }
        Completeness::Counted => format!(
            "All {count} complex critical points were found and verified exactly. Each is \
             isolated, and Bézout's theorem allows no more, which proves that none is missing."
        ),
        Completeness::Modular => format!(
            "{count} complex critical points were found and verified exactly. That there are no \
             others rests on Gröbner bases modulo primes."
        ),
        Completeness::Limits => format!(
            "The complex critical points form curves. {count} of them were verified exactly. That \
             these include every isolated one and a nearest one rests on Gröbner bases modulo \
             primes."
        ),
    };
    let conclusion = match report.verdict.grounds {
        Grounds::Decomposition | Grounds::Projection | Grounds::Count => "",
        Grounds::ZeroDistance if report.evidence.completeness == Completeness::Counted => "",
        Grounds::ZeroDistance => " The answer does not: nothing is nearer than 0.",
        Grounds::Certificate => {
            " The answer does not: the certificate proves that no other tensor is as near."
        }
        Grounds::Revolution => {
            " The answer does not: the input has an axis of revolution, and what is left is a problem in one variable, whose critical values were all compared."
        }
        Grounds::RoundedLogarithm => {
            " That is of the rounded logarithm. The bounds on the distance allow for the rounding."
        }
        Grounds::Primes | Grounds::Limits | Grounds::Search => {
            " The certificate bounds the distance regardless."
        }
    };
    found + conclusion
}

/// The sentence that names the input's own class.
#[cfg(not(target_arch = "wasm32"))]
pub fn own_class(own: Option<Class>, is_pair: bool) -> String {
    match (own.map(Class::name), is_pair) {
        (Some(class), false) => format!("The tensor is exactly {class}."),
        (Some(class), true) => format!("The pair is exactly {class}, with one set of axes."),
        (None, false) => "The tensor is triclinic: it has none of these symmetries exactly.".into(),
        (None, true) => "No class is named as the pair's own.".into(),
    }
}

pub fn density(density: &Decimal) -> String {
    format!("Density: {density} kg/m³")
}
