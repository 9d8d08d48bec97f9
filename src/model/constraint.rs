//! What a selection must obey.

use super::{Column, Decimal, Groups, Link, Rule, TOTAL_LIMIT, Weight};

/// The checker, the writers and the derivation of the problem match on this without a default arm, so the compiler
/// lists the places that a new kind must reach.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Constraint {
    /// One weight per item, and a limit on their sum.
    Weight(Row),
    /// Several weights per item, each with a capacity. A list of one is still multidimensional.
    Capacities(Vec<Row>),
    /// Each item goes into at most one knapsack.
    Knapsacks {
        weights: Column,
        capacities: Vec<Decimal>,
    },
    /// The capacity depends on the number of items packed: the first is that of one item. No more items may be packed
    /// than there are capacities, and packing none is always feasible.
    ByCount {
        weights: Column,
        capacities: Vec<Decimal>,
    },
    /// No limit on weight, where other rules are all there is. Items that have no weight have 0 here.
    NoCapacity(Column),
    Count(Count),
    Groups(Groups),
    /// Taking the first item needs the second.
    Requires(Vec<Link>),
    /// Not both items.
    Conflicts(Vec<Link>),
    Rules(Vec<Rule>),
}

impl Constraint {
    pub fn rows(&self) -> &[Row] {
        match self {
            Self::Weight(row) => std::slice::from_ref(row),
            Self::Capacities(rows) => rows,
            Self::ByCount { .. }
            | Self::Knapsacks { .. }
            | Self::NoCapacity(_)
            | Self::Count(_)
            | Self::Groups(_)
            | Self::Requires(_)
            | Self::Conflicts(_)
            | Self::Rules(_) => &[],
        }
    }

    /// Its columns of weights.
    pub fn columns(&self) -> impl Iterator<Item = &Column> {
        let shared = if let Self::Knapsacks { weights, .. }
        | Self::ByCount { weights, .. }
        | Self::NoCapacity(weights) = self
        {
            Some(weights)
        } else {
            None
        };
        self.rows().iter().map(|row| &row.weights).chain(shared)
    }

    pub fn columns_mut(&mut self) -> Vec<&mut Column> {
        match self {
            Self::Weight(row) => vec![&mut row.weights],
            Self::Capacities(rows) => rows.iter_mut().map(|row| &mut row.weights).collect(),
            Self::ByCount { weights, .. }
            | Self::Knapsacks { weights, .. }
            | Self::NoCapacity(weights) => vec![weights],
            Self::Count(_)
            | Self::Groups(_)
            | Self::Requires(_)
            | Self::Conflicts(_)
            | Self::Rules(_) => Vec::new(),
        }
    }

    /// Each limit on weight, with the column that it limits.
    pub fn limits(&self) -> impl Iterator<Item = (&Column, Decimal)> {
        let knapsacks = if let Self::Knapsacks {
            weights,
            capacities,
        }
        | Self::ByCount {
            weights,
            capacities,
        } = self
        {
            Some((weights, capacities))
        } else {
            None
        };
        let knapsacks = knapsacks
            .into_iter()
            .flat_map(|(weights, all)| all.iter().map(move |&one| (weights, one)));
        self.rows()
            .iter()
            .map(|row| (&row.weights, row.limit))
            .chain(knapsacks)
    }

    pub fn limits_mut(&mut self) -> Vec<&mut Decimal> {
        match self {
            Self::Weight(row) => vec![&mut row.limit],
            Self::Capacities(rows) => rows.iter_mut().map(|row| &mut row.limit).collect(),
            Self::Knapsacks { capacities, .. } | Self::ByCount { capacities, .. } => {
                capacities.iter_mut().collect()
            }
            Self::NoCapacity(_)
            | Self::Count(_)
            | Self::Groups(_)
            | Self::Requires(_)
            | Self::Conflicts(_)
            | Self::Rules(_) => Vec::new(),
        }
    }
}

/// A weight per item, and the limit on their sum.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Row {
    pub weights: Column,
    pub sense: Sense,
    /// As the user wrote it; it may have more places than the weights.
    pub limit: Decimal,
}

impl Row {
    /// A row with a capacity.
    pub fn new(weights: impl Into<Column>, limit: impl Into<Decimal>) -> Self {
        Self {
            weights: weights.into(),
            sense: Sense::AtMost,
            limit: limit.into(),
        }
    }

    /// The largest scaled weight within the limit.
    pub fn capacity(&self) -> Weight {
        clamp(self.limit.floor_at(self.weights.places()))
    }

    /// The least scaled weight that reaches the limit.
    pub fn demand(&self) -> Weight {
        clamp(self.limit.ceil_at(self.weights.places()))
    }
}

/// No sum of a column reaches `TOTAL_LIMIT`, so limits beyond it are all alike, unless copies multiply the weights.
pub(super) fn clamp(limit: i128) -> Weight {
    limit.clamp(-i128::from(TOTAL_LIMIT), i128::from(TOTAL_LIMIT)) as Weight
}

/// How the packed weight must relate to the limit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Sense {
    #[default]
    AtMost,
    Exactly,
    AtLeast,
}

/// A rule on the number of copies packed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Count {
    AtMost(u64),
    Exactly(u64),
    AtLeast(u64),
}

impl Count {
    /// The least and the most.
    pub fn limits(self) -> (Option<u64>, Option<u64>) {
        match self {
            Self::AtMost(count) => (None, Some(count)),
            Self::Exactly(count) => (Some(count), Some(count)),
            Self::AtLeast(count) => (Some(count), None),
        }
    }
}
