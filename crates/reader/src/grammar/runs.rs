//! Finds the blocks in each run of rows.

use super::context::Context;
use super::grid::{Grid, counted, grid};
use super::lists::{self, Listed};
use super::pieces::PieceKind;
use super::row::{Cell, Row};
use crate::Role;
use crate::candidate::{Candidate, Content, Entry, MAX_CANDIDATES, Standing, label_of};
use crate::choices::Question;
use crate::text::lines::Span;

/// The widest table that is searched for six columns of a matrix.
const WIDEST: usize = 24;

pub const NO_CONSTANTS: &str = "No constants were found: the text has no 6×6 matrix, and no names \
                                such as C11 or E1 with values.";

/// A row of a run.
#[derive(Clone, Copy)]
struct RunRow<'a> {
    row: &'a Row<'a>,
    piece: usize,
    /// Whether a blank line, a rule or a comment comes before it.
    after_gap: bool,
}

struct Finder<'a> {
    context: &'a Context<'a>,
    role: Role,
    columns: Option<Span>,
    found: Vec<Candidate>,
    /// Of the groups that resemble no tensor, only the largest is of use. With its count of
    /// numbers.
    scrap: Option<(Candidate, usize)>,
}

pub fn candidates(context: &Context<'_>, role: Role, columns: Option<Span>) -> Vec<Candidate> {
    let mut finder = Finder {
        columns,
        context,
        role,
        found: Vec::new(),
        scrap: None,
    };
    let (mut run, mut after_gap) = (Vec::new(), false);
    for (index, piece) in context.pieces.iter().enumerate() {
        match &piece.kind {
            PieceKind::Row(row, _) => run.push(RunRow {
                row,
                piece: index,
                after_gap: std::mem::take(&mut after_gap),
            }),
            PieceKind::Gap => after_gap = true,
            PieceKind::Comment => {
                after_gap |= run
                    .last()
                    .is_none_or(|last: &RunRow<'_>| last.row.last_line() < piece.phrase.line);
            }
            PieceKind::Words => finder.take_run(&std::mem::take(&mut run)),
        }
    }
    finder.take_run(&run);
    finder.found.extend(finder.scrap.map(|scrap| scrap.0));
    finder.found.sort_by_key(|candidate| candidate.lines.first);
    finder.found
}

fn rows<'a>(members: &[RunRow<'a>]) -> Vec<&'a Row<'a>> {
    members.iter().map(|member| member.row).collect()
}

fn six<'a>(members: &[RunRow<'a>]) -> Option<[&'a Row<'a>; 6]> {
    members
        .first_chunk::<6>()
        .map(|members| members.map(|member| member.row))
}

