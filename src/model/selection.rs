//! A model over some of its items.

use std::collections::HashMap;

use super::{Column, Constraint, Form, GroupIndex, Groups, Link, Model, Pairs, Rule};

/// The new place of each old item.
type Places = HashMap<u32, u32>;

impl Model {
    /// The model with these items, in this order, and the same limits. An item that is listed again is a new one: it
    /// has the first's weight in every sum, but no bonuses, links or pin. A link or a group goes with its last item.
    pub fn selected(mut self, items: &[usize]) -> Self {
        let places = items
            .iter()
            .enumerate()
            .rev()
            .map(|(place, &item)| (item as u32, place as u32));
        let needs_places = self.constraints.len() > 1
            || !self.items.pins.is_empty()
            || self.objective.form != Form::Linear;
        let places: Places = if needs_places {
            places.collect()
        } else {
            Places::new()
        };
        let pins =
            self.items.pins.iter().filter_map(|(&item, &allowed)| {
                Some((*places.get(&(item as u32))? as usize, allowed))
            });
        self.items.pins = pins.collect();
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
            *pairs = pairs_among(pairs, &places);
        } else if let Form::Sharing(shares) = &mut self.objective.form {
            *shares = groups_among(shares, items);
        }
        for constraint in &mut self.constraints {
            match constraint {
                Constraint::Groups(groups) => *groups = groups_among(groups, items),
                Constraint::Requires(links) | Constraint::Conflicts(links) => {
                    *links = links
                        .iter()
                        .filter_map(|&link| moved(link, &places))
                        .collect()
                }
                Constraint::Rules(rules) => rules.iter_mut().for_each(|rule| narrow(rule, items)),
                Constraint::Weight(_)
                | Constraint::Capacities(_)
                | Constraint::Knapsacks { .. }
                | Constraint::ByCount { .. }
                | Constraint::NoCapacity(_)
                | Constraint::Count(_) => {}
            }
        }
        self.constraints.retain(|one| !matches!(one, Constraint::Requires(links) | Constraint::Conflicts(links) if links.is_empty()));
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

fn moved([one, other]: Link, places: &Places) -> Option<Link> {
    Some([*places.get(&one)?, *places.get(&other)?])
}

fn narrow(rule: &mut Rule, items: &[usize]) {
    // For each item that stays in the rule, its place among the rule's weights.
    let mut sources = items.to_vec();
    if let Some(members) = &mut rule.items {
        let own: HashMap<usize, usize> = members
            .iter()
            .enumerate()
            .map(|(place, &item)| (item as usize, place))
            .collect();
        (*members, sources) = (0..)
            .zip(items)
            .filter_map(|(new, old)| Some((new, *own.get(old)?)))
            .unzip();
    }
    if let Some(weights) = &mut rule.weights {
        *weights = Column::scaled(picked(weights.values(), &sources), weights.places());
    }
}

fn pairs_among(pairs: &Pairs, places: &Places) -> Pairs {
    let (items, bonuses) = pairs
        .iter()
        .filter_map(|(pair, bonus)| Some((moved(pair, places)?, bonus)))
        .unzip();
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
