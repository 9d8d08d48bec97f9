//! The classic bounds, from the loosest to the tightest (Kellerer, Pferschy and Pisinger 2004, section 5.1.1).

use serde::Serialize;

use super::{Lineup, Opening};
use crate::model::{Decimal, Instance, Order, Profit, TOTAL_LIMIT};
use crate::progress::{Limits, Outcome, Run, Status, Step, Units, Work};
use crate::solvers::toolkit::{
    Item, NamedBounds, common_divisor, fewest_items_above, find_split, most_items_within,
};
use crate::solvers::{Options, own_bounds, solve_only};

/// A bound, or the value of a solution.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Rung {
    /// Such as `Dantzig` or `greedy`.
    pub name: &'static str,
    /// In the input's units.
    pub value: Decimal,
    /// The distance from the best value found; negative below it.
    #[serde(skip)]
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub(crate) excess: Option<Profit>,
}

/// Values of the problem that presolve leaves.
pub struct Ladder {
    pub greedy: Profit,
    pub trivial: Profit,
    pub dantzig: Profit,
    pub martello_toth: Profit,
    pub cardinality: Profit,
    pub divisibility: Profit,
    pub most_items: usize,
    /// The fewest items that beat the greedy packing.
    pub fewest_items: usize,
}

impl Ladder {
    /// None if there is nothing to search.
    pub fn new(lineup: &Lineup, run: &mut Run) -> Step<Option<Self>> {
        let (sorted, items, room) = (&lineup.sorted, lineup.items(), lineup.room);
        if room < 0 || sorted.fitting(0, room) == items.len() {
            return Ok(None);
        }
        let (split, greedy) = (sorted.fitting(0, room), sorted.greedy(room).0);
        let (most_items, fewest_items) = (
            most_items_within(items, room, run)?,
            fewest_items_above(items, greedy, run)?,
        );
        let up_to = if fewest_items <= split {
            counted_bound(lineup, split, 1, run)?
        } else {
            greedy
        };
        let beyond = if most_items > split {
            counted_bound(lineup, split + 1, -1, run)?
        } else {
            greedy
        };
        let [profit_step, weight_step] = [|item: &Item| item.profit, |item: &Item| item.weight]
            .map(|field| common_divisor(items.iter().map(field)));
        Ok(Some(Self {
            greedy,
            trivial: items[0].worth_of(room),
            dantzig: sorted.dantzig(0, room),
            martello_toth: sorted.martello_toth(0..split, room),
            cardinality: up_to.max(beyond).max(greedy),
            divisibility: sorted.dantzig(0, room - room % weight_step) / profit_step * profit_step,
            most_items,
            fewest_items,
        }))
    }
}

/// The Lagrangian bound on packings of at most (`sign` 1) or at least (-1) `count` items: each profit falls by a multiplier.
fn counted_bound(lineup: &Lineup, count: usize, sign: Profit, run: &mut Run) -> Step<Profit> {
    let all = lineup.items();
    let headroom =
        (TOTAL_LIMIT - 1 - lineup.sorted.profit(0..all.len())) / (all.len() as Profit + 1);
    let richest = all.iter().map(|item| item.profit).max().unwrap_or(0);
    let (mut low, mut high, mut best) = (
        0,
        richest.saturating_mul(4).min(headroom),
        lineup.sorted.dantzig(0, lineup.room),
    );
    while low <= high {
        let size = low + (high - low) / 2;
        let multiplier = sign * size;
        let mut items: Vec<Item> = all
            .iter()
            .filter(|item| item.profit > multiplier)
            .map(|item| Item {
                profit: item.profit - multiplier,
                ..*item
            })
            .collect();
        let split = find_split(&mut items, lineup.room, |_, _| {}, run)?;
        let fraction = items
            .get(split.place)
            .map_or(0, |item| item.worth_of(lineup.room - split.weight));
        best = best.min(split.profit + fraction + multiplier * count as Profit);
        (low, high) = if (split.place >= count) == (sign > 0) {
            (size + 1, high)
        } else {
            (low, size - 1)
        };
    }
    Ok(best)
}

/// Beyond the 0-1 problem: the problem's own bounds, as far as they are found within a fraction of a second, and the value
/// of its `greedy`.
pub fn own_rungs(instance: &Instance, options: &Options) -> NamedBounds {
    const MOST_WORK: Work = 20_000_000;
    let mut greedy = Options::default().algorithm("greedy");
    greedy.limits = Limits {
        work: Some(options.limits.work.unwrap_or(MOST_WORK).min(MOST_WORK)),
        time: None,
        ..options.limits.clone()
    };
    let run = &mut Run::new(None, Units::default(), &greedy.limits, greedy.settings);
    let mut found = match instance.pins().is_empty() {
        true => own_bounds(instance, run),
        false => NamedBounds::new(),
    };
    let finished = solve_only(instance, &greedy)
        .ok()
        .filter(|outcome| outcome.stopped_by.is_none());
    let value = finished.and_then(|outcome| instance.scaled_profit(outcome.value));
    found.extend(value.map(|value| ("greedy", value)));
    found
}

/// Every bound and solution value that applies, the highest first.
pub fn rungs(
    instance: &Instance,
    ladder: Option<&Ladder>,
    own: NamedBounds,
    lineup: &Lineup,
    opening: &Opening,
    outcome: &Outcome,
) -> Vec<Rung> {
    let proved = outcome.status == Status::Optimal;
    let (best, bound) = (
        instance.scaled_profit(outcome.value),
        instance.scaled_profit(outcome.bound).filter(|_| !proved),
    );
    let classic = ladder.into_iter().flat_map(|l| {
        [
            ("U0", l.trivial),
            ("Dantzig", l.dantzig),
            ("Martello-Toth", l.martello_toth),
            ("divisibility", l.divisibility),
            ("cardinality", l.cardinality),
        ]
    });
    let mut values: Vec<_> = classic
        .map(|(name, value)| (name, value.saturating_add(lineup.offset)))
        .collect();
    values.extend(lineup.relaxed.as_ref().map(|(bound, _)| ("LP", *bound)));
    let (greedy, own): (Vec<_>, Vec<_>) = own.into_iter().partition(|rung| rung.0 == "greedy");
    values.extend(own);
    let first_bound = opening.bound.filter(|_| lineup.relaxed.is_none());
    values.extend(first_bound.map(|first| ("first bound", first)));
    values.extend(bound.map(|bound| ("search", bound)));
    values.extend(best.map(|best| (if proved { "optimum" } else { "best found" }, best)));
    values.extend(ladder.map(|ladder| ("greedy", ladder.greedy + lineup.offset)));
    values.extend(greedy);
    values.extend(opening.solution.map(|first| ("first solution", first)));
    values.order_by_key(|&(_, value)| std::cmp::Reverse(value));
    let rung = |(name, value): (_, Profit)| Rung {
        name,
        value: instance.profit_number(value),
        excess: best.map(|best| value.saturating_sub(best)),
    };
    values.into_iter().map(rung).collect()
}
