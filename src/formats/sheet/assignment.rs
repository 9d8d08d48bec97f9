//! Giving the columns their roles, by the flags and then by their headings.

use super::cutting;
use super::formula::Formula;
use super::layout::{Layout, MOST_OFFERED};
use super::roles::{Role, split_role, words};
use crate::formats::obey::refusal;
use crate::formats::{Flag, ReadError, ReadOptions, Setting, joined};
use crate::model::Order;
use crate::model::text::{counted, quoted};

impl Layout {
    fn error(&self, cause: String) -> ReadError {
        ReadError::at(self.header.number.max(1), cause)
    }

    /// Flags come first, so that a usual heading never takes a column that one names.
    pub fn assign(&mut self, options: &ReadOptions) -> Result<(), ReadError> {
        let profit = options
            .profit
            .as_ref()
            .map(|given| self.take_formula(given, Role::Profit))
            .transpose()?;
        for given in &options.weights {
            let weight = self.take_formula(given, Role::Weight)?;
            self.weights.push(weight);
        }
        let named = [
            (&options.name, Role::Name),
            (&options.copies, Role::Copies),
            (&options.group, Role::Group),
            (&options.required, Role::Required),
            (&options.requires, Role::Requires),
            (&options.excludes, Role::Excludes),
        ];
        for (given, role) in named
            .into_iter()
            .filter_map(|(given, role)| Some((given.as_ref()?, role)))
        {
            self.take_named(given, role)?;
        }
        self.name = self.column(Role::Name);
        for given in &options.ignored {
            self.take_named(given, Role::Ignored)?;
        }
        // What is minimised is a cost, if nothing is called a profit.
        let is_cost = |column: &usize| {
            self.is_free(*column)
                && matches!(
                    &*words(self.header.cell(*column)).concat(),
                    "cost" | "costs" | "price"
                )
        };
        let costs: Vec<usize> = self.numeric.iter().copied().filter(is_cost).collect();
        if let ([cost], None, true) = (
            &costs[..],
            &profit,
            options.minimise && self.fitting(Role::Profit).is_empty(),
        ) {
            self.take(*cost, Role::Profit);
        }
        self.profit = profit.map_or_else(|| self.take_needed(Role::Profit, options), Ok)?;
        if self.weights.is_empty() {
            self.weights = self.take_numbered_weights();
        }
        if self.weights.is_empty()
            && (!options.needs_no_weight()
                || self
                    .fitting(Role::Weight)
                    .iter()
                    .map(|column| self.numeric.contains(column))
                    .eq([true]))
        {
            self.weights = vec![self.take_needed(Role::Weight, options)?];
        }
        self.copies = self.take_usual(Role::Copies, options)?;
        self.group = self.take_usual(Role::Group, options)?;
        for role in [Role::Required, Role::Requires, Role::Excludes] {
            self.take_usual(role, options)?;
        }
        if self.places.is_empty() {
            return Err(self.error("neither the profit nor a weight comes from a column".into()));
        }
        Ok(())
    }

