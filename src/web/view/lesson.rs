//! What the method says for each class: its words and its formulas. Each symbol is defined in words
//! before a formula has it.

use elasticity::fit::Metric;
use elasticity::fit::WrittenSystem;
use elasticity::symmetry::{Class, Space};

/// A paragraph, and the formulas that follow it, in the notation of `mathml`.
pub struct Passage {
    pub words: &'static str,
    /// Of the formulas, for a screen reader.
    pub label: &'static str,
    pub formulas: Vec<&'static str>,
}

fn passage(words: &'static str, label: &'static str, formulas: &[&'static str]) -> Passage {
    Passage {
        words,
        label,
        formulas: formulas.to_vec(),
    }
}

fn remark(words: &'static str) -> Passage {
    passage(words, "", &[])
}

pub fn question(class: Class, is_pair: bool) -> Vec<Passage> {
    let mut passages = vec![remark(
        "Your stiffness, or Hooke tensor, is E. Its 81 components have four indices, each from 1 \
         to 3, and fill the 6×6 matrix in the order 11 22 33 23 13 12. Its size ‖E‖ is the root \
         of the sum of their squares. The distance D between two tensors is the size of their \
         difference.",
    )];
    passages.extend(is_pair.then(|| {
        remark(
            "Your Hill tensor is F, and is fitted with the same axes. Its squared distance is \
             added to that of E, times your weight W.",
        )
    }));
    passages.push(remark(match class {
        Class::Triclinic => {
            "The triclinic class asks for no symmetry, so all 21 constants are free, and every \
             tensor belongs to it. The input is its own fit, at the distance 0. There are no axes \
             to find, and no equations to solve."
        }
        Class::Isotropic => {
            "An isotropic tensor is the same in every direction, so there are no axes to find."
        }
        _ => {
            "Once the axes are chosen, the nearest tensor of the class follows by averaging. The \
             hard part is to find the axes that make D least."
        }
    }));
    passages
}

pub fn decomposition() -> Vec<Passage> {
    vec![
        passage(
            "Summing E over a repeated index k gives two 3×3 matrices: the dilatation tensor d \
             and the Voigt tensor v. The sum of a diagonal is the trace, tr. The two traces give \
             Lamé's constants λ and μ:",
            "The traces",
            &[
                "d_{ij}=E_{kkij}",
                "v_{ij}=E_{kikj}",
                "15λ=2\"tr\"(d)-\"tr\"(v)",
                "30μ=3\"tr\"(v)-\"tr\"(d)",
            ],
        ),
        remark(
            "E is a sum of three parts, whose squared sizes add up. The first is isotropic, with \
             the constants λ and μ. The second is fixed by the deviators d′ and v′: a prime on a \
             3×3 matrix takes the mean of its diagonal off the diagonal. The rest is the harmonic \
             part H₀, which is the same in any order of its indices, and has no trace. With your \
             numbers:",
        ),
    ]
}

pub const HILL_DECOMPOSITION: &str = "F splits in the same way, and its harmonic part is K₀:";

/// What the class does with the three parts.
pub fn kept(class: Class) -> &'static str {
    match class {
        Class::Isotropic => "The nearest isotropic tensor is the first part alone.",
        Class::Cubic => {
            "A cubic tensor has no second part. So the fit keeps the first part, drops the second, \
             and has only the harmonic part to match."
        }
        _ => {
            "The fit keeps the first part whole. The sum of the other two is the anisotropic part \
             A, to which the axes are fitted."
        }
    }
}

pub const ISOTROPIC_DISTANCE: &str = "The first part alone is at the distance D₀ from the input:";

/// How another metric changes the lesson.
pub fn metric(metric: Metric) -> Option<&'static str> {
    match metric {
        Metric::Compliance => Some(
            "Inverting a tensor keeps its symmetry. So in the steps below, E is the compliance. Its fit \
             is inverted again, and the constants at the end are those of that stiffness.",
        ),
        Metric::Log => Some(
            "The logarithm of a tensor has the same eigenstrains, and so the same symmetry. In the steps \
             below, E is the logarithm of the stiffness, rounded. The constants at the end are those of \
             the exponential of its fit.",
        ),
        Metric::Errors => Some(
            "Here each constant's misfit is divided by its σ, and the sum of the squares, χ², takes the \
             place of the squared distance. With given axes, that is linear least squares. The errors \
             do not turn with the axes, so χ² is no polynomial in them, and the exact method does not \
             apply: Newton's method finds the axes, from many starts.",
        ),
        _ => None,
    }
}

