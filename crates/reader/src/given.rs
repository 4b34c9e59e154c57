//! The constants that a tensor was given by, and how the tensor changes with each of them.

use algebra::{Ring, dot, inverse, power_of_ten};
use elasticity::symmetry::Class;
use elasticity::tensor::voigt::{self, MULTIPLICITY, PAIRS, place, upper_triangle};
use elasticity::tensor::{Voigt, hill, map, matrix};
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive};
use serde::{Deserialize, Serialize};

use super::choices::{Choice, HillForm, Role};
use super::completion::Completion;
use crate::names::Modulus;

/// In the standard order, in Voigt's notation, and in the unit of the tensor or its reciprocal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Constant {
    /// An entry of the upper triangle.
    Entry(usize, usize),
    /// The same, of the inverse matrix.
    Compliance(usize, usize),
    Modulus(Modulus),
    /// One of the names of its form.
    Hill(HillForm, usize),
}

impl Constant {
    pub fn name(self, role: Role) -> String {
        match self {
            Self::Entry(i, j) => role.entry(i, j),
            Self::Compliance(i, j) => format!("S{}{}", i + 1, j + 1),
            Self::Modulus(Modulus::Young(i)) => format!("E{}", i + 1),
            Self::Modulus(Modulus::Shear(i, j)) => format!("G{}{}", i + 1, j + 1),
            Self::Modulus(Modulus::Poisson(i, j)) => format!("nu{}{}", i + 1, j + 1),
            Self::Hill(form, n) => form.names()[n].into(),
        }
    }

    fn named(name: &str, role: Role) -> Option<Self> {
        let mut all: Vec<Self> = upper_triangle().map(|(i, j)| Self::Entry(i, j)).collect();
        if role == Role::Hill {
            for form in [HillForm::Coefficients, HillForm::Ratios, HillForm::Lankford] {
                all.extend((0..form.names().len()).map(|n| Self::Hill(form, n)));
            }
        } else {
            all.extend(upper_triangle().map(|(i, j)| Self::Compliance(i, j)));
            all.extend((0..3).map(|i| Self::Modulus(Modulus::Young(i))));
            for [i, j] in PAIRS[3..].iter().flat_map(|&[i, j]| [[i, j], [j, i]]) {
                all.extend([Modulus::Shear(i, j), Modulus::Poisson(i, j)].map(Self::Modulus));
            }
        }
        all.into_iter().find(|constant| constant.name(role) == name)
    }

    /// The entry that it stands for, of the tensor or of its compliance.
    pub fn entry(self) -> (usize, usize) {
        let shear = |n: usize| (n, n);
        match self {
            Self::Entry(i, j) | Self::Compliance(i, j) | Self::Modulus(Modulus::Poisson(i, j)) => {
                (i, j)
            }
            Self::Modulus(Modulus::Young(i)) | Self::Hill(HillForm::Ratios, i @ ..3) => (i, i),
            Self::Modulus(Modulus::Shear(i, j)) => shear(voigt::index(i, j)),
            Self::Hill(HillForm::Coefficients, n @ ..3) => (PAIRS[n + 3][0], PAIRS[n + 3][1]),
            Self::Hill(HillForm::Coefficients, n) => shear(n),
            Self::Hill(HillForm::Ratios, n) => shear(8 - n),
            // Any three different ones would do.
            Self::Hill(HillForm::Lankford, n) => [(0, 2), (5, 5), (1, 2)][n],
        }
    }

    pub fn place(self) -> usize {
        place(self.entry().0, self.entry().1)
    }

    pub fn is_poisson_ratio(self) -> bool {
        matches!(self, Self::Modulus(Modulus::Poisson(..)))
    }

