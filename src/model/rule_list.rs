//! Every rule of an instance, one by one: its name in the user's words, its sum, and the instance without it.

use super::Headed;
use std::collections::BTreeSet;

use super::text::{counted, grouped, printable};
use super::{Allowed, Constraint, Count, Decimal, Groups, Instance, Model, Places, Rule, Sense};

/// One thing that a selection must obey, by its 0-based place among those of its kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum RuleId {
    /// A capacity, an exact weight or a demand. Several knapsacks are one rule together.
    Limit(usize),
    Count(Count),
    Group(usize),
    Sum(usize),
    Requires(usize),
    Conflict(usize),
    /// An item's least copies, and its being barred.
    Taken(usize),
    Barred(usize),
}

/// A rule as a sum over the copies taken.
#[derive(Clone, Debug)]
pub struct Sum {
    pub id: RuleId,
    /// Distinct items with their weights, scaled by `places`. The weights' absolute values total below 2^62.
    pub terms: Vec<(u32, i64)>,
    pub places: Places,
    pub min: Option<Decimal>,
    pub max: Option<Decimal>,
}

impl Sum {
    /// What a selection adds up to.
    #[cfg(any(test, feature = "cli"))]
    pub fn of(&self, x: &[u64]) -> Decimal {
        let term = |&(item, weight): &(u32, i64)| i128::from(weight) * i128::from(x[item as usize]);
        Decimal::new(self.terms.iter().map(term).sum::<i128>(), self.places)
    }

    /// How far a total is from the nearer limit; none if that is beyond the limit on digits.
    #[cfg(feature = "cli")]
    pub fn slack(&self, total: Decimal) -> Option<Decimal> {
        let sides = [
            self.min.and_then(|min| total.minus(min)),
            self.max.and_then(|max| max.minus(total)),
        ];
        sides.into_iter().flatten().min()
    }
}

impl Instance {
    /// Each capacity, count, group and rule. Pins, links and several knapsacks are no such sums.
    pub(crate) fn sums(&self) -> Vec<Sum> {
        let (mut sums, count) = (Vec::new(), self.item_count());
        let mut push = |id, rule: &Rule| {
            sums.push(Sum {
                id,
                terms: rule.terms(count).collect(),
                places: rule.places(),
                min: rule.min,
                max: rule.max,
            });
        };
        for constraint in self.constraints() {
            match constraint {
                // A roll limits each pattern, not the sum of the pieces.
                Constraint::Weight(_) if self.has_rolls() => {}
                Constraint::Weight(_) | Constraint::Capacities(_) => {
                    for (index, row) in constraint.rows().iter().enumerate() {
                        let [min, max] = [Sense::AtMost, Sense::AtLeast]
                            .map(|open| (row.sense != open).then_some(row.limit));
                        push(
                            RuleId::Limit(index),
                            &Rule {
                                weights: Some(row.weights.clone()),
                                min,
                                max,
                                ..Rule::default()
                            },
                        );
                    }
                }
                Constraint::Count(own) => {
                    let (min, max) = own.limits();
                    let [min, max] =
                        [min, max].map(|limit| limit.map(|limit| Decimal::new(limit, 0)));
                    push(
                        RuleId::Count(*own),
                        &Rule {
                            min,
                            max,
                            ..Rule::default()
                        },
                    );
                }
                Constraint::Groups(groups) => as_rules(groups)
                    .iter()
                    .enumerate()
                    .for_each(|(index, rule)| push(RuleId::Group(index), rule)),
                Constraint::Rules(rules) => rules
                    .iter()
                    .enumerate()
                    .for_each(|(index, rule)| push(RuleId::Sum(index), rule)),
                Constraint::NoCapacity(_)
                | Constraint::Knapsacks { .. }
                | Constraint::ByCount { .. }
                | Constraint::Requires(_)
                | Constraint::Conflicts(_) => {}
            }
        }
        sums
    }

    pub(crate) fn rule_ids(&self) -> Vec<RuleId> {
        let mut ids = Vec::new();
        for constraint in self.constraints() {
            match constraint {
                Constraint::Weight(_) | Constraint::Capacities(_) => {
                    ids.extend((0..constraint.rows().len()).map(RuleId::Limit))
                }
                Constraint::ByCount { .. } | Constraint::Knapsacks { .. } => {
                    ids.push(RuleId::Limit(0))
                }
                Constraint::Count(count) => ids.push(RuleId::Count(*count)),
                Constraint::Groups(groups) => {
                    ids.extend((0..groups.names.len()).map(RuleId::Group))
                }
                Constraint::Rules(rules) => ids.extend((0..rules.len()).map(RuleId::Sum)),
                Constraint::Requires(links) => ids.extend((0..links.len()).map(RuleId::Requires)),
                Constraint::Conflicts(links) => ids.extend((0..links.len()).map(RuleId::Conflict)),
                Constraint::NoCapacity(_) => {}
            }
        }
        for (&item, allowed) in self.pins() {
            ids.extend((allowed.least > 0).then_some(RuleId::Taken(item)));
            ids.extend((allowed.most < u64::MAX).then_some(RuleId::Barred(item)));
        }
        ids
    }