pub const HELD: &str = "The axes, or the one axis, were given, so there is no search over frames. \
                        The tensors of the class that have them are a linear space, and the \
                        nearest is the orthogonal projection onto it.";

pub const NOTHING_LEFT: &str = "In your input, the part that the axes would be fitted to is 0. So \
                                all axes are equally good, and there are no equations to solve.";

fn cube() -> Passage {
    passage(
        "Three axes at right angles are described by one harmonic tensor U, which has the \
         symmetry of their cube. In those axes it has the components below, for any numbering of \
         the axes and any order of the indices. All others are 0:",
        "The cube's tensor",
        &["U_1111=8", "U_1122=U_1212=-4"],
    )
}

fn orbit() -> [Passage; 2] {
    [
        passage(
            "Dots between two tensors multiply their components and sum over shared indices: two \
             for “:”, three for “⋮”, and all four for “::”, which leaves a number.",
            "The products",
            &[
                "(U:U)_{ijkl}=U_{ijpq}U_{pqkl}",
                "(U⋮U)_{ij}=U_{ipqr}U_{pqrj}",
                "U::U=‖U‖^2",
            ],
        ),
        passage(
            "In the frame of the input, U is unknown. Fifteen equations of degree 2 say that a \
             harmonic tensor is such a turned cube. Here “harmonic” takes the harmonic part:",
            "The orbit",
            &["(U⋮U)′=0", "\"harmonic\"(U:U)=4U", "U::U=480"],
        ),
    ]
}

fn cubic(is_pair: bool) -> [Passage; 2] {
    if is_pair {
        return [
            passage(
                "Every cubic harmonic tensor is a multiple of some U. The numbers a and b measure \
                 how much of H₀ and of K₀ lies along U. The best multiples take the gain g off \
                 the squared distance:",
                "The distance",
                &["a=H_0::U", "b=K_0::U", "g={a^2+Wb^2}/480", "D^2=D_0^2-g"],
            ),
            passage(
                "At the best axes, no small turn changes the gain. Axes with that property are \
                 called a critical point. With k for the ratio of b to a, they solve these \
                 Euler–Lagrange equations:",
                "The Euler–Lagrange equations",
                &["ka=b", "U⋮(H_0+kWK_0)=(H_0+kWK_0)⋮U"],
            ),
        ];
    }
    [
        passage(
            "Every cubic harmonic tensor is a multiple of some U. The number a measures how much \
             of H₀ lies along U. The best multiple takes the gain g off the squared distance:",
            "The distance",
            &["a=H_0::U", "g=a^2/480", "D^2=D_0^2-g"],
        ),
        passage(
            "At the best axes, no small turn changes the gain. Axes with that property are called \
             a critical point. They solve these Euler–Lagrange equations:",
            "The Euler–Lagrange equations",
            &["U⋮H_0=H_0⋮U"],
        ),
    ]
}

fn orders() -> Passage {
    passage(
        "Take an axis n, of length 1, and turn A about it. A is a sum of five parts: one that \
         stays as it is, and those that come back 1, 2, 3 and 4 times in a full turn. That number \
         is a part's order, and w₀ to w₄ are their squared sizes. Let L give the rate at which a \
         tensor changes as it turns, per radian. Applying it j times gives linear equations, \
         which make each w a polynomial of degree 8 in n:",
        "The orders",
        &[
            "w_0+w_1+w_2+w_3+w_4=‖A‖^2",
            "w_1+4^jw_2+9^jw_3+16^jw_4=‖L^jA‖^2",
            "j=1,…,4",
        ],
    )
}

fn pair_gain(is_pair: bool) -> Option<Passage> {
    is_pair.then(|| remark("For your pair, g is this gain for E, plus W times the same for F."))
}

