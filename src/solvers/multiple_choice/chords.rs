//! The LP relaxation by Newton's method on its dual: no linear worst case, but few and plain
//! passes.
//!
//! Each group keeps a light and a heavy corner of its hull, and the items above the chord between
//! them. The light corners fit together and the heavy ones do not. The best items at the slope of
//! the summed chords replace one of the two selections, until none lies above its chord. With many
//! groups, a sample of them suggests two slopes close to the optimal one, at which most groups have
//! the same best item and are settled by the first pass.

use std::hint::select_unpredictable;

use super::Thresholds;
use super::lp::Relaxation;
use super::presolved::{Presolved, Product};
use crate::model::Weight;
use crate::progress::{Run, Step};
use crate::solvers::toolkit::{Item, ItemId};

/// One group in so many is sampled.
const SAMPLED: usize = 16;

/// A steep slope and a flatter one; each group's corners are its best items at them.
type Bracket = [Item; 2];

/// A group whose corners differ. Its items above the chord are the first `count` of its live ones.
#[derive(Clone, Copy)]
struct Open {
    group: u32,
    count: u32,
    corners: [ItemId; 2],
    /// At the latest slope.
    best: ItemId,
}

/// None if even the lightest selection is too heavy.
pub fn relax(presolved: &Presolved, run: &mut Run) -> Step<Option<Relaxation>> {
    let search = if presolved.is_narrow() {
        search::<i64>
    } else {
        search::<i128>
    };
    Relaxation::by(search, presolved, run)
}

fn search<P: Product>(lp: &mut Relaxation, presolved: &Presolved, run: &mut Run) -> Step<bool> {
    run.claim::<ItemId>(presolved.profits.len())?;
    run.claim::<Open>(presolved.group_count())?;
    // At the outer slopes the corners are the most profitable of the lightest items and the
    // lightest of the most profitable.
    let outer = [
        (2 * presolved.largest.0 + 1, 1),
        (1, 2 * presolved.largest.1 + 1),
    ]
    .map(|(profit, weight)| Item::slope(profit, weight));
    let (mut open, is_subset_sum) = (
        Vec::with_capacity(presolved.group_count()),
        presolved.profits == presolved.weights,
    );
    let bracket = if is_subset_sum {
        outer
    } else {
        suggest(presolved, outer, run)?
    };
    let mut totals = open_at::<P>(bracket, lp, presolved, &mut open, run)?;
    if bracket != outer && !(totals[0].weight..totals[1].weight).contains(&presolved.capacity) {
        totals = open_at::<P>(outer, lp, presolved, &mut open, run)?;
    }
    if totals[0].weight > presolved.capacity {
        return Ok(false);
    } else if is_subset_sum && totals[1].weight > presolved.capacity {
        lp.slope = Item::slope(1, 1);
        return fill_up::<P>(lp, presolved, &open, totals[0].weight, run).map(|()| true);
    }
    let mut live: Vec<ItemId> = (0..presolved.profits.len() as ItemId).collect();
    while totals[1].weight > presolved.capacity {
        lp.slope = totals[1].minus(totals[0]);
        let mut total = Item::slope(lp.profit, lp.weight);
        for group in &mut open {
            run.spend(1 + group.count as usize / 2)?;
            group.thin::<P>(
                presolved,
                &mut live[presolved.starts[group.group as usize] as usize..],
                lp.slope,
            );
            total = total.plus(presolved.item(group.best));
        }
        if lp.slope.slack(
            total.profit - totals[0].profit,
            totals[0].weight - total.weight,
        ) <= 0
        {
            break;
        }
        let (side, mut kept) = (usize::from(total.weight > presolved.capacity), 0);
        totals[side] = total;
        for place in 0..open.len() {
            let mut group = open[place];
            group.corners[side] = group.best;
            let (best, settled) = (
                presolved.item(group.best),
                group.corners[0] == group.corners[1],
            );
            (open[kept], lp.choices[group.group as usize]) = (group, best.id);
            (lp.profit, lp.weight) = (
                lp.profit + best.profit * i64::from(settled),
                lp.weight + best.weight * i64::from(settled),
            );
            kept += usize::from(!settled);
        }
        open.truncate(kept);
    }
    fill_up::<P>(lp, presolved, &open, totals[0].weight, run).map(|()| true)
}

