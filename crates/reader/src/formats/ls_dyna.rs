//! LS-DYNA's elastic materials, `*MAT_001` and `*MAT_002`, those whose cards start as the
//! second's do, and `*MAT_157`.
//!
//! Source: the LS-DYNA Keyword User's Manual, volume II. A card has eight fields, of 10 columns or
//! between commas, and a blank is 0. The constants follow the material's number and density. The
//! anisotropic ones are the upper triangle by columns, in the order a b c ab bc ca. The orthotropic
//! ones have the minor Poisson's ratios. `*MAT_157` has the upper triangle by rows, from its
//! second card. `LONG=Y` or a plus sign makes the fields 20 wide. `AOPT` is not applied.

use rustc_hash::FxHashMap;

use super::deck::{
    fixed_fields, fortran_real, material, take_units, unapplied, unread_material, with_unread,
};
use super::parts::{Format, LONGEST_LINE, headings};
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

#[derive(Clone, Copy)]
enum Card {
    Isotropic,
    Orthotropic,
    Anisotropic,
    AnisotropicPlastic,
    /// Changes the material whose number comes first.
    Edit,
    /// Has an isotropic elasticity, or none.
    Unrelated,
}

/// The numbers of unrelated materials.
const UNRELATED_NUMBERS: [u16; 43] = [
    1, 3, 4, 5, 6, 7, 9, 10, 11, 12, 13, 14, 15, 16, 18, 19, 20, 24, 27, 31, 36, 37, 57, 63, 66,
    67, 68, 71, 72, 77, 81, 83, 84, 89, 98, 100, 110, 111, 123, 138, 140, 159, 181,
];

/// The starts of their names.
const UNRELATED_NAMES: [&str; 36] = [
    "ADD_",
    "THERMAL_",
    "RIGID",
    "NULL",
    "VACUUM",
    "ALE_",
    "ELASTIC_FLUID",
    "ELASTIC_PLASTIC_",
    "PLASTIC_KINEMATIC",
    "PLASTICITY_",
    "PIECEWISE_LINEAR_",
    "MODIFIED_PIECEWISE_",
    "POWER_LAW_",
    "ISOTROPIC_",
    "JOHNSON_",
    "SIMPLIFIED_",
    "MODIFIED_JOHNSON_",
    "STEINBERG",
    "HIGH_EXPLOSIVE_",
    "SOIL_",
    "CONCRETE_",
    "CSCM",
    "VISCOELASTIC",
    "MOONEY",
    "OGDEN_",
    "BLATZ",
    "HYPERELASTIC_",
    "LOW_DENSITY_",
    "CRUSHABLE_FOAM",
    "FU_CHANG_",
    "SPOTWELD",
    "SPRING_",
    "DAMPER_",
    "SEATBELT",
    "COHESIVE_",
    "CABLE_",
];

/// By what follows `*MAT_`. `None` for a material that is not known.
fn card(name: &str) -> Option<Card> {
    let number = name
        .split('_')
        .next()
        .and_then(|number| number.parse().ok());
    Some(match name {
        "ELASTIC" | "001" => Card::Isotropic,
        "ORTHOTROPIC_ELASTIC"
        | "002"
        | "ORTHOTROPIC_THERMAL"
        | "021"
        | "COMPOSITE_DAMAGE"
        | "022"
        | "ENHANCED_COMPOSITE_DAMAGE"
        | "054"
        | "055" => Card::Orthotropic,
        "ANISOTROPIC_ELASTIC" | "002_ANIS" => Card::Anisotropic,
        "ANISOTROPIC_ELASTIC_PLASTIC" | "157" => Card::AnisotropicPlastic,
        _ if name.starts_with("ADD_PROPERTY_DEPENDENCE") => Card::Edit,
        _ if number.is_some_and(|number| UNRELATED_NUMBERS.contains(&number))
            || UNRELATED_NAMES.iter().any(|start| name.starts_with(start))
            // Thermal materials and springs, by their numbers.
            || name.starts_with("T0") || name.starts_with("S0")
            || name.ends_with("DISCRETE_BEAM") =>
        {
            Card::Unrelated
        }
        _ => return None,
    })
}

fn find(lines: Lines<'_>) -> Vec<Candidate> {
    let (mut ids, mut read, mut unread) = (Vec::new(), Vec::new(), Vec::new());
    let (mut edits, mut deck_width) = (FxHashMap::default(), 10);
    let is_wanted = |text: &str| {
        ["*MAT_", "*KEYWORD"]
            .iter()
            .any(|start| strip_any_case(text, start).is_some())
    };
    for (keyword, below) in headings(lines.clone(), is_wanted) {
        let written = head(keyword.text, 100).to_ascii_uppercase();
        let written = written.split('$').next().unwrap_or_default().trim();
        let Some(written) = written.strip_prefix("*MAT_") else {
            if written.replace(' ', "").contains("LONG=Y") {
                deck_width = 20;
            }
            continue;
        };
        let width = match written.chars().last() {
            Some('+') => 20,
            Some('-') => 10,
            _ => deck_width,
        };
        let name = written.trim_end_matches(['+', '-', ' ']);
        let untitled = name.strip_suffix("_TITLE");
        let mut cards = below
            .take(40)
            .filter(|line| !line.text.starts_with('$'))
            .take_while(|line| !line.text.starts_with('*'))
            .peekable();
        let title = untitled.and_then(|_| cards.next()).unwrap_or(keyword).text;
        let has_data = cards.peek().is_some();
        let values: Vec<Entry> = cards.take(4).flat_map(|line| fields(line, width)).collect();
        let id = values.first().map(|id| id.text.clone());

        match card(untitled.unwrap_or(name)) {
            // A sentence may start with a keyword.
            None if name.contains(' ') || !has_data => {}
            None => unread.push(unread_material(NAME, keyword.text, keyword.number)),
            Some(Card::Unrelated) => {}
            Some(Card::Edit) => _ = edits.insert(id, unapplied(keyword.text, keyword.number)),
            Some(card) => {
                let content = content(card, &values, keyword.number);
                ids.push(id);
                read.push(material(NAME, title, keyword.number, content, Order::VASP));
            }
        }
    }
    for (id, candidate) in ids.iter().zip(&mut read) {
        candidate.conventions.doubts.extend(edits.get(id).cloned());
    }
    take_units(&mut read, lines, |text| text.split_once('$'));
    with_unread(read, unread)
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

fn content(card: Card, values: &[Entry], line: usize) -> Content {
    let after = |skipped: usize| values.iter().skip(skipped).cloned();
    let (needed, content) = match card {
        Card::Orthotropic => (9, Content::engineering(&ORTHOTROPIC, after(2))),
        Card::Anisotropic => (21, Content::triangle(Triangle::Lower, after(2))),
        Card::AnisotropicPlastic => (21, Content::triangle(Triangle::Upper, after(8))),
        _ => (2, Content::engineering(&Modulus::ISOTROPIC, after(2))),
    };
    if content.entries().len() < needed {
        return Content::unreadable(format!(
            "The material on line {line} ends before its {needed} constants do."
        ));
    }
    content
}
