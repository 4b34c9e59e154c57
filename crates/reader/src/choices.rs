//! What a text may leave open, and a user may decide: menus on the page, flags of the command.

use elasticity::fit::Metric;
use elasticity::symmetry::Class;
use elasticity::tensor::voigt::{self, LABELS};
use serde::{Deserialize, Serialize};

use super::text::factor::Factor;
use super::text::lines::Span;
pub use super::text::marks::Comma;
use super::text::unit::Unit;

/// Which tensor of a pair.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Role {
    #[default]
    Hooke,
    Hill,
}

impl Role {
    pub fn name(self) -> &'static str {
        ["Hooke", "Hill"][self as usize]
    }

    pub fn letter(self) -> &'static str {
        ["C", "F"][self as usize]
    }

    /// The name of an entry: C35, F12.
    pub fn entry(self, i: usize, j: usize) -> String {
        format!("{}{}{}", self.letter(), i + 1, j + 1)
    }
}

/// A question with a fixed list of answers.
pub trait Choice: Copy + PartialEq + 'static {
    fn all() -> Vec<Self>;

    fn name(self) -> String;

    fn named(name: &str) -> Option<Self> {
        Self::all()
            .into_iter()
            .find(|choice| choice.name().eq_ignore_ascii_case(name))
    }
}

macro_rules! choice {
    ($(#[$doc:meta])* $name:ident { $($variant:ident = $text:literal),+ }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
        pub enum $name { $($variant),+ }

        impl Choice for $name {
            fn all() -> Vec<Self> {
                vec![$(Self::$variant),+]
            }

            fn name(self) -> String {
                [$($text),+][self as usize].into()
            }
        }
    };
}

choice!(Kind { Stiffness = "stiffness", Compliance = "compliance" });
choice!(
    /// `Tensor` is for a matrix that takes tensor components to tensor components: its last three
    /// columns are doubled.
    Notation { Voigt = "voigt", Kelvin = "kelvin", Tensor = "tensor" }
);
choice!(
    /// Which triangle 21 numbers fill, by rows. The lower by rows is the upper by columns.
    Triangle { Upper = "upper", Lower = "lower" }
);
/// What gives a Hill tensor.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum HillForm {
    Coefficients,
    /// Abaqus's yield ratios.
    Ratios,
    /// A sheet's three r-values. They are read only by their names.
    Lankford,
}

impl HillForm {
    /// Of its constants.
    pub fn names(self) -> &'static [&'static str] {
        match self {
            Self::Coefficients => &["F", "G", "H", "L", "M", "N"],
            Self::Ratios => &["R11", "R22", "R33", "R12", "R13", "R23"],
            Self::Lankford => &["r0", "r45", "r90"],
        }
    }
}

/// What six bare numbers are.
impl Choice for HillForm {
    fn all() -> Vec<Self> {
        vec![Self::Coefficients, Self::Ratios]
    }

    fn name(self) -> String {
        ["coefficients", "ratios", "Lankford"][self as usize].into()
    }
}

impl Choice for Metric {
    fn all() -> Vec<Self> {
        vec![Self::Stiffness, Self::Compliance, Self::Log, Self::Errors]
    }

    fn name(self) -> String {
        Metric::name(self).into()
    }
}

impl Triangle {
    /// The row and column of each of the 21 numbers.
    pub fn places(self) -> Vec<(usize, usize)> {
        match self {
            Self::Upper => voigt::upper_triangle().collect(),
            Self::Lower => (0..6).flat_map(|i| (0..=i).map(move |j| (i, j))).collect(),
        }
    }
}

impl Choice for Class {
    fn all() -> Vec<Self> {
        [&Self::ALL[..], &[Self::Triclinic]].concat()
    }

    fn name(self) -> String {
        Class::name(self).into()
    }

    /// By its own name or another, whatever joins the words.
    fn named(name: &str) -> Option<Self> {
        let name = name.trim().to_ascii_lowercase().replace([' ', '_'], "-");
        match name.as_str() {
            "orthorhombic" => Some(Self::Orthotropic),
            "transversely-isotropic" | "ti" => Some(Self::Hexagonal),
            name => Self::all().into_iter().find(|&class| class.name() == name),
        }
    }
}

impl Choice for Comma {
    fn all() -> Vec<Self> {
        vec![Self::Separator, Self::Decimal, Self::Thousands]
    }

    fn name(self) -> String {
        ["separator", "decimal", "thousands"][self as usize].into()
    }
}

/// `None` leaves the numbers as they are.
impl Choice for Option<Unit> {
    fn all() -> Vec<Self> {
        Unit::ALL.map(Some).into_iter().chain([None]).collect()
    }

    fn name(self) -> String {
        self.map_or("none", |unit| unit.name).into()
    }
}

/// The Voigt index of each row as written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Order(pub [usize; 6]);