    /// A printable name, such as "capacity 48" or "roof requires walls".
    pub(crate) fn rule_name(&self, id: RuleId) -> String {
        let linked = |link: [u32; 2], verb: &str| {
            format!(
                "{} {verb} {}",
                self.item_label(link[0] as usize),
                self.item_label(link[1] as usize)
            )
        };
        match id {
            RuleId::Limit(_) if self.has_knapsacks() => "the knapsacks' capacities".into(),
            RuleId::Limit(_) if self.has_capacity_by_count() => "the capacities by count".into(),
            RuleId::Limit(_) if self.has_rolls() => {
                format!("a roll of {}", self.amount(Headed::Weight(0), self.limit()))
            }
            RuleId::Limit(index) => {
                let row = &self.rows()[index];
                let word = match row.sense {
                    Sense::AtMost => "capacity",
                    Sense::Exactly => "exact weight",
                    Sense::AtLeast => "demand",
                };
                let column = Headed::Weight(index);
                let is_named = self.rows().len() > 1 || self.own_heading(column).is_some();
                let which = if is_named {
                    format!(" of {}", self.heading(column))
                } else {
                    String::new()
                };
                format!("{word} {}{which}", self.amount(column, row.limit))
            }
            RuleId::Count(Count::AtMost(count)) => format!("at most {}", counted(count, "item")),
            RuleId::Count(Count::AtLeast(count)) => format!("at least {}", counted(count, "item")),
            RuleId::Count(Count::Exactly(count)) => format!("exactly {}", counted(count, "item")),
            RuleId::Group(group) => self.groups().map_or_else(String::new, |groups| {
                printable(&group_rule_name(groups, group))
            }),
            RuleId::Sum(index) => printable(&self.sum_rules()[index].label(index)),
            RuleId::Requires(index) => linked(self.requirements()[index], "requires"),
            RuleId::Conflict(index) => linked(self.exclusions()[index], "excludes"),
            RuleId::Taken(item) => match self.allowed(item).least {
                1 => format!("{} must be taken", self.item_label(item)),
                least => format!(
                    "{} must be taken {} times",
                    self.item_label(item),
                    grouped(least)
                ),
            },
            RuleId::Barred(item) => format!("{} must be left", self.item_label(item)),
        }
    }
}

fn group_rule_name(groups: &Groups, group: usize) -> String {
    format!(
        "{} of group {}",
        if groups.optional[group] {
            "at most one"
        } else {
            "one"
        },
        groups.names[group]
    )
}

fn as_rules(groups: &Groups) -> Vec<Rule> {
    let rule = |group: usize| Rule {
        name: group_rule_name(groups, group),
        items: Some(Vec::new()),
        weights: None,
        min: (!groups.optional[group]).then(|| 1.into()),
        max: Some(1.into()),
    };
    let mut rules: Vec<Rule> = (0..groups.names.len()).map(rule).collect();
    for (item, &group) in (0..).zip(&groups.of_item) {
        rules[group as usize]
            .items
            .get_or_insert_default()
            .push(item);
    }
    rules
}

impl Model {
    /// The model without these rules. If a group goes, the others become rules.
    pub fn without(mut self, gone: &BTreeSet<RuleId>) -> Self {
        fn kept<T>(all: Vec<T>, id: fn(usize) -> RuleId, gone: &BTreeSet<RuleId>) -> Vec<T> {
            all.into_iter()
                .enumerate()
                .filter(|(index, _)| !gone.contains(&id(*index)))
                .map(|(_, one)| one)
                .collect()
        }
        let (first_weights, mut rules) = (self.weight_column().clone(), Vec::new());
        let loses_group = gone.iter().any(|id| matches!(id, RuleId::Group(_)));
        for constraint in std::mem::take(&mut self.constraints) {
            match constraint {
                Constraint::Weight(_)
                | Constraint::ByCount { .. }
                | Constraint::Knapsacks { .. }
                    if gone.contains(&RuleId::Limit(0)) =>
                {
                    self.constraints
                        .push(Constraint::NoCapacity(first_weights.clone()));
                }
                Constraint::Capacities(rows) => {
                    let headings = std::mem::take(&mut self.headings.weights);
                    let first = headings.first().cloned();
                    self.headings.weights = kept(headings, RuleId::Limit, gone);
                    if self.headings.weights.is_empty() {
                        self.headings.weights.extend(first);
                    }
                    self.constraints
                        .push(match kept(rows, RuleId::Limit, gone) {
                            rows if rows.is_empty() => {
                                Constraint::NoCapacity(first_weights.clone())
                            }
                            rows => Constraint::Capacities(rows),
                        })
                }
                Constraint::Count(count) if gone.contains(&RuleId::Count(count)) => {}
                Constraint::Groups(groups) if loses_group => {
                    rules.extend(kept(as_rules(&groups), RuleId::Group, gone))
                }
                Constraint::Rules(mut own) => {
                    // A rule that goes by its number keeps that as its name.
                    own.iter_mut()
                        .enumerate()
                        .for_each(|(index, rule)| rule.name = rule.label(index));
                    rules.splice(..0, kept(own, RuleId::Sum, gone));
                }
                Constraint::Requires(links) => {
                    self = self.with_requires(kept(links, RuleId::Requires, gone))
                }
                Constraint::Conflicts(links) => {
                    self = self.with_conflicts(kept(links, RuleId::Conflict, gone))
                }
                Constraint::Weight(_)
                | Constraint::ByCount { .. }
                | Constraint::Knapsacks { .. }
                | Constraint::NoCapacity(_)
                | Constraint::Count(_)
                | Constraint::Groups(_) => {
                    self.constraints.push(constraint);
                }
            }
        }
        self.items.pins.retain(|&item, allowed| {
            allowed.least = if gone.contains(&RuleId::Taken(item)) {
                0
            } else {
                allowed.least
            };
            allowed.most = if gone.contains(&RuleId::Barred(item)) {
                u64::MAX
            } else {
                allowed.most
            };
            *allowed != Allowed::ANY
        });
        self.with_rules(rules)
    }
}
