//! From the rows that were read to a model.

use std::sync::Arc;

use super::body::Body;
use super::formula::{Computed, Formula, Inputs};
use super::numbers::Values;
use super::ratio::Ratio;
use super::roles::Role;
use super::source::Source;
use super::table::Table;
use super::totals::sums;
use crate::formats::format::Found;
use crate::formats::{Flag, ReadError, Totals, joined};
use crate::model::headings::{unit_of, units_differ};
use crate::model::text::{counted, quoted};
use crate::model::{Constraint, Copies, Decimal, GroupIndex, Groups, Model, Order, Row};

impl Body<'_> {
    pub fn finish(mut self, source: Source) -> Result<Found, ReadError> {
        let (layout, options) = (self.layout, self.options);
        if let Some((line, fault)) = self.fault.take() {
            return Err(self.refusal(line, fault));
        }
        self.check_items()?;
        let (limits, origin) = self.limits.settle(layout, options, self.lines.len())?;
        let first_limit = layout.places.len() + 1;
        for (column, limit) in (first_limit..).zip(&limits) {
            self.numbers
                .read(column, &limit.line, limit.place, &limit.text, &|| {
                    "the capacity".into()
                })?;
        }
        let marks = self.numbers.marks;
        let mut values = std::mem::take(&mut self.numbers).finish()?;
        let mut copies = self.copies(&values[layout.places.len()])?;
        let mut groups = Groups::from(std::mem::take(&mut self.groups));
        // One length is often the sum of others, so in a cutting list the quantities must add up too.
        let summed =
            layout.places.len() + usize::from(layout.is_cutting && layout.copies.is_some());
        self.drop_sums(&mut values[..summed], &mut copies, &mut groups)?;

        let of_place =
            |place: usize| &values[layout.places.partition_point(|&other| other < place)];
        let inputs = Inputs {
            values: &of_place,
            lines: &self.lines,
            count: self.lines.len(),
            round: options.round,
        };
        let mut remarks = Vec::new();
        let mut compute = |formula: &Formula, default: &str| {
            let computed = formula.compute(&inputs)?;
            remarks.extend(self.unit_remark(formula, &inputs, computed.factor));
            Ok::<_, ReadError>((
                self.heading(formula, &inputs, computed.factor, default),
                computed,
            ))
        };
        let (profit_heading, profits) = compute(&layout.profit, "profit")?;
        let (mut rows, mut factors, mut weight_headings) = (Vec::new(), Vec::new(), Vec::new());
        for (index, (formula, limit)) in layout
            .weights
            .iter()
            .zip(&values[first_limit..])
            .enumerate()
        {
            let default = if layout.weights.len() > 1 {
                format!("weight {}", index + 1)
            } else {
                "weight".into()
            };
            let (heading, weights) = compute(formula, &default)?;
            factors.push(weights.factor);
            rows.push(row(
                weights,
                &heading,
                limit,
                limits.get(index).map_or(1, |limit| limit.line.number),
            )?);
            weight_headings.push(heading);
        }
        self.check_knapsacks()?;
        let weight = match rows.len() {
            0 => Constraint::NoCapacity(vec![0; self.lines.len()].into()),
            1 => Constraint::Weight(rows.remove(0)),
            _ => Constraint::Capacities(rows),
        };
        let mut model = Model::new(profits.column, weight).with_copies(copies);
        model
            .constraints
            .extend(layout.group.map(|_| Constraint::Groups(groups)));
        model.headings = self.headings(profit_heading, weight_headings);
        if self.names.iter().any(|name| !name.is_empty()) {
            model.items.names = std::mem::take(&mut self.names);
        }
        if layout.is_cutting {
            model.objective =
                Model::cutting_stock(model.weight_column().clone(), Vec::new(), 0).objective;
            model.headings.profit.clear();
        }
        let (taken, unread) = (self.taken(&origin), self.unread());
        remarks.extend(self.remarks());
        let table = Table {
            source: source.into_owned(),
            layout: layout.clone(),
            lines: self.lines,
            marks,
            capacity_factors: factors,
            sheet: None,
        };
        let model = super::links::add(model, &table, options)?;
        Ok(Found {
            lacks_capacity: limits.is_empty() && !layout.weights.is_empty(),
            has_decimal_commas: marks.seen_comma,
            taken,
            unread,
            remarks,
            table: Some(Arc::new(table)),
            ..model.into()
        })
    }

    /// A header with nothing under it is an instance without items; one with only other rows is not.
    fn check_items(&self) -> Result<(), ReadError> {
        match (&self.options.rows, self.noted.passed_over.first()) {
            _ if !self.lines.is_empty() => Ok(()),
            (Some(rows), _) => Err(ReadError::new(format!(
                "lines {} to {} hold no item",
                rows.start(),
                rows.end()
            ))),
            (None, Some(&line)) => {
                let places = joined(
                    self.layout
                        .places
                        .iter()
                        .map(|&place| self.layout.describe(place)),
                    " and ",
                );
                Err(ReadError::at(
                    line,
                    format!("no row has numbers in {places}"),
                ))
            }
            (None, None) => Ok(()),
        }
    }

    fn copies(&self, values: &Values) -> Result<Vec<Copies>, ReadError> {
        let whole = |(number, &line): (Decimal, &usize)| {
            Copies::of(number)
                .filter(|_| values.divisor == 1)
                .ok_or_else(|| {
                    let why = ReadError::at(line, format!("{number} is no number of copies"));
                    match self.layout.copies.filter(|_| self.options.copies.is_none()) {
                        Some(place) => {
                            why.remedied_by(self.layout.ignoring(&[place], self.options))
                        }
                        None => why,
                    }
                })
        };
        let mut copies = values
            .column
            .exact_numbers()
            .zip(&self.lines)
            .map(whole)
            .collect::<Result<Vec<_>, _>>()?;
        self.unlimited
            .iter()
            .for_each(|&item| copies[item] = Copies::Unlimited);
        Ok(copies)
    }

    /// Leaves out the items that only add up others.
    fn drop_sums(
        &mut self,
        values: &mut [Values],
        copies: &mut Vec<Copies>,
        groups: &mut Groups,
    ) -> Result<(), ReadError> {
        let mut breaks = [&self.noted.totals[..], &self.noted.passed_over].concat();
        breaks.order();
        // Percentages do not add up.
        let added: Vec<_> = values
            .iter()
            .filter(|values| values.unit != "%")
            .map(|values| &values.column)
            .collect();
        let sums = if added.is_empty() {
            Vec::new()
        } else {
            sums(&added, &self.lines, &breaks, &self.suspects)
        };
        match (sums.first(), self.options.totals) {
            (None, _) | (_, Some(Totals::Keep)) => return Ok(()),
            (Some(first), None) => {
                return Err(self.sum_refusal(
                    self.lines[*first],
                    self.suspects.binary_search(first).is_err() && self.noted.totals.is_empty(),
                ));
            }
            (Some(_), Some(Totals::Skip)) => {}
        }
        self.noted
            .totals
            .extend(sums.iter().map(|&item| self.lines[item]));
        self.noted.totals.order();
        self.names = without(std::mem::take(&mut self.names), &sums).collect();
        self.lines = without(std::mem::take(&mut self.lines), &sums).collect();
        *copies = without(std::mem::take(copies), &sums).collect();
        let mut kept = GroupIndex::default();
        without(&groups.of_item, &sums).for_each(|&group| kept.push(&groups.names[group as usize]));
        *groups = kept.into();
        for values in values {
            values.column = without(values.column.exact_numbers(), &sums).collect();
        }
        Ok(())
    }

    /// Several capacities for one weight are knapsacks, unless an unread column could be a second weight.
    fn check_knapsacks(&self) -> Result<(), ReadError> {
        let (layout, given) = (self.layout, self.options.capacities.len());
        let mut spare: Vec<usize> = layout.spare().collect();
        if given < 2 || layout.weights.len() != 1 || spare.is_empty() {
            return Ok(());
        }
        let ignoring = layout.ignoring(&spare[..spare.len().min(50)], self.options);
        spare.order_by_key(|&column| Role::Weight.fit(layout.header.cell(column)).is_none());
        let why = ReadError::new(format!(
            "{given} capacities may mean {}, or that {} is a weight too",
            counted(given, "knapsack"),
            layout.describe(spare[0])
        ));
        let first = layout.weights[0].plain().map_or_else(
            || layout.weights[0].text.clone(),
            |column| layout.columns().flag_value(column),
        );
        Err(match spare.get(..given - 1) {
            Some(others) => why.remedied_by(
                [first]
                    .into_iter()
                    .chain(
                        others
                            .iter()
                            .map(|&column| layout.columns().flag_value(column)),
                    )
                    .map(Flag::Weight),
            ),
            None => why,
        }
        .remedied_by(ignoring))
    }
}

