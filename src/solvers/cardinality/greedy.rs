//! LP-Approx: the LP's solution has at most two fractional items. Round it down or to the lighter of those, or else take
//! one rich item with the lightest others that the count needs.
//!
//! It takes linear time for each multiplier tried, and gives at least half of the optimum.
//! Source: Kellerer, Pferschy and Pisinger (2004), figure 9.3, and its form for exactly k items. Departure: the second
//! solution has the richest item that can be packed, which is no worse than the heavier fractional one.

use crate::model::{Count, Instance, Weight};
use crate::progress::{Explanation, Run, Say, Step, View};
use crate::solvers::toolkit::greedy::{better_of, guarantee};
use crate::solvers::toolkit::working::rate;
use crate::solvers::toolkit::{
    Item, Multipliers, Pseudocode, Rules, item_plot, ordering, positive_total,
};

pub const PSEUDOCODE: Pseudocode = Pseudocode(&[
    ("*", "drop the items that no solution can hold"),
    ("lp", "solve the LP: U, and at most 2 fractional items"),
    ("round", "z = its whole items, and the lighter of those 2"),
    ("rival", "try the richest item, with the lightest needed"),
    (
        "guarantee end",
        "return z; the guarantee, if any: z >= U / 2",
    ),
]);

/// Returns the items of the best solution found.
pub fn solve(instance: &Instance, run: &mut Run) -> Option<Vec<Item>> {
    run.tighten(positive_total(instance.profits()));
    let mut best = None;
    let _stopped = approximate(instance, &mut best, run);
    best
}

fn approximate(instance: &Instance, best: &mut Option<Vec<Item>>, run: &mut Run) -> Step {
    run.phase("sorting");
    run.claim::<[Item; 3]>(instance.item_count())?;
    let mut items: Vec<Item> = Item::all_of(instance).collect();
    ordering::sort_by_key(&mut items, |item| item.weight.into(), run)?;
    let (count, capacity) = (instance.count(), instance.capacity());
    // The lightest solution has the first `fewest` items. One with a later item has the first `others` beside it.
    let negative = items.partition_point(|item| item.weight < 0) as u64;
    let (fewest, most) = match count {
        Some(Count::Exactly(count)) => (count, count),
        Some(Count::AtMost(count)) => (negative.min(count), count),
        _ => (negative, u64::MAX),
    };
    let load = |items: &[Item]| items.iter().map(|item| item.weight).sum::<Weight>();
    let (fewest, others) = (fewest as usize, fewest.min(most.saturating_sub(1)) as usize);
    if items
        .get(..fewest)
        .is_none_or(|lightest| load(lightest) > capacity)
    {
        super::narration::infeasible(run);
        run.prove();
        return Ok(());
    }
    let (room, total) = (capacity - load(&items[..others]), items.len());
    let fitting = items[fewest..].partition_point(|item| item.weight <= room && most > 0);
    items.truncate(fewest + fitting);
    run.explained_step(|say| {
        let text = format!(
            "Of the {total} items, a solution can hold {}.",
            say.items(items.iter().map(|item| item.id))
        );
        Explanation::new("presolve", text)
    });

    let (profits, weights): (Vec<_>, Vec<_>) =
        items.iter().map(|item| (item.profit, item.weight)).unzip();
    let rules = Rules {
        profits: &profits,
        weights: &weights,
        capacity,
        exact_weight: false,
        negated: false,
        count,
    };
    let Some(lp) = rules.multipliers(run)? else {
        return Ok(());
    };
    let (packed, left_out): (Vec<_>, Vec<_>) =
        items.iter().zip(&lp.packed).partition(|pair| *pair.1);
    let [packed, left_out] =
        [packed, left_out].map(|pairs| pairs.into_iter().map(|pair| *pair.0).collect::<Vec<_>>());
    rounded(&lp, capacity - lp.weight, [&packed, &left_out], run);
    *best = Some(packed);

    if let Some(richest) = items[others..].iter().max_by_key(|item| item.profit) {
        let rival: Vec<Item> = items[..others].iter().chain([richest]).copied().collect();
        let describe = |say: &Say| match &rival[..others] {
            [] => format!("The richest item alone, {},", say.item(richest.id)),
            light => format!(
                "Beside the light {}, the richest item, {},",
                say.items(light.iter().map(|item| item.id)),
                say.item(richest.id)
            ),
        };
        if better_of(
            run,
            lp.profit,
            rival.iter().map(|item| item.profit).sum(),
            &describe,
        ) {
            *best = Some(rival);
        }
    }
    guarantee(run, 2);
    Ok(())
}

/// Reports the LP's bound, and the solution that it is rounded to.
fn rounded(lp: &Multipliers, room: Weight, [packed, left_out]: [&[Item]; 2], run: &mut Run) {
    let bound = lp.profit + lp.slope.worth_of(room);
    run.tighten(bound);
    run.explain(|say| {
        let text = format!(
            "At the rate r = {}, the best items by p - r w that the count allows fill the \
             capacity. The LP bound is {}.",
            rate(say, lp.slope),
            say.value(bound)
        );
        Explanation::new("lp", text).with(say.lp_bound(
            lp.profit,
            room,
            (lp.slope.profit, lp.slope.weight),
            bound,
        ))
    });
    run.step();
    run.improve(lp.profit);
    run.exhibit(|_| {
        let picture = item_plot([("packed", packed), ("left out", left_out)]);
        View::new(
            "Items",
            "A line divides the LP's items from the others; with the count it need not meet the \
             origin.",
            picture,
        )
    });
    run.explain(|say| {
        let names = say.items(packed.iter().map(|item| item.id));
        let text = format!(
            "Rounded to whole items, the LP packs {names}, for {}.",
            say.value(lp.profit)
        );
        Explanation::new("round", text).with(say.fits(lp.weight, lp.weight + room))
    });
    run.step();
}
