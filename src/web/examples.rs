//! Inputs to start from.

use elasticity::symmetry::Class;
use reader::{Form, link};

const SUPERALLOY: &str =
    "243,136,135,22,52,-17,239,137,-28,11,16,233,29,-49,3,133,-10,-4,119,-2,130";
const HILL: &str =
    "191,-54,-83,-34,-94,59,176,-71,71,-40,-23,207,-44,130,-36,99,-15,-17,179,-40,79";

pub struct Example {
    pub name: &'static str,
    /// Where it is from, and what it teaches.
    pub lesson: &'static str,
    hooke: &'static str,
    pair: bool,
    class: Class,
}

pub const EXAMPLES: [Example; 10] = [
    Example {
        name: "Superalloy (published)",
        lesson: "A nickel-based single crystal, from François, Geymonat and Berthaud (1998), \
                 solved by Azzi et al. (2022).",
        hooke: SUPERALLOY,
        pair: false,
        class: Class::Cubic,
    },
    Example {
        name: "Hill pair (published)",
        lesson: "The second problem of Azzi et al. (2022): the superalloy and a Hill tensor, with \
                 one set of axes for both.",
        hooke: SUPERALLOY,
        pair: true,
        class: Class::Cubic,
    },
    Example {
        name: "Turned cube (constructed)",
        lesson: "Constructed: a cubic crystal turned by 60° about a diagonal. No constant is 0, \
                 yet the distance is.",
        hooke: "216,97,97,12,-6,-6,216,97,-6,12,-6,216,-6,-6,12,40,12,12,40,12,40",
        pair: false,
        class: Class::Cubic,
    },
    Example {
        name: "Hexagonal (constructed)",
        lesson: "Constructed: a hexagonal tensor is the same from all round its axis, so a whole \
                 circle of cubes is equally near.",
        hooke: "160,90,66,0,0,0,160,66,0,0,0,181,0,0,0,46,0,0,46,0,35",
        pair: false,
        class: Class::Cubic,
    },
    Example {
        name: "A tie (constructed)",
        lesson: "Constructed: an isotropic tensor with C16 = −C26 added. Two cubes, 45° apart and \
                 with different constants, are exactly as near.",
        hooke: "260,100,100,0,0,28,260,100,0,0,-28,260,0,0,0,80,0,0,80,0,80",
        pair: false,
        class: Class::Cubic,
    },
    Example {
        name: "A trap (constructed)",
        lesson: "Constructed: a mixture of two turned crystals. An optimiser that starts from the \
                 frame of the input stops at the second minimum. Choose that one under Pictures.",
        hooke: "251,102,92,3,-10,-1,241,102,-2,20,-2,251,-1,-10,3,100,3,20,90,3,100",
        pair: false,
        class: Class::Cubic,
    },
    Example {
        name: "Superalloy as trigonal (published)",
        lesson: "The crystal of François, Geymonat and Berthaud (1998) again. It is nearer to \
                 trigonal symmetry than to orthotropic, although the trigonal class has fewer \
                 constants.",
        hooke: SUPERALLOY,
        pair: false,
        class: Class::Trigonal,
    },
    Example {
        name: "Quartz as hexagonal (published)",
        lesson: "α-quartz, from Bechmann (1958). It is exactly trigonal, so its distance to the \
                 hexagonal class measures what a transversely isotropic model of it must leave \
                 out.",
        hooke: "86.74,6.99,11.91,-17.91,0,0,86.74,11.91,17.91,0,0,107.2,0,0,0,57.94,0,0,57.94,-17.\
                91,39.875",
        pair: false,
        class: Class::Hexagonal,
    },
    Example {
        name: "Olivine as tetragonal (published)",
        lesson: "Olivine, from Abramson et al. (1997). It is exactly orthotropic. The fit takes \
                 its stiff a axis as the chief one.",
        hooke: "320.5,68.1,71.6,0,0,0,196.5,76.8,0,0,0,233.5,0,0,0,64,0,0,77,0,78.7",
        pair: false,
        class: Class::Tetragonal,
    },
    Example {
        name: "Pair as orthotropic (published)",
        lesson: "The pair of Azzi et al. (2022), with three twofold axes for both tensors, as a \
                 rolled sheet would have.",
        hooke: SUPERALLOY,
        pair: true,
        class: Class::Orthotropic,
    },
];

impl Example {
    pub fn form(&self) -> Form {
        let hill = if self.pair {
            format!("&F={HILL}&W=1")
        } else {
            String::new()
        };
        Form {
            class: self.class,
            ..link::read(&format!("v=1&E={}{hill}&unit=GPa", self.hooke)).0
        }
    }

    pub fn is_in(&self, form: &Form) -> bool {
        let holds = |role: usize, cells: &str| form.cells[role].iter().eq(cells.split(','));
        (form.pair, form.class) == (self.pair, self.class)
            && !form.framing.is_set()
            && holds(0, self.hooke)
            && (!self.pair || holds(1, HILL))
    }
}

/// Gives a form that has never been a pair the paper's Hill tensor.
pub fn supply_hill(form: &mut Form) {
    if form.cells[1].iter().all(String::is_empty) {
        let Form {
            cells: [_, hill],
            weight,
            ..
        } = EXAMPLES[1].form();
        (form.cells[1], form.weight) = (hill, weight);
    }
}

#[cfg(test)]
mod tests {
    use algebra::Numbers;
    use elasticity::fit::{Estimator, Kind, Nature, Problem, Solution, solve};
    use elasticity::tensor::rotation::{IDENTITY, about, times_transpose};

    use super::*;
    use crate::testing::case;

    fn solved(problem: &Problem) -> Solution {
        solve(problem, 22, &mut |_| ()).unwrap().0
    }

    #[test]
    fn each_example_is_what_it_claims() {
        let problems = EXAMPLES.map(|example| example.form().problem().unwrap());
        assert_eq!(problems[..2], [case("paper-single"), case("paper-pair")]);
        let natures = problems[2..6]
            .iter()
            .map(|problem| solved(problem).verdict.nature);
        assert!(natures.eq([
            Nature::AlreadySymmetric,
            Nature::Continuum,
            Nature::Tie,
            Nature::Unique
        ]));
        let own_classes =
            [7, 8].map(|index| elasticity::symmetry::own_class(problems[index].parts()));
        assert_eq!(
            own_classes,
            [Some(Class::Trigonal), Some(Class::Orthotropic)]
        );
        assert_eq!(
            solved(&problems[8]).fits[0].rotation.matrix[2][0]
                .to_f64()
                .abs()
                .to_string(),
            "1"
        );
    }

    #[test]
    fn the_trap_stops_a_descent_from_the_frame_of_the_input() {
        let problem = EXAMPLES[5].form().problem().unwrap();
        let (estimator, mut numbers) = (Estimator::new(&problem), Numbers(1));
        let mut best = estimator.with_axes(&IDENTITY, 1.0);
        for _ in 0..2000 {
            let next = estimator.with_axes(
                &times_transpose(
                    &best.rotation,
                    &about([0; 3].map(|_| numbers.draw(100) as f64 * 1e-5)),
                ),
                1.0,
            );
            best = if next.distance < best.distance {
                next
            } else {
                best
            };
        }
        let points = solved(&problem).critical_points;
        assert_eq!(points[1].kind, Kind::Minimum);
        assert!(
            (best.distance - points[1].distance.to_f64()).abs() < 1e-3
                && best.distance > 1.1 * points[0].distance.to_f64()
        );
    }
}