    /// Its value, and the derivative of its own entry of the plain `components`.
    fn value_and_slope(self, components: &Voigt<f64>) -> (f64, f64) {
        let (i, j) = self.entry();
        let (entry, factor) = (components[i][j], (MULTIPLICITY[i] * MULTIPLICITY[j]) as f64);
        match self {
            Self::Entry(..) | Self::Hill(HillForm::Lankford, _) => (entry, 1.0),
            Self::Compliance(..) => (entry * factor, 1.0 / factor),
            Self::Modulus(Modulus::Poisson(..)) => (-entry / components[i][i], -components[i][i]),
            Self::Modulus(_) => (1.0 / (entry * factor), -entry.square() * factor),
            Self::Hill(HillForm::Coefficients, ..3) => (-entry, -1.0),
            Self::Hill(HillForm::Coefficients, _) => (2.0 * entry, 0.5),
            Self::Hill(HillForm::Ratios, n) => {
                let ratio = (if n < 3 { 1.0 } else { 0.75 } / entry).sqrt();
                (ratio, -2.0 * entry / ratio)
            }
        }
    }
}

/// Independent constants of one kind. What they leave out follows from a symmetry, or else is
/// exactly 0.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Given {
    pub constants: Vec<Constant>,
    pub completion: Option<Completion>,
}

/// All 21 entries.
impl Default for Given {
    fn default() -> Self {
        Self {
            constants: upper_triangle()
                .map(|(i, j)| Constant::Entry(i, j))
                .collect(),
            completion: None,
        }
    }
}

/// One given constant at a tensor.
pub struct Derivative {
    pub value: f64,
    /// Of the tensor, as this constant grows and the others stay.
    pub change: Voigt<f64>,
}

fn floats(matrix: &Voigt<BigRational>) -> Voigt<f64> {
    map(matrix, |entry| entry.to_f64().unwrap_or_default())
}

fn combination(terms: &[(f64, &Voigt<f64>)]) -> Voigt<f64> {
    matrix(|i, j| {
        terms
            .iter()
            .map(|(factor, tensor)| factor * tensor[i][j])
            .sum()
    })
}

/// The tensor is far from linear in an r-value, so this is a quotient of exact differences.
fn of_r_value(constant: Constant, tensor: &Voigt<BigRational>) -> Option<Derivative> {
    let Constant::Hill(HillForm::Lankford, n) = constant else {
        return None;
    };
    let [r0, r45, r90] = hill::lankford(tensor).map(|r| r.filter(Signed::is_positive));
    let mut values = [r0?, r45?, r90?];
    let of_values = |values: &[BigRational; 3]| hill::of_coefficients(&hill::of_lankford(values));
    (of_values(&values) == *tensor).then_some(())?;

    let (value, step) = (values[n].to_f64()?, &values[n] * power_of_ten(-20));
    values[n] += &step;
    let moved = of_values(&values);
    Some(Derivative {
        value,
        change: floats(&matrix(|i, j| (&moved[i][j] - &tensor[i][j]) / &step)),
    })
}

impl Given {
    /// As a link holds it: `C11.C12.C44.cubic3`, with the symmetry and its chief axis last.
    pub fn written(&self, role: Role) -> String {
        let completion = self
            .completion
            .map(|c| format!("{}{}", c.symmetry.name(), (c.turns + 2) % 3 + 1));
        self.constants
            .iter()
            .map(|constant| constant.name(role))
            .chain(completion)
            .collect::<Vec<_>>()
            .join(".")
    }

    pub fn parse(text: &str, role: Role) -> Option<Self> {
        let mut names: Vec<&str> = text.split('.').collect();
        let completion = names.last().and_then(|last| {
            let (name, axis) = last.split_at_checked(last.len().checked_sub(1)?)?;
            Some(Completion {
                symmetry: Class::named(name)?,
                turns: ["3", "1", "2"].iter().position(|a| *a == axis)?,
            })
        });
        names.truncate(names.len() - usize::from(completion.is_some()));
        let constants: Vec<Constant> = names
            .into_iter()
            .map(|name| Constant::named(name, role))
            .collect::<Option<_>>()?;

        let kind = |constant: &Constant| match constant {
            Constant::Hill(form, _) => (std::mem::discriminant(constant), Some(*form)),
            _ => (std::mem::discriminant(constant), None),
        };
        let first = kind(constants.first()?);
        let is_sound = |(index, constant): (usize, &Constant)| {
            kind(constant) == first
                && constants[..index]
                    .iter()
                    .all(|earlier| earlier.place() != constant.place())
        };
        constants.iter().enumerate().all(is_sound).then_some(Self {
            constants,
            completion,
        })
    }

