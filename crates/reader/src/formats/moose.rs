//! The elasticity tensors of a MOOSE input file.
//!
//! Source: `RankFourTensor::fillFromInputVector`, and the pages on `ComputeElasticityTensor` and
//! `ComputeIsotropicElasticityTensor`. `fill_method` says what the numbers of `C_ijkl` are, and is
//! `symmetric9` unless given. The order is Voigt's. Euler angles are not applied. The
//! tensor is multiplied by `elasticity_tensor_prefactor`, which is a number or names a function.

use super::deck::{Parameters, material, take_units, unapplied, unread_material, with_unread};
use super::parts::{Format, LONGEST_LINE};
use crate::Role;
use crate::candidate::{Candidate, Content, Entry, MAX_CANDIDATES, Sourced, Standing};
use crate::choices::{Order, Triangle};
use crate::names::Modulus::{self, Poisson, Shear, Young};
use crate::text::lines::{Line, Lines};
use crate::text::number::quoted;
use crate::text::{expression, head, number};

const NAME: &str = "MOOSE";

pub const FORMAT: Format = Format {
    marks: &["ElasticityTensor", "fill_method"],
    role: Role::Hooke,
    find,
};

const PREFACTOR: &str = "elasticity_tensor_prefactor";

/// The keys of a tensor's block that are understood, beside the isotropic constants and the angles.
const KEYS: [&str; 19] = [
    "type",
    "C_ijkl",
    "fill_method",
    "base_name",
    "block",
    "boundary",
    "outputs",
    "output_properties",
    "constant_on",
    "compute",
    "enable",
    "implicit",
    "control_tags",
    "use_displaced_mesh",
    "declare_suffix",
    "read_prop_user_object",
    "rotation_matrix",
    "active",
    "inactive",
];

const SYMMETRIC_9: [(usize, usize); 9] = [
    (0, 0),
    (0, 1),
    (0, 2),
    (1, 1),
    (1, 2),
    (2, 2),
    (3, 3),
    (4, 4),
    (5, 5),
];
const AXISYMMETRIC: [(usize, usize); 5] = [(0, 0), (0, 1), (0, 2), (2, 2), (3, 3)];
const ORTHOTROPIC: [Modulus; 12] = [
    Young(0),
    Young(1),
    Young(2),
    Shear(0, 1),
    Shear(1, 2),
    Shear(0, 2),
    Poisson(1, 0),
    Poisson(2, 0),
    Poisson(2, 1),
    Poisson(0, 1),
    Poisson(0, 2),
    Poisson(1, 2),
];

/// For each pair of isotropic constants, called a and b: the formulas of E and of ν.
const ISOTROPIC: [([&str; 2], [&str; 2]); 7] = [
    (["youngs_modulus", "poissons_ratio"], ["a", "b"]),
    (
        ["lambda", "shear_modulus"],
        ["b*(3*a+2*b)/(a+b)", "a/2/(a+b)"],
    ),
    (
        ["bulk_modulus", "shear_modulus"],
        ["9*a*b/(3*a+b)", "(3*a-2*b)/2/(3*a+b)"],
    ),
    (["bulk_modulus", "poissons_ratio"], ["3*a*(1-2*b)", "b"]),
    (["shear_modulus", "poissons_ratio"], ["2*a*(1+b)", "b"]),
    (["youngs_modulus", "shear_modulus"], ["a", "a/2/b-1"]),
    (["youngs_modulus", "bulk_modulus"], ["a", "(3*b-a)/6/b"]),
];

/// A block of the file, with the values of each key.
#[derive(Default)]
struct Block<'a> {
    name: &'a str,
    keys: Vec<(&'a str, Vec<Entry>)>,
}

