//! A change to an instance.

use crate::analysis::what_if::{Allowed, Pins};
use crate::model::{Constraint, Copies, Decimal, Instance, ModelError};
use crate::model::{Count, Link, Rule, RuleId};

#[derive(Clone, Debug)]
pub enum Edit {
    /// One profit per objective or scenario, then any cost, and one weight per constraint, as far as they go.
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
    AddRule(Addition),
    DeleteRule(RuleId),
    /// Switches a rule off, or on again. The instance that has all rules stays as it is.
    Switch(RuleId),
    /// A new name, least and most for the sum at this place.
    Sum(usize, String, [Option<Decimal>; 2]),
    /// Puts the second count in the place of the first.
    Count(Count, Count),
}

#[derive(Clone, Debug)]
pub enum Addition {
    Sums(Vec<Rule>),
    Requires(Link),
    Conflict(Link),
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
            Self::AddRule(Addition::Sums(rules)) => model = model.with_rules(rules.clone()),
            Self::AddRule(Addition::Requires(link)) => model = model.with_requires(vec![*link]),
            Self::AddRule(Addition::Conflict(link)) => model = model.with_conflicts(vec![*link]),
            Self::DeleteRule(rule) => model = model.without(&[*rule].into()),
            Self::Switch(_) => {}
            Self::Sum(place, name, [min, max]) => {
                for constraint in &mut model.constraints {
                    if let Constraint::Rules(rules) = constraint {
                        let rule = &mut rules[*place];
                        (rule.name, rule.min, rule.max) = (name.clone(), *min, *max);
                    }
                }
            }
            Self::Count(old, new) => {
                let own = model
                    .constraints
                    .iter_mut()
                    .filter(|own| **own == Constraint::Count(*old));
                own.for_each(|own| *own = Constraint::Count(*new));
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
