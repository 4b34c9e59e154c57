//! Programs whose files are read by their own conventions: a module for each.
//!
//! To add one, copy the shortest module that is like it, name the source of its conventions in its
//! comment, list it in [`FORMATS`], and put a sample in `tests/data/formats`.

mod abaqus;
mod abinit;
mod aflow;
mod ansys;
mod ansys_listing;
mod atomsk;
mod comsol;
mod crystal;
mod databases;
mod deck;
mod elastic3rd;
mod janus;
mod ls_dyna;
mod mechelastic;
mod moose;
mod mpod;
mod mtex;
mod nastran;
mod parts;
mod thermo_pw;
mod vasp;

use std::sync::LazyLock;

use aho_corasick::{AhoCorasick, AhoCorasickKind};
use parts::Format;

use super::Role;
use super::candidate::Candidate;
use super::text::lines::Lines;

/// A program that echoes another's output comes before it.
const FORMATS: [Format; 21] = [
    mechelastic::FORMAT,
    vasp::FORMAT,
    abinit::FORMAT,
    crystal::FORMAT,
    aflow::FORMAT,
    databases::JARVIS,
    databases::MATERIALS_PROJECT,
    janus::FORMAT,
    elastic3rd::FORMAT,
    mtex::FORMAT,
    mpod::FORMAT,
    abaqus::ELASTIC,
    abaqus::POTENTIAL,
    ansys::FORMAT,
    ansys_listing::FORMAT,
    nastran::FORMAT,
    ls_dyna::FORMAT,
    moose::FORMAT,
    comsol::FORMAT,
    thermo_pw::FORMAT,
    atomsk::FORMAT,
];

static MARKS: LazyLock<Option<AhoCorasick>> = LazyLock::new(|| {
    any_case(
        FORMATS
            .iter()
            .flat_map(|format| format.marks.iter().copied()),
    )
});

/// A search for any of these words. Only far longer lists can fail to give one.
pub fn any_case(words: impl Iterator<Item = &'static str>) -> Option<AhoCorasick> {
    AhoCorasick::builder()
        .ascii_case_insensitive(true)
        .kind(Some(AhoCorasickKind::DFA))
        .build(words)
        .ok()
}

/// The candidates of the first program that finds any. One pass over the text tells which programs
/// to try.
pub fn candidates(lines: &Lines<'_>, role: Role) -> Vec<Candidate> {
    let owners: Vec<usize> = FORMATS
        .iter()
        .enumerate()
        .flat_map(|(index, format)| format.marks.iter().map(move |_| index))
        .collect();
    let mut is_marked = FORMATS.map(|format| format.marks.is_empty());
    for found in MARKS
        .iter()
        .flat_map(|marks| marks.find_overlapping_iter(lines.as_str()))
    {
        is_marked[owners[found.pattern()]] = true;
    }
    let tried = FORMATS
        .iter()
        .zip(is_marked)
        .filter(|(format, is_marked)| *is_marked && format.role == role);
    tried
        .map(|(format, _)| (format.find)(lines.clone()))
        .find(|candidates| !candidates.is_empty())
        .unwrap_or_default()
}
