//! An item and an instance's other numbers, as a program gives them and reads them back.

use crate::model::{Copies, Count, Decimal, Instance, Solution, Violation, check};

/// One item, for a [`Builder`](crate::Builder) or from [`Instance::items`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[must_use]
pub struct Item {
    /// Its name.
    pub name: Option<String>,
    /// One for each objective or scenario, and none for a piece to cut; the cost, where there is a demand.
    pub profits: Vec<Decimal>,
    /// One for each constraint.
    pub weights: Vec<Decimal>,
    /// How often it may be taken; once if absent.
    pub copies: Option<Copies>,
    /// How often it must be taken.
    pub min_copies: u64,
    /// The group that it competes in.
    pub group: Option<String>,
    /// The share that its profit goes to.
    pub share: Option<String>,
    /// Its cost, where the objective is a ratio.
    pub cost: Option<Decimal>,
}

impl Item {
    /// An item that is taken or left.
    pub fn new(profit: impl Into<Decimal>, weight: impl Into<Decimal>) -> Self {
        Self {
            name: None,
            profits: vec![profit.into()],
            weights: vec![weight.into()],
            copies: None,
            min_copies: 0,
            group: None,
            share: None,
            cost: None,
        }
    }

    /// An item without a weight, for an instance that has rules in place of a capacity.
    pub fn weightless(profit: impl Into<Decimal>) -> Self {
        Self {
            weights: Vec::new(),
            ..Self::new(profit, 0)
        }
    }

    /// So many pieces of this length, to be cut from [rolls](crate::Builder::roll).
    pub fn pieces(length: impl Into<Decimal>, count: u64) -> Self {
        Self {
            profits: Vec::new(),
            ..Self::new(0, length).with_copies(Copies::UpTo(count))
        }
    }

    /// Gives its profit to a share, for [`max_min`](crate::Builder::max_min).
    pub fn in_share(self, share: &str) -> Self {
        Self {
            share: Some(share.to_owned()),
            ..self
        }
    }

    /// Gives it a cost, for a [`ratio`](crate::Builder::ratio).
    pub fn with_cost(self, cost: impl Into<Decimal>) -> Self {
        Self {
            cost: Some(cost.into()),
            ..self
        }
    }

    /// It must be taken at least this often.
    pub fn at_least(self, min_copies: u64) -> Self {
        Self { min_copies, ..self }
    }

    /// Gives it a name.
    pub fn named(self, name: &str) -> Self {
        Self {
            name: Some(name.to_owned()),
            ..self
        }
    }

    /// Adds its profit in the next objective or scenario.
    pub fn and_profit(mut self, profit: impl Into<Decimal>) -> Self {
        self.profits.push(profit.into());
        self
    }

    /// Adds its weight in the next constraint.
    pub fn and_weight(mut self, weight: impl Into<Decimal>) -> Self {
        self.weights.push(weight.into());
        self
    }

    /// Lets it be taken more than once or, with `Copies::UpTo(0)`, bars it.
    pub fn with_copies(self, copies: Copies) -> Self {
        Self {
            copies: Some(copies),
            ..self
        }
    }

    /// Puts it in a group, of which exactly one item is taken.
    pub fn in_group(self, group: &str) -> Self {
        Self {
            group: Some(group.to_owned()),
            ..self
        }
    }
}

impl Instance {
    /// The item at a 0-based position.
    pub fn item(&self, item: usize) -> Option<Item> {
        (item < self.item_count()).then(|| Item {
            name: self.item_name(item).map(str::to_owned),
            profits: self
                .objective()
                .columns()
                .filter(|_| !self.has_rolls())
                .map(|column| column.get(item))
                .collect(),
            weights: self
                .weight_columns()
                .filter(|column| self.has_limit() || column.values()[item] != 0)
                .map(|column| column.get(item))
                .collect(),
            copies: match self.allowed(item).most {
                0 => Some(Copies::UpTo(0)),
                _ => self.copies().get(item).copied(),
            },
            min_copies: self.allowed(item).least,
            group: self.group_name(item).map(str::to_owned),
            share: self.share_name(item).map(str::to_owned),
            cost: self.ratio().map(|ratio| ratio.costs.get(item)),
        })
    }

    /// Every item, in order.
    pub fn items(&self) -> impl Iterator<Item = Item> {
        (0..self.item_count()).filter_map(|item| self.item(item))
    }

    /// Each pair of 0-based items that earns a bonus together, with that bonus.
    pub fn bonuses(&self) -> impl Iterator<Item = (usize, usize, Decimal)> {
        let pairs = self.pairs().into_iter().flat_map(|pairs| pairs.iter());
        pairs.map(|([i, j], bonus)| (i as usize, j as usize, self.profit_number(bonus)))
    }

    /// What every selection costs beside its items, if the objective is a ratio.
    pub fn base_cost(&self) -> Option<Decimal> {
        self.ratio().map(|ratio| ratio.base_cost)
    }

    /// The most items that may be taken, if the instance limits that.
    pub fn max_items(&self) -> Option<u64> {
        self.counts().find_map(|count| {
            if let Count::AtMost(most) = count {
                Some(most)
            } else {
                None
            }
        })
    }

    /// The number of items that must be taken, if the instance sets one.
    pub fn exact_items(&self) -> Option<u64> {
        self.counts().find_map(|count| {
            if let Count::Exactly(exactly) = count {
                Some(exactly)
            } else {
                None
            }
        })
    }

    /// The groups that may be left without an item.
    pub fn optional_groups(&self) -> impl Iterator<Item = &str> {
        let groups = self
            .groups()
            .into_iter()
            .flat_map(|groups| groups.names.iter().zip(&groups.optional));
        groups
            .filter(|(_, optional)| **optional)
            .map(|(name, _)| name.as_str())
    }

    /// The value of a solution: the copies taken of each item and, with several knapsacks, each item's 1-based
    /// knapsack or 0.
    ///
    /// # Errors
    /// When the solution breaks a constraint.
    pub fn check(&self, x: &[u64], bins: Option<&[u32]>) -> Result<Decimal, Violation> {
        let solution = Solution {
            x: x.to_vec(),
            bins: bins.unwrap_or_default().to_vec(),
            patterns: Vec::new(),
        };
        check(self, &solution).map(|totals| self.profit_number(totals.value))
    }
}
