//! Building an instance of any problem in code.

use super::Item;
use super::objective::{self, Goal};
use super::rule::{Rule, position};
use crate::model::text::{counted, quoted};
use crate::model::{Allowed, Direction, Link};
use crate::model::{
    Column, Constraint, Copies, Count, Decimal, GroupIndex, Groups, Instance, Model, ModelError,
    Row, Sense,
};
use std::collections::HashSet;

/// Builds an instance of any [`Problem`](crate::Problem); what it is given decides which.
///
/// ```
/// use knapscope::{Instance, Item, Options, Problem, solve};
///
/// let instance = Instance::builder()
///     .item(Item::new(40, 4).and_weight(3).named("tent"))
///     .item(Item::new(30, 6).and_weight(1).named("rope"))
///     .item(Item::new(50, 3).and_weight(3).named("stove"))
///     .capacities([10, 5])
///     .build()?;
/// assert_eq!(instance.problem(), Problem::Multidimensional);
/// assert_eq!(solve(&instance, &Options::default())?.value, Some(80.into()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Builder {
    name: String,
    items: Vec<Item>,
    /// Every limit given; an instance has at most one.
    limits: Vec<Limit>,
    counts: Vec<Count>,
    pairs: Vec<(usize, usize, Decimal)>,
    optional_groups: Vec<String>,
    requires: Vec<Link>,
    conflicts: Vec<Link>,
    rules: Vec<Rule>,
    minimises: bool,
    goals: Vec<Goal>,
}

#[derive(Clone, Debug)]
enum Limit {
    One(Sense, Decimal),
    Capacities(Vec<Decimal>),
    Knapsacks(Vec<Decimal>),
    ByCount(Vec<Decimal>),
    Roll(Decimal),
}

impl Instance {
    /// Starts an instance without items. It needs one limit on weight, such as a [capacity](Builder::capacity),
    /// or a [rule](Builder::rule).
    pub fn builder() -> Builder {
        Builder::default()
    }
}

impl Builder {
    /// Names the instance.
    pub fn name(self, name: &str) -> Self {
        Self {
            name: name.to_owned(),
            ..self
        }
    }

    /// Adds an item.
    pub fn item(self, item: Item) -> Self {
        self.items([item])
    }

    /// Adds items.
    pub fn items(mut self, items: impl IntoIterator<Item = Item>) -> Self {
        self.items.extend(items);
        self
    }

    /// The weight may be at most this.
    pub fn capacity(self, capacity: impl Into<Decimal>) -> Self {
        self.limit(Limit::One(Sense::AtMost, capacity.into()))
    }

    /// The weight must be exactly this.
    pub fn exact_weight(self, weight: impl Into<Decimal>) -> Self {
        self.limit(Limit::One(Sense::Exactly, weight.into()))
    }

    /// The weight must be at least this, and the profits are costs to minimise.
    pub fn demand(self, demand: impl Into<Decimal>) -> Self {
        self.limit(Limit::One(Sense::AtLeast, demand.into()))
    }

    /// A capacity for each of the items' weights.
    pub fn capacities(self, capacities: impl IntoIterator<Item: Into<Decimal>>) -> Self {
        self.limit(Limit::Capacities(
            capacities.into_iter().map(Into::into).collect(),
        ))
    }

    /// Several knapsacks of these capacities; each item goes into at most one.
    pub fn knapsacks(self, capacities: impl IntoIterator<Item: Into<Decimal>>) -> Self {
        self.limit(Limit::Knapsacks(
            capacities.into_iter().map(Into::into).collect(),
        ))
    }

    /// The capacities for one item, for two and so on; no more items are taken than there are capacities.
    pub fn capacity_by_count(self, capacities: impl IntoIterator<Item: Into<Decimal>>) -> Self {
        self.limit(Limit::ByCount(
            capacities.into_iter().map(Into::into).collect(),
        ))
    }

    /// The items are [pieces](Item::pieces), to be cut from the fewest rolls of this length.
    pub fn roll(self, length: impl Into<Decimal>) -> Self {
        self.limit(Limit::Roll(length.into()))
    }

