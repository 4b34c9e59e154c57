//! The notices of many rows, each different one once.

use std::collections::HashMap;

pub struct Counted<Row> {
    pub notice: String,
    pub first: Row,
    pub count: usize,
}

/// In the order in which they first come.
pub fn tally<Row>(notices: impl IntoIterator<Item = (Row, impl AsRef<str>)>) -> Vec<Counted<Row>> {
    let mut places: HashMap<String, usize> = HashMap::new();
    let mut counted: Vec<Counted<Row>> = Vec::new();
    for (row, notice) in notices {
        let notice = notice.as_ref();
        if let Some(&place) = places.get(notice) {
            counted[place].count += 1;
        } else {
            places.insert(notice.into(), counted.len());
            counted.push(Counted {
                notice: notice.into(),
                first: row,
                count: 1,
            });
        }
    }
    counted
}
