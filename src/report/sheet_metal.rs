//! The Hill tensor of a pair as Hill's coefficients and Lankford's r-values, measured and fitted.

use algebra::Decimal;
use elasticity::tensor::{Voigt, hill, map};
use num_rational::BigRational;
use reader::read::HillForm;

use super::answer::Report;
use super::fit::{ExactFit, FLOAT_DIGITS};
use super::properties::{ComparedRow, ComparisonTable};

/// They are worked out from the fit's rounded entries, which leaves them this many digits.
const DIGITS: usize = FLOAT_DIGITS - 3;

#[derive(Clone, Debug, PartialEq)]
pub struct HillFigures {
    /// F, G, H, L, M and N.
    pub coefficients: [Decimal; 6],
    /// r₀, r₄₅ and r₉₀, in the frame of the input.
    pub lankford: [Option<Decimal>; 3],
}

impl HillFigures {
    fn new(in_its_axes: &Voigt<BigRational>, in_input_frame: &Voigt<BigRational>) -> Self {
        let figure = |value: BigRational| Decimal::of(&value, DIGITS);
        Self {
            coefficients: hill::coefficients(in_its_axes).map(figure),
            lankford: hill::lankford(in_input_frame).map(|r| r.map(figure)),
        }
    }
}

impl Report {
    /// Of the input and of the fit, for a pair.
    pub fn hill_figures(&self, fit: &ExactFit) -> Option<[HillFigures; 2]> {
        let (fitted, measured) = (fit.detail.tensors.get(1)?, self.problem.measured(1));
        let [normal_form, nearest] = [&fitted.normal_form, &fitted.nearest]
            .map(|entries| map(entries, Decimal::to_rational));
        Some([
            HillFigures::new(measured, measured),
            HillFigures::new(&normal_form, &nearest),
        ])
    }

    pub fn hill_table(&self, fit: &ExactFit) -> Option<ComparisonTable> {
        let both = self.hill_figures(fit)?;
        let row = |label: &str, figures: [Option<&Decimal>; 2]| ComparedRow {
            label: label.into(),
            cells: figures.map(|figure| {
                figure.map_or_else(|| "—".into(), |x| x.rounded(self.digits).to_string())
            }),
            unit: String::new(),
        };
        let coefficients = HillForm::Coefficients
            .names()
            .iter()
            .enumerate()
            .map(|(n, name)| row(name, both.each_ref().map(|own| Some(&own.coefficients[n]))));
        let r_values = ["r₀", "r₄₅", "r₉₀"]
            .into_iter()
            .enumerate()
            .map(|(n, name)| row(name, both.each_ref().map(|own| own.lankford[n].as_ref())));
        Some(ComparisonTable {
            title: "Hill's coefficients and Lankford's r-values".into(),
            rows: coefficients.chain(r_values).collect(),
            note: "Of the deviatoric part. F to N are in the axes of the input, and in the fit's own; \
                   they leave out any coupling of a shear to another stress. The r-values are for a \
                   sheet rolled along the input's x₁, with its normal along x₃.".into(),
        })
    }
}