    /// At most this many items are taken.
    pub fn max_items(mut self, count: u64) -> Self {
        self.counts.push(Count::AtMost(count));
        self
    }

    /// Exactly this many items are taken.
    pub fn exact_items(mut self, count: u64) -> Self {
        self.counts.push(Count::Exactly(count));
        self
    }

    /// At least this many items are taken.
    pub fn min_items(mut self, count: u64) -> Self {
        self.counts.push(Count::AtLeast(count));
        self
    }

    /// Taking an item needs another, both by 0-based position.
    pub fn requires(mut self, item: usize, needed: usize) -> Self {
        self.requires.push([item, needed].map(position));
        self
    }

    /// Two items, by 0-based position, are never both taken.
    pub fn conflict(mut self, one: usize, other: usize) -> Self {
        self.conflicts.push([one, other].map(position));
        self
    }

    /// Adds a sum within limits.
    pub fn rule(mut self, rule: Rule) -> Self {
        self.rules.push(rule);
        self
    }

    /// The profits are costs.
    pub fn minimise(self) -> Self {
        Self {
            minimises: true,
            ..self
        }
    }

    /// Two items, by 0-based position, earn a bonus when both are taken.
    pub fn bonus(mut self, one: usize, other: usize, bonus: impl Into<Decimal>) -> Self {
        self.pairs.push((one, other, bonus.into()));
        self
    }

    /// This group may be left without an item.
    pub fn optional_group(mut self, group: &str) -> Self {
        self.optional_groups.push(group.to_owned());
        self
    }

    /// Checks the instance.
    ///
    /// # Errors
    /// When the parts disagree, no solver takes them together, or the numbers are beyond the limits of
    /// [`Instance::binary`].
    pub fn build(self) -> Result<Instance, ModelError> {
        let objectives = self
            .items
            .first()
            .map_or(1, |item| item.profits.len())
            .max(1);
        let is_cut = matches!(self.limits[..], [Limit::Roll(_)]);
        let objectives = if is_cut { 0 } else { objectives };
        let mut profits = self.columns(objectives, "profit", |item| &item.profits)?;
        let first = if is_cut {
            Column::default()
        } else {
            profits.remove(0)
        };
        let weights = |count| self.columns(count, "weight", |item| &item.weights);
        let mut model = match &self.limits[..] {
            [Limit::One(sense, limit)] => {
                Model::binary(first, weights(1)?.remove(0), *limit).with_sense(*sense)
            }
            [Limit::Capacities(limits)] => {
                let rows = weights(limits.len())?.into_iter().zip(limits);
                Model::new(
                    first,
                    Constraint::Capacities(
                        rows.map(|(weights, &limit)| Row::new(weights, limit))
                            .collect(),
                    ),
                )
            }
            [Limit::Knapsacks(limits)] => {
                Model::binary(first, weights(1)?.remove(0), 0).with_knapsacks(limits.clone())
            }
            [Limit::ByCount(limits)] => Model::binary(first, weights(1)?.remove(0), 0)
                .with_capacity_by_count(limits.clone()),
            [Limit::Roll(length)] => {
                Model::cutting_stock(weights(1)?.remove(0), Vec::new(), *length)
            }
            [] if !self.rules.is_empty() => {
                let weights = self
                    .items
                    .iter()
                    .map(|item| item.weights.first().copied().unwrap_or_default());
                Model::new(first, Constraint::NoCapacity(weights.collect()))
            }
            _ => {
                return Err(ModelError::new(
                    "give exactly one of `capacity`, `exact_weight`, `demand`, \
                         `capacities`, `knapsacks`, `capacity_by_count` and `roll`",
                ));
            }
        };
        let kinds: HashSet<_> = self.counts.iter().map(std::mem::discriminant).collect();
        if kinds.len() < self.counts.len() {
            return Err(ModelError::new(
                "give each of `max_items`, `exact_items` and `min_items` only once",
            ));
        }
        model
            .constraints
            .extend(self.groups()?.map(Constraint::Groups));
        model
            .constraints
            .extend(self.counts.iter().copied().map(Constraint::Count));
        if let Some(form) = objective::form(&self.goals, &self.items, &mut profits)? {
            model = model.with_form(form);
        }
        if (is_cut && !self.goals.is_empty())
            || (model.objective.form != crate::model::Form::Linear && !self.pairs.is_empty())
        {
            return Err(ModelError::new(
                "give at most one of `max_min`, `ratio`, `roll` and bonuses",
            ));
        }
        model = match (profits.is_empty(), self.pairs.is_empty()) {
            (false, false) => return Err(ModelError::unsupported("`pairs`", "`profits`")),
            (false, true) => model.with_further_profits(profits),
            (true, false) => model.with_pairs(
                self.pair_items()?,
                self.pairs.iter().map(|pair| pair.2).collect::<Column>(),
            ),
            (true, true) => model,
        };
        if self.items.iter().any(|item| item.copies.is_some()) {
            model.items.copies = self
                .items
                .iter()
                .map(|item| item.copies.unwrap_or(Copies::UpTo(1)))
                .collect();
        }
        if !is_cut
            && self
                .items
                .iter()
                .all(|item| matches!(item.copies, None | Some(Copies::UpTo(0))))
        {
            model.bar_by_copies();
        }
        for (place, item) in self.items.iter().enumerate() {
            model.pin(
                place,
                Allowed {
                    least: item.min_copies,
                    ..Allowed::ANY
                },
            );
        }
        if self.minimises {
            model.objective.direction = Direction::Minimise;
        }
        if self.items.iter().any(|item| item.name.is_some()) {
            model.items.names = self
                .items
                .into_iter()
                .map(|item| item.name.unwrap_or_default())
                .collect();
        }
        let rules = self.rules.into_iter().map(Rule::into_model).collect();
        model
            .with_requires(self.requires)
            .with_conflicts(self.conflicts)
            .with_rules(rules)
            .named(self.name)
            .finish()
    }

