//! The sentences and pictures of the multidimensional problem's presolve, and the constraints'
//! loads.

use super::incumbent::Incumbent;
use super::presolve::{Presolved, expand};
use super::relaxation::shadow_price;
use crate::model::text::{counted, grouped};
use crate::model::{Row, Weight};
use crate::progress::{Bar, Picture, Run, VIEW_POINTS, View};

#[inline]
pub fn infeasible(run: &mut Run) {
    run.note(|_| "Even the lightest possible selection is over one of the capacities.".into());
}

#[inline]
pub fn settled(run: &mut Run, items: usize, idle: usize) {
    run.note(|_| {
        format!(
            "{} and {} need no search.",
            counted(items, "item"),
            counted(idle, "constraint")
        )
    });
}

pub fn loads(run: &mut Run, presolved: &Presolved, incumbent: &Incumbent, multipliers: &[f64]) {
    run.exhibit(|_| bars(presolved, incumbent, multipliers));
}

/// A bar for each constraint: the incumbent's load, and its shadow price, from the program's
/// `multipliers`.
fn bars(presolved: &Presolved, incumbent: &Incumbent, multipliers: &[f64]) -> View {
    let packing = incumbent.packing().unwrap_or_default();
    let bar = |(index, row): (usize, &Row)| {
        let packed = row
            .weights
            .values()
            .iter()
            .zip(expand(presolved.settled, &packing));
        let used: Weight = packed
            .filter(|(_, packed)| *packed)
            .map(|(weight, _)| weight)
            .sum();
        let price = presolved.rows.binary_search(&index).map_or(0.0, |row| {
            shadow_price(presolved.instance, index, multipliers[row])
        });
        let text = format!(
            "{} of {}, shadow price {price:.4}",
            row.weights.unscale(used).grouped(),
            row.limit.grouped()
        );
        Bar {
            label: format!("constraint {}", grouped(index + 1)),
            used,
            limit: row.capacity(),
            text,
        }
    };
    let bars = presolved
        .instance
        .rows()
        .iter()
        .enumerate()
        .take(VIEW_POINTS)
        .map(bar)
        .collect();
    let caption =
        "The best solution's load. A shadow price is what one more unit would add to the LP bound.";
    View::new("Constraints", caption, Picture::Bars(bars))
}
