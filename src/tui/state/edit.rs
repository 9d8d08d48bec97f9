//! A change to an instance.

use crate::model::{Constraint, Copies, Decimal, Instance, ModelError};

#[derive(Clone, Debug)]
pub enum Edit {
    /// One profit per objective, and one weight per constraint, as far as they go.
    Item {
        item: usize,
        profits: Vec<Decimal>,
        weights: Vec<Decimal>,
        copies: Option<Copies>,
    },
    /// One per constraint or knapsack, as far as they go.
    Limits(Vec<Decimal>),
}

impl Edit {
    pub fn apply(&self, instance: &Instance) -> Result<Instance, ModelError> {
        let mut model = instance.model().clone();
        match self {
            Self::Item {
                item,
                profits,
                weights,
                copies,
            } => {
                let objectives = model.objective.columns_mut().zip(profits);
                let constraints = model
                    .constraints
                    .iter_mut()
                    .flat_map(Constraint::columns_mut)
                    .zip(weights);
                objectives
                    .chain(constraints)
                    .for_each(|(column, &number)| column.set(*item, number));
                if let Some((old, new)) = model.items.copies.get_mut(*item).zip(*copies) {
                    *old = new;
                }
            }
            Self::Limits(limits) => model = model.with_limits(limits.iter().copied()),
        }
        model.finish()
    }
}
