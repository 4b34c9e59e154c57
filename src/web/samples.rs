//! A series of samples: the summary of each, the quantity that their labels vary in, and the table
//! of all as CSV.

use std::collections::HashSet;
use std::hash::{DefaultHasher, Hash, Hasher};

use algebra::Decimal;
use elasticity::symmetry::Class;
use reader::form::Cells;
use reader::number;
use reader::read::Question;
use serde::{Deserialize, Serialize};

use crate::report::columns::{Columns, guarded};
use crate::report::export::as_text;
use crate::report::{FirstAxes, SurveyFit, SymmetryTest};

/// What a series keeps of the fit of one sample in one class. The whole fit would be too much to
/// hold for thousands of them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct FitSummary {
    pub relative_distance: f64,
    /// From the axes of the first sample, in degrees.
    pub drift: Option<f64>,
    pub test: Option<SymmetryTest>,
}

impl FitSummary {
    pub fn new(fit: &SurveyFit, first_axes: &mut FirstAxes) -> Self {
        Self {
            relative_distance: fit.relative_distance.to_f64(),
            drift: first_axes.drift(fit),
            test: fit.test().cloned(),
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct SampleSummary {
    pub label: String,
    /// The other columns of its row, as heads and cells.
    pub columns: Vec<(String, String)>,
    /// The input, as the fragment of a link.
    pub link: String,
    pub fingerprint: u64,
    /// In the order of [`Class::ALL`], each if the held axes admit it; none if the sample was refused.
    pub fits: Vec<Option<FitSummary>>,
    /// Its properties, in the order of `SCALARS`; none unless they were asked for.
    pub scalars: Vec<Option<f64>>,
    /// Why it was refused, or how it was read.
    pub remarks: Vec<String>,
    /// What would let a refused sample be read.
    pub question: Option<Question>,
}

impl SampleSummary {
    pub fn fit(&self, class: Class) -> Option<&FitSummary> {
        self.fits.get(class as usize)?.as_ref()
    }
}

/// Tells which sample the grid holds, however it came there, without reading every link.
pub fn fingerprint(cells: &Cells) -> u64 {
    let mut hasher = DefaultHasher::new();
    cells.hash(&mut hasher);
    hasher.finish()
}

fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('"', "\"\""))
}

/// A line of CSV, with the cells of the other columns at its end.
fn ended<'a>(start: String, others: impl IntoIterator<Item = &'a str>) -> String {
    let mut cells = vec![start];
    cells.extend(others.into_iter().map(|cell| quoted(&guarded(cell))));
    cells.join(",") + "\n"
}

pub fn csv<'a>(samples: impl Iterator<Item = &'a SampleSummary> + Clone) -> String {
    let columns = |suffix: &str| {
        Class::ALL
            .map(|class| format!("{}{suffix}", class.name()))
            .join(",")
    };
    let head = format!(
        "label,{},{},{},remarks",
        columns(""),
        columns("_p"),
        columns("_drift")
    );
    let taken: Vec<String> = head.split(',').map(Into::into).collect();
    let others = Columns::of(samples.clone().map(|sample| &sample.columns[..]), &taken);
    let head = ended(head, others.names.iter().map(String::as_str));
    let line = |sample: &SampleSummary| {
        let cells = |figure: &dyn Fn(&FitSummary) -> Option<Decimal>| {
            let cell = |class: Class| sample.fit(class).and_then(figure);
            Class::ALL
                .map(|class| {
                    cell(class)
                        .map(|x| x.rounded(6).to_string())
                        .unwrap_or_default()
                })
                .join(",")
        };
        let distances = cells(&|fit| Some(Decimal::of_float(fit.relative_distance, 6)));
        let p_values = cells(&|fit| fit.test.as_ref()?.p_value.clone());
        let drifts = cells(&|fit| Some(Decimal::of_float(fit.drift?, 6)));
        let start = format!(
            "{},{distances},{p_values},{drifts},{}",
            quoted(&as_text(&sample.label)),
            quoted(&as_text(&sample.remarks.join(" ")))
        );
        ended(start, others.cells(&sample.columns))
    };
    samples.map(line).fold(head, |text, line| text + &line)
}

/// The words of a label around its numbers, and those numbers.
fn split(label: &str) -> (Vec<&str>, Vec<f64>) {
    let (mut words, mut numbers, mut start) = (Vec::new(), Vec::new(), 0);
    for (at, character) in label.char_indices() {
        let follows_word = label[..at].ends_with(char::is_alphanumeric);
        let may_start = character.is_ascii_digit() || character == '-' && !follows_word;
        let Some(length) =
            number::decimal_length(&label[at..]).filter(|_| at >= start && may_start)
        else {
            continue;
        };
        let digits = label[at..at + length].trim_end_matches('.');
        if let Some(number) = number::estimate(digits).filter(|number| number.abs() < 1e100) {
            words.push(&label[start..at]);
            numbers.push(number);
            start = at + digits.len();
        }
    }
    words.push(&label[start..]);
    (words, numbers)
}

/// A quantity to plot against: its name, and its value for each sample.
pub type Abscissa = (String, Vec<f64>);

