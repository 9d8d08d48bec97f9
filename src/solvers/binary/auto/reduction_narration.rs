//! The sentences and pictures of `auto`'s LP and reductions.

use super::lagrangian::{Lagrangian, ReducedCost};
use super::lattice::Lattice;
use super::sweep::Columns;
use crate::model::text::{counted, grouped};
use crate::model::{Profit, Weight};
use crate::progress::{Explanation, Run, Say, Units, VIEW_POINTS, View, spread};
use crate::solvers::toolkit::working::{self, fraction, item_with_rate, rate, roughly};
use crate::solvers::toolkit::{Item, item_plot, split_view};

/// What the sweeps have settled: `x` marks the items that are packed, and `room` is left beside those.
pub struct Sifted<'a> {
    pub columns: Columns<'a>,
    pub x: &'a [u64],
    pub slope: Item,
    pub gap: ReducedCost,
    pub room: Weight,
    pub free: &'a [Item],
}

#[cold]
pub fn sifted(sifted: &Sifted, run: &mut Run) {
    let Sifted {
        columns,
        x,
        slope,
        gap,
        room,
        free,
    } = *sifted;
    let (left, count) = (free.len(), x.len());
    if left < count {
        run.note(|_| {
            format!(
                "Two sweeps settle all but {} of {}.",
                grouped(left),
                counted(count, "item")
            )
        });
    }
    let is_fixed = |item: &Item| slope.reduced_profit(item).abs() > gap || item.weight > room;
    let sample = || {
        spread(count, VIEW_POINTS)
            .map(|id| columns.item(id))
            .filter(is_fixed)
    };
    let view = |_: &Units| {
        let (packed, left_out): (Vec<_>, Vec<_>) =
            sample().partition(|item| x[item.id as usize] == 1);
        let picture = item_plot([
            ("fixed in", &packed[..]),
            ("fixed out", &left_out[..]),
            ("free", free),
        ]);
        View::new(
            "Items",
            if left < count {
                "Only items near the split item's efficiency stay free."
            } else {
                "Every item is near enough to the split item's efficiency to stay free."
            },
            picture,
        )
    };
    run.view(view);
    run.explain_first(|say| {
        let result = match count - left {
0 => "No flip costs more, so every item stays free.".to_owned(),
_ => format!("An item whose flip costs more is fixed: {} of {} stay free.", grouped(left), grouped(count)),
};
let text = format!("The split item's rate is {}. A trial packing, which is not kept, is {} below the LP bound. {result}", rate(say, slope), roughly(say, gap, slope));
        Explanation::new("sift", text).with(format!("{count} - {} = {left}", count - left))
    });
    let has_ended = run.details_are_steps();
    if run.details(count - left) {
        for item in sample() {
            run.detail(|say| {
                item_fixed(
                    say,
                    "sift",
                    item,
                    x[item.id as usize] == 1,
                    slope,
                    gap,
                    room,
                )
            });
        }
    }
    if !has_ended && run.is_explained() {
        run.step();
    }
}

/// Dembo and Hammer's test has fixed an item, or it is heavier than the `room` beside the fixed ones.
pub fn item_fixed(
    say: &Say,
    line: &'static str,
    item: Item,
    packed: bool,
    slope: Item,
    gap: ReducedCost,
    room: Weight,
) -> Explanation {
    let (cost, name) = (slope.reduced_profit(&item).abs(), item_with_rate(say, item));
    let (flip, fate) = (
        if packed { "Taking out" } else { "Adding" },
        say.fate(packed),
    );
    let told = if cost > gap {
        let text = format!(
            "{flip} {name} costs {} against the rate {}, more than the gap of {}: it is {fate} \
             for good.",
            roughly(say, cost, slope),
            rate(say, slope),
            roughly(say, gap, slope)
        );
        Explanation::new(line, text).with(format!(
            "{} = {} > {}",
            working::reduced_cost(say, item, slope, 0),
            fraction(say, cost, slope),
            fraction(say, gap, slope)
        ))
    } else {
        Explanation::new(
            line,
            format!(
                "Beside the items {} for good there is no room for {name}: it is {fate}.",
                say.fate(true)
            ),
        )
        .with(say.fits(item.weight, room))
    };
    told.about(say.tested(item.id))
}

