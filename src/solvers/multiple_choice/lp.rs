//! The LP relaxation in expected linear time, after Dyer (1984) and Zemel (1984).
//!
//! Items are paired within their groups, and the median slope of the pairs is tried: the items that
//! are best at it weigh too much or too little. Either way, one item in half of the pairs can never
//! be best again.
//! Source: Kellerer, Pferschy and Pisinger (2004), figure 11.5, with Pisinger's (1995) further
//! deletions.
//!
//! Departures: the median is that of a sample; and a selection that weighs exactly the capacity
//! ends the search.

use super::narration;
use super::presolved::{Choices, Presolved};
use crate::model::{Profit, Weight};
use crate::progress::{Run, Step};
use crate::solvers::toolkit::{Item, ItemId};

/// The pairs whose median slope is tried.
const SAMPLE: usize = 31;

/// The optimal slope, and a selection within the capacity that is best at it.
pub struct Relaxation {
    pub slope: Item,
    pub choices: Choices,
    pub profit: Profit,
    pub weight: Weight,
}

/// A way to solve the LP; it gives none if even the lightest selection is too heavy.
pub type Method = fn(&Presolved, &mut Run) -> Step<Option<Relaxation>>;

/// A group that still has several items, at `start..end` of the live items.
#[derive(Clone, Copy)]
struct Open {
    group: u32,
    start: u32,
    end: u32,
    /// The lightest and the heaviest of the items that are best at the slope: the book's a and b.
    extremes: [ItemId; 2],
}

impl Relaxation {
    /// None if even the lightest selection is too heavy.
    pub fn new(presolved: &Presolved, run: &mut Run) -> Step<Option<Self>> {
        Self::by(Self::search, presolved, run)
    }

    /// The same by any search that fills in an empty relaxation, and returns whether it is
    /// feasible.
    pub fn by(
        search: fn(&mut Self, &Presolved, &mut Run) -> Step<bool>,
        presolved: &Presolved,
        run: &mut Run,
    ) -> Step<Option<Self>> {
        let mut lp = Self {
            slope: Item::ZERO_SLOPE,
            choices: run.table(presolved.group_count(), 0)?,
            profit: 0,
            weight: 0,
        };
        let feasible = run.scratch(|run| search(&mut lp, presolved, run))?;
        Ok(feasible.then_some(lp))
    }

    /// Solves the LP, reports it, and takes its selection as the incumbent.
    pub fn start(
        presolved: &Presolved,
        method: Method,
        best: &mut Option<Choices>,
        run: &mut Run,
    ) -> Step<Option<Self>> {
        run.phase("solving the LP");
        let Some(lp) = method(presolved, run)? else {
            narration::infeasible(presolved, run);
            return Ok(None);
        };
        run.improve(lp.profit);
        run.tighten(lp.bound(presolved));
        *best = Some(lp.choices.clone());
        narration::lp_solved(presolved, &lp, run);

        run.step();
        Ok(Some(lp))
    }

    pub fn bound(&self, presolved: &Presolved) -> Profit {
        self.profit + self.slope.worth_of(presolved.capacity - self.weight)
    }

    fn search(&mut self, presolved: &Presolved, run: &mut Run) -> Step<bool> {
        run.claim::<ItemId>(presolved.profits.len())?;
        run.claim::<Open>(presolved.group_count())?;
        let mut live: Vec<ItemId> = (0..presolved.profits.len() as ItemId).collect();
        let bounds = (0..).zip(presolved.starts.windows(2));
        let mut open: Vec<_> = bounds
            .map(|(group, at)| Open {
                group,
                start: at[0],
                end: at[1],
                extremes: [0; 2],
            })
            .collect();
        loop {
            self.slope = median_slope(presolved, &open, &live);
            let mut weights = [self.weight; 2];
            for group in &mut open {
                run.spend((group.end - group.start) as usize)?;
                let extremes = extremes(
                    presolved,
                    &live[group.start as usize..group.end as usize],
                    self.slope,
                );
                group.extremes = extremes.map(|item| item.id);
                weights = [
                    weights[0] + extremes[0].weight,
                    weights[1] + extremes[1].weight,
                ];
            }
            let too_heavy = weights[0] > presolved.capacity;
            if too_heavy && open.is_empty() {
                return Ok(false);
            } else if !too_heavy && (weights[1] >= presolved.capacity || self.slope.profit == 0) {
                let mut room = presolved.capacity - weights[0];
                for group in &open {
                    let [light, heavy] = group.extremes.map(|id| presolved.item(id));
                    let chosen = if heavy.weight - light.weight <= room {
                        heavy
                    } else {
                        light
                    };
                    room -= chosen.weight - light.weight;
                    self.choose(group.group, chosen);
                }
                return Ok(true);
            }
            open.retain_mut(|group| {
                let keeper = presolved.item(group.extremes[usize::from(!too_heavy)]);
                let ids = &mut live[group.start as usize..group.end as usize];
                let kept = thin(
                    presolved,
                    ids,
                    keeper,
                    [
                        self.slope,
                        if too_heavy {
                            Item::INFINITE_SLOPE
                        } else {
                            Item::ZERO_SLOPE
                        },
                    ],
                );
                group.end = group.start + kept as u32;
                if kept == 1 {
                    self.choose(group.group, keeper);
                }
                kept > 1
            });
        }
    }