/// Each column that has a number in every row, those that vary first. Samples with no such column,
/// such as files, go by their labels.
pub fn abscissae(samples: &[&SampleSummary]) -> Vec<Abscissa> {
    let columns = Columns::of(samples.iter().map(|sample| &sample.columns[..]), &[]);
    let rows: Vec<Vec<&str>> = samples
        .iter()
        .map(|sample| columns.cells(&sample.columns))
        .collect();
    let value = |cell: &str| {
        let plain = cell
            .trim()
            .replace(number::MINUS_SIGNS, "-")
            .replace(',', ".");
        plain.parse().ok().filter(|value: &f64| value.abs() < 1e100)
    };
    let numeric = |(place, name): (usize, &String)| {
        let values: Option<Vec<f64>> = rows.iter().map(|row| value(row[place])).collect();
        Some((name.clone(), values?))
    };
    let mut found: Vec<Abscissa> = columns
        .names
        .iter()
        .enumerate()
        .filter_map(numeric)
        .collect();
    found.sort_by_key(|(_, values)| values.iter().all(|x| x.total_cmp(&values[0]).is_eq()));
    if found.is_empty() {
        found.extend(varying_number(
            samples.iter().map(|sample| sample.label.as_str()),
        ));
    }
    found
}

/// Short names that tell the labels apart, if there are any: each label less the words with which
/// all begin or end.
pub fn short_names(labels: &[&str], length: usize) -> Option<Vec<String>> {
    let words = |label| str::split_inclusive(label, [' ', '_', '-', '.', '/']).collect::<Vec<_>>();
    let mut names: Vec<Vec<&str>> = labels.iter().copied().map(words).collect();
    // From the start, and then from the end.
    for _ in 0..2 {
        while names.len() > 1
            && names
                .iter()
                .all(|name| name.len() > 1 && name[0] == names[0][0])
        {
            names.iter_mut().for_each(|name| _ = name.remove(0));
        }
        names.iter_mut().for_each(|name| name.reverse());
    }
    let joined = |name: &Vec<&str>| name.concat().trim_end_matches([' ', '_', '.']).to_owned();
    let names: Vec<String> = names.iter().map(joined).collect();
    let starts: HashSet<String> = names
        .iter()
        .map(|name| name.chars().take(length).collect())
        .collect();
    (starts.len() == names.len()).then_some(names)
}

/// The first number in which labels that are otherwise alike differ, such as a temperature: its
/// name, and its values.
fn varying_number<'a>(labels: impl Iterator<Item = &'a str>) -> Option<Abscissa> {
    let labels: Vec<(Vec<&str>, Vec<f64>)> = labels.map(split).collect();
    let (words, first) = labels.first()?;
    labels.iter().all(|label| label.0 == *words).then_some(())?;
    let index = (0..first.len()).find(|&n| {
        labels
            .iter()
            .any(|label| label.1[n].total_cmp(&first[n]).is_ne())
    })?;

    let bare = |text: &'a str| text.trim_matches([' ', '=', ':', '_', '-']);
    let name = bare(words[index].rsplit(',').next()?);
    let unit = bare(words[index + 1].split([',', '.']).next()?);
    let title = if unit.is_empty() {
        name.into()
    } else {
        format!("{name} ({unit})")
    };
    Some((title, labels.iter().map(|label| label.1[index]).collect()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_abscissa_is_the_first_number_that_varies() {
        let of = |labels: [&'static str; 2]| varying_number(labels.into_iter());
        assert_eq!(
            of(["P = 1, T (K) = 300", "P = 1, T (K) = -2.5"]),
            Some(("T (K)".into(), vec![300.0, -2.5]))
        );
        assert_eq!(
            of(["run-300K.txt", "run-400K.txt"]),
            Some(("run (K)".into(), vec![300.0, 400.0]))
        );
        assert_eq!(of(["Cu 1", "Au 2"]), None);
    }

    #[test]
    fn a_label_stays_text_in_the_table() {
        let sample = SampleSummary {
            label: "=1+\"1\"".into(),
            remarks: vec!["a,b".into()],
            columns: vec![("label".into(), "Cu".into()), ("P".into(), "-2".into())],
            ..SampleSummary::default()
        };
        let table = csv([&sample].into_iter());
        let record = ::csv::Reader::from_reader(table.as_bytes())
            .records()
            .next()
            .unwrap()
            .unwrap();
        assert_eq!((&record[0], &record[22]), ("'=1+\"1\"", "a,b"));
        assert!(table.contains("remarks,\"label_2\",\"P\"\n") && &record[24] == "-2");
        assert_eq!(abscissae(&[&sample]), [("P".into(), vec![-2.0])]);
    }

    #[test]
    fn short_names_tell_their_samples_apart_or_are_not_given() {
        let of = |labels: [&str; 2]| short_names(&labels, 7).map(|names| names.join("|"));
        assert_eq!(of(["Sample = Cu", "Sample = Ag"]).unwrap(), "Cu|Ag");
        assert_eq!(of(["alloy_hot.txt", "alloy_cold.txt"]).unwrap(), "hot|cold");
        assert_eq!(of(["specimenA", "specimenB"]), None);
    }
}