pub fn split_found(free: &Lagrangian, run: &mut Run) {
    let (count, best, bound) = (
        free.frame.packed + free.split.place,
        run.best(),
        run.bound(),
    );
    run.milestone("split", |say| {
        if say.minimises() {
            return format!(
                "The demand can do without the dearest {} for their weight. The first solution \
                 costs {}, and the LP bound is {}.",
                counted(count, "item"),
                say.value(best),
                say.value(bound)
            );
        }
        format!(
            "The best {} by efficiency fit; filled up, they are worth {}. The LP bound is {}.",
            counted(count, "item"),
            say.value(best),
            say.value(bound)
        )
    });
    run.view(|_| split_view(&free.items, free.split.place));
    run.explain(|say| {
        let (split, room) = (free.split, free.capacity - free.split.weight);
        if split.place == free.items.len() {
            return Explanation::new("lp", "All the free items fit together.")
                .with(say.fits(split.weight, free.capacity));
        }
        let packed = match split.place {
            ..=4 => say.items(free.items[..split.place].iter().map(|item| item.id)),
            count => counted(count, "item"),
        };
        let (lp_bound, statement) = working::bound_at(say, split.profit, room, free.slope);
        let text = format!(
            "The base packs {packed}, by efficiency: weight {}, value {}. Part of the split item, \
             {}, gives the bound {}. The best so far is {}.",
            say.w(split.weight),
            say.v(split.profit),
            item_with_rate(say, free.slope),
            say.v(lp_bound),
            say.v(best)
        );
        Explanation::new("lp", text)
            .with(say.fits(free.slope.weight, room))
            .with(statement)
    });
}

/// One round of reduction, which began with `before` free items and the bound `bound`.
#[inline]
pub fn reduced(before: usize, free: &Lagrangian, bound: Profit, run: &mut Run) {
    let (left, after) = (free.items.len(), run.bound());
    run.view(|_| split_view(&free.items, free.split.place));
    run.explain(|say| {
        let mut text = format!(
            "Reduction fixes {} of {}: those whose flip costs more than the gap.",
            grouped(before - left),
            counted(before, "free item")
        );
        if free.lattice != Lattice::ALL {
            text += &format!(" The free items' {}.", describe(&free.lattice, say));
        }
        working::bound_moved(
            say,
            Explanation::new("reduce", text).with(format!("{before} - {} = {left}", before - left)),
            bound,
            after,
        )
    });
}

pub fn items_fixed(before: usize, free: usize, run: &mut Run) {
    run.note(|_| {
        format!(
            "Flipping would cost too much for {} of {}.",
            grouped(before - free),
            counted(before, "free item")
        )
    });
}

pub fn fixed_by_cut(before: usize, free: &Lagrangian, run: &mut Run) {
    let left = free.items.len();
    items_fixed(before, left, run);
    run.explain(|_| {
        let text = format!(
            "That fixes {} of {}.",
            grouped(before - left),
            counted(before, "free item")
        );
        Explanation::new("gomory", text).with(format!("{before} - {} = {left}", before - left))
    });
}

pub fn bundled(before: usize, after: usize, run: &mut Run) {
    if after < before {
        run.milestone("bundling", |_| {
            format!(
                "Many items are equal: bundled in twos, fours and so on, {} become {}.",
                grouped(before),
                grouped(after)
            )
        });
    }
    run.explain(|_| {
        Explanation::new(
            "bundle",
            match before - after {
                0 => "No three free items are equal, so there is nothing to bundle.".to_owned(),
                _ => format!(
                    "Equal items are bundled in twos, fours and so on, so that any number can \
                     still be packed: {} become {}.",
                    grouped(before),
                    grouped(after)
                ),
            },
        )
    });
}

pub fn bound_rounded(lattice: &Lattice, fall: Profit, run: &mut Run) {
    run.milestone("divisibility", |say| {
        format!(
            "The free items' {}, which lowers the bound by {}.",
            describe(lattice, say),
            say.profit(fall)
        )
    });
}

/// What the lattice says, to follow "the free items'".
fn describe(lattice: &Lattice, say: &Units) -> String {
    let (step, period) = (
        lattice.step as Profit,
        lattice.period.min(i64::MAX.into()) as Weight,
    );
    match (lattice.step, lattice.drift) {
        _ if lattice.is_line() => {
            format!(
                "weights are all multiples of {}, at one efficiency",
                say.weight(lattice.drift as Weight)
            )
        }
        (1, 0) => format!("weights are all multiples of {}", say.weight(period)),
        (_, 0) if period == 1 => format!("profits are all multiples of {}", say.profit(step)),
        (_, 0) => format!(
            "profits are multiples of {} and weights of {}",
            say.profit(step),
            say.weight(period)
        ),
        _ => format!(
            "profits determine their weights up to a multiple of {}",
            say.weight(period)
        ),
    }
}
