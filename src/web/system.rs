//! The polynomial system and the polynomial in Λ₃, as text for other solvers.

use algebra::Univariate;
use elasticity::fit::{Problem, written_system};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct System {
    /// Separated by commas.
    unknowns: String,
    /// Those that hold the data, then the constraints.
    pub equations: Vec<String>,
    /// The integer coefficients of the polynomial in Λ₃, from the constant upwards. Only the cubic
    /// class has any.
    pub coefficients: Vec<String>,
}

impl System {
    /// `None` where the gain is 0, and so there is no system.
    pub fn new(problem: &Problem, polynomial: &Univariate) -> Option<Self> {
        let (names, equations) = written_system(problem)?;
        Some(Self {
            unknowns: names.join(","),
            equations,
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

    pub fn msolve(&self) -> String {
        format!("{}\n0\n{}\n", self.unknowns, self.equations.join(",\n"))
    }

    pub fn singular(&self) -> String {
        format!(
            "// The Euler-Lagrange equations of nearcube, in the parameters of a unit cubic \
             tensor U or in an axis n.\nLIB \"modstd.lib\";\nring r = 0, ({}), dp;\nideal \
             equations =\n{};\nideal basis = modStd(equations);\n\"dimension\", dim(basis), \
             \"solutions\", vdim(basis);\n",
            self.unknowns,
            self.equations.join(",\n")
        )
    }
}
