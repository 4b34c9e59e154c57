//! The polynomial system and the polynomial in Λ₃, as text for other solvers.

use algebra::Univariate;
use elasticity::fit::{Problem, WrittenSystem, written_system};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct System {
    pub written: WrittenSystem,
    /// The integer coefficients of the polynomial in Λ₃, from the constant upwards. Only the cubic
    /// class has any.
    pub coefficients: Vec<String>,
}

impl System {
    /// `None` where the gain is 0, and so there is no system.
    pub fn new(problem: &Problem, polynomial: &Univariate) -> Option<Self> {
        Some(Self {
            written: written_system(problem)?,
            coefficients: polynomial
                .coefficients()
                .iter()
                .map(ToString::to_string)
                .collect(),
        })
    }

    /// The terms that are not 0, highest first: a coefficient with its sign, and an exponent.
    pub fn terms(&self) -> impl Iterator<Item = (&str, usize)> {
        self.coefficients
            .iter()
            .enumerate()
            .rev()
            .filter(|term| term.1 != "0")
            .map(|(exponent, text)| (text.as_str(), exponent))
    }

    pub fn polynomial(&self) -> String {
        let terms: Vec<String> = self
            .terms()
            .map(|(coefficient, exponent)| format!("{coefficient}*L3^{exponent}"))
            .collect();
        terms.join("+").replace("+-", "-").replace("*L3^0", "")
    }

    /// The unknowns and the equations, each as a list with commas.
    fn lists(&self) -> [String; 2] {
        let equations: Vec<&str> = self.written.equations().collect();
        [self.written.unknowns.join(","), equations.join(",\n")]
    }

    pub fn msolve(&self) -> String {
        let [unknowns, equations] = self.lists();
        format!("{unknowns}\n0\n{equations}\n")
    }

    pub fn singular(&self) -> String {
        let [unknowns, equations] = self.lists();
        let (note, count) = if self.written.is_deformed() {
            (
                "// They are deformed by eps, and have infinitely many solutions.\n",
                "",
            )
        } else {
            ("", ", \"solutions, with multiplicity\", vdim(basis)")
        };
        format!(
            "// The Euler-Lagrange equations that nearcube solved, in the parameters of a cubic \
             tensor U or in an axis n.\n{note}LIB \"modstd.lib\";\nring r = 0, ({unknowns}), \
             dp;\nideal equations =\n{equations};\nideal basis = \
             modStd(equations);\n\"dimension\", dim(basis){count};\n"
        )
    }
}

#[cfg(test)]
mod tests;