fn code(line: Line<'_>) -> Line<'_> {
    Line {
        text: head(line.text, LONGEST_LINE)
            .split('#')
            .next()
            .unwrap_or_default()
            .trim(),
        ..line
    }
}

fn find(whole: Lines<'_>) -> Vec<Candidate> {
    const MAX_KEYS: usize = 100;
    let (mut candidates, mut parameters, mut block) =
        (Vec::new(), Parameters::default(), Block::default());
    let mut lines = whole.clone().map(code);
    let mut unread = Vec::new();
    while let Some(line) = lines
        .next()
        .filter(|_| candidates.len() + unread.len() <= MAX_CANDIDATES)
    {
        if line.text.starts_with('[') {
            block.end(&mut candidates, &mut unread);
            block = Block {
                name: line.text,
                keys: Vec::new(),
            };
        } else if let Some((key, value)) = line.text.split_once('=') {
            // `:=` overrides an earlier value.
            let key = key.trim_end_matches(':');
            let values = values(
                Line {
                    text: value.trim(),
                    ..line
                },
                &mut lines,
                &parameters,
            );
            // Only what stands outside all blocks is a variable.
            if let ([value], "" | "[]") = (&values[..], block.name) {
                parameters.set(key, &value.text);
            }
            block
                .keys
                .extend((block.keys.len() < MAX_KEYS).then_some((key.trim(), values)));
        }
    }
    block.end(&mut candidates, &mut unread);
    take_units(&mut candidates, whole, |text| text.split_once('#'));
    with_unread(candidates, unread)
}

/// The items of a value, which in quotes may go on over several lines.
fn values<'a>(
    first: Line<'a>,
    lines: &mut impl Iterator<Item = Line<'a>>,
    parameters: &Parameters,
) -> Vec<Entry> {
    const QUOTES: [char; 2] = ['\'', '"'];
    let mut parts = vec![first];
    let mut is_open = first.text.matches(QUOTES).count() % 2 == 1;
    while is_open
        && parts.len() < 100
        && let Some(line) = lines.next()
    {
        is_open = line.text.matches(QUOTES).count() % 2 == 0;
        parts.push(line);
    }
    let mut entries = Vec::new();
    for line in parts {
        let mut in_braces = false;
        let parts_items = |c: char| {
            in_braces = c == '{' || in_braces && c != '}';
            !in_braces && (c.is_whitespace() || QUOTES.contains(&c))
        };
        for item in line.text.split(parts_items).filter(|item| !item.is_empty()) {
            let formula = item
                .replace("fparse", "")
                .replace("${", "(")
                .replace('}', ")");
            let value = item
                .starts_with('$')
                .then(|| parameters.evaluate(&formula))
                .flatten();
            entries.push(Entry::new(
                &value.map_or_else(|| item.into(), |value| number::write(&value)),
                line.number,
                format!("value {}", entries.len() + 1),
            ));
        }
    }
    entries
}