/// The weights with the capacity that the sheet gives in `line`, or else with 0.
fn row(weights: Computed, heading: &str, limit: &Values, line: usize) -> Result<Row, ReadError> {
    if limit.column.len() == 0 {
        return Ok(Row::new(weights.column, 0));
    }
    let fault = |cause: String| {
        ReadError::at(
            line,
            format!("the capacity {cause}; give it with --capacity"),
        )
    };
    if weights.factor == 1 && unit_of(heading).is_some_and(|unit| units_differ(unit, &limit.unit)) {
        return Err(fault(format!(
            "is in {}, unlike {}",
            quoted(&limit.unit),
            quoted(heading)
        )));
    }
    let scaled = limit
        .ratio(0)
        .and_then(|limit| limit.times(Ratio::new(weights.factor.into(), 1)));
    // Every sum of the weights is a multiple of their last place, so rounding down there excludes none.
    let places = weights.column.places();
    let floored = |limit: Ratio| {
        Some(Decimal::new(
            limit.rounding_alike(places)?.floor_at(places),
            places,
        ))
    };
    let limit = scaled
        .and_then(|limit| limit.to_decimal().or_else(|| floored(limit)))
        .ok_or_else(|| fault("has too many digits".into()))?;
    Ok(Row::new(weights.column, limit))
}

/// `places` are in rising order.
fn without<T>(values: impl IntoIterator<Item = T>, places: &[usize]) -> impl Iterator<Item = T> {
    values
        .into_iter()
        .enumerate()
        .filter(|(place, _)| places.binary_search(place).is_err())
        .map(|(_, value)| value)
}
