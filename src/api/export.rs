//! A stiffness, written out for another program.

use algebra::Decimal;
use elasticity::fit::MAX_DIGITS;
use reader::read::Choice;

use super::error::{Error, ErrorKind};
use super::options::{Options, Tensor};
use crate::report::export::{self, Conventions, Style};
use crate::report::tables::NamedMatrix;

/// How [`export`](export()) writes a matrix. Each field takes the names of the command's flag.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Export {
    /// `text`, the default, `csv`, `latex`, `numpy`, `matlab`, `ansys` or `nastran`.
    pub format: String,
    /// `stiffness`, the default, or `compliance`.
    pub kind: String,
    /// `voigt`, the default, or `kelvin`.
    pub notation: String,
    /// `voigt`, the default, `vasp`, `ansys`, `abaqus`, or a list such as `11,22,33,12,23,13`.
    pub order: String,
}

impl Default for Export {
    fn default() -> Self {
        Self {
            format: "text".into(),
            kind: "stiffness".into(),
            notation: "voigt".into(),
            order: "voigt".into(),
        }
    }
}

fn chosen<T: Choice>(name: &str, what: &str) -> Result<T, String> {
    T::named(name).ok_or_else(|| {
        let names: Vec<String> = T::all().into_iter().map(Choice::name).collect();
        format!(
            "{name:?} is not a known {what}. Give one of: {}.",
            names.join("; ")
        )
    })
}

impl Export {
    fn style(&self) -> Result<Style, String> {
        let conventions = Conventions {
            kind: chosen(&self.kind, "kind")?,
            notation: chosen(&self.notation, "notation")?,
            order: chosen(&self.order, "order")?,
        };
        let style = Style {
            format: chosen(&self.format, "format")?,
            conventions,
        };
        if !Conventions::NOTATIONS.contains(&conventions.notation) {
            return Err("A matrix is written in Voigt's or Kelvin's notation.".into());
        }
        let of_card = Conventions {
            kind: conventions.kind,
            ..Conventions::default()
        };
        if style.format.is_card() && conventions != of_card {
            return Err("A card has its own notation and order, and takes no other.".into());
        }
        Ok(style)
    }
}

/// A stiffness, such as a fit's, as text that nearcube reads back. Of the options, the unit, the
/// reading flags, the turn and the digits are used.
///
/// ```
/// use nearcube::{Export, Options};
///
/// let mut how = Export::default();
/// how.kind = "compliance".into();
/// let text = nearcube::export("C11 = 200, C12 = 100, C44 = 80", &how, &Options::default())?;
/// assert!(text.starts_with("# Compliance") && text.contains("0.0125"));
/// # Ok::<(), nearcube::Error>(())
/// ```
///
/// # Errors
/// If the tensor or a name is refused, or the matrix cannot be written so.
pub fn export(
    stiffness: impl Into<Tensor>,
    how: &Export,
    options: &Options,
) -> Result<String, Error> {
    let refused = |message| Error::new(ErrorKind::Option, message);
    options.check_digits()?;
    let (form, _) = options.form(&stiffness.into())?;
    let tensors = form.tensors().map_err(Error::of_faults)?;
    let row = |row: &[_; 6]| {
        row.iter()
            .map(|entry| Decimal::of(entry, MAX_DIGITS + 3))
            .collect()
    };
    let matrix = NamedMatrix {
        title: String::new(),
        name: "measured",
        unit: form.unit.map_or("", |unit| unit.name),
        rows: tensors.measured(0).iter().map(row).collect(),
    };
    export::matrix(&matrix, how.style().map_err(refused)?, options.digits).map_err(refused)
}
