//! A valid instance of any of the problems, and what the rest of the crate asks of it.

use super::{
    Allowed, Column, Constraint, Copies, Count, Decimal, Direction, Form, Groups, Link, Model,
    ModelError, Objective, Pairs, Pins, Problem, Profit, Row, Rule, Weight, text,
};

/// A knapsack instance whose numbers are exact and within the limits.
///
/// Make one with [`Instance::builder`], [`Instance::binary`], [`read`](crate::read) or a [`Recipe`](crate::Recipe).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Instance {
    model: Model,
    problem: Problem,
}

impl Instance {
    pub(super) fn new(model: Model, problem: Problem) -> Self {
        Self { model, problem }
    }

    /// A 0-1 instance from `(profit, weight)` pairs.
    ///
    /// # Errors
    /// When there are over 10^7 items, or the profits or weights total 2^62 or more after scaling.
    pub fn binary<N: Into<Decimal>>(
        items: impl IntoIterator<Item = (N, N)>,
        capacity: N,
    ) -> Result<Self, ModelError> {
        let (mut profits, mut weights) = (Column::default(), Column::default());
        for (profit, weight) in items {
            profits.push(profit.into());
            weights.push(weight.into());
        }
        Model::binary(profits, weights, capacity).finish()
    }

    /// The instance's name; empty if it has none.
    pub fn name(&self) -> &str {
        &self.model.name
    }

    /// The problem that the instance poses.
    pub fn problem(&self) -> Problem {
        self.problem
    }

    /// The number of items.
    pub fn item_count(&self) -> usize {
        self.model.item_count()
    }

    /// The name of the item at a 0-based position, if it has one.
    pub fn item_name(&self, item: usize) -> Option<&str> {
        self.model
            .items
            .names
            .get(item)
            .map(String::as_str)
            .filter(|name| !name.is_empty())
    }

    /// The capacity of each constraint or knapsack, or the one exact weight or demand.
    pub fn limits(&self) -> impl Iterator<Item = Decimal> {
        self.model.limits().map(|(_, limit)| limit)
    }

    pub(crate) fn model(&self) -> &Model {
        &self.model
    }
}

/// The items.
impl Instance {
    /// The item's printable name, or its 1-based number.
    pub(crate) fn item_label(&self, item: usize) -> String {
        self.item_name(item)
            .map_or_else(|| format!("item {}", item + 1), text::printable)
    }

    /// The same as an instance of a problem that it is a special case of, such as one without items.
    pub(crate) fn posed_as(self, problem: Problem) -> Self {
        Self { problem, ..self }
    }

    /// The same with these names, one for each item.
    pub(crate) fn with_names(&self, names: Vec<String>) -> Self {
        let mut named = self.clone();
        named.model.items.names = names;
        named
    }

    pub(crate) fn pins(&self) -> &Pins {
        &self.model.items.pins
    }

    /// What may be taken of an item, by its copies and its pin.
    pub(crate) fn allowed(&self, item: usize) -> Allowed {
        let most = match self.copies().get(item) {
            None => 1,
            Some(Copies::UpTo(most)) => *most,
            Some(Copies::Unlimited) => u64::MAX,
        };
        Allowed { least: 0, most }.and(self.pins().get(&item).copied().unwrap_or(Allowed::ANY))
    }

    #[cfg(feature = "cli")]
    pub(crate) fn has_names(&self) -> bool {
        self.model.items.names.iter().any(|name| !name.is_empty())
    }

    /// Each item's most copies; empty if the instance does not speak of copies.
    pub(crate) fn copies(&self) -> &[Copies] {
        &self.model.items.copies
    }

    /// Whether the instance gives some item a number of copies.
    pub(crate) fn has_limited_copies(&self) -> bool {
        self.problem != Problem::Unbounded && !self.copies().is_empty()
    }

