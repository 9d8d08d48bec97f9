//! What the options change in an instance of any format, before and after its capacities are set.

use super::Flag;
use super::format::Found;
use super::obey::refusal;
use super::{ReadError, ReadOptions, Setting, round};
use crate::model::Form;
use crate::model::headings::{unit_of, units_differ};
use crate::model::text::quoted;
use crate::model::{Constraint, Decimal, Row, Sense};
use std::borrow::Cow;

/// A roll's length is read as a capacity is.
pub fn with_roll_as_capacity(options: &ReadOptions) -> Result<Cow<'_, ReadOptions>, ReadError> {
    let Some(roll) = &options.roll else {
        return Ok(Cow::Borrowed(options));
    };
    let mut refused = options.flags();
    refused.retain(|flag| matches!(flag, Flag::Capacity(_) | Flag::Profit(_)));
    if !refused.is_empty() {
        return Err(refusal(
            &refused,
            "beside --roll, with which every piece is cut from rolls of that length",
        ));
    }
    Ok(Cow::Owned(ReadOptions {
        capacities: vec![roll.clone()],
        ..options.clone()
    }))
}

pub fn before_capacities(found: &mut Found, options: &ReadOptions) -> Result<(), ReadError> {
    if let Some(roll) = options
        .roll
        .as_ref()
        .filter(|_| found.model.objective.form != Form::Rolls)
    {
        return Err(refusal(
            &[Flag::Roll(roll.clone())],
            "to this instance, whose items have profits",
        ));
    }
    if options.sheet.is_some()
        && found
            .table
            .as_ref()
            .is_none_or(|table| table.sheet.is_none())
    {
        return Err(ReadError::new(
            "--sheet names a sheet of a workbook, and this file is none",
        ));
    }
    // Several capacities for one weight are as many knapsacks.
    let count = options.capacities.len();
    if count > 1
        && matches!(
            found.model.constraints.first(),
            Some(Constraint::Weight(Row {
                sense: Sense::AtMost,
                ..
            }))
        )
    {
        found.model =
            std::mem::take(&mut found.model).with_knapsacks(vec![Decimal::default(); count]);
        found.remarks.push(format!(
            "the {count} capacities are {count} knapsacks, and each item goes into at most one"
        ));
    }
    super::rules::add(found, options)
}

pub fn after_capacities(found: &mut Found, options: &ReadOptions) -> Result<(), ReadError> {
    convert_capacities(found, options)?;
    options
        .round
        .map_or(Ok(()), |places| round::apply(found, places))?;
    round::check(&mut found.model)
}

/// Puts the given capacities into the unit in which durations count, and refuses one in another unit than its weights.
fn convert_capacities(found: &mut Found, options: &ReadOptions) -> Result<(), ReadError> {
    let (model, factors) = (
        &mut found.model,
        found
            .table
            .as_ref()
            .map_or(&[][..], |table| &table.capacity_factors),
    );
    let weights = model.weight_columns().count();
    let limits = model
        .constraints
        .iter_mut()
        .flat_map(Constraint::limits_mut);
    for (index, (limit, typed)) in limits.zip(&options.capacities).enumerate() {
        let column = index.min(weights - 1);
        let factor = factors.get(column).copied().unwrap_or(1);
        let heading = model
            .headings
            .weights
            .get(column)
            .map_or("", String::as_str);
        let unit = if factor > 1 {
            Some("h")
        } else {
            unit_of(heading)
        };
        let fault = |cause: String| {
            ReadError::new(format!(
                "the capacity {} {cause}",
                quoted(&typed.to_string())
            ))
            .settled_by(Setting::Capacity)
        };
        if let Some(unit) = unit.filter(|unit| units_differ(unit, &typed.unit())) {
            return Err(fault(format!(
                "must be in {}, to go with {}",
                quoted(unit),
                quoted(heading)
            )));
        }
        *limit = limit
            .times(factor)
            .ok_or_else(|| fault("has too many digits".into()))?;
    }
    Ok(())
}