    /// `None` if these constants do not give this tensor, as after an edit that broke their
    /// symmetry.
    pub fn derivatives(&self, tensor: &Voigt<BigRational>) -> Option<Vec<Derivative>> {
        if let Constant::Hill(HillForm::Lankford, _) = self.constants.first()? {
            return self
                .constants
                .iter()
                .map(|&constant| of_r_value(constant, tensor))
                .collect();
        }
        let is_inverted = matches!(
            self.constants.first()?,
            Constant::Compliance(..) | Constant::Modulus(_)
        );
        let factor = |i: usize, j: usize| (MULTIPLICITY[i] * MULTIPLICITY[j]) as f64;
        let stiffness = floats(tensor);
        let components = if is_inverted {
            let compliance = floats(&inverse(tensor)?);
            matrix(|i, j| compliance[i][j] / factor(i, j))
        } else {
            stiffness
        };

        let units: Vec<Voigt<f64>> = self
            .constants
            .iter()
            .map(|&constant| self.unit(constant))
            .collect::<Option<_>>()?;
        let entry = |constant: &Constant| components[constant.entry().0][constant.entry().1];
        let rebuilt = combination(
            &self
                .constants
                .iter()
                .map(entry)
                .zip(&units)
                .collect::<Vec<_>>(),
        );
        let difference = combination(&[(1.0, &rebuilt), (-1.0, &components)]);
        (voigt::inner(&difference, &difference) <= 1e-24 * voigt::inner(&components, &components))
            .then_some(())?;

        let derivative = |(&constant, unit): (&Constant, &Voigt<f64>)| {
            let (value, slope) = constant.value_and_slope(&components);
            let mut terms = vec![(slope, unit)];
            // At a fixed Poisson's ratio, its entry is proportional to that of a Young's modulus.
            for (ratio, its_unit) in self
                .constants
                .iter()
                .zip(&units)
                .filter(|other| other.0.is_poisson_ratio())
            {
                let axis = ratio.entry().0;
                terms.push((
                    slope * unit[axis][axis] * entry(ratio) / components[axis][axis],
                    its_unit,
                ));
            }
            let mut change = combination(&terms);
            if is_inverted {
                // dC = −C·dS·C.
                let half: Voigt<f64> = matrix(|i, j| {
                    (0..6)
                        .map(|k| stiffness[i][k] * change[k][j] * factor(k, j))
                        .sum()
                });
                change = matrix(|i, j| -dot(&half[i], &stiffness[j]));
            }
            (value.is_finite() && change.as_flattened().iter().all(|x| x.is_finite()))
                .then_some(Derivative { value, change })
        };
        self.constants.iter().zip(&units).map(derivative).collect()
    }

    /// The components in which this constant's entry is 1, and those of the others are 0.
    fn unit(&self, constant: Constant) -> Option<Voigt<f64>> {
        let own = constant.entry().0;
        let mut unit = matrix(|i, j| f64::from(u8::from(place(i, j) == constant.place())));
        match (constant, self.completion) {
            // A Hill tensor does not feel the pressure, so each row of its normal block adds up to
            // 0.
            (Constant::Hill(HillForm::Coefficients, n @ ..3), _) => {
                PAIRS[n + 3].iter().for_each(|&k| unit[k][k] = -1.0);
            }
            (Constant::Hill(HillForm::Ratios, ..3), _) => {
                for [i, j] in PAIRS[3..].iter().copied() {
                    let entry = if own == i || own == j { -0.5 } else { 0.5 };
                    (unit[i][j], unit[j][i]) = (entry, entry);
                }
            }
            (_, Some(completion)) => {
                let places: Vec<usize> = self
                    .constants
                    .iter()
                    .map(|constant| constant.place())
                    .collect();
                unit = floats(&completion.of_unit(&places, constant.place())?);
            }
            _ => {}
        }
        Some(unit)
    }
}
