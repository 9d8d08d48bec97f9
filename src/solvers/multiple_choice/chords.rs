//! The LP relaxation by Newton's method on its dual: no linear worst case, but few and plain passes.
//!
//! Each group keeps a light and a heavy corner of its hull, and the items above the chord between them. The light
//! corners fit together and the heavy ones do not. The best items at the slope of the summed chords replace one
//! of the two selections, until none lies above its chord. With many groups, a sample of them suggests two slopes
//! close to the optimal one, at which most groups have the same best item and are settled by the first pass.

use std::hint::select_unpredictable;

use super::lp::Relaxation;
use super::presolved::{Presolved, Product};
use crate::model::Weight;
use crate::progress::{Run, Step};
use crate::solvers::toolkit::{FLAT, Item, ItemId};

/// From this many groups on, one in `SAMPLED` suggests the slopes.
const MANY_GROUPS: usize = 400;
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
    let mut lp = Relaxation {
        slope: FLAT,
        choices: run.table(presolved.group_count(), 0)?,
        profit: 0,
        weight: 0,
    };
    let search = if presolved.is_narrow() {
        search::<i64>
    } else {
        search::<i128>
    };
    Ok(run
        .scratch(|run| search(&mut lp, presolved, run))?
        .then_some(lp))
}

fn search<P: Product>(lp: &mut Relaxation, presolved: &Presolved, run: &mut Run) -> Step<bool> {
    run.claim::<ItemId>(presolved.profits.len())?;
    run.claim::<Open>(presolved.group_count())?;
    // At the outer slopes the corners are the richest of the lightest items and the lightest of the richest.
    let outer = [
        (2 * presolved.largest.0 + 1, 1),
        (1, 2 * presolved.largest.1 + 1),
    ]
    .map(|(profit, weight)| Item {
        profit,
        weight,
        id: 0,
    });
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
        lp.slope = Item {
            profit: 1,
            weight: 1,
            id: 0,
        };
        return fill_up::<P>(
            lp,
            presolved,
            &open,
            presolved.capacity - totals[0].weight,
            run,
        )
        .map(|()| true);
    }
    let mut live: Vec<ItemId> = (0..presolved.profits.len() as ItemId).collect();
    while totals[1].weight > presolved.capacity {
        lp.slope = plus(totals[1], totals[0], -1);
        let mut total = Item {
            profit: lp.profit,
            weight: lp.weight,
            id: 0,
        };
        for group in &mut open {
            run.spend(1 + group.count as usize / 2)?;
            group.thin::<P>(
                presolved,
                &mut live[presolved.starts[group.group as usize] as usize..],
                lp.slope,
            );
            total = plus(total, presolved.item(group.best), 1);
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
    fill_up::<P>(
        lp,
        presolved,
        &open,
        presolved.capacity - totals[0].weight,
        run,
    )
    .map(|()| true)
}

/// The slopes of the first groups' LP, at somewhat less and somewhat more than their share of the capacity.
fn suggest(presolved: &Presolved, outer: Bracket, run: &mut Run) -> Step<Bracket> {
    let groups = presolved.group_count();
    if groups < if run.settings.eager { 3 } else { MANY_GROUPS } || !presolved.is_narrow() {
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
            // The tilt breaks ties outwards.
            *slope = Item {
                profit: 4 * lp.slope.profit + tilt,
                weight: 4 * lp.slope.weight,
                id: 0,
            };
        }
    }
    Ok(if bracket[0].by_efficiency(&bracket[1]).is_lt() {
        bracket
    } else {
        outer
    })
}

/// Settles the groups whose corners are one item, opens the others, and adds up the light and the heavy corners.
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
            Leader::<P>::new(bracket[0], first),
            Leader::<P>::new(bracket[1], first),
        );
        for item in presolved.items(group).skip(1) {
            light.meet(item);
            heavy.meet(item);
        }
        (light_total, heavy_total) = (
            plus(light_total, presolved.item(light.id), 1),
            plus(heavy_total, presolved.item(heavy.id), 1),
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
        let (chord, mut leader, mut kept) =
            (plus(heavy, light, -1), Leader::<P>::new(slope, light), 0);
        let level = P::earning(chord, light);
        leader.meet(heavy);
        for at in 0..live.len() {
            let item = presolved.item(live[at]);
            leader.meet(item);
            live[kept] = item.id;
            kept += usize::from(P::earning(chord, item) > level);
        }
        (self.count, self.best) = (kept as u32, leader.id);
    }
}

/// Both corners of an open group are best at the slope. Takes the heaviest such items that still fit.
fn fill_up<P: Product>(
    lp: &mut Relaxation,
    presolved: &Presolved,
    open: &[Open],
    mut room: Weight,
    run: &mut Run,
) -> Step {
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
            let level = P::earning(lp.slope, light);
            for item in presolved.items(group.group as usize) {
                if (item.weight > chosen.weight)
                    & (item.weight - light.weight <= room)
                    & (P::earning(lp.slope, item) == level)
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

#[inline]
fn plus(one: Item, other: Item, sign: i64) -> Item {
    Item {
        profit: one.profit + sign * other.profit,
        weight: one.weight + sign * other.weight,
        id: 0,
    }
}

/// The first item that earns most at a slope, found without a branch.
struct Leader<P> {
    slope: Item,
    earning: P,
    id: ItemId,
}

impl<P: Product> Leader<P> {
    #[inline(always)]
    fn new(slope: Item, first: Item) -> Self {
        Self {
            slope,
            earning: P::earning(slope, first),
            id: first.id,
        }
    }

    #[inline(always)]
    fn meet(&mut self, item: Item) {
        let earning = P::earning(self.slope, item);
        self.id = select_unpredictable(earning > self.earning, item.id, self.id);
        self.earning = select_unpredictable(earning > self.earning, earning, self.earning);
    }
}
