//! From the minimisers and the other critical points to the figures of the answer.

use algebra::{Decimal, Enclosure, Monomial, Quantity, RealPoints, Ring, dot};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Signed;

use super::bounds::Bounds;
use super::continuum::{CircleOfFrames, Variation};
use super::estimate::Estimator;
use super::fault::SolveError;
use super::figures::Figures;
use super::landscape::Landscape;
use super::minimisers::{Minimiser, Surroundings};
use super::paper::{self, Signs};
use super::problem::Problem;
use super::questions::Questions;
use super::ranking::Ranked;
use super::rounding::Rounding;
use super::solution::{
    Circle, Completeness, CriticalPoint, Evidence, Fit, Kind, Solution, Warning,
};
use super::verdict::{Grounds, Nature, Verdict};
use super::{conditioning, moduli};
use crate::symmetry::frame::{enclosed_with_row, precedes, with_row};
use crate::symmetry::{Class, own_class};

use crate::tensor::{Matrix3, map, matrix};

/// The answer where no frame is better than another: the isotropic part of the input, or for the
/// triclinic class all of it.
pub fn solution_without_axes(problem: &Problem, digits: usize) -> Result<Solution, SolveError> {
    let is_triclinic = problem.class() == Class::Triclinic;
    let class = if is_triclinic {
        own_class(problem.parts()).unwrap_or(Class::Triclinic)
    } else {
        Class::Isotropic
    };
    let signs = paper::signs(problem, |constant| {
        Ok(constant.coefficient(Monomial::ONE).cmp(&BigInt::ZERO))
    })?;
    let frame = |rounding: Rounding| {
        Some(matrix(|i, j| {
            Enclosure::int(i64::from(i == j)).with_bits(rounding.bits)
        }))
    };
    let mut solution = in_one_frame(problem, digits, frame, class, &signs)?;
    if is_triclinic {
        [solution.distance, solution.relative_distance] = Default::default();
        solution.critical_points[0].distance = Decimal::default();
        solution.verdict = Verdict {
            nature: Nature::AlreadySymmetric,
            grounds: Grounds::ZeroDistance,
        };
    }
    if problem.class() == Class::Cubic {
        solution.critical_points[0].harmonic = Some(Default::default());
    }
    Ok(solution)
}

/// An answer with one fit, of this `class`, in a frame that needs no search. Its distance and its
/// verdict are still those of an isotropic answer.
pub fn in_one_frame(
    problem: &Problem,
    digits: usize,
    frame: impl Fn(Rounding) -> Option<Matrix3<Enclosure>>,
    class: Class,
    signs: &[Signs],
) -> Result<Solution, SolveError> {
    let mut solution = outline(problem, digits)?;
    let (fit, axes) = Rounding::new(digits).refine("the fitted tensor", |rounding| {
        let frame = frame(rounding)?;
        let fit = Figures { problem, rounding }.fit(&frame, class, signs)?;
        Some((fit, map(&frame, Enclosure::to_f64)))
    })?;
    solution.critical_points.push(CriticalPoint {
        distance: solution.distance.clone(),
        kind: Kind::Minimum,
        harmonic: None,
        on_curve: false,
        axes,
    });
    solution.fits.push(fit);
    Ok(solution)
}

/// The distance with this square, and that over the norm.
pub fn distances_of(
    problem: &Problem,
    square: &BigRational,
    digits: usize,
) -> Result<[Decimal; 2], SolveError> {
    let rounding = Rounding::new(digits);
    Ok([
        rounding.root(square)?,
        rounding.root(&(square / problem.norm_squared()))?,
    ])
}

/// What does not depend on the axes, and the rest as for an isotropic answer.
fn outline(problem: &Problem, digits: usize) -> Result<Solution, SolveError> {
    let rounding = Rounding::new(digits);
    let [isotropic_distance, relative_isotropic_distance] =
        distances_of(problem, &problem.anisotropy_squared(), digits)?;
    let is_stable = problem.is_positive_definite();
    let averages = |rounding: Rounding| {
        let stiffness = map(problem.measured(0), |entry| rounding.enclose(entry));
        moduli::averages(&stiffness, &moduli::inverse(&stiffness)?, rounding)
    };
    Ok(Solution {
        digits: digits.min(problem.metric().most_digits()),
        bounds: Bounds::default(),
        distance: isotropic_distance.clone(),
        relative_distance: relative_isotropic_distance.clone(),
        isotropic_distance,
        relative_isotropic_distance,
        verdict: Verdict {
            nature: Nature::Isotropic,
            grounds: Grounds::Decomposition,
        },
        fits: Vec::new(),
        circle: None,
        critical_points: Vec::new(),
        input_averages: if is_stable {
            Some(rounding.refine("the polycrystal averages", averages)?)
        } else {
            None
        },
        warnings: (!is_stable)
            .then_some(Warning::InputNotPositive)
            .into_iter()
            .chain(conditioning::lopsided(problem))
            .collect(),
        evidence: Evidence {
            completeness: Completeness::Trivial,
            solutions: 0,
            basis_size: 0,
            bits: 0,
        },
    })
}