fn lines(members: &[RunRow<'_>]) -> Span {
    Span {
        first: members[0].row.line(),
        last: members[members.len() - 1].row.last_line(),
    }
}

/// A quick test that most windows of a long table fail: C12 is near C21, after a label or not.
fn could_mirror(rows: [&Row<'_>; 6]) -> bool {
    let at = |i: usize, j: usize| rows[i].cells.get(j).and_then(Cell::estimate);
    (0..2).any(|skip| {
        at(0, skip + 1)
            .zip(at(1, skip))
            .is_some_and(|(a, b)| a != 0.0 && (a - b).abs() <= a.abs() / 10.0)
    })
}

fn is_title(row: &Row<'_>) -> bool {
    row.is_header() || row.has_words() && row.cells.len() < 3
}

impl Finder<'_> {
    fn take_run(&mut self, run: &[RunRow<'_>]) {
        // Rows from `free` on belong to no grid so far.
        let (mut free, mut start) = (0, 0);
        while start < run.len() && self.found.len() <= MAX_CANDIDATES {
            let before = run[free..start].last().copied();
            if let Some(grid) = self.grid_at(before, &run[start..]) {
                self.take_rest(&run[free..start]);
                self.keep_grid(grid, &run[start..start + 6]);
                (free, start) = (start + 6, start + 6);
            } else {
                start += 1;
            }
        }
        self.take_rest(&run[free..]);
    }

    fn grid_of(&self, members: &[RunRow<'_>]) -> Option<Result<Grid, String>> {
        let rows = six(members)?;
        let above = self.context.pieces[..members[0].piece]
            .iter()
            .rfind(|piece| !matches!(piece.kind, PieceKind::Gap));
        Some(grid(rows, above.map(|piece| piece.phrase)))
    }

    fn is_mirrored(&self, members: &[RunRow<'_>]) -> bool {
        six(members).is_some_and(could_mirror)
            && matches!(self.grid_of(members), Some(Ok(grid)) if grid.content.is_mirrored())
    }

    /// The grid in the first six rows, unless the rows next to them leave in doubt where it starts.
    fn grid_at(&self, before: Option<RunRow<'_>>, onward: &[RunRow<'_>]) -> Option<Grid> {
        let rows = six(onward)?;
        let width = rows
            .iter()
            .map(|row| row.cells.len())
            .max()
            .filter(|width| (3..=7).contains(width))?;
        let is_spaced = onward[1..6].iter().any(|member| member.after_gap);
        let before =
            before.filter(|member| (is_spaced || !onward[0].after_gap) && member.row.is_long());
        let after = onward
            .get(6)
            .filter(|member| (is_spaced || !member.after_gap) && member.row.is_long());

        let is_other_data =
            |member: &RunRow<'_>| member.row.cells.len() != width || member.row.is_unit_cell();
        let starts_with_header = rows[0].is_header() && rows[1].cells.len() >= 6;
        let widths = rows.map(|row| row.cells.len());
        if widths == [6, 5, 4, 3, 2, 1] || widths == [1, 2, 3, 4, 5, 6] {
            // A triangle shows where it starts, unless it is part of a larger one.
            let wide_end = if widths[0] == 6 {
                before.as_ref()
            } else {
                after
            };
            wide_end
                .is_none_or(|member| member.row.cells.len() != 7)
                .then_some(())?;
        } else if before.is_some() || after.is_some() || starts_with_header {
            let is_bounded = before.as_ref().is_none_or(is_other_data)
                && self.is_mirrored(onward)
                && after
                    .is_none_or(|member| is_other_data(member) || self.is_mirrored(&onward[6..]));
            is_bounded.then_some(())?;
        }
        self.grid_of(onward)?.ok()
    }

    fn keep_grid(
        &mut self,
        Grid {
            content,
            order,
            notice,
        }: Grid,
        members: &[RunRow<'_>],
    ) {
        let mut candidate = self.candidate(content, members);
        candidate.conventions.order = order.or(candidate.conventions.order);
        candidate.notices.extend(notice);
        // The identity, a projector or a derivative, as a script may have them.
        let is_unit = |entry: &&Entry| matches!(entry.estimate().map(f64::abs), Some(0.0 | 1.0));
        if candidate.standing == Standing::Unannounced
            && candidate.content.entries().iter().all(is_unit)
        {
            candidate.standing = Standing::Scrap;
        }
        self.found.push(candidate);
    }

    fn candidate(&self, content: Content, members: &[RunRow<'_>]) -> Candidate {
        let heading = self
            .context
            .heading_of_rows(members[0].piece, members[members.len() - 1].piece);
        heading.give_to(Candidate::new(content, lines(members)))
    }

    /// Takes rows that hold no grid: as one block if they make one, and else group by group.
    fn take_rest(&mut self, members: &[RunRow<'_>]) {
        if members.is_empty() || self.found.len() > MAX_CANDIDATES || self.take_list(members) {
            return;
        }
        let count = self.found.len();
        let groups: Vec<&[RunRow<'_>]> = members.chunk_by(|_, next| !next.after_gap).collect();
        for &group in &groups {
            if !(groups.len() > 1 && self.take_list(group)
                || self.take_row_samples(group)
                || self.take_wide_grid(group))
            {
                self.take_damaged(group);
            }
        }
        if groups.len() > 1 && self.found.len() == count {
            self.take_damaged(members);
        }
    }

    fn take_list(&mut self, members: &[RunRow<'_>]) -> bool {
        let is_data = |member: &RunRow<'_>| !member.row.has_words() || member.row.cells.len() > 2;
        let (Some(first), Some(last)) = (
            members.iter().position(is_data),
            members.iter().rposition(is_data),
        ) else {
            return false;
        };
        let members = &members[first..=last];
        let Some(Listed {
            content,
            is_convincing,
            density,
        }) = lists::content(&rows(members), self.role, self.columns)
        else {
            return false;
        };
        if is_convincing {
            let mut candidate = self.candidate(content, members);
            candidate.columns = lists::other_columns(members[0].row);
            candidate.density = density.or(candidate.density);
            self.found.push(candidate);
        } else {
            self.keep_scrap(content, members);
        }
        true
    }

    /// Rows that each hold a whole tensor, under one heading. One among them that does not is kept.
    fn take_row_samples(&mut self, group: &[RunRow<'_>]) -> bool {
        let is_whole = |member: &RunRow<'_>| lists::whole_tensor(member.row).is_some();
        let Some(first) = group.iter().position(is_whole) else {
            return false;
        };
        let (heading_row, width) = (group[first].piece, group[first].row.cells.len());
        let is_meant = |member: &RunRow<'_>| {
            2 * member.row.cells.len() > width && !member.row.lead.contains([':', '='])
        };
        let start = group
            .iter()
            .position(|member| {
                is_whole(member) || is_meant(member) && member.row.cells[0].estimate().is_some()
            })
            .unwrap_or(first);
        let end = group
            .iter()
            .rposition(|member| is_whole(member) || is_meant(member))
            .unwrap_or(first);
        let heading = self
            .context
            .heading_of_rows(heading_row.min(group[start].piece), group[end].piece);

        for &member in group[start..=end].iter().take(MAX_CANDIDATES + 1) {
            // A key of its own, as in “compliance: …”, is a heading of its own.
            let has_key = member.row.lead.contains([':', '=']);
            let (line, found) = (member.row.line(), counted(member.row.cells.len()));
            let content = match lists::whole_tensor(member.row) {
                Some(content) => content,
                None if has_key => continue,
                None => Content::unreadable(format!(
                    "Line {line} has {found}, where the other rows have {width}."
                )),
            };
            let heading = if has_key {
                self.context.heading_of_rows(member.piece, member.piece)
            } else {
                heading.clone()
            };
            let columns = lists::other_columns(member.row);
            let row_label = (end > start && !has_key).then(|| label_of(&columns));
            self.found.push(Candidate {
                columns,
                row_label,
                ..heading.give_to(Candidate::new(content, lines(&[member])))
            });
        }
        true
    }

    /// Six rows with more than a matrix in them: its errors, a second matrix, a further column.
    fn take_wide_grid(&mut self, group: &[RunRow<'_>]) -> bool {
        let titles = group
            .iter()
            .take(group.len().saturating_sub(6))
            .take_while(|member| !member.row.is_long() || group.len() == 7);
        let members = &group[titles.count()..];
        let Some(rows) =
            six(members).filter(|_| members[6..].iter().all(|member| !member.row.is_long()))
        else {
            return false;
        };
        let width = rows[0].cells.len();
        if !(7..=WIDEST).contains(&width) || rows.iter().any(|row| row.cells.len() != width) {
            return false;
        }
        let grids = lists::side_by_side(rows);
        let found = !grids.is_empty();
        for grid in grids {
            self.keep_grid(grid, &members[..6]);
        }
        found
    }

    fn take_damaged(&mut self, mut members: &[RunRow<'_>]) {
        while members.len() > 1
            && is_title(members[0].row)
            && (members.len() != 6 || members[0].row.is_header())
        {
            members = &members[1..];
        }
        while members.len() > 6 && is_title(members[members.len() - 1].row) {
            members = &members[..members.len() - 1];
        }
        let content = self.fault(members);
        if resembles_a_matrix(&rows(members)) {
            let candidate = self.candidate(content, members);
            self.found.push(candidate);
        } else {
            self.keep_scrap(content, members);
        }
    }

    /// Why the rows hold no tensor.
    fn fault(&self, members: &[RunRow<'_>]) -> Content {
        let (line, count, width) = (
            members[0].row.line(),
            members.len(),
            members[0].row.cells.len(),
        );
        let is_even = members.iter().all(|member| member.row.cells.len() == width);
        if let Some(span) = lists::matrix_within(&rows(members)).filter(|_| !is_even || width > 7) {
            let message = format!(
                "From line {line}, numbers {span} make a symmetric matrix, but other numbers \
                 stand around them."
            );
            return Content::Unreadable(Question::Columns.because(message));
        }
        if is_even && (22..=100).contains(&width) || is_even && count == 6 && width > 6 {
            let message = format!(
                "From line {line}, each row has {width} numbers, and nothing says which columns \
                 hold the constants."
            );
            return Content::Unreadable(Question::Columns.because(message));
        }
        if let Some(columns) = members[0].row.short_header().filter(|_| count == 7) {
            return Content::unreadable(format!(
                "Line {line} numbers {columns} columns, where a matrix has 6."
            ));
        }
        Content::unreadable(match self.grid_of(members) {
            Some(Err(fault)) if count == 6 => fault,
            Some(Ok(_)) if count == 6 => {
                format!(
                    "From line {line}, the rows of numbers run on, and it is not clear which six \
                     are the matrix."
                )
            }
            _ if count == 1 && width >= 5 => {
                // Of a very long line, only the start is kept.
                let found = if width > 100 {
                    "over 100 numbers".into()
                } else {
                    counted(width)
                };
                format!(
                    "Line {line} has {found}, where a matrix needs 6 rows of 6, or a triangle of \
                     21."
                )
            }
            _ if is_even && count == width && matches!(count, 3 | 4) => format!(
                "From line {line}, the matrix is {count}×{count}, as that of a plane problem is. \
                 A 3D stiffness is 6×6."
            ),
            _ if is_even && (5..=7).contains(&width) || resembles_a_matrix(&rows(members)) => {
                format!("From line {line}, {count} rows were found, where 6 are needed.")
            }
            _ => NO_CONSTANTS.into(),
        })
    }

    fn keep_scrap(&mut self, content: Content, members: &[RunRow<'_>]) {
        let size = members.iter().map(|member| member.row.cells.len()).sum();
        let is_named = self.context.is_named(members[0].row.line());
        if !is_named && self.scrap.as_ref().is_none_or(|scrap| scrap.1 < size) {
            self.scrap = Some((
                Candidate {
                    standing: Standing::Scrap,
                    ..self.candidate(content, members)
                },
                size,
            ));
        }
    }
}

/// Whether rows that are no grid were meant for one: about six of them, with the first as the first
/// column or as a triangle's.
fn resembles_a_matrix(rows: &[&Row<'_>]) -> bool {
    let widths: Vec<usize> = rows.iter().map(|row| row.cells.len()).collect();
    if !(4..=8).contains(&rows.len()) || !widths.iter().any(|width| (5..=7).contains(width)) {
        return false;
    }
    let steps = |by: isize| {
        widths
            .windows(2)
            .filter(|pair| pair[1] as isize - pair[0] as isize == by)
            .count()
    };
    let is_triangle = steps(1).max(steps(-1)) >= 3;
    let value = |i: usize, j: usize| rows.get(i)?.cells.get(j)?.estimate();
    let mirrors = |(first, skip): (usize, usize)| {
        let agrees = |&(i, j): &(usize, usize)| {
            value(first + i, skip + j)
                .is_some_and(|a| a != 0.0 && Some(a) == value(first + j, skip + i))
        };
        [(0, 1), (0, 2), (1, 2)].iter().any(agrees)
    };
    let is_full = widths
        .iter()
        .filter(|width| (5..=7).contains(*width))
        .count()
        >= 4;
    is_triangle || is_full && [(0, 0), (0, 1), (1, 0), (1, 1)].into_iter().any(mirrors)
}