    /// Each item's profit and first weight in the user's units.
    pub(crate) fn numbers(&self) -> impl Iterator<Item = (Decimal, Decimal)> {
        self.profit_column()
            .numbers()
            .zip(self.weight_column().numbers())
    }
}

/// The objective.
impl Instance {
    pub(crate) fn objective(&self) -> &Objective {
        &self.model.objective
    }

    /// Whether the profits are costs, of which less is better.
    pub fn minimises(&self) -> bool {
        self.objective().direction == Direction::Minimise
    }

    pub(crate) fn profit_column(&self) -> &Column {
        &self.objective().profits
    }

    pub(crate) fn profits(&self) -> &[Profit] {
        self.profit_column().values()
    }

    pub(crate) fn second_profits(&self) -> Option<&Column> {
        self.objective().columns().nth(1).filter(|_| {
            matches!(
                self.objective().form,
                Form::Biobjective(_) | Form::Multiobjective(_)
            )
        })
    }

    /// Whether the answer is a front, not one best solution.
    pub(crate) fn has_front(&self) -> bool {
        self.second_profits().is_some()
    }

    pub(crate) fn pairs(&self) -> Option<&Pairs> {
        if let Form::Quadratic(pairs) = &self.objective().form {
            Some(pairs)
        } else {
            None
        }
    }

    pub(crate) fn shares(&self) -> Option<&Groups> {
        if let Form::Sharing(shares) = &self.objective().form {
            Some(shares)
        } else {
            None
        }
    }

    pub(crate) fn share_name(&self, item: usize) -> Option<&str> {
        self.shares()
            .map(|shares| shares.names[shares.of_item[item] as usize].as_str())
    }

    pub(crate) fn ratio(&self) -> Option<&super::Ratio> {
        if let Form::Ratio(ratio) = &self.objective().form {
            Some(ratio)
        } else {
            None
        }
    }

    /// Whether the items are pieces to cut from rolls, and a solution is a list of patterns.
    pub(crate) fn has_rolls(&self) -> bool {
        self.objective().form == Form::Rolls
    }

    /// The decimal places of a scaled value: those of the profits, unless the value is a ratio.
    pub(crate) fn value_places(&self) -> super::Places {
        self.ratio()
            .map_or(self.profit_column().places(), super::Ratio::places)
    }

    /// A scaled value, or a difference of values, in the user's units.
    pub(crate) fn profit_number(&self, profit: Profit) -> Decimal {
        Decimal::new(profit, self.value_places())
    }

    /// An outcome's value or bound as a scaled value again.
    pub(crate) fn scaled_profit(&self, number: Option<Decimal>) -> Option<Profit> {
        Profit::try_from(number?.floor_at(self.value_places())).ok()
    }
}

/// The constraints.
impl Instance {
    pub(crate) fn constraints(&self) -> &[Constraint] {
        &self.model.constraints
    }

    /// Whether one capacity is the only constraint, on single copies with a linear objective and without pins.
    pub(crate) fn is_plain(&self) -> bool {
        self.is_unpinned(Problem::Binary)
    }

    /// Whether it is an instance of this problem and nothing more.
    pub(crate) fn is_unpinned(&self, problem: Problem) -> bool {
        self.problem == problem && self.pins().is_empty()
    }

    /// The rows of weights with their limits; none with several knapsacks.
    pub(crate) fn rows(&self) -> &[Row] {
        self.constraints()[0].rows()
    }

    /// Whether the items have a list of weights, be it a list of one.
    pub(crate) fn has_weight_lists(&self) -> bool {
        matches!(self.constraints()[0], Constraint::Capacities(_))
    }

    /// Whether a solution says which knapsack each item is in.
    pub(crate) fn has_knapsacks(&self) -> bool {
        matches!(self.constraints()[0], Constraint::Knapsacks { .. })
    }

    pub(crate) fn has_capacity_by_count(&self) -> bool {
        matches!(self.constraints()[0], Constraint::ByCount { .. })
    }

    /// Whether there is a capacity, an exact weight or a demand.
    pub(crate) fn has_limit(&self) -> bool {
        self.limits().next().is_some()
    }

