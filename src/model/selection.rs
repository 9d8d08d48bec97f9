//! A model over some of its items.

use std::collections::HashMap;

use super::{Column, Constraint, Form, GroupIndex, Groups, Model, Pairs};

impl Model {
    /// The model with these items, in this order, and the same limits. An item that is listed again is a new one,
    /// without bonuses. A group that loses its last item goes too.
    pub fn selected(mut self, items: &[usize]) -> Self {
        self.items.names = picked(&self.items.names, items);
        self.items.copies = picked(&self.items.copies, items);
        let weights = self
            .constraints
            .iter_mut()
            .flat_map(Constraint::columns_mut);
        for column in self.objective.columns_mut().chain(weights) {
            *column = Column::scaled(picked(column.values(), items), column.places());
        }
        if let Form::Quadratic(pairs) = &mut self.objective.form {
            *pairs = pairs_among(pairs, items);
        }
        for constraint in &mut self.constraints {
            match constraint {
                Constraint::Groups(groups) => *groups = groups_among(groups, items),
                Constraint::Weight(_)
                | Constraint::Capacities(_)
                | Constraint::Knapsacks { .. }
                | Constraint::Count(_) => {}
            }
        }
        self
    }
}

/// An empty list stays empty.
fn picked<T: Clone>(list: &[T], items: &[usize]) -> Vec<T> {
    items
        .iter()
        .filter_map(|&item| list.get(item).cloned())
        .collect()
}

fn pairs_among(pairs: &Pairs, items: &[usize]) -> Pairs {
    let places: HashMap<u32, u32> = items
        .iter()
        .enumerate()
        .rev()
        .map(|(place, &item)| (item as u32, place as u32))
        .collect();
    let moved =
        |([i, j], bonus): ([u32; 2], _)| Some(([*places.get(&i)?, *places.get(&j)?], bonus));
    let (items, bonuses) = pairs.iter().filter_map(moved).unzip();
    Pairs {
        items,
        bonuses: Column::scaled(bonuses, pairs.bonuses.places()),
    }
}

fn groups_among(groups: &Groups, items: &[usize]) -> Groups {
    let mut index = GroupIndex::default();
    picked(&groups.of_item, items)
        .into_iter()
        .for_each(|group| index.push(&groups.names[group as usize]));
    let mut kept = Groups::from(index);
    let optional = groups
        .names
        .iter()
        .zip(&groups.optional)
        .filter(|(_, optional)| **optional);
    kept.make_optional(optional.map(|(name, _)| name.clone()));
    kept
}
