//! What the method's first steps say for each class: its words and its formulas.

use elasticity::symmetry::Class;

/// A sentence, a label for the formulas that follow it, and those in the notation of `mathml`.
pub type Passage = (&'static str, &'static str, Vec<&'static str>);

pub fn decomposition(class: Class) -> String {
    let kept = match class {
        Class::Isotropic => "An isotropic tensor has only the first.",
        Class::Cubic => {
            "A cubic tensor has no deviators, so only the harmonic part is left to fit."
        }
        _ => {
            "Every class keeps the first whole. Call the rest E′: that is what the axes are fitted \
             to."
        }
    };
    format!(
        "A tensor splits into orthogonal parts: an isotropic one (λ, μ), two deviators d′ and v′, \
         and a harmonic tensor. {kept}"
    )
}

fn orbit() -> Passage {
    (
        "Fifteen quadrics say that U is such a copy:",
        "The orbit",
        vec!["(U⋮U)′=0", "\"harmonic\"(U:U)=4U", "U::U=480"],
    )
}

fn stationary(formulas: Vec<&'static str>) -> Passage {
    (
        "The Euler–Lagrange equations say that no small turn changes the distance:",
        "The Euler–Lagrange equations",
        formulas,
    )
}

fn orders() -> Passage {
    (
        "As E′ turns about a unit vector n, with the derivative L, its part of order m turns m \
         times as fast. The squared norms of the five parts are forms of degree 8 in n, which \
         solve a linear system:",
        "The orders",
        vec![
            "w_0+w_1+w_2+w_3+w_4=‖E′‖^2",
            "w_1+4^jw_2+9^jw_3+16^jw_4=‖L^jE′‖^2",
            "j=1,…,4",
        ],
    )
}

pub fn equations(class: Class, is_pair: bool) -> Vec<Passage> {
    const CUBIC: &str = "Every cubic harmonic tensor is a multiple of a turned copy U of one \
                         normal form. The best multiple is at the distance d:";
    let kept = if is_pair {
        "The class keeps some of these parts. Their sum for the Hooke tensor, plus W times that \
         for the Hill tensor, is the gain g:"
    } else {
        "The class keeps some of these parts, whose sum is the gain g:"
    };
    let about_one_axis = |gain| {
        vec![
            orders(),
            (kept, "The distance", vec![gain, "d^2=d_\"iso\"^2-g"]),
            stationary(vec!["n×∇g=0"]),
        ]
    };
    match class {
        Class::Isotropic | Class::Triclinic => Vec::new(),
        Class::Cubic if is_pair => vec![
            (
                CUBIC,
                "The distance",
                vec!["d^2=d_\"iso\"^2-{a^2+Wb^2}/480", "a=H_0::U", "b=K_0::U"],
            ),
            orbit(),
            stationary(vec!["U⋮(H_0+kWK_0)=(H_0+kWK_0)⋮U", "ka=b"]),
        ],
        Class::Cubic => vec![
            (
                CUBIC,
                "The distance",
                vec!["d^2=d_\"iso\"^2-a^2/480", "a=H_0::U"],
            ),
            orbit(),
            stationary(vec!["U⋮H_0=H_0⋮U"]),
        ],
        Class::Hexagonal => about_one_axis("g=w_0"),
        Class::Tetragonal => about_one_axis("g=w_0+w_4"),
        Class::Trigonal => about_one_axis("g=w_0+w_3"),
        Class::Monoclinic => about_one_axis("g=w_0+w_2+w_4"),
        Class::Orthotropic => vec![
            orders(),
            (
                "A twofold axis keeps the even parts. Three such axes a, b and c are those of a \
                 turned copy U of one cubic tensor, and their gain g is of degree 2 in U. For a \
                 pair, W times the Hill tensor's gain is added:",
                "The distance",
                vec![
                    "f=w_0+w_2+w_4",
                    "g={f(a)+f(b)+f(c)-‖E′‖^2}/2",
                    "d^2=d_\"iso\"^2-g",
                ],
            ),
            orbit(),
            stationary(vec!["L_1g=L_2g=L_3g=0"]),
        ],
    }
}

/// How the rotation follows from the nearest critical point, and the formula that this speaks of,
/// if any.
pub fn rotation(class: Class) -> (&'static str, Option<&'static str>) {
    match class {
        Class::Isotropic | Class::Cubic | Class::Orthotropic => (
            "For the nearest U, the deviators a that solve this linear equation are those that \
             are diagonal in the cube's frame. The eigenvectors of one with three distinct \
             eigenvalues are the rows of Q.",
            Some("\"tr\"(U×a)=0"),
        ),
        Class::Triclinic => (
            "A triclinic tensor has no axes, so Q is the identity.",
            None,
        ),
        Class::Hexagonal => (
            "Q is the least rotation that takes the nearest axis n to e₃.",
            None,
        ),
        Class::Monoclinic => (
            "Q is the least rotation that takes the nearest axis n to e₂.",
            None,
        ),
        Class::Tetragonal => (
            "Q takes the nearest axis n to e₃, and then turns about it until C16 = 0.",
            None,
        ),
        Class::Trigonal => (
            "Q takes the nearest axis n to e₃, and then turns about it until C15 = 0.",
            None,
        ),
    }
}
