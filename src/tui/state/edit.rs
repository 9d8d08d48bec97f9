//! A change to an instance.

use crate::analysis::what_if::{Allowed, Pins};
use crate::model::{Constraint, Copies, Decimal, Instance, ModelError};

#[derive(Clone, Debug)]
pub enum Edit {
    /// One profit per objective, and one weight per constraint, as far as they go.
    Item {
        item: usize,
        name: String,
        profits: Vec<Decimal>,
        weights: Vec<Decimal>,
        copies: Option<Copies>,
    },
    /// One per constraint or knapsack, as far as they go.
    Limits(Vec<Decimal>),
    /// A new last item, in the group of this one, and then an edit of it.
    Add(usize, Box<Edit>),
    Delete(usize),
}

impl Edit {
    /// The same pins on the changed instance.
    pub fn moved(&self, pins: &Pins) -> Pins {
        let moved = |(&item, &allowed): (&usize, &Allowed)| match *self {
            Self::Delete(gone) => {
                (item != gone).then_some((item - usize::from(item > gone), allowed))
            }
            _ => Some((item, allowed)),
        };
        pins.iter().filter_map(moved).collect()
    }

    pub fn apply(&self, instance: &Instance) -> Result<Instance, ModelError> {
        let mut model = instance.model().clone();
        match self {
            Self::Item {
                item,
                name,
                profits,
                weights,
                copies,
            } => {
                if !name.is_empty() || !model.items.names.is_empty() {
                    model.items.names.resize(model.item_count(), String::new());
                    model.items.names[*item].clone_from(name);
                }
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
            Self::Add(like, edit) => {
                let items: Vec<usize> = (0..instance.item_count()).chain([*like]).collect();
                return edit.apply(&model.selected(&items).finish()?);
            }
            Self::Delete(item) => {
                model = model.selected(
                    &(0..instance.item_count())
                        .filter(|other| other != item)
                        .collect::<Vec<_>>(),
                )
            }
        }
        model.finish()
    }
}
