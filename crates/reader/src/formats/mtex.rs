//! A tensor as MTEX displays it.
//!
//! Source: MTEX's `@tensor/display.m` and `@tensor/matrix.m`. The table is in Voigt's order, and is
//! to be multiplied by the power of ten after its heading. Only under `doubleConvention` does a
//! compliance have the factors 2 and 4 of engineering shears.

use algebra::power_of_ten;

use super::parts::{Format, fixed, table_below};
use crate::Role;
use crate::candidate::{Candidate, Content, Doubt, MAX_CANDIDATES, Sourced};
use crate::choices::{Kind, Order, Question};
use crate::text::lines::{Line, Lines};
use crate::text::measure::{self, Meaning};
use crate::text::tidied;

const NAME: &str = "MTEX";
const HEADING: &str = "tensor in Voigt matrix representation";

pub const FORMAT: Format = Format {
    marks: &[HEADING],
    role: Role::Hooke,
    find,
};

/// What the lines above a table say.
#[derive(Default)]
struct Properties<'a> {
    class: Option<(Kind, Line<'a>)>,
    unit: Option<Line<'a>>,
    /// Of the class `tensor`, which may be of either kind.
    is_plain: bool,
    is_doubled: bool,
}

fn find(mut lines: Lines<'_>) -> Vec<Candidate> {
    let (mut tensors, mut properties) = (Vec::new(), Properties::default());
    while let Some(line) = lines.next().filter(|_| tensors.len() <= MAX_CANDIDATES) {
        let (key, value) = line
            .text
            .split_once([':', '='])
            .map_or(("", ""), |(key, value)| (key.trim(), value.trim()));
        match key {
            HEADING => tensors.extend(tensor(
                &std::mem::take(&mut properties),
                line,
                value,
                lines.clone(),
            )),
            "unit" => {
                properties.unit = Some(Line {
                    text: value,
                    ..line
                });
            }
            "doubleConvention" => properties.is_doubled = value == "true",
            _ if value.split_whitespace().next() == Some("tensor") => {
                properties = Properties {
                    is_plain: true,
                    ..Properties::default()
                }
            }
            _ if value.starts_with("stiffnessTensor") => {
                properties = Properties {
                    class: Some((Kind::Stiffness, line)),
                    ..Properties::default()
                }
            }
            _ if value.starts_with("complianceTensor") => {
                properties = Properties {
                    class: Some((Kind::Compliance, line)),
                    ..Properties::default()
                }
            }
            _ => {}
        }
    }
    tensors
}

fn tensor(
    properties: &Properties<'_>,
    heading: Line<'_>,
    power: &str,
    below: Lines<'_>,
) -> Option<Candidate> {
    let mut table = table_below(
        NAME,
        Line {
            text: HEADING,
            ..heading
        },
        below,
    );
    table.conventions = fixed(NAME, Order::VOIGT, None);
    let said = &mut table.conventions;
    if let Some(unit) = properties.unit {
        match measure::unit(unit.text).map(|written| written.meaning) {
            Some(Meaning::Known(measure)) => {
                said.measure = Some(Sourced::stated(measure, unit.number));
            }
            _ => said.doubts.push(Doubt::about(
                unit.text,
                unit.number,
                Question::Unit,
                "is a unit that is not known",
            )),
        }
    }
    if !power.is_empty() {
        let exponent = power.strip_prefix("*10^")?.parse::<i8>().ok()?;
        said.factors.push(Sourced::stated(
            power_of_ten(exponent.into()),
            heading.number,
        ));
    }
    // Without its class, the kind is left to the unit.
    let by_unit = said
        .measure
        .as_ref()
        .filter(|measure| measure.value.is_reciprocal)
        .map(|measure| Sourced {
            value: Kind::Compliance,
            origin: measure.origin.clone(),
        });
    said.kind = properties
        .class
        .map(|(kind, line)| Sourced::stated(kind, line.number))
        .or(by_unit);
    if let Some((_, line)) = properties.class {
        (table.title, table.title_line) = (tidied(line.text), Some(line.number));
    }
    let may_be_compliance =
        properties.is_plain || matches!(properties.class, Some((Kind::Compliance, _)));
    if may_be_compliance
        && !properties.is_doubled
        && let Content::Matrix(entries) = table.content
    {
        table.content = Content::Named {
            entries,
            four_indices: true,
        };
    }
    Some(table)
}
