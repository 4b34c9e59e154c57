//! VASP's OUTCAR.
//!
//! Source: the VASP wiki, “Phonons from finite differences” and `IBRION`. The tables are in kBar,
//! in the order xx yy zz xy yz zx. The first hold the ions in place, one is the ions' contribution,
//! and `TOTAL` is their sum.

use super::parts::{Format, fixed, headings, table_below};
use crate::candidate::{Candidate, Standing};
use crate::choices::Order;
use crate::text::lines::Lines;
use crate::{Role, Unit};

const NAME: &str = "VASP";

pub const FORMAT: Format = Format {
    marks: &["(kBar)"],
    role: Role::Hooke,
    find,
};

fn find(lines: Lines<'_>) -> Vec<Candidate> {
    let is_heading =
        |text: &str| text.trim_end().ends_with("(kBar)") && text.contains("ELASTIC MODULI");
    let block = |(heading, below)| {
        let mut block = table_below(NAME, heading, below);
        let labelled_order = block.conventions.order.take();
        block.conventions = fixed(NAME, Order::VASP, Some(Unit::KBAR));
        block.conventions.order = labelled_order.or(block.conventions.order);
        Candidate {
            standing: standing(heading.text),
            result_name: Some("total moduli"),
            ..block
        }
    };
    headings(lines, is_heading).map(block).collect()
}

fn standing(heading: &str) -> Standing {
    if heading.contains("TOTAL") {
        Standing::Result
    } else if heading.contains("CONTR") {
        Standing::Contribution
    } else {
        Standing::Clamped
    }
}
