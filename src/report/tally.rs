//! The notices of many rows, each different one once.

use std::collections::HashMap;

pub struct Counted<Row> {
    pub notice: String,
    pub first: Row,
    pub count: usize,
}

#[derive(Default)]
pub struct Tally<Row> {
    /// In the order in which they first come.
    pub counted: Vec<Counted<Row>>,
    places: HashMap<String, usize>,
}

impl<Row> Tally<Row> {
    pub fn add(&mut self, row: Row, notice: &str) {
        if let Some(&place) = self.places.get(notice) {
            self.counted[place].count += 1;
        } else {
            self.places.insert(notice.into(), self.counted.len());
            self.counted.push(Counted {
                notice: notice.into(),
                first: row,
                count: 1,
            });
        }
    }
}

/// In the order in which they first come.
#[cfg(feature = "web")]
pub fn tally<Row>(notices: impl IntoIterator<Item = (Row, impl AsRef<str>)>) -> Vec<Counted<Row>> {
    let mut tally = Tally {
        counted: Vec::new(),
        places: HashMap::new(),
    };
    for (row, notice) in notices {
        tally.add(row, notice.as_ref());
    }
    tally.counted
}