    /// The lengths, the quantities and the names of a cutting list.
    pub fn assign_for_cutting(&mut self, options: &ReadOptions) -> Result<(), ReadError> {
        let mut refused = options.flags();
        refused.retain(|flag| match flag {
            Flag::Group(_) | Flag::Required(_) | Flag::Requires(_) | Flag::Excludes(_) => true,
            Flag::Weight(_) => options.weights.len() > 1,
            _ => false,
        });
        if !refused.is_empty() {
            return Err(refusal(
                &refused,
                "to a cutting list, which has one length and a quantity for each item",
            ));
        }
        let given = options
            .weights
            .first()
            .map(|given| self.take_formula(given, Role::Weight))
            .transpose()?;
        let named = [(&options.name, Role::Name), (&options.copies, Role::Copies)];
        let named = named
            .into_iter()
            .filter_map(|(given, role)| Some((given.as_ref()?, role)));
        for (given, role) in named.chain(options.ignored.iter().map(|given| (given, Role::Ignored)))
        {
            self.take_named(given, role)?;
        }
        self.name = self.column(Role::Name);
        self.profit = match (given, &self.length_columns()[..]) {
            (Some(given), _) => given,
            (None, &[column]) => {
                self.take(column, Role::Weight);
                Formula::column(column)
            }
            (None, []) => {
                let why = self.error(format!(
                    "no column is the length; name one of {} with --weight",
                    self.columns().listed()
                ));
                return Err(self.offering(why, Role::Weight, &self.spare().collect::<Vec<_>>()));
            }
            (None, rivals) => return Err(self.rivalry(Role::Weight, rivals, options)),
        };
        self.weights = vec![self.profit.clone()];
        let spare: Vec<usize> = self
            .spare()
            .filter(|&column| !cutting::is_roll(self.header.cell(column)))
            .collect();
        match (&self.quantity_columns()[..], spare.first()) {
            _ if self.column(Role::Copies).is_some() => {}
            (&[column], _) => self.take(column, Role::Copies),
            ([], None) => {}
            ([], Some(&column)) => {
                let why = self.error(format!(
                    "{} may be the quantity; settle it with --copies or --ignore",
                    self.describe(column)
                ));
                return Err(self
                    .offering(why, Role::Copies, &spare)
                    .remedied_by(self.ignoring(&spare, options)));
            }
            (rivals, _) => return Err(self.rivalry(Role::Copies, rivals, options)),
        }
        self.copies = self.column(Role::Copies);
        if self.places.is_empty() {
            return Err(self.error("the length comes from no column".into()));
        }
        Ok(())
    }

    fn take(&mut self, column: usize, role: Role) {
        self.roles.push((column, role));
        if matches!(role, Role::Profit | Role::Weight) && !self.places.contains(&column) {
            self.places.push(column);
            self.places.order();
        }
    }

    /// Refuses a number beyond the last column.
    pub fn existing(&self, column: usize) -> Result<usize, String> {
        let width = self
            .filled
            .last()
            .map_or(0, |last| last + 1)
            .max(self.width);
        (column < width).then_some(column).ok_or_else(|| {
            format!(
                "there is no column {}, only {}",
                column + 1,
                counted(width, "column")
            )
        })
    }

    fn take_formula(&mut self, given: &str, role: Role) -> Result<Formula, ReadError> {
        let formula = self.columns().formula(given).and_then(|formula| {
            formula
                .columns()
                .try_for_each(|column| self.existing(column).map(drop))?;
            Ok(formula)
        });
        let formula = formula.map_err(|cause| {
            let mut likely: Vec<usize> = self.spare().collect();
            likely.order_by_key(|&column| role.fit(self.header.cell(column)).is_none());
            // Replacing one weight would drop the others, and one column is no stand-in for arithmetic.
            likely.truncate(if given.contains(['*', '[']) || !self.weights.is_empty() {
                0
            } else {
                MOST_OFFERED
            });
            self.offering(self.error(cause), role, &likely)
        })?;
        formula.columns().for_each(|column| self.take(column, role));
        Ok(formula)
    }

    fn take_named(&mut self, given: &str, role: Role) -> Result<(), ReadError> {
        let column = self
            .columns()
            .find(given)
            .and_then(|column| self.existing(column))
            .map_err(|cause| self.error(cause))?;
        if let Some((_, other)) = self
            .roles
            .iter()
            .find(|(own, other)| role == Role::Ignored && *own == column && *other != role)
        {
            return Err(self.error(format!(
                "{} is both ignored and named by --{}",
                self.describe(column),
                other.word()
            )));
        }
        self.take(column, role);
        Ok(())
    }

    /// The column that a flag gave this role, or else the one whose heading does.
    fn take_usual(
        &mut self,
        role: Role,
        options: &ReadOptions,
    ) -> Result<Option<usize>, ReadError> {
        match self.fitting(role)[..] {
            _ if self.column(role).is_some() => {}
            [] => {}
            [column] => self.take(column, role),
            ref rivals => return Err(self.rivalry(role, rivals, options)),
        }
        Ok(self.column(role))
    }

