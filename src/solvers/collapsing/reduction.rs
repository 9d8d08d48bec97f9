//! The reduction of Pferschy, Pisinger and Woeginger to one 0-1 problem: the book's (13.12), (13.13) and Theorem 13.3.1.
//!
//! With P and W the totals of the profits and the weights, each item gains P and W. A large item for each count k leaves
//! room for k of them and c(k) more. The numbers are huge and correlated, which makes the 0-1 problem hard.
//!
//! A count that no selection can have gets no large item. The book's solver is Minknap; ours is the default one.

use super::narration;
use super::presolve::Presolved;
use crate::model::{Instance, Profit, TOTAL_LIMIT, Weight};
use crate::progress::{Run, Step};
use crate::solvers::binary::auto::solve_columns;
use crate::solvers::toolkit::open_items::BestSelection;
use crate::solvers::toolkit::total;

pub struct Reduced {
    /// The n small items, and then the large ones.
    pub profits: Vec<Profit>,
    pub weights: Vec<Weight>,
    pub capacity: Weight,
    /// The count that each large item stands for.
    pub counts: Vec<usize>,
    /// P and W.
    pub totals: (Profit, Weight),
    /// (2n + 1) P.
    pub offset: Profit,
}

pub fn refusal(instance: &Instance) -> Option<String> {
    let columns = [instance.profits(), instance.weights()];
    let n = instance.item_count() as i128;
    if let Some(item) =
        (0..instance.item_count()).find(|&item| columns.iter().any(|column| column[item] <= 0))
    {
        return Some(format!(
            "the profit and the weight of {} must be positive; use auto",
            instance.item_label(item)
        ));
    }
    let is_too_large = |column: &&[i64]| {
        3 * n * (n + 1) * i128::from(column.iter().sum::<i64>()) >= TOTAL_LIMIT.into()
    };
    columns
        .iter()
        .any(is_too_large)
        .then(|| "its 2n items would add up to more than the limit of 2^62; use auto".into())
}

impl Reduced {
    pub fn of(presolved: &Presolved) -> Self {
        let n = presolved.ids.len() as i64;
        let (p, w): (Profit, Weight) = (
            presolved.profits.iter().sum(),
            presolved.weights.iter().sum(),
        );
        let counts: Vec<usize> = presolved.counts().filter(|&count| count > 0).collect();
        let large_profits = counts.iter().map(|&count| (2 * n + 1 - count as i64) * p);
        let large_weights = counts
            .iter()
            .map(|&count| (3 * n - count as i64) * w - presolved.rooms[count]);
        Self {
            profits: presolved
                .profits
                .iter()
                .map(|profit| profit + p)
                .chain(large_profits)
                .collect(),
            weights: presolved
                .weights
                .iter()
                .map(|weight| weight + w)
                .chain(large_weights)
                .collect(),
            capacity: 3 * n * w,
            counts,
            totals: (p, w),
            offset: (2 * n + 1) * p,
        }
    }
}

pub fn search(presolved: &Presolved, best: &mut BestSelection, run: &mut Run) -> Step {
    let n = presolved.ids.len();
    run.claim::<i64>(5 * n)?;
    let reduced = Reduced::of(presolved);
    run.phase("reduction");
    narration::reduced(presolved, &reduced, run);
    run.phase("the 0-1 problem");
    let (x, value, bound) = run.aside(|side| {
        (
            solve_columns(&reduced.profits, &reduced.weights, reduced.capacity, side),
            side.best(),
            side.bound(),
        )
    });
    // Up to the offset, a solution stands for no selection but the one without free items.
    let x = x.filter(|x| total(&reduced.profits, x) > reduced.offset);
    if let Some(x) = &x {
        best.offer(
            presolved.selection((0..n).filter(|&place| x[place] > 0)),
            run,
        );
    }
    run.tighten(presolved.earned.saturating_add(bound - reduced.offset));
    run.spend(0)?;
    narration::reduction_solved(presolved, &reduced, x.as_deref(), value, run);
    Ok(())
}
