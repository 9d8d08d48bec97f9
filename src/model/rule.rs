//! A sum within limits, and pairs of items that depend on each other.

use super::text::{counted, quoted};
use super::{Column, Decimal, ModelError};

/// Two 0-based items. Whether an item is taken at all is what counts, not how often.
pub type Link = [u32; 2];

/// A sum over the copies taken of some items, with a least value, a greatest one, or both.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Rule {
    /// What the user calls it; it may be empty.
    pub name: String,
    /// 0-based and distinct; without them, every item.
    pub items: Option<Vec<u32>>,
    /// One for each of its items; without them, it counts.
    pub weights: Option<Column>,
    pub min: Option<Decimal>,
    pub max: Option<Decimal>,
}

impl Rule {
    /// Each of its items with its scaled weight, in an instance of `count` items.
    pub fn terms(&self, count: usize) -> impl Iterator<Item = (u32, i64)> {
        (0..self.items.as_ref().map_or(count, Vec::len)).map(|place| {
            let item = self
                .items
                .as_ref()
                .map_or(place as u32, |items| items[place]);
            (
                item,
                self.weights
                    .as_ref()
                    .map_or(1, |weights| weights.values()[place]),
            )
        })
    }

    /// The decimal places of its scaled weights.
    pub fn places(&self) -> super::Places {
        self.weights.as_ref().map_or(0, Column::places)
    }

    /// Its name, or else its 1-based number.
    pub fn label(&self, index: usize) -> String {
        if self.name.is_empty() {
            format!("rule {}", index + 1)
        } else {
            self.name.clone()
        }
    }

    pub(super) fn validate(&self, index: usize, count: usize) -> Result<(), ModelError> {
        let fault = |cause: String| {
            Err(ModelError::new(format!(
                "{} {cause}",
                quoted(&self.label(index))
            )))
        };
        let members = self.items.as_ref().map_or(count, Vec::len);
        let mut seen = std::collections::HashSet::new();
        if self.min.is_none() && self.max.is_none() {
            return fault("needs a `min`, a `max` or both".into());
        } else if let Some(item) = self
            .items
            .iter()
            .flatten()
            .find(|&&item| item as usize >= count || !seen.insert(item))
        {
            let cause = if (*item as usize) < count {
                "twice"
            } else {
                "which does not exist"
            };
            return fault(format!("names item {}, {cause}", u64::from(*item) + 1));
        }
        match &self.weights {
            Some(weights) if weights.len() != members => fault(format!(
                "has {} for {}",
                counted(weights.len(), "weight"),
                counted(members, "item")
            )),
            Some(weights) => {
                weights.validate(&format!("weights of {}", quoted(&self.label(index))), 0)
            }
            None => Ok(()),
        }
    }
}