impl Block<'_> {
    fn values(&self, key: &str) -> Option<&[Entry]> {
        self.keys
            .iter()
            .rfind(|other| other.0 == key && !other.1.is_empty())
            .map(|other| &other.1[..])
    }

    fn end(&self, read: &mut Vec<Candidate>, unread: &mut Vec<Candidate>) {
        // A polycrystal takes its constants from another block.
        let may_be_anisotropic = |kind: &&Entry| {
            kind.text.contains("ElasticityTensor")
                && !["Isotropic", "Polycrystal"]
                    .iter()
                    .any(|word| kind.text.contains(word))
        };
        if let Some(candidate) = self.candidate() {
            read.push(candidate);
        } else if let Some(kind) = self
            .values("type")
            .map(|kind| &kind[0])
            .filter(may_be_anisotropic)
        {
            unread.push(unread_material(NAME, &kind.text, kind.line));
        }
    }

    /// Applies a prefactor that is a number, and doubts every key that is not understood.
    fn take_other_keys(&self, candidate: &mut Candidate) {
        let said = &mut candidate.conventions;
        if let Some([prefactor, rest @ ..]) = self.values(PREFACTOR) {
            match prefactor.value() {
                Ok(value) if rest.is_empty() => {
                    said.factors.push(Sourced::stated(value, prefactor.line));
                }
                _ => said.doubts.push(unapplied(PREFACTOR, prefactor.line)),
            }
        }
        // Outside a tensor's own block, the other keys are variables or another object's.
        let is_tensor = self
            .values("type")
            .is_some_and(|kind| kind[0].text.contains("ElasticityTensor"));
        if !is_tensor || ["", "[]"].contains(&self.name) {
            return;
        }
        for (key, values) in &self.keys {
            let is_known = KEYS.contains(key)
                || *key == PREFACTOR
                || key.starts_with("euler_angle")
                || ISOTROPIC.iter().any(|(keys, _)| keys.contains(key));
            if !is_known && let Some(value) = values.first() {
                said.doubts.push(unapplied(key, value.line));
            }
        }
    }

    fn candidate(&self) -> Option<Candidate> {
        let content = match self.values("C_ijkl") {
            Some(values) if !values[0].text.starts_with('[') => filled(
                self.values("fill_method")
                    .map_or("symmetric9", |method| &method[0].text),
                values,
            ),
            _ if self.values("type")?[0]
                .text
                .ends_with("IsotropicElasticityTensor") =>
            {
                ISOTROPIC.iter().find_map(|(keys, formulas)| {
                    Some(isotropic(
                        &self.values(keys[0])?[0],
                        &self.values(keys[1])?[0],
                        *formulas,
                    ))
                })?
            }
            _ => return None,
        };
        let first = self.values("C_ijkl").or_else(|| self.values("type"))?[0].line;
        let mut candidate = material(NAME, self.name, first, content, Order::VOIGT);
        if self.values("C_ijkl").is_none() {
            candidate.standing = Standing::Secondary;
        }
        self.take_other_keys(&mut candidate);
        let is_turned = self.keys.iter().any(|(key, values)| {
            (key.starts_with("euler_angle") || *key == "rotation_matrix")
                && values.iter().any(|value| value.estimate() != Some(0.0))
        });
        candidate
            .notices
            .extend(is_turned.then(|| "The block's Euler angles were not applied.".into()));
        Some(candidate)
    }
}

fn filled(method: &str, values: &[Entry]) -> Content {
    let entries = values.iter().cloned();
    match (method, values) {
        ("symmetric9", _) if values.len() == 9 => Content::at_places(SYMMETRIC_9, entries),
        ("symmetric21", _) if values.len() == 21 => Content::triangle(Triangle::Upper, entries),
        ("general", _) if values.len() == 81 => Content::components(entries),
        ("orthotropic", _) if values.len() == 12 => Content::engineering(&ORTHOTROPIC, entries),
        ("axisymmetric_rz", _) if values.len() == 5 => Content::Named {
            entries: AXISYMMETRIC
                .into_iter()
                .zip(entries)
                .map(|((i, j), entry)| (i, j, entry))
                .collect(),
            four_indices: false,
        },
        ("symmetric_isotropic", [lambda, shear]) => isotropic(lambda, shear, ISOTROPIC[1].1),
        ("symmetric_isotropic_E_nu", [_, _]) => Content::engineering(&Modulus::ISOTROPIC, entries),
        _ => Content::unreadable(format!(
            "On line {}, C_ijkl has {} values with the fill_method {}, which is not read as a \
             stiffness.",
            values[0].line,
            values.len(),
            quoted(method)
        )),
    }
}

fn isotropic(a: &Entry, b: &Entry, formulas: [&str; 2]) -> Content {
    let (Ok(first), Ok(second)) = (a.value(), b.value()) else {
        return Content::engineering(&Modulus::ISOTROPIC, [a.clone(), b.clone()]);
    };
    let worked_out = |formula: &str| {
        let value = expression::evaluate(formula, &|name| {
            Some(if name == "a" {
                first.clone()
            } else {
                second.clone()
            })
        })?;
        Some(Entry {
            text: number::write(&value),
            ..a.clone()
        })
    };
    match formulas.map(worked_out) {
        [Some(young), Some(poisson)] => Content::engineering(&Modulus::ISOTROPIC, [young, poisson]),
        _ => Content::unreadable(format!(
            "On line {}, the two constants give no Young's modulus.",
            a.line
        )),
    }
}
