//! The `output_el_cons.dat` of thermo_pw.
//!
//! Source: `write_elastic` in thermo_pw's `elastic_constants.f90`. It holds the stiffness in kBar
//! and then the compliance, each row wrapped as four numbers and two. The file has no word to show
//! that it is one, so the unit is asked. The log of thermo_pw needs no module.

use super::parts::{Format, LONGEST_LINE};
use crate::Role;
use crate::candidate::{Candidate, Content, Doubt, Entry, Sourced};
use crate::choices::{Kind, Question};
use crate::text::lines::{Line, Lines, Span};
use crate::text::{head, number};

const LINES_OF_A_MATRIX: usize = 12;

pub const FORMAT: Format = Format {
    marks: &[],
    role: Role::Hooke,
    find,
};

fn fields(line: Line<'_>) -> Vec<&str> {
    head(line.text, LONGEST_LINE).split_whitespace().collect()
}

fn find(lines: Lines<'_>) -> Vec<Candidate> {
    let filled: Vec<Line<'_>> = lines
        .take(100)
        .filter(|line| !line.text.trim().is_empty())
        .take(2 * LINES_OF_A_MATRIX)
        .collect();
    let is_wrapped = |(index, &line): (usize, &Line<'_>)| {
        fields(line).len() == [4, 2][index % 2] && fields(line).into_iter().all(number::is_number)
    };
    if filled.len() < 2 * LINES_OF_A_MATRIX || !filled.iter().enumerate().all(is_wrapped) {
        return Vec::new();
    }
    filled
        .chunks(LINES_OF_A_MATRIX)
        .zip([Kind::Stiffness, Kind::Compliance])
        .map(|(lines, kind)| matrix(lines, kind))
        .collect()
}

fn matrix(lines: &[Line<'_>], kind: Kind) -> Candidate {
    let numbers = lines.iter().flat_map(|&line| {
        fields(line)
            .into_iter()
            .zip(1..)
            .map(move |(field, n)| Entry::new(field, line.number, format!("number {n}")))
    });
    let span = Span {
        first: lines[0].number,
        last: lines[LINES_OF_A_MATRIX - 1].number,
    };
    let mut matrix = Candidate::new(Content::square(numbers), span);
    matrix.conventions.kind =
        (kind == Kind::Compliance).then(|| Sourced::fixed_by("thermo_pw", kind));
    let message = "The text is 72 numbers in wrapped rows, with no unit. If it is thermo_pw's \
                   output_el_cons.dat, the unit is kBar.";
    matrix.conventions.doubts.push(Doubt {
        question: Question::Unit,
        message: message.into(),
    });
    matrix
}
