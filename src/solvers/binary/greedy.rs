//! Ext-Greedy: pack by falling efficiency, then take the most profitable single item if that is better.
//!
//! The result is at least half of the optimum, in O(n log n) time. The bound is Dantzig's.
//! Source: Kellerer, Pferschy and Pisinger (2004), sections 2.1 and 2.5. No departures.

use super::presolve::Presolved;
use crate::progress::{Core, Run, Step, VIEW_POINTS, View, spread};
use crate::solvers::toolkit::{Item, Packing, SortedItems, item_plot};

pub fn solve(knapsack: Presolved, run: &mut Run) -> Packing {
    let mut packing = Packing::default();
    let _stopped = pack(knapsack, &mut packing, run);
    packing
}

fn pack(Presolved { items, capacity }: Presolved, packing: &mut Packing, run: &mut Run) -> Step {
    let sorted = SortedItems::new(items, run)?;
    let split = sorted.fitting(0, capacity);
    run.tighten(sorted.dantzig(0, capacity));
    run.phase("packing");
    let (mut value, mut residual) = (0, capacity);
    for (place, item) in sorted.items.iter().enumerate() {
        run.spend(1)?;
        if item.weight <= residual {
            packing.insert(item.id);
            value += item.profit;
            residual -= item.weight;
            run.improve(value);
        } else if place == split {
            run.milestone("split", |say| {
                format!(
                    "Item {} is the first that does not fit; {} of room is left for lighter ones.",
                    item.number(),
                    say.weight(residual)
                )
            });
        }
        run.view(|_| view(&sorted.items, place + 1, packing));
        run.core(Core {
            first: split.min(place + 1),
            end: place + 1,
            split,
            items: sorted.items.len(),
        });
        run.step();
    }
    if let Some(single) = sorted.items.iter().max_by_key(|item| item.profit)
        && run.improve(single.profit)
    {
        run.milestone("single", |_| {
            format!(
                "Item {} alone beats the greedy packing. This test gives the guarantee of one half.",
                single.number()
            )
        });
        *packing = std::iter::once(single).collect();
    }
    Ok(())
}

/// The items once the first `tried` have had their turn.
fn view(items: &[Item], tried: usize, packing: &Packing) -> View {
    let sample = spread(tried, VIEW_POINTS).map(|place| items[place]);
    let (packed, skipped): (Vec<Item>, Vec<Item>) =
        sample.partition(|item| packing.contains(item.id));
    let picture = item_plot([
        ("packed", &packed),
        ("did not fit", &skipped),
        ("waiting", &items[tried..]),
    ]);
    View::new(
        "Items",
        "A line through the origin turns from steep to flat, and packs what fits.",
        picture,
    )
}
