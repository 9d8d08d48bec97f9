//! The sentences and pictures of the lists by count. Weights are told with the instance's own signs.

use std::ops::RangeInclusive;

use super::FlipSearch;
use super::cut_narration::Cutoff;
use crate::model::text::counted;
use crate::model::{Profit, Weight};
use crate::progress::{
    Explanation, NO_VALUE, Run, Say, StateCounts, StateKind, VIEW_POINTS, View, spread,
};
use crate::solvers::toolkit::stage::{self, Candidate, Drawing, SAMPLE, Stage};
use crate::solvers::toolkit::working::{self, changed, fraction, item_with_rate, rate, roughly};
use crate::solvers::toolkit::{
    Change, Item, Move, Multipliers, Point, Rules, best_within, item_plot,
};

pub fn sign(rules: Rules) -> i64 {
    if rules.negated { -1 } else { 1 }
}

pub fn own_slope(rules: Rules, base: &Multipliers) -> Item {
    Item::slope(sign(rules) * base.slope.profit, base.slope.weight)
}

fn own_item(rules: Rules, id: Change) -> Item {
    Item {
        profit: rules.profits[id as usize],
        weight: sign(rules) * rules.weights[id as usize],
        id,
    }
}

pub fn relaxed(rules: Rules, base: &Multipliers, packed_items: usize, run: &mut Run) {
    let (bound, slope, room) = (
        run.bound(),
        own_slope(rules, base),
        sign(rules) * (rules.capacity - base.weight),
    );
    run.milestone("prices", |say| {
        let left = if room < 0 {
            "is over the capacity by"
        } else {
            "leaves a room of"
        };
        format!(
            "The LP packs {} whole, {left} {}, and gives the bound {}.",
            counted(packed_items, "item"),
            say.weight(room.abs()),
            say.value(bound)
        )
    });
    run.view(|_| {
        let sample = spread(base.packed.len(), VIEW_POINTS).map(|id| own_item(rules, id as Change));
        let (packed, left_out): (Vec<_>, Vec<_>) =
            sample.partition(|item| base.packed[item.id as usize]);
        View::new(
            "Items",
            "The LP's selection, from which every state departs.",
            item_plot([("packed", &packed[..]), ("left out", &left_out[..])]),
        )
    });
    run.explain(|say| {
        let packed = match packed_items {
            ..=4 => say.items((0..).zip(&base.packed).filter(|item| *item.1).map(|item| item.0)),
            count => counted(count, "item"),
        };
        let count = rules.count.map_or(String::new(), |_| format!(" and m of {}", roughly(say, base.per_item, slope)));
        let (bound, statement) = working::bound_at(say, base.profit, room, slope);
        let text = format!(
            "At r = {}{count} the LP's selection is {packed}: weight {}, value {}. Moving to the capacity at that rate gives the bound {}.",
            rate(say, slope), say.w(sign(rules) * base.weight), say.v(base.profit), say.v(bound)
        );
        Explanation::new("multipliers", text).with(statement)
    });
}

/// A stage's item, the reduced cost of its flip, and the best value before it.
#[derive(Clone, Copy)]
pub struct Entry {
    pub item: Change,
    pub cost: i128,
    pub before: Profit,
}

/// Some of the states before a stage, each with its excess of items, and the number of all.
pub struct Sampled {
    states: Vec<(i64, Point)>,
    count: usize,
}

impl Sampled {
    #[cold]
    pub fn of(search: &FlipSearch) -> Self {
        let count = search.layers.iter().map(Vec::len).sum();
        let (mut layer, mut passed) = (0, 0);
        let pick = |place: usize| {
            while place >= passed + search.layers[layer].len() {
                (passed, layer) = (passed + search.layers[layer].len(), layer + 1);
            }
            (
                search.first_excess + layer as i64,
                search.layers[layer][place - passed],
            )
        };
        Self {
            states: spread(count, SAMPLE / 2).map(pick).collect(),
            count,
        }
    }
}