    pub(super) fn goal(mut self, goal: Goal) -> Self {
        self.goals.push(goal);
        self
    }

    fn limit(mut self, limit: Limit) -> Self {
        self.limits.push(limit);
        self
    }

    fn columns(
        &self,
        count: usize,
        noun: &str,
        numbers: fn(&Item) -> &[Decimal],
    ) -> Result<Vec<Column>, ModelError> {
        if let Some(place) = self
            .items
            .iter()
            .position(|item| numbers(item).len() != count)
        {
            let found = counted(numbers(&self.items[place]).len(), noun);
            return Err(ModelError::new(format!(
                "the item at position {place} has {found}, and needs {count}"
            )));
        }
        Ok((0..count)
            .map(|column| {
                self.items
                    .iter()
                    .map(|item| numbers(item)[column])
                    .collect()
            })
            .collect())
    }

    fn pair_items(&self) -> Result<Vec<[u32; 2]>, ModelError> {
        let count = self.items.len();
        let checked = |&(i, j, _): &(usize, usize, Decimal)| match i != j && i.max(j) < count {
            true => Ok([i as u32, j as u32]),
            false => Err(ModelError::new(format!(
                "the bonus of {i} and {j} needs two different positions below {count}"
            ))),
        };
        self.pairs.iter().map(checked).collect()
    }

    fn groups(&self) -> Result<Option<Groups>, ModelError> {
        let mut index = GroupIndex::default();
        self.items
            .iter()
            .filter_map(|item| item.group.as_deref())
            .for_each(|group| index.push(group));
        let mut groups = Groups::from(index);
        if let Some(name) = groups.make_optional(self.optional_groups.iter().cloned()) {
            return Err(ModelError::new(format!(
                "no item is in the optional group {}",
                quoted(&name)
            )));
        }
        match groups.of_item.len() {
            0 => Ok(None),
            grouped if grouped == self.items.len() => Ok(Some(groups)),
            _ => Err(ModelError::new("either every item has a group or none has")),
        }
    }
}
