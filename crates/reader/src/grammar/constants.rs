//! From constants with names to the content of a candidate.

use crate::candidate::{Candidate, Content, Entry, Placed, Sourced, Standing, is_enough};
use crate::choices::{HillForm, Kind};
use crate::heading::Heading;
use crate::names::{Family, Member, Modulus, Name};
use crate::text::lines::Span;

/// The fewest engineering constants of a solid with an axis.
const FEWEST_MODULI: usize = 5;

pub type Constant = (Name, Entry);

/// Whether names of one family could settle a tensor that is not isotropic.
pub fn are_enough(names: &[Name]) -> bool {
    let places = names.iter().filter_map(|name| {
        if let Member::Component(i, j) = name.member {
            Some((i, j))
        } else {
            None
        }
    });
    let shears = places.clone().filter(|&(i, j)| i == j && i >= 3).count();
    match names.first().map(|name| name.family) {
        // C66 may stand for C12.
        Some(Family::Components { .. }) => is_enough(places) || shears >= 2 && names.len() >= 5,
        Some(Family::Directional) => names.len() >= FEWEST_MODULI,
        Some(Family::Hill(_)) => names.len() >= 3,
        Some(Family::Isotropic) | None => false,
    }
}

/// The constants of one sample, all of one family, under their heading. An empty entry stands for
/// one that is not given.
pub fn candidate(
    family: Family,
    constants: Vec<Constant>,
    lines: Span,
    heading: &Heading,
) -> Candidate {
    let names: Vec<Name> = constants.iter().map(|constant| constant.0).collect();
    let mut candidate = heading.clone().give_to(Candidate::new(
        content(family, constants, lines.first),
        lines,
    ));
    if let Family::Components { kind, .. } = family {
        candidate.conventions.kind = Some(Sourced::stated(kind, lines.first));
    }
    if !are_enough(&names) {
        candidate.standing = Standing::Scrap;
    }
    candidate
}

/// Leaves out the blanks of a table, if the other constants are enough.
pub fn without_blanks(mut constants: Vec<Constant>) -> Vec<Constant> {
    let given: Vec<Name> = constants
        .iter()
        .filter(|constant| !constant.1.text.is_empty())
        .map(|constant| constant.0)
        .collect();
    if are_enough(&given) {
        constants.retain(|constant| !constant.1.text.is_empty());
    }
    constants
}

fn content(family: Family, constants: Vec<Constant>, line: usize) -> Content {
    match family {
        Family::Components {
            four_indices, kind, ..
        } => {
            let placed = |(name, entry): Constant| {
                if let Member::Component(i, j) = name.member {
                    Some((i, j, entry))
                } else {
                    None
                }
            };
            let entries: Vec<Placed> = constants.into_iter().filter_map(placed).collect();
            match lone_power(&entries, kind) {
                Some(entry) => Content::unreadable(format!(
                    "{} has a power of ten that the other constants lack. If it holds for all, \
                     give it to each.",
                    entry.location()
                )),
                None => Content::Named {
                    entries,
                    four_indices,
                },
            }
        }
        Family::Directional | Family::Isotropic => {
            let modulus = |(name, entry): Constant| {
                if let Member::Modulus(modulus) = name.member {
                    Some((modulus, entry))
                } else {
                    None
                }
            };
            Content::Engineering(
                constants
                    .into_iter()
                    .filter_map(modulus)
                    .collect::<Vec<(Modulus, Entry)>>(),
            )
        }
        Family::Hill(form) => hill(form, &constants, line)
            .map_or_else(Content::unreadable, |entries| {
                Content::Hill(entries, Some(form))
            }),
    }
}

/// The one entry with an exponent, if that puts it far from the others: `C11 = 16.8, C12 = 12.1,
/// C44 = 7.5×10¹⁰`.
fn lone_power(entries: &[Placed], kind: Kind) -> Option<&Entry> {
    const FAR: f64 = 50.0;
    let (powered, others): (Vec<&Placed>, Vec<&Placed>) = entries
        .iter()
        .partition(|placed| placed.2.text.contains(['e', 'E']));
    let [(i, j, entry)] = powered[..] else {
        return None;
    };
    let largest = Entry::largest(others.iter().map(|placed| &placed.2));
    let size = entry.estimate()?.abs();
    // A small stiffness may be meant, as for a fluid, and so may a small coupling.
    let is_far = size > FAR * largest || kind == Kind::Compliance && i == j && FAR * size < largest;
    (is_far && largest > 0.0 && others.iter().all(|placed| placed.2.unit.is_none()))
        .then_some(entry)
}

fn hill(form: HillForm, constants: &[Constant], line: usize) -> Result<Vec<Entry>, String> {
    let names = form.names();
    let entry = |place: usize| {
        let mut given = constants
            .iter()
            .filter(|constant| constant.0.member == Member::Hill(place));
        match (given.next(), given.next()) {
            (Some((_, entry)), None) => Ok(entry.clone()),
            (_, Some((_, again))) => Err(format!("{} is given a second time.", again.location())),
            _ => Err(format!(
                "From line {line}, {} is missing: all of {} are needed.",
                names[place],
                names.join(", ")
            )),
        }
    };
    (0..names.len()).map(entry).collect()
}
