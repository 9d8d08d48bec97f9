//! Decomp: two lists of sums that grow from the split item, paired after every step.
//!
//! One list holds the split solution with items taken out, the other the sums of items added. Easy
//! instances fill the knapsack while both are short. O(min(nc, 2^s + 2^(n - s))) for split item s.
//! Source: Pisinger (1999), as in Kellerer, Pferschy and Pisinger (2004), section 4.1.4.
//!
//! Departure: the book drops a sum that all later items cannot bring to the capacity; here, above
//! the incumbent.

mod narration;

pub use narration::PSEUDOCODE;

use std::ops::RangeInclusive;

use crate::model::Weight;
use crate::progress::{Core, Run, Step};
use crate::solvers::binary::presolve::Presolved;
use crate::solvers::toolkit::{Item, Packing, Split, StateList, WeightsWithin, best_pair};

pub fn solve(knapsack: Presolved, run: &mut Run) -> Packing {
    let (split, mut best) = super::start(&knapsack, run);
    if grow(&knapsack, split, &mut best, run).is_ok() {
        run.prove();
    }
    best
}

fn grow(
    Presolved { items, capacity }: &Presolved,
    split: Split,
    best: &mut Packing,
    run: &mut Run,
) -> Step {
    run.phase("growing two lists");
    let (packed, left_out) = items.split_at(split.place);
    let addable: Weight = left_out.iter().map(|item| item.weight).sum();
    let (split_solution, mut best_sum) = (best.clone(), split.weight);

    let mut lists = [
        StateList::new(split.weight, split.profit),
        StateList::new(0, 0),
    ];
    narration::split_found(packed, split, *capacity, &lists, run);
    for round in 1..=packed.len().max(left_out.len()) {
        if run.closed() {
            break;
        }
        if let Some(place) = packed.len().checked_sub(round) {
            extend(
                &mut lists[0],
                packed[place],
                -1,
                best_sum + 1 - addable..=*capacity,
                run,
            )?;
        }
        if let Some(&item) = left_out.get(round - 1) {
            extend(&mut lists[1], item, 1, 0..=*capacity, run)?;
        }
        let (before, pair) = (run.best(), best_pair(&lists, *capacity, run)?);
        if let Some([kept, added]) = pair
            && run.improve(kept.profit + added.profit)
        {
            (*best, best_sum) = (split_solution.clone(), kept.weight + added.weight);
            lists[0]
                .chosen(kept.trail)
                .chain(lists[1].chosen(added.trail))
                .for_each(|id| best.toggle(id));
        }
        let (first, end) = (
            split.place.saturating_sub(round),
            items.len().min(split.place + round),
        );
        run.core(Core {
            first,
            end,
            split: split.place,
            items: items.len(),
        });
        run.states(lists[0].len() + lists[1].len());

        narration::round_ended(&lists, round, pair, *capacity, before, run);
        run.step();
    }
    Ok(())
}

fn extend(
    list: &mut StateList,
    item: Item,
    sign: i64,
    kept: RangeInclusive<Weight>,
    run: &mut Run,
) -> Step {
    list.begin(item.id, &mut None, run)?;
    list.merge(
        sign * item.weight,
        sign * item.profit,
        &mut WeightsWithin(kept.clone()),
        run,
    )?;
    if run.is_explained() {
        narration::extended(list, item, sign, &kept, run);
    }
    Ok(())
}