    /// Whether the items have weights; under rules alone they need none.
    pub(crate) fn has_weights(&self) -> bool {
        self.has_limit() || self.weights().iter().any(|&weight| weight != 0)
    }

    /// The links in which the first item needs the second.
    pub(crate) fn requirements(&self) -> &[Link] {
        let links = self.constraints().iter().find_map(|one| {
            if let Constraint::Requires(links) = one {
                Some(links)
            } else {
                None
            }
        });
        links.map_or(&[], Vec::as_slice)
    }

    pub(crate) fn exclusions(&self) -> &[Link] {
        let links = self.constraints().iter().find_map(|one| {
            if let Constraint::Conflicts(links) = one {
                Some(links)
            } else {
                None
            }
        });
        links.map_or(&[], Vec::as_slice)
    }

    pub(crate) fn sum_rules(&self) -> &[Rule] {
        let rules = self.constraints().iter().find_map(|one| {
            if let Constraint::Rules(rules) = one {
                Some(rules)
            } else {
                None
            }
        });
        rules.map_or(&[], Vec::as_slice)
    }

    pub(crate) fn has_demand(&self) -> bool {
        self.rows()
            .iter()
            .any(|row| row.sense == super::Sense::AtLeast)
    }

    /// The first count. Only a general instance has several, or one with a least value alone.
    pub(crate) fn count(&self) -> Option<Count> {
        self.counts().next()
    }

    pub(crate) fn counts(&self) -> impl Iterator<Item = Count> {
        self.constraints().iter().filter_map(|one| {
            if let Constraint::Count(count) = one {
                Some(*count)
            } else {
                None
            }
        })
    }

    pub(crate) fn groups(&self) -> Option<&Groups> {
        self.constraints().iter().find_map(|one| {
            if let Constraint::Groups(groups) = one {
                Some(groups)
            } else {
                None
            }
        })
    }

    pub(crate) fn group_name(&self, item: usize) -> Option<&str> {
        self.groups()
            .map(|groups| groups.names[groups.of_item[item] as usize].as_str())
    }

    pub(crate) fn weight_columns(&self) -> impl Iterator<Item = &Column> {
        self.model.weight_columns()
    }

    /// The weights of the first constraint.
    pub(crate) fn weight_column(&self) -> &Column {
        self.model.weight_column()
    }

    /// The same, scaled.
    pub(crate) fn weights(&self) -> &[Weight] {
        self.weight_column().values()
    }

    /// A scaled weight of the first constraint in the user's units.
    pub(crate) fn weight_number(&self, weight: Weight) -> Decimal {
        self.weight_column().unscale(weight)
    }

    /// The first constraint's capacity or demand, as the user wrote it.
    pub(crate) fn limit(&self) -> Decimal {
        self.limits().next().unwrap_or_default()
    }

    /// The scaled capacity of the first constraint; with several knapsacks, their sum.
    pub(crate) fn capacity(&self) -> Weight {
        self.model.capacity()
    }

    /// The scaled capacity of each constraint or knapsack.
    pub(crate) fn capacities(&self) -> Vec<Weight> {
        self.model
            .limits()
            .map(|(weights, limit)| super::constraint::clamp(limit.floor_at(weights.places())))
            .collect()
    }

    /// A solution's weight and its limit, for each constraint or knapsack, in the user's units.
    #[cfg(feature = "cli")]
    pub(crate) fn loads(&self, totals: &super::Totals) -> impl Iterator<Item = (Decimal, Decimal)> {
        // Of the capacities by count only one applies, and none to no items.
        let passed = if self.has_capacity_by_count() {
            totals.count.checked_sub(1).unwrap_or(usize::MAX)
        } else {
            0
        };
        self.model
            .limits()
            .skip(passed)
            .zip(&totals.loads)
            .map(|((weights, limit), &load)| (weights.unscale(load), limit))
    }
}
