//! G-Greedy pours the items, by falling efficiency, into the knapsacks by rising capacity. An item goes only into a
//! knapsack that could hold it alone. The items that are not split are one solution, and the split items, one to a
//! knapsack, are another.
//!
//! It takes O(n log n + m log m) time. The two solutions together are worth the LP bound, so the better has at least half.
//! Source: Kellerer, Pferschy and Pisinger (2004), section 10.4.1. No departures.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::narration::best_of_instance;
use crate::model::text::grouped;
use crate::model::{Instance, Order, Profit, Solution, Weight};
use crate::progress::{Explanation, Run, Say, Step};
use crate::solvers::toolkit::greedy::{better_of, guarantee};
use crate::solvers::toolkit::{Item, Pseudocode, ordering, positive_total, sort_by_efficiency};
use crate::solvers::{Answer, SolveError};

pub const PSEUDOCODE: Pseudocode = Pseudocode(&[
    ("*", "sort items by falling p / w, knapsacks by size"),
    ("whole", "pour into each the next items with w[j] <= c[i]"),
    ("split", "  the one that overflows is its split item,"),
    ("rest", "  and the rest of it goes into later ones"),
    ("bound", "U = all that is poured; z = the whole items"),
    ("rival", "take the split items instead if they are better"),
    (
        "guarantee end",
        "return z; the guarantee, if any: z >= U / 2",
    ),
]);

/// Items, each with the 0-based knapsack of the instance that holds it.
type Loading = Vec<(Item, usize)>;

pub fn enter(instance: &Instance, run: &mut Run) -> Result<Answer, SolveError> {
    run.tighten(positive_total(instance.profits()));
    if instance.capacities().iter().any(|&capacity| capacity < 0) {
        run.prove();
        run.explain(|_| {
            Explanation::new(
                "presolve",
                "Even when empty, a knapsack is over its capacity.",
            )
        });
        return Ok(Answer::default());
    }
    run.improve(0);
    let mut loading = Loading::new();
    let _stopped = pour(instance, &mut loading, run);
    let mut solution = Solution::from(vec![0; instance.item_count()]);
    solution.bins = vec![0; instance.item_count()];
    for (item, bin) in loading {
        solution.x[item.id as usize] = 1;
        solution.bins[item.id as usize] = bin as u32 + 1;
    }
    Ok(solution.into())
}

fn pour(instance: &Instance, whole: &mut Loading, run: &mut Run) -> Step {
    run.phase("sorting");
    run.claim::<(Item, Item, [usize; 5])>(instance.item_count())?;
    let capacities = instance.capacities();
    let mut bins: Vec<usize> = (0..capacities.len()).collect();
    bins.order_by_key(|&bin| capacities[bin]);
    let mut items: Vec<Item> = Item::all_of(instance)
        .filter(|item| item.profit > 0)
        .collect();
    sort_by_efficiency(&mut items, run)?;
    let mut by_weight: Vec<usize> = (0..items.len()).collect();
    ordering::sort_by_key(&mut by_weight, |&place| items[place].weight.into(), run)?;
    run.explained_step(|say| {
        let names = say.items(items.iter().map(|item| item.id));
        Explanation::new(
            "presolve",
            format!(
                "By falling profit per weight, the order is {names}. The smallest knapsack is \
                 filled first."
            ),
        )
    });

    run.phase("pouring");
    let mut unpoured: Vec<Weight> = items.iter().map(|item| item.weight).collect();
    let (mut by_weight, mut ready) = (by_weight.into_iter().peekable(), BinaryHeap::new());
    let (mut value, mut split) = (0, Loading::new());
    for bin in bins {
        let mut room = capacities[bin];
        ready.extend(
            std::iter::from_fn(|| by_weight.next_if(|&place| items[place].weight <= room))
                .map(Reverse),
        );
        while let Some(&Reverse(place)) = ready.peek()
            && (room > 0 || unpoured[place] == 0)
        {
            run.spend(4)?;
            let (item, left) = (items[place], unpoured[place]);
            if left == item.weight && left <= room {
                whole.push((item, bin));
                value += item.profit;
                run.improve(value);
                best_of_instance(run, instance, whole.iter().copied());
            } else if left == item.weight {
                split.push((item, bin));
            }
            run.explain(|say| poured(say, &item, bin, left, room));
            run.step();
            unpoured[place] -= left.min(room);
            room -= left.min(room);
            if unpoured[place] == 0 {
                ready.pop();
            }
        }
    }

    let parts = items
        .iter()
        .zip(&unpoured)
        .filter(|&(item, &left)| 0 < left && left < item.weight);
    let rival: Profit = split.iter().map(|(item, _)| item.profit).sum();
    // What is not poured of the split items comes off, rounded down item by item but for a unit.
    let (missing, is_rounded) = parts.fold((0, false), |(sum, is_rounded), (item, &left)| {
        let part = item.worth_of(left);
        (sum + part, is_rounded || part != -item.worth_of(-left))
    });
    let missing = missing + Profit::from(is_rounded);
    bounded(value, rival, missing, run);
    let describe = |say: &Say| {
        let names = say.items(split.iter().map(|(item, _)| item.id));
        format!("Packing only the split items ({names})")
    };
    if better_of(run, value, rival, &describe) {
        *whole = split;
    }
    best_of_instance(run, instance, whole.iter().copied());
    guarantee(run, 2);
    Ok(())
}

/// `left` of the item is still to be poured, and the knapsack has `room`.
fn poured(say: &Say, item: &Item, bin: usize, left: Weight, room: Weight) -> Explanation {
    let name = say.item(item.id);
    let knapsack = format!(
        "Knapsack {} has {} of room left",
        grouped(bin + 1),
        say.weight(room)
    );
    let explanation = if left < item.weight {
        let part = say.weight(left.min(room));
        Explanation::new(
            "rest",
            format!("{knapsack}. The rest of {name} takes {part} of it, for the bound alone."),
        )
    } else {
        let facts = format!(
            "{knapsack}, and next is {name}, of weight {}.",
            say.weight(left)
        );
        match left <= room {
            true => Explanation::new("whole", format!("{facts} It is packed.")),
            false => Explanation::new(
                "split",
                format!("{facts} It is this knapsack's split item."),
            ),
        }
        .ask_either(
            format!("{facts} What becomes of it?"),
            ["packed", "split"],
            left <= room,
        )
    };
    explanation
        .with(say.fits(left, room))
        .about(say.tested(item.id))
}

fn bounded(value: Profit, split: Profit, missing: Profit, run: &mut Run) {
    let bound = value + split - missing;
    run.tighten(bound);
    run.explain(|say| {
        let text = format!(
            "The whole items give {}. With what is poured of the split items, the bound is {}.",
            say.value(value),
            say.value(bound)
        );
        Explanation::new("bound", text).with(format!(
            "{} + {} = {}",
            say.v(value),
            say.p(split - missing),
            say.v(bound)
        ))
    });
    run.step();
}