fn one_axis(kept: &'static str, gain: &'static str, is_pair: bool) -> Vec<Passage> {
    let mut passages = vec![
        orders(),
        remark(kept),
        passage(
            "What is kept is the gain g, which comes off the squared distance:",
            "The distance",
            &[gain, "D^2=D_0^2-g"],
        ),
    ];
    passages.extend(pair_gain(is_pair));
    passages.push(passage(
        "At the best axis, no small tilt changes the gain. An axis with that property is called a \
         critical point. There the gradient ∇g, the direction in which g rises fastest, lies \
         along n, so their cross product is 0. These are the Euler–Lagrange equations:",
        "The Euler–Lagrange equations",
        &["n×∇g=0"],
    ));
    passages
}

fn orthotropic(is_pair: bool) -> Vec<Passage> {
    let mut passages = vec![
        orders(),
        passage(
            "A half turn about n leaves the even orders as they are, and f(n) is their squared \
             size. An orthotropic tensor has three such axes at right angles: a, b and c. What \
             all three keep is the gain g, which comes off the squared distance:",
            "The distance",
            &[
                "f(n)=w_0+w_2+w_4",
                "g={f(a)+f(b)+f(c)-‖A‖^2}/2",
                "D^2=D_0^2-g",
            ],
        ),
    ];
    passages.extend(pair_gain(is_pair));
    passages.push(cube());
    passages.extend(orbit());
    passages.push(passage(
        "The gain is a polynomial of degree 2 in U. At the best axes, no small turn changes it. \
         Axes with that property are called a critical point. With L₁, L₂ and L₃ for the rates of \
         change as U turns about the input's three axes, the Euler–Lagrange equations are:",
        "The Euler–Lagrange equations",
        &["L_1g=L_2g=L_3g=0"],
    ));
    passages
}

pub fn equations(class: Class, is_pair: bool) -> Vec<Passage> {
    let (kept, gain) = match class {
        Class::Isotropic | Class::Triclinic => return Vec::new(),
        Class::Cubic => {
            return [cube()]
                .into_iter()
                .chain(orbit())
                .chain(cubic(is_pair))
                .collect();
        }
        Class::Orthotropic => return orthotropic(is_pair),
        Class::Hexagonal => (
            "No turn about its axis changes a hexagonal tensor, so the fit keeps only the order 0.",
            "g=w_0",
        ),
        Class::Tetragonal => (
            "A quarter turn about its axis does not change a tetragonal tensor, so the fit keeps \
             the orders 0 and 4.",
            "g=w_0+w_4",
        ),
        Class::Trigonal => (
            "A third of a turn about its axis does not change a trigonal tensor, so the fit keeps \
             the orders 0 and 3.",
            "g=w_0+w_3",
        ),
        Class::Monoclinic => (
            "A half turn about its axis does not change a monoclinic tensor, so the fit keeps the \
             orders 0, 2 and 4.",
            "g=w_0+w_2+w_4",
        ),
    };
    one_axis(kept, gain, is_pair)
}

/// What each unknown of the system stands for.
pub fn unknowns(space: Space, system: &WrittenSystem) -> Vec<Passage> {
    let mut passages = vec![match space {
        Space::Axes => remark(
            "The unknowns n₁, n₂ and n₃ are the components of n. Only its direction matters, so a \
             linear equation fixes its scale, in place of the length 1. Two of the three \
             Euler–Lagrange equations, suitably combined, are then enough.",
        ),
        Space::Cubes => passage(
            "Nine components fix a harmonic tensor, and those of U are the unknowns. The files \
             write L for Λ, and hold the fifteen equations of the cube as well.",
            "The unknowns",
            &[
                "X_1=-U_1123",
                "X_2=-U_2223",
                "Y_1=-U_2213",
                "Y_2=-U_3313",
                "Z_1=-U_3312",
                "Z_2=-U_1112",
                "Λ_1=-U_2233",
                "Λ_2=-U_1133",
                "Λ_3=-U_1122",
            ],
        ),
    }];
    let others = [
        (
            "s",
            "The unknown s stands for k: each is a ratio of linear expressions in the other.",
        ),
        (
            "t",
            "The last equation defines t, a sum of multiples of the unknowns above. It is chosen \
             to tell the solutions apart, which in symmetric input often share a coordinate.",
        ),
        (
            "eps",
            "The critical points of your input form curves, so they cannot all be listed. The \
             solver disturbs the gain by an amount ε, which breaks the curves into points, and \
             follows those as ε goes to 0. With ε = 0 these are the equations of your input.",
        ),
    ];
    let present = others
        .into_iter()
        .filter(|(name, _)| system.has_unknown(name));
    passages.extend(present.map(|(_, words)| remark(words)));
    passages
}

