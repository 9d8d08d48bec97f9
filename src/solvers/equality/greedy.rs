//! The multi-run greedy for covering. Items are taken by rising cost per weight. One that would complete the cover is
//! not taken: that cover is noted, and the pass goes on without the item.
//!
//! It takes O(n log n) time, and the cheapest cover noted costs at most twice the optimum. Stopping at the first cover
//! can be arbitrarily bad.
//! Source: Gens and Levner, as outlined in Kellerer, Pferschy and Pisinger (2004), section 13.3.3. Their runs share
//! their beginnings, so here they are one pass.

use crate::model::{Instance, Profit, Weight};
use crate::progress::{Explanation, Picture, Run, Say, Step, VIEW_POINTS, View, spread};
use crate::solvers::binary::presolve::answer;
use crate::solvers::toolkit::open_items::packed;
use crate::solvers::toolkit::{Item, Pseudocode, item_plot, sort_by_efficiency};
use crate::solvers::{Answer, SolveError};

pub const PSEUDOCODE: Pseudocode = Pseudocode(&[
    ("*", "take the items that cost nothing"),
    ("sort", "sort by rising p[j] / w[j]; L = the LP bound"),
    ("take", "for each j: if the demand stays unmet, take it"),
    ("cover", "  else note that cover, and go on without j"),
    (
        "guarantee end",
        "return the cheapest, at most 2 * the optimum",
    ),
]);

/// What the items that are taken cost, and the demand that they leave.
#[derive(Clone, Copy)]
struct Partial {
    cost: Profit,
    demand: Weight,
}

pub fn enter(instance: &Instance, run: &mut Run) -> Result<Answer, SolveError> {
    // An item that pays, or is free and of use, is taken. If its weight is negative, to take it out is the choice.
    let is_taken = |item: &Item| item.profit < 0 || (item.profit == 0 && item.weight > 0);
    let taken = Item::all_of(instance).filter(is_taken);
    let taken = taken.fold(Item::default(), Item::plus);
    let start = Partial {
        cost: taken.profit,
        demand: instance.rows()[0].demand() - taken.weight,
    };
    run.tighten(-start.cost);
    let mut x: Vec<u64> = Item::all_of(instance)
        .map(|item| is_taken(&item).into())
        .collect();
    if start.demand <= 0 {
        run.improve(-start.cost);
        run.explain(|_| {
            Explanation::new(
                "presolve",
                "The items that cost nothing, or pay, meet the demand.",
            )
        });
        return Ok(answer(Some(x)));
    }
    run.explained_step(|say| {
        let (free, demand) = (packed(say, &x), say.weight(start.demand));
        Explanation::new(
            "presolve",
            format!("Take what costs nothing, or pays: {free}. That leaves a demand of {demand}."),
        )
    });
    let mut cheapest = None;
    let (mut items, mut is_kept) = (Vec::new(), Vec::new());
    let _stopped = sorted(instance, &mut items, run)
        .and_then(|()| cover(&items, start, &mut is_kept, &mut cheapest, run));
    Ok(answer(cheapest.map(|last| {
        let places = (0..last).filter(|&place| is_kept[place]).chain([last]);
        places.for_each(|place| x[items[place].id as usize] ^= 1);
        x
    })))
}

fn sorted(instance: &Instance, items: &mut Vec<Item>, run: &mut Run) -> Step {
    run.phase("sorting");
    run.claim::<(Item, bool)>(instance.item_count())?;
    let open =
        Item::all_of(instance).filter(|item| item.profit.signum() * item.weight.signum() == 1);
    // The most weight per cost is the greatest efficiency, once the two have changed places.
    let swapped = |item: Item| Item {
        profit: item.weight.abs(),
        weight: item.profit.abs(),
        id: item.id,
    };
    items.extend(open.map(swapped));
    sort_by_efficiency(items, run)?;
    items.iter_mut().for_each(|item| *item = swapped(*item));
    Ok(())
}