    pub fn choose(&mut self, group: u32, item: Item) {
        self.choices[group as usize] = item.id;
        self.profit += item.profit;
        self.weight += item.weight;
    }
}

/// The median over some pairs in which neither item dominates; flat if there are none, which
/// deletes the others.
fn median_slope(presolved: &Presolved, open: &[Open], live: &[ItemId]) -> Item {
    let mut slopes = Vec::with_capacity(SAMPLE);
    for draw in (0..SAMPLE).filter(|_| !open.is_empty()) {
        let group = open[draw * open.len() / SAMPLE];
        let ids = &live[group.start as usize..group.end as usize];
        let at = 2 * (draw * 7919 % (ids.len() / 2).max(1));
        let [one, other] = [ids[at], ids[(at + 1).min(ids.len() - 1)]].map(|id| presolved.item(id));
        let Item { profit, weight, .. } = one.minus(other);
        if profit.signum() * weight.signum() == 1 {
            slopes.push(Item::slope(profit.abs(), weight.abs()));
        }
    }
    let middle = slopes.len() / 2;
    if slopes.is_empty() {
        Item::ZERO_SLOPE
    } else {
        *slopes.select_nth_unstable_by(middle, Item::by_efficiency).1
    }
}

#[inline]
fn extremes(presolved: &Presolved, ids: &[ItemId], slope: Item) -> [Item; 2] {
    let (mut top, mut extremes) = (i128::MIN, [Item::default(); 2]);
    for item in ids.iter().map(|&id| presolved.item(id)) {
        let reduced_profit = slope.reduced_profit(&item);
        if reduced_profit > top {
            (top, extremes) = (reduced_profit, [item; 2]);
        } else if reduced_profit == top && item.weight < extremes[0].weight {
            extremes[0] = item;
        } else if reduced_profit == top && item.weight > extremes[1].weight {
            extremes[1] = item;
        }
    }
    extremes
}

/// Keeps `keeper`, and the items that neither it nor their partner matches at both ends of the
/// remaining slopes.
#[inline]
fn thin(presolved: &Presolved, ids: &mut [ItemId], keeper: Item, slopes: [Item; 2]) -> usize {
    let far = |item: Item| {
        if slopes[1] == Item::ZERO_SLOPE {
            item.profit
        } else {
            -item.weight
        }
    };
    let scores = |item: Item| (slopes[0].reduced_profit(&item), far(item));
    let matches = |one: (i128, i64), other: (i128, i64)| (one.0 >= other.0) & (one.1 >= other.1);
    let (mut kept, bar) = (0, far(keeper));
    for at in (0..ids.len()).step_by(2) {
        let pair = [ids[at], ids[(at + 1).min(ids.len() - 1)]];
        let [one, other] = pair.map(|id| scores(presolved.item(id)));
        let second_loses = matches(one, other);
        ids[kept] = pair[0];
        kept += usize::from((one.1 > bar) & (second_loses | !matches(other, one)));
        if at + 1 < ids.len() {
            ids[kept] = pair[1];
            kept += usize::from((other.1 > bar) & !second_loses);
        }
    }
    ids[kept] = keeper.id;
    kept + 1
}
