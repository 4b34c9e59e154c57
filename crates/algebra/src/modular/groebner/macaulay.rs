//! One step of F4: a sparse matrix whose columns are monomials, and its elimination.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use super::basis::{Basis, Rule, Terms};
use super::reduction::{MacaulayRow, Reduction};
use crate::Fault;
use crate::modular::tape::{Tape, Value};
use crate::polynomials::monomial::Monomial;

pub struct Macaulay {
    /// In descending order.
    columns: Vec<Monomial>,
    /// For each column that can be eliminated, the row that replaces it: it lies in later columns.
    pivots: Vec<Option<MacaulayRow>>,
    /// The rows to reduce. One that is half of a critical pair stands for its tail less its lead.
    rows: Vec<(Option<u32>, MacaulayRow)>,
}

/// Numbers the monomials in the order in which they are met.
#[derive(Default)]
struct Numbering {
    /// The monomials of the ideal, such as a power of ε. Their multiples are 0, and get no column.
    zeros: Vec<Monomial>,
    index: FxHashMap<Monomial, u32>,
    monomials: Vec<Monomial>,
    pivots: Vec<Option<MacaulayRow>>,
}

impl Numbering {
    fn of(&mut self, monomial: Monomial) -> u32 {
        *self.index.entry(monomial).or_insert_with(|| {
            self.monomials.push(monomial);
            self.pivots.push(None);
            self.monomials.len() as u32 - 1
        })
    }

    fn row(&mut self, multiplier: Monomial, terms: &Terms) -> MacaulayRow {
        let mut row = MacaulayRow::with_capacity(terms.len());
        for &(monomial, value) in terms {
            let product = monomial.times(multiplier);
            if !self.zeros.iter().any(|zero| zero.divides(product)) {
                row.push((self.of(product), value));
            }
        }
        row
    }
}

impl Macaulay {
    /// The matrix of `polynomials` and `multiples`, with a multiple of a rule for every reducible
    /// monomial.
    pub fn new(
        basis: &Basis,
        polynomials: &[Terms],
        multiples: &[(Monomial, usize)],
    ) -> Result<Self, Fault> {
        let zeros = basis
            .rules()
            .filter(|rule| rule.tail.is_empty())
            .map(|rule| rule.lead)
            .collect();
        let mut columns = Numbering {
            zeros,
            ..Numbering::default()
        };
        let mut rows: Vec<_> = polynomials
            .iter()
            .map(|terms| (None, columns.row(Monomial::ONE, terms)))
            .collect();
        for &(lead, rule) in multiples {
            let rule = &basis.rules[rule];
            let (column, tail) = (
                columns.of(lead),
                columns.row(lead.over(rule.lead), &rule.tail),
            );
            match &mut columns.pivots[column as usize] {
                pivot @ None => *pivot = Some(tail),
                Some(_) => rows.push((Some(column), tail)),
            }
        }
        let mut reducers: Vec<&Rule> = basis.rules().collect();
        reducers.sort_by_key(|rule| rule.tail.len());
        let mut next = 0;
        while let Some(&monomial) = columns.monomials.get(next) {
            if monomial.overflows() {
                return Err(Fault::DegreeOverflow);
            }
            if columns.pivots[next].is_none()
                && let Some(rule) = reducers.iter().find(|rule| rule.lead.divides(monomial))
            {
                columns.pivots[next] = Some(columns.row(monomial.over(rule.lead), &rule.tail));
            }
            next += 1;
        }

        let keys: Vec<u128> = columns.monomials.iter().copied().map(basis.order).collect();
        let mut sorted: Vec<usize> = (0..next).collect();
        sorted.sort_unstable_by_key(|&old| Reverse(keys[old]));
        let mut place = vec![0; next];
        sorted
            .iter()
            .enumerate()
            .for_each(|(new, &old)| place[old] = new as u32);
        let renumber = |mut row: MacaulayRow| {
            row.iter_mut()
                .for_each(|entry| entry.0 = place[entry.0 as usize]);
            row
        };
        Ok(Self {
            columns: sorted.iter().map(|&old| columns.monomials[old]).collect(),
            pivots: sorted
                .iter()
                .map(|&old| columns.pivots[old].take().map(renumber))
                .collect(),
            rows: rows
                .into_iter()
                .map(|(lead, row)| (lead.map(|old| place[old as usize]), renumber(row)))
                .collect(),
        })
    }

    pub fn size(&self) -> (usize, usize) {
        (
            self.rows.len() + self.pivots.iter().flatten().count(),
            self.columns.len(),
        )
    }

    pub fn terms(&self, row: &MacaulayRow) -> Terms {
        row.iter()
            .map(|&(column, value)| (self.columns[column as usize], value))
            .collect()
    }

    /// What is left of each row when the pivots have been eliminated from it.
    pub fn remainders(&self, tape: &mut Tape) -> Vec<MacaulayRow> {
        let mut reduction = Reduction::new(self.columns.len());
        self.rows
            .iter()
            .map(|(_, row)| reduction.remainder(tape, row, &self.pivots))
            .collect()
    }

    /// The rules that the rows add to the basis, reduced against each other, greatest lead first.
    pub fn eliminate(mut self, tape: &mut Tape) -> Vec<Rule> {
        let (mut reduction, mut leads) = (Reduction::new(self.columns.len()), Vec::new());
        let minus_one = tape.neg(Value::ONE);
        // Rows with small leads are cheap, and may leave nothing for the others to find.
        self.rows
            .sort_by_key(|(lead, row)| (Reverse(*lead), row.len()));
        let with_lead = |(lead, row): (Option<u32>, MacaulayRow)| {
            [
                row,
                lead.map(|column| (column, minus_one)).into_iter().collect(),
            ]
            .concat()
        };
        let rows: Vec<MacaulayRow> = std::mem::take(&mut self.rows)
            .into_iter()
            .map(with_lead)
            .collect();

        // Most rows reduce to zero, and they come in runs. So each run that does is followed by a
        // test of a longer one.
        let (mut rest, mut run) = (&rows[..], 1);
        while let Some(row) = rest.first() {
            run = run.min(rest.len());
            if reduction.vanish(tape.field, &rest[..run], &self.pivots) {
                (rest, run) = (&rest[run..], 2 * run);
                continue;
            }
            if run > 1 {
                run = run.div_ceil(4);
                continue;
            }
            if let Some((&(column, pivot), tail)) =
                reduction.remainder(tape, row, &self.pivots).split_first()
            {
                let scale = tape.negative_inverse(pivot);
                self.pivots[column as usize] = Some(
                    tail.iter()
                        .map(|&(c, value)| (c, tape.mul(value, scale)))
                        .collect(),
                );
                leads.push(column as usize);
            }
            rest = &rest[1..];
        }

        leads.sort_unstable();
        for &lead in leads.iter().rev() {
            self.pivots[lead] = self.pivots[lead]
                .take()
                .map(|tail| reduction.remainder(tape, &tail, &self.pivots));
        }
        let rule = |lead: usize| {
            Some(Rule {
                lead: self.columns[lead],
                tail: self.terms(self.pivots[lead].as_ref()?),
            })
        };
        leads.into_iter().filter_map(rule).collect()
    }
}
