//! What a series can be plotted against: a column of numbers, a number in its labels, or the labels
//! themselves.

use std::collections::HashSet;

use reader::number;

use super::samples::SampleSummary;
use crate::report::columns::Columns;

/// A quantity to plot against.
#[derive(Clone, Debug, PartialEq)]
pub struct Abscissa {
    pub name: String,
    /// One for each sample.
    pub values: Vec<f64>,
    varies: bool,
    /// Among the columns of a row, or the numbers of a label.
    place: usize,
}

impl Abscissa {
    fn new(name: String, place: usize) -> Self {
        Self {
            name,
            values: Vec::new(),
            varies: false,
            place,
        }
    }
}

/// Gives each candidate the number at its place, and drops one that has none.
fn lengthen(candidates: &mut Vec<Abscissa>, number_at: &dyn Fn(usize) -> Option<f64>) {
    candidates.retain_mut(|abscissa| {
        let Some(value) = number_at(abscissa.place) else {
            return false;
        };
        abscissa.values.push(value);
        abscissa.varies |= value.total_cmp(&abscissa.values[0]).is_ne();
        true
    });
}

/// The quantities for which every sample so far has a number. The first sample names the
/// candidates, so a further one is added without going over the others.
pub struct Abscissae {
    columns: Columns,
    of_columns: Vec<Abscissa>,
    /// Those of the first label, around its numbers.
    words: Vec<String>,
    of_labels: Vec<Abscissa>,
}

impl Abscissae {
    /// The `first` sample has yet to be added.
    pub fn new(first: &SampleSummary) -> Self {
        let columns = Columns::of([&first.columns[..]], &[]);
        let of_columns = columns.names.iter().cloned().zip(0..);
        let (words, _) = split(&first.label);
        let of_labels = words.windows(2).map(|around| title(around[0], around[1]));
        let candidate = |(name, place)| Abscissa::new(name, place);
        Self {
            of_columns: of_columns.map(candidate).collect(),
            of_labels: of_labels.zip(0..).map(candidate).collect(),
            words: words.iter().map(|&word| word.into()).collect(),
            columns,
        }
    }

    pub fn add(&mut self, sample: &SampleSummary) {
        let cells = self.columns.cells(&sample.columns);
        lengthen(&mut self.of_columns, &|place| value_of(cells[place]));

        let (words, numbers) = split(&sample.label);
        let is_alike = words == self.words;
        lengthen(&mut self.of_labels, &|place| {
            is_alike.then(|| numbers[place])
        });
    }

    /// Each column that has a number in every row, those that vary first. Samples with no such
    /// column, such as files, go by the first number in which their labels differ, if those are
    /// otherwise alike.
    pub fn offered(&self) -> Vec<&Abscissa> {
        let (mut found, constant): (Vec<_>, Vec<_>) =
            self.of_columns.iter().partition(|column| column.varies);
        found.extend(constant);
        if found.is_empty() {
            found.extend(self.of_labels.iter().find(|number| number.varies));
        }
        found
    }
}

fn value_of(cell: &str) -> Option<f64> {
    let plain = cell
        .trim()
        .replace(number::MINUS_SIGNS, "-")
        .replace(',', ".");
    plain.parse().ok().filter(|value: &f64| value.abs() < 1e100)
}

/// The name and the unit of a number in a label, from the words on either side of it.
fn title(before: &str, after: &str) -> String {
    let [name, unit] = [before.rsplit(',').next(), after.split([',', '.']).next()].map(|text| {
        text.unwrap_or_default()
            .trim_matches([' ', '=', ':', '_', '-'])
    });
    if unit.is_empty() {
        name.into()
    } else {
        format!("{name} ({unit})")
    }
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

#[cfg(test)]
mod tests {
    use super::*;

    fn offered(samples: &[SampleSummary]) -> Vec<(String, Vec<f64>)> {
        let mut abscissae = Abscissae::new(&samples[0]);
        samples.iter().for_each(|sample| abscissae.add(sample));
        let plain = |found: &Abscissa| (found.name.clone(), found.values.clone());
        abscissae.offered().into_iter().map(plain).collect()
    }

    #[test]
    fn the_abscissa_is_the_first_number_that_varies() {
        let labelled = |label: &str| SampleSummary {
            label: label.into(),
            ..SampleSummary::default()
        };
        let of = |labels: [&str; 2]| offered(&labels.map(labelled));
        assert_eq!(
            of(["P = 1, T (K) = 300", "P = 1, T (K) = -2.5"]),
            [("T (K)".into(), vec![300.0, -2.5])]
        );
        assert_eq!(
            of(["run-300K.txt", "run-400K.txt"]),
            [("run (K)".into(), vec![300.0, 400.0])]
        );
        assert_eq!(of(["Cu 1", "Au 2"]), []);
    }

    #[test]
    fn a_column_needs_a_number_in_every_row_and_comes_first_if_it_varies() {
        let row = |cells: [&str; 3]| {
            let heads = ["P", "run", "T"].map(String::from).into_iter();
            SampleSummary {
                columns: heads.zip(cells.map(String::from)).collect(),
                ..SampleSummary::default()
            }
        };
        assert_eq!(
            offered(&[["-2", "1", "300"], ["-2", "last", "400"]].map(row)),
            [
                ("T".into(), vec![300.0, 400.0]),
                ("P".into(), vec![-2.0; 2])
            ]
        );
    }

    #[test]
    fn short_names_tell_their_samples_apart_or_are_not_given() {
        let of = |labels: [&str; 2]| short_names(&labels, 7).map(|names| names.join("|"));
        assert_eq!(of(["Sample = Cu", "Sample = Ag"]).unwrap(), "Cu|Ag");
        assert_eq!(of(["alloy_hot.txt", "alloy_cold.txt"]).unwrap(), "hot|cold");
        assert_eq!(of(["specimenA", "specimenB"]), None);
    }
}
