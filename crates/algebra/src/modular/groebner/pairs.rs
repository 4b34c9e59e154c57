//! The critical pairs still to be reduced, pruned by Gebauer and Möller's criteria.

use super::basis::Basis;
use crate::polynomials::monomial::Monomial;

struct Pair {
    lcm: Monomial,
    rules: [usize; 2],
}

#[derive(Default)]
pub struct Pairs(Vec<Pair>);

impl Pairs {
    pub fn least_degree(&self) -> Option<u32> {
        self.0.iter().map(|pair| pair.lcm.degree()).min()
    }

    /// Removes the pairs of one degree, and returns their halves: a lead to reach, and the rule to
    /// reach it with.
    pub fn take(&mut self, degree: u32) -> Vec<(Monomial, usize)> {
        let pairs = self.0.extract_if(.., |pair| pair.lcm.degree() == degree);
        let mut halves: Vec<_> = pairs
            .flat_map(|pair| pair.rules.map(|rule| (pair.lcm, rule)))
            .collect();
        halves.sort_unstable();
        halves.dedup();
        halves
    }

    /// Accounts for the rule with `lead` that is about to join `basis`.
    pub fn update(&mut self, basis: &Basis, lead: Monomial) {
        let lead_of = |rule: usize| basis.rules[rule].lead;
        // Chain criterion: two new pairs make an old one redundant.
        self.0.retain(|pair| {
            !lead.divides(pair.lcm) || pair.rules.iter().any(|&r| lead_of(r).lcm(lead) == pair.lcm)
        });

        // Of the new pairs, keep one for each minimal lcm. Coprime leads sort first: they reduce to
        // zero.
        let candidates = basis.minimal.iter().map(|&rule| {
            let lcm = lead_of(rule).lcm(lead);
            (lcm, lcm != lead_of(rule).times(lead), rule)
        });
        let mut candidates: Vec<_> = candidates.collect();
        candidates.sort_unstable();
        let mut covered: Vec<Monomial> = Vec::new();
        for (lcm, overlapping, rule) in candidates {
            if !covered.iter().any(|other| other.divides(lcm)) {
                covered.push(lcm);
                if overlapping {
                    self.0.push(Pair {
                        lcm,
                        rules: [rule, basis.rules.len()],
                    });
                }
            }
        }
    }
}
