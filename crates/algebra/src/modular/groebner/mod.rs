//! Gröbner bases modulo a prime, by Faugère's F4, with the arithmetic recorded on a tape.

mod basis;
mod macaulay;
mod pairs;
mod reduction;

pub use basis::{Basis, Rule, Terms};
use macaulay::Macaulay;
use pairs::Pairs;
use rustc_hash::FxHashSet;

use super::tape::{Tape, Value};
use crate::polynomials::monomial::{Monomial, Order};
use crate::{Fault, Observer, Progress};

impl Basis {
    /// A Gröbner basis of the ideal of `generators`; or, as soon as `enough` accepts it, a part of
    /// one.
    pub fn new(
        tape: &mut Tape,
        mut generators: Vec<Terms>,
        order: Order,
        enough: impl Fn(&Self) -> bool,
        observer: Observer<'_>,
    ) -> Result<Self, Fault> {
        let degree_of = |terms: &Terms| {
            terms
                .iter()
                .map(|term| term.0)
                .max_by_key(|&m| order(m))
                .map_or(0, Monomial::degree)
        };
        let mut basis = Self {
            order,
            rules: Vec::new(),
            minimal: Vec::new(),
        };
        let mut pairs = Pairs::default();
        // Monomials go first: without its power of ε, the graded order would let a reduction
        // descend for ever.
        for monomial in generators.extract_if(.., |terms| terms.len() == 1) {
            basis.insert(
                Rule {
                    lead: monomial[0].0,
                    tail: Terms::new(),
                },
                &mut pairs,
            );
        }
        while let Some(degree) = generators
            .iter()
            .map(degree_of)
            .chain(pairs.least_degree())
            .min()
        {
            let now: Vec<Terms> = generators
                .extract_if(.., |terms| degree_of(terms) == degree)
                .collect();
            let multiples = pairs.take(degree);
            let matrix = Macaulay::new(&basis, &now, &multiples)?;
            let (rows, columns) = matrix.size();
            observer(Progress::Basis {
                degree,
                rows,
                columns,
                polynomials: basis.minimal.len(),
            });
            for rule in matrix.eliminate(tape) {
                basis.insert(rule, &mut pairs);
            }
            if generators.is_empty() && enough(&basis) {
                break;
            }
        }
        Ok(basis)
    }

    fn insert(&mut self, rule: Rule, pairs: &mut Pairs) {
        debug_assert!(
            rule.tail
                .iter()
                .all(|term| (self.order)(term.0) < (self.order)(rule.lead)),
            "a rule rewrites its lead in smaller monomials"
        );
        pairs.update(self, rule.lead);
        self.minimal
            .retain(|&index| !rule.lead.divides(self.rules[index].lead));
        if !self.rules().any(|other| other.lead.divides(rule.lead)) {
            self.minimal.push(self.rules.len());
        }
        self.rules.push(rule);
    }

    /// The remainder of each monomial on division by the basis.
    pub fn normal_forms(
        &self,
        tape: &mut Tape,
        monomials: &[Monomial],
    ) -> Result<Vec<Terms>, Fault> {
        let polynomials: Vec<Terms> = monomials
            .iter()
            .map(|&monomial| vec![(monomial, Value::ONE)])
            .collect();
        let matrix = Macaulay::new(self, &polynomials, &[])?;
        Ok(matrix
            .remainders(tape)
            .iter()
            .map(|row| matrix.terms(row))
            .collect())
    }
}

/// The monomials in the first `variables` variables that no lead divides, 1 first; `None` if they
/// are infinitely many.
pub fn standard_monomials(leads: &[Monomial], variables: usize) -> Option<Vec<Monomial>> {
    if !(0..variables).all(|v| leads.iter().any(|lead| lead.without(v) == Monomial::ONE)) {
        return None;
    }
    let (mut standard, mut seen, mut candidates) =
        (Vec::new(), FxHashSet::default(), vec![Monomial::ONE]);
    while let Some(monomial) = candidates.pop() {
        if seen.insert(monomial) && !leads.iter().any(|lead| lead.divides(monomial)) {
            standard.push(monomial);
            candidates.extend((0..variables).map(|v| monomial.times(Monomial::power(v, 1))));
        }
    }
    Some(standard)
}