/// The slopes of the first groups' LP, at somewhat less and somewhat more than their share of the
/// capacity.
fn suggest(presolved: &Presolved, outer: Bracket, run: &mut Run) -> Step<Bracket> {
    let groups = presolved.group_count();
    if groups < Thresholds::of(run).many_groups || !presolved.is_narrow() {
        return Ok(outer);
    }
    let sampled = groups.div_ceil(SAMPLED);
    let (starts, items) = (
        &presolved.starts[..=sampled],
        presolved.starts[sampled] as usize,
    );
    let share = presolved.capacity / groups as Weight * sampled as Weight;
    let margin = 1 + presolved.largest.1 * sampled.isqrt() as Weight / 2;
    let mut bracket = outer;
    for (slope, tilt) in bracket.iter_mut().zip([1, -1]) {
        let (profits, weights, capacity) = (
            &presolved.profits[..items],
            &presolved.weights[..items],
            share - tilt * margin,
        );
        if let Some(lp) = run.scratch(|run| {
            relax(
                &Presolved {
                    profits,
                    weights,
                    starts,
                    capacity,
                    ..*presolved
                },
                run,
            )
        })? && lp.slope.profit > 0
        {
            // A slight change of slope breaks ties towards a wider bracket.
            *slope = Item::slope(4 * lp.slope.profit + tilt, 4 * lp.slope.weight);
        }
    }
    Ok(if bracket[0].by_efficiency(&bracket[1]).is_lt() {
        bracket
    } else {
        outer
    })
}

/// Settles the groups whose corners are one item, opens the others, and adds up the light and the
/// heavy corners.
fn open_at<P: Product>(
    bracket: Bracket,
    lp: &mut Relaxation,
    presolved: &Presolved,
    open: &mut Vec<Open>,
    run: &mut Run,
) -> Step<[Item; 2]> {
    let (mut light_total, mut heavy_total) = (Item::default(), Item::default());
    (lp.profit, lp.weight) = (0, 0);
    open.clear();
    for group in 0..presolved.group_count() {
        let (count, first) = (
            presolved.ids(group).len(),
            presolved.item(presolved.starts[group]),
        );
        run.spend(count / 2)?;
        let (mut light, mut heavy) = (
            BestItem::<P>::new(bracket[0], first),
            BestItem::<P>::new(bracket[1], first),
        );
        for item in presolved.items(group).skip(1) {
            light.meet(item);
            heavy.meet(item);
        }
        (light_total, heavy_total) = (
            light_total.plus(presolved.item(light.id)),
            heavy_total.plus(presolved.item(heavy.id)),
        );
        if light.id == heavy.id {
            lp.choose(group as u32, presolved.item(light.id));
        } else {
            open.push(Open {
                group: group as u32,
                count: count as u32,
                corners: [light.id, heavy.id],
                best: light.id,
            });
        }
    }
    Ok([light_total, heavy_total])
}

impl Open {
    /// Keeps the items above the chord, and finds the best at a slope.
    #[inline]
    fn thin<P: Product>(&mut self, presolved: &Presolved, live: &mut [ItemId], slope: Item) {
        let (light, heavy) = (
            presolved.item(self.corners[0]),
            presolved.item(self.corners[1]),
        );
        let live = &mut live[..self.count as usize];
        let (chord, mut best, mut kept) = (heavy.minus(light), BestItem::<P>::new(slope, light), 0);
        let level = P::reduced_profit(chord, light);
        best.meet(heavy);
        for at in 0..live.len() {
            let item = presolved.item(live[at]);
            best.meet(item);
            live[kept] = item.id;
            kept += usize::from(P::reduced_profit(chord, item) > level);
        }
        (self.count, self.best) = (kept as u32, best.id);
    }
}

/// Both corners of an open group are best at the slope. Takes the heaviest such items that still
/// fit.
fn fill_up<P: Product>(
    lp: &mut Relaxation,
    presolved: &Presolved,
    open: &[Open],
    light_weight: Weight,
    run: &mut Run,
) -> Step {
    let mut room = presolved.capacity - light_weight;
    for group in open {
        let (light, heavy) = (
            presolved.item(group.corners[0]),
            presolved.item(group.corners[1]),
        );
        let mut chosen = if heavy.weight - light.weight <= room {
            heavy
        } else {
            light
        };
        if room > 0 && chosen.weight < heavy.weight {
            run.spend(presolved.ids(group.group as usize).len() / 2)?;
            let level = P::reduced_profit(lp.slope, light);
            for item in presolved.items(group.group as usize) {
                if (item.weight > chosen.weight)
                    & (item.weight - light.weight <= room)
                    & (P::reduced_profit(lp.slope, item) == level)
                {
                    chosen = item;
                }
            }
        }
        room -= chosen.weight - light.weight;
        lp.choose(group.group, chosen);
    }
    Ok(())
}

/// The first item of greatest reduced profit at a slope, found without a branch.
struct BestItem<P> {
    slope: Item,
    value: P,
    id: ItemId,
}

impl<P: Product> BestItem<P> {
    #[inline(always)]
    fn new(slope: Item, first: Item) -> Self {
        Self {
            slope,
            value: P::reduced_profit(slope, first),
            id: first.id,
        }
    }

    #[inline(always)]
    fn meet(&mut self, item: Item) {
        let value = P::reduced_profit(self.slope, item);
        self.id = select_unpredictable(value > self.value, item.id, self.id);
        self.value = select_unpredictable(value > self.value, value, self.value);
    }
}
