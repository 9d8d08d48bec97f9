//! The window's edges, to the cell. Rows are rounded out to whole blocks, which would hide a slip
//! from a test of values.

use super::{Lagrangian, Window};
use crate::generate::{Random, rounds};
use crate::model::Instance;
use crate::progress::Run;
use crate::solvers::binary::auto::residual::Residual;
use crate::solvers::binary::presolve::Presolved;
use crate::solvers::binary::tests::table_optimum;
use crate::solvers::tests::properties::hold_for_one;
use crate::solvers::toolkit::Item;

/// Follows every packing that beats the incumbent through the rows, and counts them.
fn follow_better_packings(lp: &Lagrangian, run: &mut Run) -> usize {
    let Some(mut window) = Window::plan(lp, run).unwrap() else {
        return 0;
    };
    let flips = |set: usize| (0..lp.items.len()).filter(move |place| set >> place & 1 == 1);
    let is_better = |&set: &usize| {
        let start = (lp.split.weight, lp.split.profit);
        let (weight, profit) = flips(set)
            .map(|place| lp.flip(place))
            .fold(start, |a, b| (a.0 + b.0, a.1 + b.1));
        weight <= lp.capacity && profit > run.best()
    };
    let mut paths: Vec<_> = (0..1 << lp.items.len())
        .filter(is_better)
        .map(|set| (set, window.origin))
        .collect();
    while let Some((item, sign, cells)) =
        window.next_row(lp, lp.gap(run.best()), lp.plain_gap(run.best()))
    {
        for (set, cell) in &mut paths {
            let is_flipped = flips(*set).any(|place| lp.items[place].id == item.id);
            *cell = cell.wrapping_add_signed(if is_flipped {
                sign * item.weight as isize
            } else {
                0
            });
            assert!(
                window.live.contains(cell) && (cells.contains(cell) || !is_flipped),
                "{:?}",
                &lp.items[..]
            );
        }
    }
    paths.len()
}

#[test]
fn no_better_packing_ever_leaves_the_window() {
    let mut followed = 0;
    for seed in 0..rounds(20_000) {
        let random = &mut Random::new(seed);
        // Few kinds of item round one slope span a sparse lattice, which makes the gap less than
        // the plain one.
        let step = random.between(3, 6);
        let unit = step * random.between(2, 3);
        let mut item = |id| {
            let weight = if id < 3 {
                unit * random.between(1, 4)
            } else {
                random.between(1, 12)
            };
            let lead = if id < 3 {
                0
            } else {
                random.between(-4, 2) * step - weight % step
            };
            Item {
                profit: (2 * weight + lead).max((2 * weight + lead - 1).rem_euclid(step) + 1),
                weight,
                id,
            }
        };
        let mut items: Vec<Item> = (0..5 + seed as u32 % 3).map(&mut item).collect();
        let total = |items: &[Item]| items.iter().map(|item| item.weight).sum();
        let (capacity, run) = (random.between(1, total(&items)), &mut Run::unlimited());
        items.retain(|item| (1..=capacity).contains(&item.weight));
        if total(&items) > capacity {
            let mut residual = Residual::new(Presolved { items, capacity });
            residual.start(run).unwrap();
            residual.reduce(run).unwrap();
            followed += residual
                .attempt(run, |lp, _, run| Ok(follow_better_packings(lp, run)))
                .unwrap();
        }
    }
    assert!(followed > 1000, "{followed}");
}

#[test]
fn an_optimum_that_passes_the_lowest_cell_of_a_block_is_found() {
    let tens = [
        18, 9, 10, 3, 6, 20, 3, 5, 12, 2, 17, 20, 16, 8, 9, 4, 11, 14, 20, 3, 9, 17, 19, 3, 12, 12,
        14, 2, 2,
    ];
    let items =
        tens.map(|tens| (20 * tens, 10 * tens))
            .into_iter()
            .chain([(1, 6), (1, 6), (64, 29)]);
    let instance = Instance::binary(items, 1536).unwrap();
    hold_for_one(&instance, "auto", Some(table_optimum(&instance)));
}