impl Order {
    pub const VOIGT: Self = Self([0, 1, 2, 3, 4, 5]);
    /// That of ANSYS too.
    pub const VASP: Self = Self([0, 1, 2, 5, 3, 4]);
    pub const ABAQUS: Self = Self([0, 1, 2, 5, 4, 3]);

    /// From six different labels that each end in a pair of axes: `XY`, `s12`, `σ_zx`.
    pub fn of_pairs(labels: &[&str]) -> Option<Self> {
        let axis = |c: char| "123xyzXYZ".find(c).map(|place| place % 3);
        Self::of(labels, |label| {
            let mut last = label.chars().rev();
            let index = voigt::index(axis(last.next()?)?, axis(last.next()?)?);
            last.next()
                .is_none_or(|c| !c.is_ascii_digit() && c != '.' && c != '-')
                .then_some(index)
        })
    }

    /// From six different labels that count from 0 or from 1: `4`, `C4j`, `e_4`.
    pub fn of_numbers(labels: &[&str]) -> Option<Self> {
        let number = |label: &str| {
            let bare = label.trim_matches(|c: char| c.is_alphabetic() || c == '_');
            // A spreadsheet may format its labels as it does its numbers.
            let bare = bare
                .strip_suffix("00")
                .and_then(|text| text.strip_suffix("E+").or(text.strip_suffix("e+")))
                .unwrap_or(bare);
            let (whole, fraction) = bare.split_once('.').unwrap_or((bare, ""));
            whole
                .parse::<usize>()
                .ok()
                .filter(|_| fraction.bytes().all(|digit| digit == b'0'))
        };
        Self::of(labels, number).or_else(|| Self::of(labels, |label| number(label)?.checked_sub(1)))
    }

    fn of(labels: &[&str], index: impl Fn(&str) -> Option<usize>) -> Option<Self> {
        let indices: [usize; 6] = labels
            .iter()
            .map(|label| index(label))
            .collect::<Option<Vec<_>>>()?
            .try_into()
            .ok()?;
        (0..6)
            .all(|wanted| indices.contains(&wanted))
            .then_some(Self(indices))
    }

    /// The row in which a Voigt index is written.
    pub fn row_of(self, index: usize) -> usize {
        self.0
            .iter()
            .position(|&other| other == index)
            .unwrap_or(index)
    }
}

impl Choice for Order {
    fn all() -> Vec<Self> {
        let others = [
            [0, 1, 2, 3, 5, 4],
            [0, 1, 2, 4, 3, 5],
            [0, 1, 2, 4, 5, 3],
            [0, 5, 4, 1, 3, 2],
            [0, 5, 1, 4, 3, 2],
        ];
        [Self::VOIGT, Self::VASP, Self::ABAQUS]
            .into_iter()
            .chain(others.map(Self))
            .collect()
    }

    fn name(self) -> String {
        self.0.map(|index| LABELS[index]).join(" ")
    }

    fn named(name: &str) -> Option<Self> {
        match name.to_ascii_lowercase().as_str() {
            "voigt" => Some(Self::VOIGT),
            "vasp" | "ansys" => Some(Self::VASP),
            "abaqus" => Some(Self::ABAQUS),
            list => Self::of_pairs(
                &list
                    .split([' ', ','])
                    .filter(|label| !label.is_empty())
                    .collect::<Vec<_>>(),
            ),
        }
    }
}

/// `None` leaves a question to the text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Choices {
    /// Read only these lines.
    pub lines: Option<Span>,
    /// Read only these of the numbers in each row.
    pub columns: Option<Span>,
    /// Counted from 0.
    pub block: Option<usize>,
    pub kind: Option<Kind>,
    pub notation: Option<Notation>,
    pub order: Option<Order>,
    /// A user may choose that there is no unit.
    pub unit: Option<Option<Unit>>,
    /// Multiplies every number, in place of any factor that the text gives.
    pub factor: Option<Factor>,
    pub triangle: Option<Triangle>,
    pub symmetry: Option<Class>,
    pub comma: Option<Comma>,
    pub hill_form: Option<HillForm>,
    /// Average a matrix with its transpose, however much they differ.
    pub symmetrise: bool,
    /// Read the constants without the words, or the cards, that were quoted back.
    pub skip_unread: bool,
}

/// The choice that would let a refused text be read.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Question {
    Lines,
    Columns,
    Block,
    Kind,
    Notation,
    Order,
    Unit,
    /// With those that the text suggests. Any other may be given.
    Factor(Vec<Factor>),
    Triangle,
    Symmetry(Vec<Class>),
    Comma([Comma; 2]),
    HillForm,
    Symmetrise,
    SkipUnread,
}

/// Why a text was not read: the place and the cause.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Refusal {
    pub message: String,
    pub question: Option<Question>,
}

impl Question {
    pub fn because(self, message: impl Into<String>) -> Refusal {
        Refusal {
            message: message.into(),
            question: Some(self),
        }
    }
}

impl From<String> for Refusal {
    fn from(message: String) -> Self {
        Self {
            message,
            question: None,
        }
    }
}
