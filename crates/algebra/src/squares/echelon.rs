//! Linear relations among monomials, solved in floating point for as many monomials as they
//! determine.

/// Beside relations whose largest coefficients are near 1, an entry below this is rounding.
const NEGLIGIBLE: f64 = 1e-9;

/// A relation in which one monomial has the coefficient 1, and which no other relation has.
pub struct Solved {
    pub pivot: usize,
    /// The coefficient of each monomial, and then the multiple of each given relation that it is
    /// made of.
    pub entries: Vec<f64>,
}

/// Gauss–Jordan elimination, with the largest entry of each row as its pivot.
pub fn solve(relations: &[Vec<(usize, f64)>], monomials: usize) -> Vec<Solved> {
    let mut solved: Vec<Solved> = Vec::new();
    for (index, relation) in relations.iter().enumerate() {
        let mut entries = vec![0.0; monomials + relations.len()];
        let size = relation
            .iter()
            .fold(0.0, |size, term| term.1.abs().max(size));
        relation
            .iter()
            .for_each(|&(monomial, coefficient)| entries[monomial] = coefficient / size);
        entries[monomials + index] = 1.0 / size;
        solved
            .iter()
            .for_each(|earlier| eliminate(&mut entries, earlier));

        let pivot = (0..monomials)
            .max_by(|&a, &b| entries[a].abs().total_cmp(&entries[b].abs()))
            .unwrap_or(0);
        let lead = entries[pivot];
        if lead.abs() > NEGLIGIBLE {
            let new = Solved {
                pivot,
                entries: entries.into_iter().map(|entry| entry / lead).collect(),
            };
            solved
                .iter_mut()
                .for_each(|earlier| eliminate(&mut earlier.entries, &new));
            solved.push(new);
        }
    }
    solved
}

fn eliminate(entries: &mut [f64], by: &Solved) {
    let factor = entries[by.pivot];
    if factor != 0.0 {
        entries
            .iter_mut()
            .zip(&by.entries)
            .for_each(|(entry, other)| *entry -= factor * other);
    }
}

impl Solved {
    /// The other monomials that it truly has, with their coefficients.
    pub fn others(&self, monomials: usize) -> impl Iterator<Item = (usize, f64)> {
        let terms = self.entries[..monomials].iter().copied().enumerate();
        terms.filter(|&(monomial, coefficient)| {
            monomial != self.pivot && coefficient.abs() > NEGLIGIBLE
        })
    }
}