/// One of the frames that give a nearest tensor.
struct Frame<'a> {
    minimiser: &'a Minimiser,
    /// Whether a turn about the chief axis changes the normal form.
    has_phase: bool,
    estimate: Matrix3<f64>,
}

pub struct Describer<'a> {
    problem: &'a Problem,
    questions: &'a Questions<'a>,
    points: RealPoints,
    rounding: Rounding,
    landscape: Landscape,
    phase_amplitude: Option<Quantity>,
}

impl<'a> Describer<'a> {
    pub fn new(
        problem: &'a Problem,
        questions: &'a Questions<'a>,
        points: RealPoints,
        rounding: Rounding,
    ) -> Self {
        let estimator = Estimator::new(problem);
        let phase_amplitude = questions
            .model
            .phase_amplitude()
            .map(|amplitude| Quantity::new([amplitude]));
        Self {
            problem,
            questions,
            points,
            rounding,
            landscape: estimator.landscape(estimator.weight),
            phase_amplitude,
        }
    }

    /// Each of the `groups` holds the frames that give one tensor.
    pub fn solution(
        mut self,
        digits: usize,
        verdict: Verdict,
        evidence: Evidence,
        groups: &[Vec<Minimiser>],
        ranked: &[Ranked],
    ) -> Result<Solution, SolveError> {
        let mut solution = Solution {
            verdict,
            evidence,
            ..outline(self.problem, digits)?
        };
        [solution.distance, solution.relative_distance] = match verdict.nature {
            Nature::AlreadySymmetric => Default::default(),
            _ => self.distances(groups[0][0].point)?,
        };

        let mut answers: Vec<(Frame<'_>, Class)> = Vec::new();
        for group in groups {
            let (frame, class) = self.least_frame(group, verdict.nature)?;
            let place = answers
                .iter()
                .take_while(|(other, _)| precedes(&other.estimate, &frame.estimate))
                .count();
            answers.insert(place, (frame, class));
        }
        if verdict.nature == Nature::Continuum {
            answers.truncate(1);
            if let Surroundings::Circle(circle) = &answers[0].0.minimiser.surroundings {
                solution.circle = Some(self.circle(circle)?);
            }
        }
        for (frame, class) in &answers {
            solution.fits.push(self.fit(frame, *class)?);
        }

        // The points of the fits come first, in their order, and then the others from the nearest.
        let mut listed = Vec::new();
        for candidate in ranked {
            let mut point = self.critical_point(candidate, &solution.distance)?;
            let place = answers
                .iter()
                .position(|(frame, _)| frame.minimiser.point == candidate.point);
            point.axes = place.map_or(point.axes, |place| answers[place].0.estimate);
            let order = (
                place.unwrap_or(usize::MAX),
                !candidate.is_nearest,
                point.distance.to_rational(),
            );
            listed.push((order, point));
        }
        listed.sort_by(|a, b| a.0.cmp(&b.0));
        solution.critical_points = listed.into_iter().map(|(_, point)| point).collect();

        debug_assert_eq!(solution.critical_points[0].distance, solution.distance);

        // These go by the last digit of the tensor that was fitted, which has to be the one given.
        let is_as_given = !self.problem.metric().transforms();
        if is_as_given
            && verdict.nature == Nature::Unique
            && solution.fits[0].class == self.problem.class()
        {
            solution.warnings.extend(conditioning::warnings(
                self.problem,
                &self.landscape,
                &solution.critical_points,
            ));
        }
        Ok(solution)
    }

    fn distance(&mut self, point: usize, rounding: Rounding) -> Option<Enclosure> {
        Some(
            self.points
                .ratio(point, &self.questions.distance_squared, rounding.bits)?
                .sqrt(),
        )
    }

    /// The distance, and that over the norm.
    fn distances(&mut self, point: usize) -> Result<[Decimal; 2], SolveError> {
        self.rounding.refine("the distance", |rounding| {
            let (distance, norm) = (
                self.distance(point, rounding)?,
                rounding.enclose(&self.problem.norm_squared()).sqrt(),
            );
            Some([
                rounding.sharp(&distance)?,
                rounding.sharp(&distance.over(&norm)?)?,
            ])
        })
    }

    fn enclosed_frame(
        &mut self,
        minimiser: &Minimiser,
        has_phase: bool,
        bits: u64,
    ) -> Option<Matrix3<Enclosure>> {
        let class = self.problem.class();
        let enclose = |n: &BigInt| Enclosure::from(n.clone()).with_bits(bits + 16);
        let estimate =
            |v: &[Enclosure; 3]| Some(Enclosure::unit_vector(v)?.each_ref().map(Enclosure::to_f64));
        if let Some(axis) = minimiser.axis_of_revolution() {
            let (vector, row) =
                class.row_of_least_about(axis, &estimate(&axis.each_ref().map(enclose))?);
            let vector = vector.each_ref().map(enclose);
            return enclosed_with_row(&vector, &with_row(estimate(&vector)?, row)[row], row);
        }
        let point = class
            .space()
            .normalised(&self.points.coordinates(minimiser.point, bits))?;
        let phased = has_phase.then(|| map(&self.questions.model.terms[0].tensor, enclose));
        class.enclosed_frame(&point, phased.as_ref())
    }

    /// The least of the frames that give one tensor, and the class of that tensor.
    fn least_frame<'g>(
        &mut self,
        group: &'g [Minimiser],
        nature: Nature,
    ) -> Result<(Frame<'g>, Class), SolveError> {
        let mut frames = Vec::new();
        for minimiser in group {
            let has_phase = match &self.phase_amplitude {
                Some(amplitude) => !self.points.vanishes(minimiser.point, amplitude)?,
                None => false,
            };
            let enclosed = self.rounding.refine("the rotation", |rounding| {
                self.enclosed_frame(minimiser, has_phase, rounding.bits)
            })?;
            frames.push(Frame {
                minimiser,
                has_phase,
                estimate: map(&enclosed, Enclosure::to_f64),
            });
        }

        let fitted = self.problem.class();
        let own = (nature == Nature::AlreadySymmetric)
            .then(|| own_class(self.problem.parts()))
            .flatten();
        let has_circle = group
            .iter()
            .any(|minimiser| minimiser.axis_of_revolution().is_some());
        let class = if has_circle || self.phase_amplitude.is_some() && !frames[0].has_phase {
            Class::Hexagonal
        } else {
            let are_square = match &frames[..] {
                [first, second, _] => self.are_square([first, second])?,
                _ => false,
            };
            fitted.with_frames(frames.len(), are_square)
        };
        let least = frames.into_iter().reduce(|best, next| {
            if precedes(&next.estimate, &best.estimate) {
                next
            } else {
                best
            }
        });
        Ok((least.ok_or(SolveError::NoCandidate)?, own.unwrap_or(class)))
    }

