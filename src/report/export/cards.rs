//! A matrix as a material of ANSYS or Nastran. Both take the upper triangle by rows, in the order
//! x y z xy yz xz, with engineering shear strains.

use algebra::Decimal;
use elasticity::tensor::voigt::upper_triangle;
use reader::read::{Kind, Notation, Order};

use super::conventions::Conventions;
use crate::report::tables::NamedMatrix;

/// With its sign, point and exponent, such a number fits Nastran's large field.
const NASTRAN_DIGITS: usize = 9;

/// ANSYS holds a number as a float.
const ANSYS_DIGITS: usize = 17;

/// What the constants are, and the 21 of them.
fn constants(
    named: &NamedMatrix,
    kind: Kind,
    digits: usize,
) -> Result<(String, Vec<Decimal>), String> {
    if !named.is_stiffness() {
        return Err(
            "An ANSYS or Nastran card holds an elasticity, which this matrix is not.".into(),
        );
    }
    let conventions = Conventions {
        kind,
        notation: Notation::Voigt,
        order: Order::VASP,
    };
    let entries = conventions.apply(named, digits)?;
    let triangle = upper_triangle().map(|(i, j)| entries[i][j].clone());
    Ok((conventions.subject(named), triangle.collect()))
}

/// The table `ANEL` of material 1.
pub fn ansys(named: &NamedMatrix, kind: Kind, digits: usize) -> Result<String, String> {
    const PER_LINE: usize = 6;
    let (subject, constants) = constants(named, kind, digits.min(ANSYS_DIGITS))?;
    let option = u8::from(kind == Kind::Compliance);
    let mut lines = vec![format!("! {subject}"), format!("TB,ANEL,1,1,21,{option}")];
    for (values, place) in constants.chunks(PER_LINE).zip((1..).step_by(PER_LINE)) {
        let values: Vec<String> = values.iter().map(Decimal::to_string).collect();
        lines.push(format!("TBDATA,{place},{}", values.join(",")));
    }
    Ok(lines.join("\n") + "\n")
}

/// The entry `MAT9` of material 1, in large fields.
pub fn nastran(named: &NamedMatrix, kind: Kind, digits: usize) -> Result<String, String> {
    const PER_LINE: usize = 4;
    if kind == Kind::Compliance {
        return Err("Nastran's MAT9 holds a stiffness, and cannot hold a compliance.".into());
    }
    let (subject, constants) = constants(named, kind, digits.min(NASTRAN_DIGITS))?;
    let mut fields = vec![format!("{:>16}", 1)];
    fields.extend(constants.iter().map(|value| format!("{:>16}", real(value))));
    let mut lines = vec![format!("$ {subject}")];
    for (n, fields) in fields.chunks(PER_LINE).enumerate() {
        let start = if n == 0 { "MAT9*" } else { "*" };
        lines.push(format!("{start:<8}{}", fields.concat()));
    }
    Ok(lines.join("\n") + "\n")
}

/// Nastran takes a number with no point for an integer.
fn real(value: &Decimal) -> String {
    let mantissa = value.shifted(-value.exponent()).to_string();
    let point = if mantissa.contains('.') { "" } else { "." };
    format!("{mantissa}{point}E{:+}", value.exponent())
}
