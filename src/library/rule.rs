//! A sum within limits, as a program gives it and reads it back.

use crate::model::{self, Count, Decimal, Instance};

/// A sum over the copies taken, within limits: for a [`Builder`](crate::Builder), or from [`Instance::rules`].
///
/// ```
/// use knapscope::{Instance, Item, Options, Rule, solve};
///
/// let instance = Instance::builder()
///     .items([Item::new(40, 4), Item::new(30, 2), Item::new(50, 3)])
///     .capacity(7)
///     .rule(Rule::new("one of the large ones").over([0, 2]).at_most(1))
///     .build()?;
/// assert_eq!(solve(&instance, &Options::default())?.value, Some(80.into()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
#[must_use]
pub struct Rule {
    /// What messages call it.
    pub name: String,
    /// The 0-based positions of its items; every item if absent.
    pub items: Option<Vec<usize>>,
    /// One for each of its items; if absent, it counts copies.
    pub weights: Option<Vec<Decimal>>,
    /// The least sum.
    pub min: Option<Decimal>,
    /// The greatest sum.
    pub max: Option<Decimal>,
}

impl Rule {
    /// A count of all items. It needs at least one limit.
    pub fn new(name: &str) -> Self {
        Self {
            name: name.to_owned(),
            ..Self::default()
        }
    }

    /// Narrows it to the items at these 0-based positions.
    pub fn over(self, items: impl IntoIterator<Item = usize>) -> Self {
        Self {
            items: Some(items.into_iter().collect()),
            ..self
        }
    }

    /// Gives each of its items a weight.
    pub fn weighted(self, weights: impl IntoIterator<Item: Into<Decimal>>) -> Self {
        Self {
            weights: Some(weights.into_iter().map(Into::into).collect()),
            ..self
        }
    }

    /// Sets the least sum.
    pub fn at_least(self, min: impl Into<Decimal>) -> Self {
        Self {
            min: Some(min.into()),
            ..self
        }
    }

    /// Sets the greatest sum.
    pub fn at_most(self, max: impl Into<Decimal>) -> Self {
        Self {
            max: Some(max.into()),
            ..self
        }
    }

    pub(super) fn into_model(self) -> model::Rule {
        model::Rule {
            name: self.name,
            items: self
                .items
                .map(|items| items.into_iter().map(position).collect()),
            weights: self.weights.map(|weights| weights.into_iter().collect()),
            min: self.min,
            max: self.max,
        }
    }
}

/// A position that is too large stays too large.
pub(super) fn position(item: usize) -> u32 {
    item.try_into().unwrap_or(u32::MAX)
}

impl Instance {
    /// The sums that are limited, beside the capacities, counts and groups.
    pub fn rules(&self) -> impl Iterator<Item = Rule> {
        self.sum_rules().iter().map(|rule| Rule {
            name: rule.name.clone(),
            items: rule
                .items
                .as_ref()
                .map(|items| items.iter().map(|&item| item as usize).collect()),
            weights: rule
                .weights
                .as_ref()
                .map(|weights| weights.numbers().collect()),
            min: rule.min,
            max: rule.max,
        })
    }

    /// Each pair of 0-based items in which the first needs the second.
    pub fn requires(&self) -> impl Iterator<Item = (usize, usize)> {
        self.requirements()
            .iter()
            .map(|&[one, other]| (one as usize, other as usize))
    }

    /// Each pair of 0-based items that are never both taken.
    pub fn conflicts(&self) -> impl Iterator<Item = (usize, usize)> {
        self.exclusions()
            .iter()
            .map(|&[one, other]| (one as usize, other as usize))
    }

    /// The fewest items that may be taken, if the instance limits that.
    pub fn min_items(&self) -> Option<u64> {
        self.counts().find_map(|count| {
            if let Count::AtLeast(least) = count {
                Some(least)
            } else {
                None
            }
        })
    }
}