    fn rivalry(&self, role: Role, rivals: &[usize], options: &ReadOptions) -> ReadError {
        let listed = joined(
            rivals
                .iter()
                .take(10)
                .map(|&column| quoted(self.header.cell(column))),
            " and ",
        );
        let why = self.error(format!(
            "{listed} could each be the {0}; settle it with --{0}",
            role.word()
        ));
        let mut rivals = rivals.to_vec();
        rivals.retain(|column| {
            !matches!(role, Role::Profit | Role::Weight) || self.numeric.contains(column)
        });
        self.offering_weights(why, role, &rivals, options)
    }

    /// As [`offering`](Self::offering); weights are also offered all together, where the capacities allow that.
    fn offering_weights(
        &self,
        mut why: ReadError,
        role: Role,
        columns: &[usize],
        options: &ReadOptions,
    ) -> ReadError {
        if role == Role::Weight
            && (2..=10).contains(&columns.len())
            && [0, columns.len()].contains(&options.capacities.len())
        {
            why = why.remedied_by(
                columns
                    .iter()
                    .map(|&column| Flag::Weight(self.columns().flag_value(column))),
            );
        }
        self.offering(why, role, columns)
    }

    fn take_needed(&mut self, role: Role, options: &ReadOptions) -> Result<Formula, ReadError> {
        if let Some(column) = self.take_usual(role, options)? {
            return Ok(Formula::column(column));
        }
        let may_be_cutting = role == Role::Profit && cutting::has_lengths(&self.header);
        let hint = if may_be_cutting {
            "; or, to cut these lengths from rolls, give the roll's length with --roll"
        } else {
            ""
        };
        let why = self.error(format!(
            "no column is the {0}; name one of {1} with --{0}{hint}",
            role.word(),
            self.columns().listed()
        ));
        // Lengths beside quantities make no profits and weights.
        if may_be_cutting && !self.quantity_columns().is_empty() && self.spare().count() == 2 {
            return Err(options
                .capacities
                .iter()
                .take(1)
                .fold(why, |why, capacity| {
                    why.remedied_by([Flag::Roll(capacity.clone())])
                }));
        }
        let mut spare: Vec<usize> = self.spare().collect();
        if role == Role::Profit && options.weights.is_empty() && spare.len() > 1 {
            let weights = self.fitting(Role::Weight);
            spare.retain(|column| weights != [*column]);
        }
        Err(match spare[..] {
            // One column of amounts is both the profit and the weight.
            [only]
                if !options.needs_no_weight()
                    && self.places.is_empty()
                    && self.spare().count() == 1 =>
            {
                let column = self.columns().flag_value(only);
                why.settled_by(Setting::Profit)
                    .remedied_by([Flag::Profit(column.clone()), Flag::Weight(column)])
            }
            [] => self.offering(why, role, &self.places),
            _ if options.capacities.len() > 1 => self.offering_weights(why, role, &spare, options),
            _ => self.offering(why, role, &spare),
        })
    }

    /// "weight 1", "weight 2" and so on are one constraint each.
    fn take_numbered_weights(&mut self) -> Vec<Formula> {
        let mut next = 1..;
        let free = self
            .header
            .filled()
            .filter(|(column, _)| self.is_free(*column));
        let numbered = free.filter(|(_, heading)| {
            words(split_role(heading).0).concat() == format!("weight{}", next.start)
                && next.next().is_some()
        });
        let mut columns: Vec<usize> = numbered.map(|(column, _)| column).collect();
        columns.truncate(if columns.len() > 1 { columns.len() } else { 0 });
        self.roles
            .extend(columns.iter().map(|&column| (column, Role::Weight)));
        self.places.extend(&columns);
        self.places.order();
        columns.into_iter().map(Formula::column).collect()
    }
}