/// `cheapest` is the place of the item that completes the best cover, with the kept items before it.
fn cover(
    items: &[Item],
    start: Partial,
    is_kept: &mut Vec<bool>,
    cheapest: &mut Option<usize>,
    run: &mut Run,
) -> Step {
    if !bound_by_lp(items, start, run) {
        return Ok(());
    }
    run.phase("covering");
    let (mut partial, mut least) = (start, Profit::MAX);
    for (place, item) in items.iter().enumerate() {
        run.spend(1)?;
        let (completes, before) = (item.weight >= partial.demand, partial);
        is_kept.push(!completes);
        if !completes {
            partial = partial.with(item);
        } else if partial.cost + item.profit < least {
            (least, *cheapest) = (partial.cost + item.profit, Some(place));
            run.improve(-least);
        }
        run.view(|_| view(items, is_kept));
        run.explain(|say| turn(say, item, before, least));
        run.step();
    }
    twice_the_optimum(start.cost, run);
    Ok(())
}

impl Partial {
    fn with(self, item: &Item) -> Self {
        Self {
            cost: self.cost + item.profit,
            demand: self.demand - item.weight,
        }
    }
}

/// Returns whether there is a cover.
fn bound_by_lp(items: &[Item], mut partial: Partial, run: &mut Run) -> bool {
    for item in items {
        if item.weight < partial.demand {
            partial = partial.with(item);
            continue;
        }
        let bound = item.worth_of(-partial.demand) - partial.cost;
        run.tighten(bound);
        run.view(|_| view(items, &[]));
        run.explain(|say| {
            let text = format!(
                "By rising cost per weight, the order is {}. A part of {} would complete the \
                 cover, so none costs less than {}.",
                say.items(items.iter().map(|item| item.id)),
                say.item(item.id),
                say.value(bound)
            );
            let part = format!(
                "{} * {} / {}",
                say.w(partial.demand),
                say.p(item.profit),
                say.w(item.weight)
            );
            let cost = say.p(say.outer(-partial.cost));
            Explanation::new("sort", text)
                .with(format!("{cost} + {part} <= {}", say.p(say.outer(bound))))
        });
        run.step();
        return true;
    }
    run.prove();
    run.explain(|_| {
        Explanation::new(
            "presolve",
            "Even the heaviest selection is short of the demand.",
        )
    });
    false
}

fn turn(say: &Say, item: &Item, partial: Partial, least: Profit) -> Explanation {
    let is_complement = say.instance.weights()[item.id as usize] < 0;
    let facts = format!(
        "Next is {}{}: it weighs {}, and {} of the demand is unmet.",
        if is_complement { "not-" } else { "" },
        say.item(item.id),
        say.weight(item.weight),
        say.weight(partial.demand)
    );
    let (completes, cost) = (item.weight >= partial.demand, partial.cost + item.profit);
    let explanation = match completes {
        false => Explanation::new("take", format!("{facts} It is taken.")),
        true => Explanation::new(
            "cover",
            format!(
                "{facts} It would complete a cover that costs {}, and is set aside. The cheapest \
                 so far costs {}.",
                say.value(-cost),
                say.value(-least)
            ),
        ),
    };
    let [before, after] = [partial.cost, cost].map(|cost| say.p(say.outer(-cost)));
    explanation
        .with(say.fits(partial.demand, item.weight))
        .with(format!("{before} + {} = {after}", say.p(item.profit)))
        .about(say.tested(item.id))
        .ask_either(
            format!("{facts} What becomes of it?"),
            ["set aside", "taken"],
            completes,
        )
}

fn view(items: &[Item], is_kept: &[bool]) -> View {
    let those = |wanted: bool| -> Vec<Item> {
        let places = spread(is_kept.len(), VIEW_POINTS).filter(|&place| is_kept[place] == wanted);
        places.map(|place| items[place]).collect()
    };
    let mut picture = item_plot([
        ("taken", &those(true)),
        ("completes a cover", &those(false)),
        ("waiting", &items[is_kept.len()..]),
    ]);
    if let Picture::Plot { y, .. } = &mut picture {
        y.label = "cost".into();
    }
    View::new(
        "Items",
        "Items are tried by rising cost per weight.",
        picture,
    )
}

fn twice_the_optimum(start: Profit, run: &mut Run) {
    let best = run.best();
    run.milestone("guarantee", |say| {
        format!("The cheapest cover noted costs {}.", say.value(best))
    });
    run.explain(|say| {
        let text = match say.outer(-start) < 0 {
            true => "With negative costs, no multiple of the optimum is guaranteed; only the \
                     bound holds."
                .into(),
            false => format!(
                "Guaranteed: {} is at most twice the optimum.",
                say.value(best)
            ),
        };
        Explanation::new("guarantee", text)
    });
}
