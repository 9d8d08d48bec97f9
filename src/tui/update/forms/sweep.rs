//! The form that sets up a sweep.

use super::show;
use crate::cli::limits::{seconds, whole};
use crate::model::text;
use crate::solvers::algorithms;
use crate::tui::state::{App, DIMENSIONS, Field, Form, Plan, Purpose};

const MOST_VALUES: usize = 40;
const NOTE: &str = "The rows and columns take all of their values, with spaces between; the others take only their first. `own` is the class's own range or fill.";

pub fn sweep(app: &mut App) {
    let Some(plan) = &app.sweep.plan else { return };
    let axes = ["rows", "columns"]
        .into_iter()
        .zip(plan.axes)
        .map(|(name, axis)| Field::one_of(name, DIMENSIONS[axis], DIMENSIONS));
    let lists = DIMENSIONS
        .into_iter()
        .zip(&plan.values)
        .map(|(name, values)| Field::new(name, values.join(" ")));
    let effort = [
        Field::new("seeds", plan.seeds),
        Field::new("seconds", plan.limit.as_secs_f64()),
    ];
    show(
        app,
        Form::new(
            "Set up the sweep",
            Purpose::Sweep,
            axes.chain(lists).chain(effort).collect(),
            NOTE,
        ),
    );
}

pub fn submit(app: &mut App, form: &Form) -> Result<(), String> {
    let [rows, columns, lists @ .., seeds, limit] = &form.fields[..] else {
        return Err("the form is incomplete".into());
    };
    let words = |field: &Field| {
        field
            .text()
            .split([' ', ','])
            .filter(|word| !word.is_empty())
            .map(str::to_owned)
            .collect::<Vec<_>>()
    };
    let values: [Vec<String>; 5] = std::array::from_fn(|dimension| words(&lists[dimension]));
    let plan = Plan {
        values,
        axes: [rows.place(), columns.place()],
        seeds: seeds.read(whole)?,
        limit: limit.read(seconds)?,
    };
    let names = || algorithms().map(|row| row.name);
    if let Some(dimension) = plan
        .values
        .iter()
        .position(|values| !(1..=MOST_VALUES).contains(&values.len()))
    {
        return Err(format!(
            "{}: expected 1 to {MOST_VALUES} values",
            DIMENSIONS[dimension]
        ));
    } else if plan.axes[0] == plan.axes[1] {
        return Err("the rows and the columns must differ".into());
    } else if !(1..=1000).contains(&plan.seeds) {
        return Err("seeds: expected 1 to 1,000".into());
    } else if let Some(name) = plan.values[1]
        .iter()
        .find(|name| names().all(|known| known != *name))
    {
        return Err(text::unknown("algorithm", name, names()));
    }
    plan.cells()
        .try_for_each(|at| plan.cell(at)?.0.check().map_err(|why| why.to_string()))?;
    app.sweep.restart(plan);
    Ok(())
}