fn opening(say: &Say, search: &FlipSearch, entry: Entry, best: Profit) -> Explanation {
    let (item, slope) = (
        own_item(search.rules, entry.item),
        own_slope(search.rules, &search.base),
    );
    let verb = if search.base.packed[entry.item as usize] {
        "take out"
    } else {
        "add"
    };
    let text = format!(
        "The cheapest flip left is to {verb} {}, at a cost of {}. Each state gets a copy with it.",
        item_with_rate(say, item),
        roughly(say, entry.cost, slope)
    );
    let cost = format!(
        "{} = {}",
        working::reduced_cost(say, item, slope, search.base.per_item),
        fraction(say, entry.cost, slope)
    );
    let told = Explanation::new("next-flip", text)
        .with(cost)
        .about(say.entering(entry.item));
    stage::with_new_best(
        say,
        told,
        search.flip(entry.item).profit,
        entry.before,
        best,
    )
}

/// A flip after which no list is needed.
pub fn last_flip(search: &FlipSearch, entry: Entry, run: &mut Run) {
    let best = run.best();
    run.explain_first(|say| opening(say, search, entry, best));
    if !run.closed() {
        run.explain(|_| Explanation::new("layer-bound", "That was the last flip."));
    }
}

/// A state may stay only if its weight is among `weights`.
#[cold]
pub fn states_tested(
    search: &FlipSearch,
    entry: Entry,
    old: &Sampled,
    next_cost: i128,
    weights: &RangeInclusive<Weight>,
    run: &mut Run,
) {
    let (rules, best, sign) = (search.rules, run.best(), sign(search.rules));
    let cutoff = Cutoff {
        search,
        next_cost,
        weights,
        best,
    };
    let options = [
        (0, Move::default()),
        (search.count_change(entry.item), search.flip(entry.item)),
    ];
    let state_of = |origin: usize, option: usize| {
        (
            old.states[origin].0 + options[option].0,
            options[option].1.apply(&old.states[origin].1),
        )
    };
    let judge = |origin: usize, option: usize| {
        let (excess, point) = state_of(origin, option);
        let mut candidate = Candidate::new((sign * point.weight, point.profit), origin, option);
        match best_within(
            &search.layers[(excess - search.first_excess) as usize],
            point.weight,
        ) {
            _ if !weights.contains(&point.weight)
                || cutoff.bound(excess, &point) <= best.into() =>
            {
                candidate.kind = StateKind::Cut
            }
            Some(survivor) if survivor.trail != point.trail => {
                candidate.lose_to((sign * survivor.weight, survivor.profit))
            }
            _ => {}
        }
        candidate
    };
    let items = |say: &Say, state: &Candidate| {
        let flips = search
            .history
            .changes(state_of(state.origin, state.option).1.trail);
        changed(
            "the LP's selection",
            flips.map(|id| (!search.base.packed[id as usize], say.item(id))),
        )
    };
    let test = |say: &Say, state: &Candidate| {
        let (excess, point) = state_of(state.origin, state.option);
        cutoff.test(say, excess, &point)
    };
    let cut_line = |weight: Weight| {
        let worth = cutoff.bound(0, &Point::start(sign * weight, 0));
        Profit::try_from((i128::from(best) + 1).saturating_sub(worth))
            .ok()
            .filter(|_| rules.count.is_none() && best != NO_VALUE)
    };
    let stage = Stage {
        lines: ["layer-dominated", "layer-cut", "layer-kept"],
        counts: StateCounts {
            before: old.count,
            after: search.layers.iter().map(Vec::len).sum(),
            tested: 2 * old.count,
            offset: 0,
            scattered: true,
        },
        is_whole: true,
        candidates: &|| {
            (0..old.states.len())
                .flat_map(|origin| [judge(origin, 0), judge(origin, 1)])
                .collect()
        },
        items: &items,
        test: &test,
        drawing: Some(Drawing {
            title: "States",
            caption: if rules.exact_weight {
                "Only a state of the same weight can dominate another."
            } else {
                "Only a state with as many items can dominate another."
            },
            capacity: sign * rules.capacity,
            slope: own_slope(rules, &search.base),
            cut_line: &cut_line,
        }),
    };
    stage.tell(&|say| opening(say, search, entry, best), run);
}

#[inline]
pub fn item_entered(states: usize, run: &mut Run) {
    let (bound, best) = (run.bound(), run.best());
    run.explain(|say| match best {
        NO_VALUE => Explanation::new(
            "layer-bound",
            format!(
                "The lists hold {}, and no solution is known.",
                counted(states, "state")
            ),
        ),
        _ => stage::summary(say, "layer-bound", states, bound, best),
    });
}
