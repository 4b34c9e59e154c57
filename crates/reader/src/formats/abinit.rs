//! ABINIT and its `anaddb`.
//!
//! Source: ABINIT's tutorial on elastic properties, and its reference outputs. Each table of
//! `anaddb` names its unit, 10² GPa or the reciprocal, and is in Voigt's order. The usual result
//! has relaxed ions, at fixed electric field. ABINIT itself lists the rigid-atom tensor in
//! Ha/bohr³, by direction and perturbation: the strains are the last two perturbations, uniaxial
//! and then shear.

use super::parts::{Format, fixed, headings, table_below};
use crate::candidate::{Candidate, Content, Entry, Standing};
use crate::choices::Order;
use crate::text::lines::{Line, Lines, Span};
use crate::{Role, Unit};

const NAME: &str = "ABINIT";
const RIGID_ATOM: &str = "Rigid-atom elastic tensor";

pub const FORMAT: Format = Format {
    marks: &["Tensor (relaxed ion", "Tensor (clamped ion", RIGID_ATOM],
    role: Role::Hooke,
    find,
};

fn find(lines: Lines<'_>) -> Vec<Candidate> {
    let is_table = |text: &str| {
        let text = text.trim_start_matches([' ', '-']);
        (text.starts_with("Elastic Tensor") || text.starts_with("Compliance Tensor"))
            && text.contains("ion")
            && text.contains("unit")
    };
    let block = |(heading, below): (Line<'_>, Lines<'_>)| {
        if is_table(heading.text) {
            table(heading, below)
        } else {
            rigid_atom(heading, below)
        }
    };
    headings(lines, |text| {
        is_table(text) || text.trim_start().starts_with(RIGID_ATOM)
    })
    .map(block)
    .collect()
}

fn table(heading: Line<'_>, below: Lines<'_>) -> Candidate {
    let is_at_fixed_displacement = below
        .clone()
        .take(2)
        .any(|line| line.text.contains("fixed displacement"));
    let mut table = table_below(NAME, heading, below);
    table.conventions.order = fixed(NAME, Order::VOIGT, None).order;
    if is_at_fixed_displacement {
        table
            .columns
            .push((String::new(), "at fixed displacement field".into()));
    }
    table.standing = match (heading.text.contains("clamped"), is_at_fixed_displacement) {
        (_, true) => Standing::Secondary,
        (true, false) => Standing::Clamped,
        (false, false) => Standing::Announced,
    };
    table
}

/// A line of the list: direction and perturbation twice, and the real part.
fn element(line: Line<'_>) -> Option<([usize; 4], Entry)> {
    let fields: Vec<&str> = line.text.split_whitespace().take(7).collect();
    let [a, b, c, d, real, _imaginary] = fields[..] else {
        return None;
    };
    let indices = [
        a.parse().ok()?,
        b.parse().ok()?,
        c.parse().ok()?,
        d.parse().ok()?,
    ];
    Some((indices, Entry::new(real, line.number, "the real part")))
}

fn rigid_atom(heading: Line<'_>, below: Lines<'_>) -> Candidate {
    let filled = below.take(100).filter(|line| !line.text.trim().is_empty());
    let elements: Vec<_> = filled.skip(2).map_while(element).collect();
    let uniaxial = elements
        .iter()
        .map(|(indices, _)| indices[1].min(indices[3]))
        .min()
        .unwrap_or_default();
    let index = |direction: usize, perturbation: usize| {
        ((1..=3).contains(&direction) && perturbation - uniaxial < 2)
            .then(|| 3 * (perturbation - uniaxial) + direction - 1)
    };
    let lines = Span {
        first: heading.number,
        last: elements
            .last()
            .map_or(heading.number, |element| element.1.line),
    };
    let placed: Vec<_> = elements
        .into_iter()
        .filter_map(|([a, b, c, d], entry)| Some((index(a, b)?, index(c, d)?, entry)))
        .collect();
    let content = if placed.len() == 36 {
        Content::Matrix(placed)
    } else {
        Content::unreadable(format!(
            "From line {}, the rigid-atom tensor has {} of its 36 elements.",
            heading.number,
            placed.len()
        ))
    };
    Candidate {
        title_line: Some(heading.number),
        standing: Standing::Clamped,
        conventions: fixed(NAME, Order::VOIGT, Some(Unit::HARTREE)),
        ..Candidate::of_program(NAME, RIGID_ATOM, content, lines)
    }
}
