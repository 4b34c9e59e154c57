//! LS-DYNA's elastic materials, `*MAT_001` and `*MAT_002`, and the composites whose cards start as
//! the second's do.
//!
//! Source: the LS-DYNA Keyword User's Manual, volume II. A card has eight fields, of 10 columns or
//! between commas, and a blank is 0. The constants follow the material's number and density. The
//! anisotropic ones are the upper triangle by columns, in the order a b c ab bc ca. The orthotropic
//! ones have the minor Poisson's ratios. `AOPT` is not applied.

use super::parts::{Format, LONGEST_LINE, fixed_fields, fortran_real, headings, material};
use crate::Role;
use crate::candidate::{Candidate, Content, Entry};
use crate::choices::{Order, Triangle};
use crate::names::Modulus::{self, Poisson, Shear, Young};
use crate::text::lines::{Line, Lines};
use crate::text::{head, strip_any_case};

const NAME: &str = "LS-DYNA";

pub const FORMAT: Format = Format {
    marks: &["*MAT_"],
    role: Role::Hooke,
    find,
};

const ORTHOTROPIC: [Modulus; 9] = [
    Young(0),
    Young(1),
    Young(2),
    Poisson(1, 0),
    Poisson(2, 0),
    Poisson(2, 1),
    Shear(0, 1),
    Shear(1, 2),
    Shear(0, 2),
];

const ORTHOTROPIC_CARDS: [&str; 7] = [
    "*MAT_ORTHOTROPIC_ELASTIC",
    "*MAT_002",
    "*MAT_COMPOSITE_DAMAGE",
    "*MAT_022",
    "*MAT_ENHANCED_COMPOSITE_DAMAGE",
    "*MAT_054",
    "*MAT_055",
];

fn find(lines: Lines<'_>) -> Vec<Candidate> {
    headings(lines, |text| strip_any_case(text, "*MAT_").is_some())
        .filter_map(|(keyword, below)| card(keyword, below))
        .collect()
}

fn fields(line: Line<'_>, width: usize) -> Vec<Entry> {
    let text = head(line.text, LONGEST_LINE);
    let mut fields = if text.contains(',') {
        text.split(',').map(str::trim).collect()
    } else {
        fixed_fields(text, width)
    };
    fields.resize(8, "");
    fields
        .into_iter()
        .zip(1..)
        .map(|(field, n)| Entry::new(&fortran_real(field), line.number, format!("field {n}")))
        .collect()
}

fn card(keyword: Line<'_>, below: Lines<'_>) -> Option<Candidate> {
    let written = head(keyword.text, 100).trim().to_ascii_uppercase();
    // A plus sign asks for fields of 20 columns.
    let (name, width) = written
        .strip_suffix('+')
        .map_or((written.as_str(), 10), |name| (name.trim(), 20));
    let untitled = name.strip_suffix("_TITLE");
    let mut cards = below
        .take(40)
        .filter(|line| !line.text.starts_with('$'))
        .take_while(|line| !line.text.starts_with('*'));
    let title = if untitled.is_some() {
        cards.next()?.text
    } else {
        keyword.text
    };
    let values: Vec<Entry> = cards
        .take(3)
        .flat_map(|line| fields(line, width))
        .skip(2)
        .collect();

    let (needed, content) = match untitled.unwrap_or(name) {
        "*MAT_ELASTIC" | "*MAT_001" => {
            (2, Content::engineering(&Modulus::ISOTROPIC, values.clone()))
        }
        name if ORTHOTROPIC_CARDS.contains(&name) => {
            (9, Content::engineering(&ORTHOTROPIC, values.clone()))
        }
        "*MAT_ANISOTROPIC_ELASTIC" | "*MAT_002_ANIS" => {
            (21, Content::triangle(Triangle::Lower, values.clone()))
        }
        _ => return None,
    };
    let cut_short = || {
        Content::unreadable(format!(
            "The material on line {} ends before its {needed} constants do.",
            keyword.number
        ))
    };
    Some(material(
        NAME,
        title,
        keyword.number,
        if values.len() < needed {
            cut_short()
        } else {
            content
        },
        Order::VASP,
    ))
}
