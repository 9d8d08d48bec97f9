//! Presolve for the 0-1 problem: trivial and signed items (Kellerer, Pferschy and Pisinger 2004,
//! section 1.4).

pub mod narration;

use crate::model::{Instance, Profit, Solution, Weight};
use crate::progress::{Run, Step};
use crate::solvers::toolkit::{Buffer, Item, ItemId, Packing, Split, spares};
use crate::solvers::{Answer, SolveError};

/// A presolved 0-1 instance: profits and weights are positive and total below 2^62, each item fits,
/// and not all fit together, so there are at least two. Presolve has claimed the items' memory.
#[derive(Clone, Debug)]
pub struct Presolved {
    pub items: Vec<Item>,
    pub capacity: Weight,
}

/// A 0-1 algorithm. It is handed a [`Presolved`] instance, and returns its best packing even when a
/// limit stops it.
pub type Solver = fn(Presolved, &mut Run) -> Packing;

/// Presolves a 0-1 instance, and hands the rest to `solver`.
pub fn enter(instance: &Instance, run: &mut Run, solver: Solver) -> Result<Answer, SolveError> {
    Ok(answer(solve(
        instance.profits(),
        instance.weights(),
        instance.capacity(),
        run,
        solver,
    )))
}

/// The answer that holds a solution vector, if there is one.
pub fn answer(x: Option<Vec<u64>>) -> Answer {
    x.map(Solution::from).map(Answer::from).unwrap_or_default()
}

/// Solves a 0-1 problem with numbers of any sign, each column's absolute sum below 2^62; none if it
/// is infeasible.
///
/// The solver returns only what it has found itself, which may be worse than a best value that the run knew before.
pub fn solve(
    profits: &[Profit],
    weights: &[Weight],
    capacity: Weight,
    run: &mut Run,
    solver: Solver,
) -> Option<Vec<u64>> {
    let pairs = || profits.iter().copied().zip(weights.iter().copied());
    let (mut fixed_profit, mut room) = (0, capacity);
    for (profit, weight) in pairs().filter(|&(profit, weight)| packed_in_advance(profit, weight)) {
        fixed_profit += profit;
        room -= weight;
    }
    if room < 0 {
        narration::infeasible(capacity, room.into(), run);
        run.prove();
        return None;
    }
    let packing = run.reduced(fixed_profit, |run| {
        // An item of negative profit and weight is packed in advance; its complement, taking it
        // out, is an ordinary item.
        let open = pairs().enumerate().filter(|&(_, pair)| is_open(pair, room));
        let open = open.map(|(id, (profit, weight))| Item {
            profit: profit.abs(),
            weight: weight.abs(),
            id: id as ItemId,
        });
        let most = open.clone().map(|item| item.profit);
        let Ok(items) = collect(open, profits.len(), run) else {
            run.improve(0);
            run.tighten(most.sum());
            return Packing::default();
        };

        narration::items_settled([profits, weights], profits.len() - items.len(), room, run);
        solve_positive(items, room, run, solver)
    });
    let mut x = spares::vector();
    x.extend(pairs().enumerate().map(|(id, (profit, weight))| {
        u64::from(packed_in_advance(profit, weight) != packing.contains(id as ItemId))
    }));
    Some(x)
}

/// Whether an item is left to the search.
#[inline]
fn is_open((profit, weight): (Profit, Weight), room: Weight) -> bool {
    profit != 0 && profit.signum() == weight.signum() && weight.abs() <= room
}

/// At most `count` items, with a check of the limits between chunks.
fn collect(mut open: impl Iterator<Item = Item>, count: usize, run: &mut Run) -> Step<Vec<Item>> {
    const CHUNK: usize = 1 << 18;
    run.claim::<Item>(count)?;
    let mut items = spares::vector();
    items.reserve_exact(count);
    for chunk in 0..count.div_ceil(CHUNK) {
        if chunk > 0 {
            run.spend(CHUNK / 4)?;
        }
        items.extend(open.by_ref().take(CHUNK));
    }
    Ok(items)
}

/// Whether an item has a negative weight, or a positive profit and no weight.
pub fn packed_in_advance(profit: Profit, weight: Weight) -> bool {
    weight < 0 || (weight == 0 && profit > 0)
}

/// Solves for items of positive profit and weight that each fit, unless they all fit together.
pub fn solve_positive(
    items: Vec<Item>,
    capacity: Weight,
    run: &mut Run,
    solver: Solver,
) -> Packing {
    let Split { profit, weight, .. } = Split::of(&items);
    if weight <= capacity {
        run.improve(profit);
        run.prove();
        narration::everything_fits(weight, capacity, run);
        return Buffer(items).iter().collect();
    }
    let packing = solver(Presolved { items, capacity }, run);
    run.improve(0);
    run.tighten(profit);
    packing
}