    /// Whether two of a tensor's three chief axes are at right angles. If not they are at 60°, so
    /// an enclosure of the cosine decides.
    fn are_square(&mut self, frames: [&Frame<'_>; 2]) -> Result<bool, SolveError> {
        let row = self.problem.class().chief_axis();
        self.rounding
            .refine("the angle between two axes", |rounding| {
                let [first, second] = frames.map(|frame| {
                    self.enclosed_frame(frame.minimiser, frame.has_phase, rounding.bits)
                });
                let cosine = dot(&first?[row], &second?[row]);
                Some(
                    (cosine.square().times(16) - &Enclosure::int(1))
                        .sign()?
                        .is_lt(),
                )
            })
    }

    fn fit(&mut self, frame: &Frame<'_>, class: Class) -> Result<Fit, SolveError> {
        let (problem, point) = (self.problem, frame.minimiser.point);
        let signs: Vec<Signs> = paper::signs(problem, |form| {
            self.points.sign(point, &Quantity::new([form.clone()]))
        })?;
        self.rounding.refine("the fitted tensor", |rounding| {
            let enclosed = self.enclosed_frame(frame.minimiser, frame.has_phase, rounding.bits)?;
            Figures { problem, rounding }.fit(&enclosed, class, &signs)
        })
    }

    fn circle(&self, circle: &CircleOfFrames) -> Result<Circle, SolveError> {
        let longest = circle.axis.iter().rev().max_by_key(|x| x.abs());
        let sign = longest.map(Signed::signum).unwrap_or_default();
        let axis = self
            .rounding
            .refine("the axis of a continuum", |rounding| {
                let axis = circle
                    .axis
                    .each_ref()
                    .map(|x| Enclosure::from(x * &sign).with_bits(rounding.bits));
                rounding.row(&Enclosure::unit_vector(&axis)?)
            })?;
        Ok(Circle {
            axis,
            constants_change: circle.variation == Variation::Constants,
        })
    }

    fn critical_point(
        &mut self,
        candidate: &Ranked,
        least_distance: &Decimal,
    ) -> Result<CriticalPoint, SolveError> {
        let Ranked {
            point,
            kind,
            on_curve,
            is_nearest,
            ..
        } = *candidate;
        self.rounding.refine("a critical point", |rounding| {
            let unknowns = self
                .problem
                .class()
                .space()
                .normalised(&self.points.coordinates(point, rounding.bits))?;
            let distance = if is_nearest {
                least_distance.clone()
            } else {
                rounding.sharp(&self.distance(point, rounding)?)?
            };
            let harmonic = match self.problem.class() {
                Class::Cubic => Some(paper::harmonic_part(
                    self.problem.hooke(),
                    unknowns.first_chunk()?,
                    rounding,
                )?),
                _ => None,
            };
            let axes = self
                .landscape
                .frame_at(&unknowns.iter().map(Enclosure::to_f64).collect::<Vec<_>>());
            Some(CriticalPoint {
                distance,
                kind,
                harmonic,
                on_curve,
                axes,
            })
        })
    }
}
