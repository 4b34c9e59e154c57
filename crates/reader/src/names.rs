//! The names of constants: `C11`, `s_44`, `C(1,2)`, `D1122`, `E1`, `nu12`, `Gxy`, and Hill's `F` or
//! `R11`.

use elasticity::tensor::voigt;
use serde::{Deserialize, Serialize};

use crate::Role;
use crate::choices::{HillForm, Kind};
use crate::text::words::{Word, last_word};
use crate::text::{head, is_one_of, measure, split_while, strip_any_case};

const LONGEST: usize = 24;

/// An engineering constant, with its axes counted from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Modulus {
    Young(usize),
    Shear(usize, usize),
    /// The contraction along the second axis, under tension along the first.
    Poisson(usize, usize),
}

impl Modulus {
    pub const ISOTROPIC: [Self; 2] = [Self::Young(0), Self::Poisson(0, 1)];
}

/// Names of different families never belong to one tensor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    Components {
        kind: Kind,
        four_indices: bool,
        /// Of a piezoelectric: at constant displacement, not at constant field.
        open_circuit: bool,
    },
    /// `E1`, `G12`, `nu12`.
    Directional,
    /// `E`, `G`, `nu`.
    Isotropic,
    Hill(HillForm),
}

impl Family {
    /// What the numbers scale as.
    pub fn kind(self) -> Kind {
        if let Self::Components { kind, .. } = self {
            kind
        } else {
            Kind::Stiffness
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Member {
    Component(usize, usize),
    Modulus(Modulus),
    /// Its place among the names of its form.
    Hill(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Name {
    pub family: Family,
    pub member: Member,
}

/// The name at the start of `text`, and what follows it.
pub fn name(text: &str, role: Role) -> Option<(Name, &str)> {
    if role == Role::Hooke
        && let Some(found) = spelled_out(text)
    {
        return Some(found);
    }
    let (word, _) = split_while(head(text, LONGEST), |c| c.is_alphanumeric() || c == '_');
    // A column may be headed C11_GPa.
    let word = word
        .rsplit_once('_')
        .filter(|(_, suffix)| measure::unit(suffix).is_some())
        .map_or(word, |(word, _)| word);
    let rest = &text[word.len()..];
    let (suffix, rest) = match rest.as_bytes() {
        [b'(', i @ b'1'..=b'6', b',', j @ b'1'..=b'6', b')', ..] => {
            (String::from_iter([*i, *j].map(char::from)), &rest[5..])
        }
        [b'^', field @ (b'E' | b'D'), ..] => (char::from(*field).into(), &rest[2..]),
        // `C^E_11`.
        [b'_', ..] => (String::new(), &rest[1..]),
        _ => (String::new(), rest),
    };
    let (suffix, rest) = match rest
        .strip_prefix('_')
        .map(|rest| split_while(rest, |c| c.is_ascii_digit()))
    {
        Some((indices, rest)) if word.len() == 1 => (format!("{indices}{suffix}"), rest),
        _ => (suffix, rest),
    };
    Some((of_word(&(word.replace('_', "") + &suffix), role)?, rest))
}

/// `Young`, `Poisson's ratio`, `YoungModulus1`, `shear_modulus_xy`.
fn spelled_out(text: &str) -> Option<(Name, &str)> {
    const STEMS: [(&str, &str, &str); 3] = [
        ("young", "modulus", "E"),
        ("poisson", "ratio", "nu"),
        ("shear", "modulus", "G"),
    ];
    let (rest, noun, symbol) = STEMS
        .iter()
        .find_map(|&(stem, noun, symbol)| Some((strip_any_case(text, stem)?, noun, symbol)))?;
    let rest = ["'s", "\"s", "s", "S"]
        .iter()
        .find_map(|end| rest.strip_prefix(end))
        .unwrap_or(rest);
    let rest = strip_any_case(rest.strip_prefix([' ', '_']).unwrap_or(rest), noun).unwrap_or(rest);
    let (indices, rest) = split_while(rest, |c| c.is_alphanumeric() || c == '_');
    let name = modulus(&format!("{symbol}{}", indices.trim_start_matches('_')))?;
    // Beside E and ν, a shear modulus is one more average, and is rounded.
    (symbol != "G" || name.family == Family::Directional).then_some((name, rest))
}

/// The line with each `C[0, 1]` or `C[0][1]` written as `C12`. `first` is the index of the first
/// row.
pub fn without_subscripts(line: &str, first: u32) -> String {
    let (mut text, mut rest) = (String::new(), line);
    while let Some((before, after)) = rest.split_once('[') {
        text += before;
        let (subscript, _) = split_while(head(after, LONGEST), |c| {
            c.is_ascii_digit() || ", []".contains(c)
        });
        let subscript = &subscript[..subscript.rfind(']').map_or(0, |end| end + 1)];
        let counted_from_one =
            |digit: u32| char::from_digit(digit + 1 - first, 7).filter(|&c| c != '0');
        let indices: Option<String> = subscript
            .chars()
            .filter_map(|c| c.to_digit(10))
            .map(counted_from_one)
            .collect();
        let indices = indices.unwrap_or_default();
        let array = last_word(&text).to_owned();
        if is_one_of(&array, &["C", "S", "Cij", "Sij", "Cijkl"]) && matches!(indices.len(), 2 | 4) {
            text.truncate(text.len() - array.len() + 1);
            text += &indices;
            rest = &after[subscript.len()..];
        } else {
            text.push('[');
            rest = after;
        }
    }
    text + rest
}

/// A word that is a name and nothing else.
pub fn whole_name(word: &str, role: Role) -> Option<Name> {
    name(word, role)
        .filter(|found| found.1.is_empty())
        .map(|found| found.0)
}

fn of_word(word: &str, role: Role) -> Option<Name> {
    let other = if role == Role::Hill {
        hill(word)
    } else {
        modulus(word)
    };
    other.or_else(|| component(&word.to_ascii_uppercase(), role))
}

fn hill(word: &str) -> Option<Name> {
    let word = word.replace("31", "13").replace('_', "").replace("00", "0");
    let among = |form: HillForm| {
        let place = form
            .names()
            .iter()
            .position(|name| name.eq_ignore_ascii_case(&word))?;
        Some(Name {
            family: Family::Hill(form),
            member: Member::Hill(place),
        })
    };
    [HillForm::Coefficients, HillForm::Ratios, HillForm::Lankford]
        .into_iter()
        .find_map(among)
}

fn axes(indices: &str) -> Option<Vec<usize>> {
    indices
        .chars()
        .map(|c| "123xyzXYZ".find(c).map(|place| place % 3))
        .collect()
}

fn modulus(word: &str) -> Option<Name> {
    let poisson = ["nu", "Nu", "NU", "ν", "υ", "v", "pr", "PR", "NY"]
        .iter()
        .find_map(|symbol| word.strip_prefix(symbol));
    let (family, modulus) = match (word, poisson) {
        ("E", _) => (Family::Isotropic, Modulus::Young(0)),
        ("G", _) => (Family::Isotropic, Modulus::Shear(1, 2)),
        ("nu" | "Nu" | "NU" | "ν", _) => (Family::Isotropic, Modulus::Poisson(0, 1)),
        (_, Some(indices)) => match axes(indices)?[..] {
            [i, j] if i != j => (Family::Directional, Modulus::Poisson(i, j)),
            _ => return None,
        },
        _ => match (word.as_bytes().first()?, &axes(word.get(1..)?)?[..]) {
            (b'E' | b'e', &[i]) => (Family::Directional, Modulus::Young(i)),
            (b'E' | b'e', &[i, j]) if i == j => (Family::Directional, Modulus::Young(i)),
            (b'G' | b'g', &[i, j]) if i != j => {
                (Family::Directional, Modulus::Shear(i.min(j), i.max(j)))
            }
            _ => return None,
        },
    };
    Some(Name {
        family,
        member: Member::Modulus(modulus),
    })
}

/// `word` is in capitals.
fn component(word: &str, role: Role) -> Option<Name> {
    let kind = match word.chars().next()? {
        'C' | 'D' | 'E' => Kind::Stiffness,
        'F' | 'P' if role == Role::Hill => Kind::Stiffness,
        'S' if role == Role::Hooke => Kind::Compliance,
        _ => return None,
    };
    // LAMMPS writes C11all, and the data sheet of a piezoelectric C11E or CE11.
    let marked = word[1..].strip_suffix("ALL").unwrap_or(&word[1..]);
    let indices = marked
        .strip_suffix(['E', 'D'])
        .or_else(|| marked.strip_prefix(['E', 'D']))
        .unwrap_or(marked);
    let (i, j) = match indices.as_bytes() {
        // With two indices, d is a piezoelectric constant and E a Young's modulus.
        [i @ b'1'..=b'6', j @ b'1'..=b'6'] if !word.starts_with(['D', 'E']) => {
            (usize::from(i - b'1'), usize::from(j - b'1'))
        }
        _ => match axes(indices)?[..] {
            [i, j, k, l] => (voigt::index(i, j), voigt::index(k, l)),
            _ => return None,
        },
    };
    let family = Family::Components {
        kind,
        four_indices: indices.len() == 4,
        open_circuit: marked.contains('D'),
    };
    Some(Name {
        family,
        member: Member::Component(i, j),
    })
}

/// A word that holds one of these speaks of elastic constants.
pub const SUBJECTS: [&str; 8] = [
    "elastic",
    "stiffness",
    "complian",
    "moduli",
    "cij",
    "c_ij",
    "sij",
    "s_ij",
];

/// Whether the word is this letter with the indices `ij` or `ijkl`.
pub fn is_symbol(word: Word<'_>, letter: &str) -> bool {
    let indices =
        strip_any_case(word.onward, letter).map(|rest| rest.trim_start_matches(['_', ' ', '(']));
    indices.is_some_and(|rest| rest.starts_with("i,j") || strip_any_case(rest, "ij").is_some())
}

pub fn is_subject(word: Word<'_>) -> bool {
    let lower = word.text.to_lowercase();
    let is_other = ["inelastic", "anelastic", "photoelastic", "compliant"]
        .iter()
        .any(|other| lower.starts_with(other));
    !is_other && SUBJECTS[..4].iter().any(|subject| lower.contains(subject))
        || is_symbol(word, "c")
        || is_symbol(word, "s")
        || word.is(&["modulus"]) && is_one_of(word.next(), &["tensor", "matrix"])
}
