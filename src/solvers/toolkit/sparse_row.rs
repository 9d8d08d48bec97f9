//! A linear constraint on whole variables, in exact numbers.

/// `min <= Σ weight · x <= max`, over variables from 0 up.
///
/// With every variable at its greatest value, the terms' absolute values total below 2^62, and both limits lie within
/// that. A side that the rule leaves open has the limit that the variables' bounds imply.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct SparseRow {
    /// Distinct variables, each with a weight that is not 0.
    pub terms: Vec<(u32, i64)>,
    pub min: i64,
    pub max: i64,
}

impl SparseRow {
    /// A row over 0-1 variables with a greatest value only.
    pub fn at_most(terms: Vec<(u32, i64)>, max: i64) -> Self {
        let min = terms.iter().map(|term| term.1.min(0)).sum();
        Self { terms, min, max }
    }

    /// The sum at a point of the LP.
    #[inline]
    pub fn sum_at(&self, x: &[f64]) -> f64 {
        let term = |&(variable, weight): &(u32, i64)| weight as f64 * x[variable as usize];
        self.terms.iter().map(term).sum()
    }

    /// The sum at a whole point within the variables' bounds.
    pub fn sum(&self, x: &[i64]) -> i64 {
        let term = |&(variable, weight): &(u32, i64)| weight * x[variable as usize];
        self.terms.iter().map(term).sum()
    }

    pub fn holds(&self, x: &[i64]) -> bool {
        (self.min..=self.max).contains(&self.sum(x))
    }

    /// The greatest absolute weight, and at least 1.
    pub fn greatest_weight(&self) -> i64 {
        self.terms
            .iter()
            .fold(1, |most, term| term.1.abs().max(most))
    }
}
