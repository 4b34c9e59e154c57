//! The table of a series as CSV.

use std::rc::Rc;

use algebra::Decimal;
use elasticity::symmetry::Class;

use super::samples::{FitSummary, SampleSummary};
use crate::report::columns::{Columns, guarded};
use crate::report::export::as_text;
use crate::report::properties::SCALARS;

const DIGITS: usize = 6;

fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('"', "\"\""))
}

/// A line of CSV, with the cells of the other columns at its end.
fn ended<'a>(start: String, others: impl IntoIterator<Item = &'a str>) -> String {
    let mut cells = vec![start];
    cells.extend(others.into_iter().map(|cell| quoted(&guarded(cell))));
    cells.join(",") + "\n"
}

/// Each figure is a cell, and a missing one an empty cell.
fn push_figures(line: &mut String, figures: &mut dyn Iterator<Item = Option<Decimal>>) {
    for figure in figures {
        line.push(',');
        line.extend(figure.map(|figure| figure.rounded(DIGITS).to_string()));
    }
}

/// All of a sample's line but its other columns. It ends with so many of the properties.
fn own_cells(sample: &SampleSummary, properties: usize) -> String {
    let figures: [fn(&FitSummary) -> Option<Decimal>; 3] = [
        |fit| Some(Decimal::of_float(fit.relative_distance, DIGITS)),
        |fit| fit.test.as_ref()?.p_value.clone(),
        |fit| Some(Decimal::of_float(fit.drift?, DIGITS)),
    ];
    let mut line = quoted(&as_text(&sample.label));
    for figure in figures {
        let of_class = |class: Class| sample.fit(class).and_then(figure);
        push_figures(&mut line, &mut Class::ALL.into_iter().map(of_class));
    }
    line = line + "," + &quoted(&as_text(&sample.remarks.join(" ")));
    let property = |index: usize| Some(Decimal::of_float((*sample.scalars.get(index)?)?, DIGITS));
    push_figures(&mut line, &mut (0..properties).map(property));
    line
}

pub fn csv(samples: &[Rc<SampleSummary>], has_properties: bool) -> String {
    let properties = if has_properties { &SCALARS[..] } else { &[] };
    let mut heads = vec!["label".to_owned()];
    for suffix in ["", "_p", "_drift"] {
        heads.extend(Class::ALL.map(|class| format!("{}{suffix}", class.name())));
    }
    heads.push("remarks".into());
    // As in the command's CSV, where the bare name is that of the fit's property.
    heads.extend(properties.iter().map(|(name, _)| format!("input_{name}")));

    let others = Columns::of(samples.iter().map(|sample| &sample.columns[..]), &heads);
    let mut text = ended(heads.join(","), others.names.iter().map(String::as_str));
    for sample in samples {
        let start = own_cells(sample, properties.len());
        text += &ended(start, others.cells(&sample.columns));
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_label_stays_text_in_the_table() {
        let sample = SampleSummary {
            label: "=1+\"1\"".into(),
            remarks: vec!["a,b".into()],
            columns: vec![("label".into(), "Cu".into()), ("P".into(), "-2".into())],
            ..SampleSummary::default()
        };
        let table = csv(&[Rc::new(sample)], false);
        let record = ::csv::Reader::from_reader(table.as_bytes())
            .records()
            .next()
            .unwrap()
            .unwrap();
        assert_eq!((&record[0], &record[22]), ("'=1+\"1\"", "a,b"));
        assert!(table.contains("remarks,\"label_2\",\"P\"\n") && &record[24] == "-2");
    }
}
