//! Items, an objective and constraints, and the checks that make them an instance.

use super::{
    Allowed, Column, Constraint, Copies, Decimal, Direction, Form, ITEM_LIMIT, Instance, Items,
    Link, ModelError, Objective, Pairs, Problem, Row, Rule, Sense,
};

/// An instance that has not been checked yet. Readers, generators and edits make one, and [`finish`](Self::finish) it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Model {
    pub name: String,
    pub items: Items,
    pub objective: Objective,
    /// The constraint on weight comes first. There is at most one of each other kind, but for counts.
    pub constraints: Vec<Constraint>,
    pub headings: super::Headings,
}

impl Model {
    /// The most profit within one constraint.
    pub fn new(profits: impl Into<Column>, constraint: Constraint) -> Self {
        let objective = Objective {
            profits: profits.into(),
            ..Objective::default()
        };
        Self {
            objective,
            constraints: vec![constraint],
            ..Self::default()
        }
    }

    /// A 0-1 instance, to finish as it is or to add to.
    pub fn binary(
        profits: impl Into<Column>,
        weights: impl Into<Column>,
        capacity: impl Into<Decimal>,
    ) -> Self {
        Self::new(profits, Constraint::Weight(Row::new(weights, capacity)))
    }

    pub fn named(self, name: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            ..self
        }
    }

    pub fn with(mut self, constraint: Constraint) -> Self {
        self.constraints.push(constraint);
        self
    }

    /// Narrows what may be taken of an item.
    pub fn pin(&mut self, item: usize, allowed: Allowed) {
        if allowed != Allowed::ANY {
            let own = self.items.pins.entry(item).or_insert(Allowed::ANY);
            *own = own.and(allowed);
        }
    }

    /// Adds links in which the first item needs the second.
    pub fn with_requires(self, links: Vec<Link>) -> Self {
        if links.is_empty() {
            self
        } else {
            self.joined(Constraint::Requires(links))
        }
    }

    pub fn with_conflicts(self, links: Vec<Link>) -> Self {
        if links.is_empty() {
            self
        } else {
            self.joined(Constraint::Conflicts(links))
        }
    }

    pub fn with_rules(self, rules: Vec<Rule>) -> Self {
        if rules.is_empty() {
            self
        } else {
            self.joined(Constraint::Rules(rules))
        }
    }

    /// Adds a list to the one of its kind.
    fn joined(mut self, mut new: Constraint) -> Self {
        for own in &mut self.constraints {
            match (own, &mut new) {
                (Constraint::Requires(own), Constraint::Requires(new))
                | (Constraint::Conflicts(own), Constraint::Conflicts(new)) => own.append(new),
                (Constraint::Rules(own), Constraint::Rules(new)) => own.append(new),
                _ => continue,
            }
            return self;
        }
        self.with(new)
    }

    pub fn has_rules(&self) -> bool {
        self.constraints
            .iter()
            .any(|one| matches!(one, Constraint::Rules(_)))
    }

    pub fn with_copies(mut self, copies: Vec<Copies>) -> Self {
        self.items.copies = copies;
        self
    }

    pub fn with_pairs(mut self, items: Vec<[u32; 2]>, bonuses: impl Into<Column>) -> Self {
        self.objective.form = Form::Quadratic(Pairs {
            items,
            bonuses: bonuses.into(),
        });
        self
    }

    pub fn with_second_profits(mut self, second: impl Into<Column>) -> Self {
        self.objective.form = Form::Biobjective(second.into());
        self
    }

    /// Adds the profits of one or more further objectives.
    pub fn with_further_profits(mut self, further: Vec<Column>) -> Self {
        match <[Column; 1]>::try_from(further) {
            Ok([second]) => self.with_second_profits(second),
            Err(further) => {
                self.objective.form = Form::Multiobjective(further);
                self
            }
        }
    }

    pub fn with_form(mut self, form: Form) -> Self {
        self.objective.form = form;
        self
    }

    /// Puts a capacity for each number of items in the place of a single row.
    pub fn with_capacity_by_count(mut self, capacities: Vec<Decimal>) -> Self {
        if let Some(Constraint::Weight(row)) = self.constraints.first_mut() {
            self.constraints[0] = Constraint::ByCount {
                weights: std::mem::take(&mut row.weights),
                capacities,
            };
        }
        self
    }

    /// Sets the sense of a single row. A demand makes the profits costs.
    pub fn with_sense(mut self, sense: Sense) -> Self {
        if let Some(Constraint::Weight(row)) = self.constraints.first_mut() {
            row.sense = sense;
        }
        self.objective.direction = if sense == Sense::AtLeast {
            Direction::Minimise
        } else {
            Direction::Maximise
        };
        self
    }

    /// Puts several knapsacks in the place of a single row.
    pub fn with_knapsacks(mut self, capacities: Vec<Decimal>) -> Self {
        if let Some(Constraint::Weight(row)) = self.constraints.first_mut() {
            self.constraints[0] = Constraint::Knapsacks {
                weights: std::mem::take(&mut row.weights),
                capacities,
            };
        }
        self
    }

    /// Replaces the capacities or the demand, in order, as far as `limits` go.
    pub fn with_limits(mut self, limits: impl IntoIterator<Item: Into<Decimal>>) -> Self {
        let old = self.constraints.iter_mut().flat_map(Constraint::limits_mut);
        old.zip(limits).for_each(|(old, new)| *old = new.into());
        self
    }

    pub fn item_count(&self) -> usize {
        self.objective.profits.len()
    }

    /// Every column of weights.
    pub fn weight_columns(&self) -> impl Iterator<Item = &Column> {
        self.constraints.iter().flat_map(Constraint::columns)
    }

    /// The first column of weights, which every reader and generator gives a model.
    #[inline]
    pub fn weight_column(&self) -> &Column {
        static NONE: Column = Column::scaled(Vec::new(), 0);
        self.constraints
            .first()
            .and_then(|first| first.columns().next())
            .unwrap_or(&NONE)
    }

    /// Each capacity or demand as the user wrote it, with the column that it limits.
    pub fn limits(&self) -> impl Iterator<Item = (&Column, Decimal)> {
        self.constraints.iter().flat_map(Constraint::limits)
    }

    /// The first limit as a scaled capacity; with several knapsacks their sum, and with one for each count the largest.
    pub fn capacity(&self) -> super::Weight {
        let scaled = |(weights, limit): (&Column, Decimal)| {
            super::constraint::clamp(limit.floor_at(weights.places()))
        };
        match self.constraints.first() {
            Some(knapsacks @ Constraint::Knapsacks { .. }) => {
                knapsacks.limits().map(scaled).fold(0, |sum, one| {
                    one.saturating_add(sum).min(super::TOTAL_LIMIT)
                })
            }
            Some(by_count @ Constraint::ByCount { .. }) => {
                by_count.limits().map(scaled).max().unwrap_or(0)
            }
            first => first
                .and_then(|first| first.rows().first())
                .map_or(0, Row::capacity),
        }
    }

    /// Checks that the parts agree and are within the limits.
    pub fn finish(mut self) -> Result<Instance, ModelError> {
        self.validate_shape()?;
        self.validate_rules()?;
        self.drop_single_copies();
        let problem = Problem::of(&self)?;
        self.objective.validate()?;
        self.weight_columns()
            .try_for_each(|weights| weights.validate("weights", 0))?;
        if problem == Problem::CuttingStock {
            self.validate_pieces()?;
        }
        Ok(Instance::new(self, problem))
    }

    /// Beside anything else that sets an instance apart, no copies is a pin, and a list of single copies says nothing.
    fn drop_single_copies(&mut self) {
        let has_more = self.constraints.len() > 1
            || !self.items.pins.is_empty()
            || self.objective.form != Form::Linear
            || self.objective.direction == Direction::Minimise
            || !matches!(
                self.constraints[0],
                Constraint::Weight(Row {
                    sense: Sense::AtMost,
                    ..
                })
            );
        if has_more && self.objective.form != Form::Rolls {
            self.bar_by_copies();
        }
    }

    /// Gives each item without copies one copy and a pin, and drops the list if every item then has one.
    pub fn bar_by_copies(&mut self) {
        for item in 0..self.items.copies.len() {
            if self.items.copies[item] == Copies::UpTo(0) {
                self.items.copies[item] = Copies::UpTo(1);
                self.pin(item, Allowed::OUT);
            }
        }
        if self
            .items
            .copies
            .iter()
            .all(|&copies| copies == Copies::UpTo(1))
        {
            self.items.copies.clear();
        }
    }

    fn validate_rules(&self) -> Result<(), ModelError> {
        let count = self.item_count();
        let mut named = self.items.pins.keys().next_back().copied();
        for constraint in &self.constraints {
            if let Constraint::Requires(links) | Constraint::Conflicts(links) = constraint {
                named = named.max(links.as_flattened().iter().map(|&item| item as usize).max());
            } else if let Constraint::Rules(rules) = constraint {
                rules
                    .iter()
                    .enumerate()
                    .try_for_each(|(index, rule)| rule.validate(index, count))?;
            }
        }
        match named.filter(|&item| item >= count) {
            Some(item) => Err(ModelError::new(format!(
                "a rule names item {}, and there are only {count}",
                item + 1
            ))),
            None => Ok(()),
        }
    }

    fn validate_shape(&self) -> Result<(), ModelError> {
        let items = self.item_count();
        if items > ITEM_LIMIT {
            return Err(ModelError::new(
                "there are more items than the limit of 10,000,000",
            ));
        }
        if self.constraints.first().is_none_or(|first| {
            first.limits().next().is_none() && !matches!(first, Constraint::NoCapacity(_))
        }) {
            return Err(ModelError::new(
                "an instance needs a capacity for each kind of weight",
            ));
        }
        let grouped = self
            .constraints
            .iter()
            .filter_map(|constraint| match constraint {
                Constraint::Groups(groups) => Some(groups.of_item.len()),
                _ => None,
            });
        let own = match &self.objective.form {
            Form::Sharing(shares) => Some(shares.of_item.len()),
            Form::Ratio(ratio) => Some(ratio.costs.len()),
            _ => None,
        };
        if self.objective.columns().count() > super::PROFIT_LIMIT {
            return Err(ModelError::new(
                "an item has more profits than the limit of 1,000",
            ));
        }
        let required = self
            .weight_columns()
            .chain(self.objective.columns())
            .map(Column::len)
            .chain(grouped)
            .chain(own);
        let optional = [self.items.names.len(), self.items.copies.len()]
            .into_iter()
            .filter(|&len| len > 0);
        if let Some(len) = required.chain(optional).find(|&len| len != items) {
            return Err(ModelError::new(format!(
                "there are {items} profits, but another column has {len} entries"
            )));
        }
        if let Form::Quadratic(pairs) = &self.objective.form
            && let Some(&[i, j]) = pairs
                .items
                .iter()
                .find(|&&[i, j]| i == j || i.max(j) as usize >= items)
        {
            let (i, j) = (u64::from(i) + 1, u64::from(j) + 1);
            return Err(ModelError::new(format!(
                "the pair [{i}, {j}] must name two different items from 1 to {items}"
            )));
        }
        Ok(())
    }
}
