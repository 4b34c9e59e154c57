//! The notices of a call. Of a stack, those that differ only in their figures are given once.

use std::collections::HashMap;

pub struct Notices {
    is_stack: bool,
    /// The index of the first tensor that has a notice, its words there, and how many have it.
    pub rows: Vec<(usize, String, usize)>,
    /// The row of each gist.
    places: HashMap<String, usize>,
}

/// The words of the first sentence, without its figures.
fn gist(notice: &str) -> String {
    let first = notice.split(". ").next().unwrap_or(notice);
    let is_word = |word: &&str| !word.contains(|c: char| c.is_ascii_digit());
    first.split(' ').filter(is_word).collect()
}

impl Notices {
    pub fn new(is_stack: bool) -> Self {
        Self {
            is_stack,
            rows: Vec::new(),
            places: HashMap::new(),
        }
    }

    pub fn add(&mut self, index: usize, notices: &[String]) {
        let mut counted = Vec::new();
        for notice in notices {
            let mut place = self.rows.len();
            if self.is_stack {
                place = *self.places.entry(gist(notice)).or_insert(place);
            }
            if place == self.rows.len() {
                self.rows.push((index, notice.clone(), 0));
            }
            if !counted.contains(&place) {
                counted.push(place);
                self.rows[place].2 += 1;
            }
        }
    }
}
