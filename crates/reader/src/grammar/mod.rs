//! The one grammar for text that people write, and for the many programs that write as people do.
//!
//! ```text
//! text      = { heading block [ footer ] | other lines }
//! block     = grid | list | indexed | named | samples
//!
//! grid      = [ labels ] 6 × ( [ label ] cells )       full or a triangle, perhaps with errors
//! list      = 36 | 21 | 81 numbers                     in a row, in a column, or wrapped
//! indexed   = { i j value [ error ] }                  also “ij value” and “i j k l value”
//! named     = { name [ unit ] [ "=" ] { ( name | relation ) "=" } ( value { value } | formula ) }
//!           | { value } comment mark { name } [ unit ]
//!           | names, in a sentence or a comment, and a line of as many values
//! samples   = { name | error | other head } { row }    a line of heads, and a sample to each row
//!
//! cells     = { value | blank }
//! name      = [ "-" ] ( C11 | S44 | C1122 | E1 | G12 | nu12 | F | R11 | … )
//! ```
//! Values, blanks, strings and comments are [tokens](super::text::tokens), and a heading or a
//! footer is parsed by [`heading`](super::heading). Brackets, semicolons and LaTeX's `\\` end a row
//! as the end of a line does. A comment may be a heading or a line of heads; constants in comments
//! count only if the text has no others.
//!
//! What the grammar does not claim is not thrown away. Words around a block go through the
//! heading's vocabulary, and what stands among named constants through [`unclaimed`]: each is
//! harmless, or is quoted back as a question.

mod assignments;
mod cells;
mod constants;
mod context;
mod error_blocks;
mod grid;
mod header;
mod lists;
mod named;
mod pieces;
mod row;
mod runs;
mod table;
mod unclaimed;

use std::borrow::Cow;
use std::mem::discriminant;

use context::Context;
use pieces::PlainLine;
pub use runs::NO_CONSTANTS;
use rustc_hash::FxHashSet;

use super::Role;
use super::candidate::{Candidate, MAX_CANDIDATES, Soundness, Standing};
use super::text::lines::{Line, Span};
use super::text::marks::Marks;
use super::text::plain::plain;
use crate::candidate::Origin;
use crate::choices::Kind;
use crate::heading::Heading;
use crate::names::without_subscripts;

#[derive(Clone, Copy, Debug)]
pub struct Grammar {
    pub role: Role,
    pub marks: Marks,
    /// Which numbers of each row to read.
    pub columns: Option<Span>,
}

impl Grammar {
    /// For the tables in a program's output.
    pub const PLAIN: Self = Self {
        role: Role::Hooke,
        marks: Marks::PLAIN,
        columns: None,
    };