/// What another solver will find in the files. The solver kept `count` points.
pub fn download(system: &WrittenSystem, count: usize) -> String {
    if system.is_deformed() {
        return format!(
            "The files hold this system, with ε as the unknown eps. It has infinitely many \
             solutions, so another solver will not count the {count} that were kept at ε = 0. Add \
             an equation such as 1000000000000*eps-1 to get finitely many: as ε shrinks, the best \
             of them come ever closer to a nearest fit."
        );
    }
    format!(
        "The files hold the system that was solved. It has {count} distinct complex solutions, \
         and the answer is among the real ones. A solver that counts a multiple solution several \
         times may report more."
    )
}

pub const BASIS: &str = "A Gröbner basis is an equivalent set of equations from which the \
                         solutions can be read, as elimination gives for linear ones. It leads to \
                         one polynomial in one unknown, with a root for each solution. It is \
                         computed with remainders modulo primes, which keeps the numbers short, \
                         and the exact fractions are then rebuilt from those.";

pub fn critical_points(space: Space, are_limits: bool) -> String {
    let listed = if are_limits {
        "These are the real ones among the points that were kept"
    } else {
        "Only real solutions are axes. Here they are"
    };
    let axis = match space {
        Space::Axes => {
            " The axis n is in the frame of the input, at length 1 and rounded to four decimals; \
             −n is the same axis."
        }
        Space::Cubes => "",
    };
    format!(
        "{listed}, nearest first, less any with no gain. As the axes turn away from a minimum the \
         distance rises, from a maximum it falls, and from a saddle it can do either. A numerical \
         optimiser can stop at any minimum; comparing them is what shows which is the \
         nearest.{axis}"
    )
}

pub const ROTATION: &str = "The rotation Q turns the frame of the input into that of the fit. Its \
                            rows are the fit's axes e₁, e₂ and e₃. In them the fit has its normal \
                            form: the 6×6 matrix C, with the usual pattern of its class.";

/// How the rotation follows from the nearest critical point.
pub fn rotation(class: Class) -> &'static str {
    match class {
        Class::Isotropic | Class::Triclinic => "There are no axes, so Q is the identity.",
        Class::Cubic | Class::Orthotropic => {
            "The nearest U gives them. The symmetric 3×3 matrices S with no trace and with U:S = \
             12 S are those that are diagonal in the cube's frame, so the axes are the \
             eigenvectors of one with three distinct eigenvalues. They are ordered and signed to \
             make the turn least."
        }
        Class::Hexagonal => "Q is the least turn that makes the nearest axis n into e₃.",
        Class::Monoclinic => "Q is the least turn that makes the nearest axis n into e₂.",
        Class::Tetragonal => {
            "Q makes the nearest axis n into e₃, and turns about it until C16 = 0."
        }
        Class::Trigonal => "Q makes the nearest axis n into e₃, and turns about it until C15 = 0.",
    }
}

pub const TURNED: &str = "Write the input in those axes. The star stands for this change of frame:";

/// How the constants follow. `has_axes` if any were found.
pub fn constants(class: Class, has_axes: bool) -> Passage {
    match class {
        Class::Triclinic => remark("The constants of the fit's matrix C are those of the input."),
        _ if !has_axes => passage(
            "The fit is isotropic, so λ and μ give its matrix C:",
            "The constants from λ and μ",
            &["C_11=λ+2μ", "C_12=λ", "C_44=μ"],
        ),
        Class::Cubic => passage(
            "The normal form is the nearest matrix with the cubic pattern: entries that should be \
             equal are averaged, and the others are dropped. That is the isotropic part plus δ \
             times U:",
            "The constants from λ, μ and δ",
            &["δ=a/480", "C_11=λ+2μ+8δ", "C_12=λ-4δ", "C_44=μ-4δ"],
        ),
        _ => remark(
            "The normal form is the mean of this over all the turns that the class allows. \
             Entries that the class forbids cancel, and those that it ties together are averaged.",
        ),
    }
}
