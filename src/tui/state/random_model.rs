//! The sweep's preset: uniformly random instances against n, as in Kellerer, Pferschy and Pisinger (2004), chapter 14.

use std::time::Duration;

use super::{Measure, Plan, Sweep};
use crate::analysis::bench::Measurement;
use crate::generate::Recipe;
use crate::model::Problem;
use crate::progress::Run;
use crate::solvers::toolkit::{Item, find_split};

const CLASS: &str = "uncorrelated";
/// Its list holds every undominated state.
const ALGORITHM: &str = "nemhauser-ullmann";

/// Places in [`DIMENSIONS`](super::DIMENSIONS).
const ITEMS: usize = 2;
const RANGE: usize = 3;
const FILL: usize = 4;

impl Plan {
    /// The wide range stands for the book's continuous numbers.
    pub fn random_model() -> Self {
        let values = [
            CLASS,
            ALGORITHM,
            "10 20 50 100 200 500 1000",
            "1000000",
            "0.5",
        ];
        Self {
            values: values.map(|list| list.split(' ').map(str::to_owned).collect()),
            axes: [FILL, ITEMS],
            seeds: 30,
            limit: Duration::from_secs(5),
        }
    }

    /// Whether each row is the book's model against n, so that its curves apply.
    pub fn is_random_model(&self) -> bool {
        matches!(self.axes, [RANGE | FILL, ITEMS])
            && self.values[0][0] == CLASS
            && self.values[1][0] == ALGORITHM
    }
}

impl Sweep {
    pub fn switch_preset(&mut self, problem: Problem) {
        let (plan, measure) = match self.plan.as_ref().is_some_and(Plan::is_random_model) {
            true => (Plan::for_problem(problem), Measure::Time),
            false => (Plan::random_model(), Measure::States),
        };
        self.measure = measure;
        self.restart(plan);
    }
}

/// None unless every run has proved its optimum.
pub fn mean_lp_gap(runs: &[(Recipe, Measurement)]) -> Option<f64> {
    let total: Option<f64> = runs.iter().map(|(recipe, run)| lp_gap(recipe, run)).sum();
    total
        .filter(|_| !runs.is_empty())
        .map(|total| total / runs.len() as f64)
}

/// The LP's value, not rounded, less the optimum, as a share of the range.
fn lp_gap(recipe: &Recipe, run: &Measurement) -> Option<f64> {
    let instance = Some(recipe).filter(|_| run.is_solved())?.generate().ok()?;
    let optimum = instance.scaled_profit(run.value)?;
    let pairs = instance.profits().iter().zip(instance.weights());
    let mut items: Vec<Item> = (0..)
        .zip(pairs)
        .map(|(id, (&profit, &weight))| Item { profit, weight, id })
        .collect();
    let split = find_split(
        &mut items,
        instance.capacity(),
        |_, _| {},
        &mut Run::unlimited(),
    )
    .ok()?;
    let room = (instance.capacity() - split.weight) as f64;
    let fraction = items
        .get(split.place)
        .map_or(0.0, |item| room * item.profit as f64 / item.weight as f64);
    let range = recipe.range.or(recipe.find_class().ok()?.default_range)?;
    Some(((split.profit - optimum) as f64 + fraction) / range as f64)
}
