//! Tensors that are given by other constants than their components.

use algebra::Ring;
use elasticity::tensor::{Voigt, hill, voigt};
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::halves::Value;
use crate::candidate::Entry;
use crate::choices::HillForm;
use crate::names::Modulus;

fn values(entries: &[Entry]) -> Result<Vec<BigRational>, String> {
    entries.iter().map(Entry::value).collect()
}

fn reciprocal(value: &BigRational, entry: &Entry) -> Result<BigRational, String> {
    if value.is_zero() {
        Err(format!(
            "{} is 0, and has to be divided by.",
            entry.location()
        ))
    } else {
        Ok(value.recip())
    }
}

/// The components of the compliance that engineering constants give: S_iiii = 1/E_i, S_iijj =
/// −ν_ij/E_i, S_ijij = 1/4G_ij.
pub fn compliance<'a>(
    moduli: &[(Modulus, BigRational, &'a Entry)],
) -> Result<Vec<Value<'a>>, String> {
    let young = |axis: usize| moduli.iter().find(|other| other.0 == Modulus::Young(axis));
    let component = |(modulus, value, entry): &(Modulus, BigRational, &'a Entry)| match *modulus {
        Modulus::Young(i) => Ok((i, i, reciprocal(value, entry)?, *entry)),
        Modulus::Shear(i, j) => Ok((
            voigt::index(i, j),
            voigt::index(i, j),
            reciprocal(&value.times(4), entry)?,
            *entry,
        )),
        Modulus::Poisson(i, j) => {
            let missing = || {
                format!(
                    "{} needs Young's modulus along axis {}, which is not given.",
                    entry.location(),
                    i + 1
                )
            };
            let (_, young, young_entry) = young(i).ok_or_else(missing)?;
            Ok((i, j, -value * reciprocal(young, young_entry)?, *entry))
        }
    };
    moduli.iter().map(component).collect()
}

pub fn too_few(moduli: &[(Modulus, Entry)]) -> String {
    let names: Vec<&str> = moduli.iter().map(|pair| pair.1.place.as_str()).collect();
    let needed = "An orthotropic solid needs nine: E1, E2, E3, ν12, ν13, ν23, G12, G13 and G23";
    format!(
        "The engineering constants {} are too few for a 3D stiffness. {needed}.",
        names.join(", ")
    )
}

pub fn hill(entries: &[Entry], form: HillForm) -> Result<Voigt<BigRational>, String> {
    let (mut x, two) = (values(entries)?, BigRational::int(2));
    if form == HillForm::Lankford {
        if let Some((_, entry)) = x.iter().zip(entries).find(|(r, _)| !r.is_positive()) {
            return Err(format!(
                "{} is not positive, as an r-value must be.",
                entry.location()
            ));
        }
        x = hill::of_lankford(&std::array::from_fn(|n| x[n].clone())).into();
    } else if form == HillForm::Ratios {
        let r: Vec<BigRational> = x
            .iter()
            .zip(entries)
            .map(|(ratio, entry)| reciprocal(&ratio.square(), entry))
            .collect::<Result<_, _>>()?;
        let normal = (0..3).map(|i| (&r[(i + 1) % 3] + &r[(i + 2) % 3] - &r[i]) / &two);
        x = normal
            .chain([5, 4, 3].map(|i| r[i].times(3) / &two))
            .collect();
    }
    Ok(hill::of_coefficients(&std::array::from_fn(|n| {
        x[n].clone()
    })))
}