    /// The candidates in consecutive lines, in the order of the text.
    pub fn candidates(self, lines: &[Line<'_>]) -> Result<Vec<Candidate>, String> {
        let counts_from_zero = lines.iter().any(|line| has_subscript_zero(line.text));
        let in_plain = |text| match self.marks.rewrite(plain(text)) {
            text if text.contains('[') => {
                without_subscripts(&text, u32::from(!counts_from_zero)).into()
            }
            text => text,
        };
        let texts: Vec<Cow<'_, str>> = lines.iter().map(|line| in_plain(line.text)).collect();
        let plain_lines: Vec<PlainLine<'_>> = lines
            .iter()
            .zip(&texts)
            .map(|(line, text)| PlainLine::new(line.number, line.text, text))
            .collect();
        let mut candidates = self.parse(&plain_lines)?;

        let is_sound = |found: &Candidate| {
            found.standing > Standing::Scrap && found.content.soundness() == Soundness::Sound
        };
        if !candidates.iter().any(is_sound)
            && plain_lines.iter().any(|line| !line.comment.is_empty())
        {
            let uncommented: Vec<PlainLine<'_>> = plain_lines
                .iter()
                .map(|line| PlainLine::new(line.number, line.remark(), line.remark()))
                .collect();
            let commented = self
                .parse(&uncommented)
                .unwrap_or_default()
                .into_iter()
                .filter(is_sound);
            candidates.extend(commented.map(commented_out));
            candidates.sort_by_key(|candidate| candidate.lines.first);
        }
        Ok(candidates)
    }

    /// The constants that a line names, if it is a line of heads.
    #[cfg(not(target_arch = "wasm32"))]
    pub fn names_in_heads(self, line: Line<'_>) -> Option<Vec<crate::names::Name>> {
        let text = self.marks.rewrite(plain(line.text));
        let text = without_subscripts(&text, u32::from(!has_subscript_zero(line.text)));
        let line = PlainLine::new(line.number, line.text, &text);
        let header = header::Header::find(line, self.role)?;
        Some(
            header
                .heads()
                .iter()
                .filter_map(header::Head::name)
                .collect(),
        )
    }

    fn parse(self, lines: &[PlainLine<'_>]) -> Result<Vec<Candidate>, String> {
        let pieces = pieces::split(lines, self.columns)?;
        let tables = table::tables(lines, self.role, self.marks);
        let mut named_lines: FxHashSet<usize> =
            tables.iter().flat_map(table::SampleTable::lines).collect();
        let lists = named::lists(lines, |line| named_lines.contains(&line), self.role);
        named_lines.extend(lists.iter().flat_map(named::List::lines));
        let context = Context::new(&pieces, named_lines);

        let mut by_name: Vec<Candidate> = tables
            .into_iter()
            .flat_map(|table| table.candidates(&context))
            .collect();
        by_name.extend(
            lists
                .into_iter()
                .flat_map(|list| list.candidates(&context))
                .take(MAX_CANDIDATES),
        );
        let mut by_place = runs::candidates(&context, self.role, self.columns);

        // Numbers that have names are no grid, unless they are symmetric: then the names were
        // labels of its rows.
        by_place
            .retain(|found| found.content.is_mirrored() || !context.is_named(found.lines.first));
        let grids: Vec<Span> = by_place
            .iter()
            .filter(|found| found.content.is_mirrored())
            .map(|found| found.lines)
            .collect();
        by_name.retain(|found| {
            found.lines.first == found.lines.last || !is_within(&grids, found.lines)
        });

        let mut candidates = by_place;
        candidates.append(&mut by_name);
        candidates.sort_by_key(|candidate| candidate.lines.first);
        error_blocks::mark(&mut candidates);
        share_headings(&mut candidates);
        keep_sure_densities(&mut candidates);
        Ok(candidates)
    }
}

fn commented_out(mut candidate: Candidate) -> Candidate {
    candidate.standing = candidate.standing.min(Standing::CommentedOut);
    candidate.notices.push(
        "The constants stand in comments. They were read because the text has no others.".into(),
    );
    candidate
}

/// `spans` are in order.
fn is_within(spans: &[Span], lines: Span) -> bool {
    let later = spans.partition_point(|span| span.first <= lines.first);
    spans[..later]
        .last()
        .is_some_and(|span| span.contains(lines.last))
}

/// A block that follows one like it, with no word of its own on what it holds, is under the same
/// heading.
pub fn share_headings(candidates: &mut [Candidate]) {
    const NEAR: usize = 5;
    let size = |candidate: &Candidate| {
        candidate
            .content
            .entries()
            .first()
            .and_then(|entry| entry.estimate())
    };
    let blocks: Vec<usize> = (0..candidates.len())
        .filter(|&n| candidates[n].standing > Standing::Scrap)
        .collect();
    for pair in blocks.windows(2) {
        let (earlier, later) = (&candidates[pair[0]], &candidates[pair[1]]);
        let is_alike = discriminant(&earlier.content) == discriminant(&later.content)
            && size(earlier)
                .zip(size(later))
                .is_some_and(|(a, b)| (0.2..5.0).contains(&(a / b)));
        // “Relaxed-ion” alone is a subheading.
        let is_subheading = later.standing == Standing::Result && !Heading::announces(&later.title);
        let is_silent = (later.standing == Standing::Unannounced || is_subheading)
            && !later.conventions.has_scale()
            && later.conventions.factors.is_empty();
        if is_alike && is_silent && later.lines.first <= earlier.lines.last + NEAR {
            let mut shared = earlier.conventions.clone();
            shared.kind = later.conventions.kind.clone().or(shared.kind);
            shared.order = later.conventions.order.clone().or(shared.order);
            shared.notation = later.conventions.notation.clone().or(shared.notation);
            // The heading's factor is shared, but not one that multiplies the earlier array alone.
            shared.factors.retain(|factor| {
                earlier
                    .title_line
                    .is_some_and(|line| factor.is_stated_on(line))
                    && shared.measure.is_some()
            });
            candidates[pair[1]].conventions = shared;
        }
    }
}

/// Whether a line has a subscript such as `C[0, 0]`, and so counts from 0.
fn has_subscript_zero(line: &str) -> bool {
    let zeros = |first: u32| without_subscripts(line, first).matches("[0").count();
    line.contains("[0") && zeros(0) < zeros(1)
}

/// Between two blocks a density may be that of either, unless the text has only one.
fn keep_sure_densities(candidates: &mut [Candidate]) {
    let mut densities = candidates
        .iter()
        .filter_map(|candidate| candidate.density.as_ref());
    let first = densities.next().cloned();
    let is_only_one = densities.all(|density| Some(density) == first.as_ref());
    let is_stiffness = |found: &&Candidate| {
        found.standing >= Standing::Unannounced
            && found
                .conventions
                .kind
                .as_ref()
                .is_none_or(|kind| kind.value == Kind::Stiffness)
    };
    let is_sure = is_only_one && candidates.iter().filter(is_stiffness).count() <= 1;
    for candidate in candidates.iter_mut().filter(|_| !is_sure) {
        let lines = candidate.lines;
        candidate.density.take_if(
            |density| matches!(density.origin, Origin::Stated(line) if !lines.contains(line)),
        );
    }
}
