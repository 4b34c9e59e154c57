//! The rows of a series so far, and what the page says of them all. That is kept up as they come,
//! so a further row costs the same however many there are.

use std::collections::HashMap;
use std::rc::Rc;

use reader::read::Question;

use super::abscissae::{Abscissa, Abscissae};
use super::samples::SampleSummary;
use crate::report::tally::{Counted, tally};

#[derive(Default)]
pub struct Rows {
    pub samples: Vec<Rc<SampleSummary>>,
    /// The indices of those that were not refused.
    pub answered: Vec<usize>,
    /// The index of the first whose question can be answered for all.
    pub asking: Option<usize>,
    /// Each different remark on the answered samples, with the index of the first that has it.
    pub remarks: Vec<Counted<usize>>,
    /// The indices in `SCALARS` of those that some sample has, in order.
    pub scalars: Vec<usize>,
    /// Where each remark is in `remarks`.
    places: HashMap<String, usize>,
    abscissae: Option<Abscissae>,
}

impl Rows {
    pub fn extend(&mut self, samples: Vec<SampleSummary>) {
        let already_answered = self.answered.len();
        samples.into_iter().for_each(|sample| self.push(sample));

        let remarks = self.answered[already_answered..].iter().flat_map(|&index| {
            let remarks = self.samples[index].remarks.iter();
            remarks.map(move |remark| (index, remark))
        });
        for counted in tally(remarks) {
            if let Some(&place) = self.places.get(counted.notice.as_str()) {
                self.remarks[place].count += counted.count;
            } else {
                self.places
                    .insert(counted.notice.clone(), self.remarks.len());
                self.remarks.push(counted);
            }
        }
    }

    fn push(&mut self, sample: SampleSummary) {
        let index = self.samples.len();
        if !matches!(
            sample.question,
            None | Some(Question::Lines | Question::Block)
        ) {
            self.asking.get_or_insert(index);
        }
        if !sample.is_refused() {
            self.answered.push(index);
            let abscissae = self
                .abscissae
                .get_or_insert_with(|| Abscissae::new(&sample));
            abscissae.add(&sample);
        }
        for (scalar, value) in sample.scalars.iter().enumerate() {
            if let (Some(_), Err(place)) = (value, self.scalars.binary_search(&scalar)) {
                self.scalars.insert(place, scalar);
            }
        }
        self.samples.push(Rc::new(sample));
    }

    /// Their values are those of the answered samples.
    pub fn abscissae(&self) -> Vec<&Abscissa> {
        self.abscissae
            .as_ref()
            .map(Abscissae::offered)
            .unwrap_or_default()
    }
}
