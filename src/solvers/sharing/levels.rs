//! The default solver. A level z can be reached if the least weights with which the shares earn z fit together: the
//! book's (11.41) and (11.42), in integers.
//!
//! Bisection with each share's LP gives a bound, and with its greedy packing a solution. Between the two, a share's least
//! weight is a 0-1 problem on the items to do without, with profit and weight exchanged. That takes O(m log p) such
//! problems for m shares and a largest profit p.

use super::narration;
use super::presolve::{Presolved, Share};
use crate::model::{Profit, Weight};
use crate::progress::{Run, Step};
use crate::solvers::binary::subproblem::knapsack;
use crate::solvers::toolkit::open_items::BestSelection;
use crate::solvers::toolkit::{Item, SortedItems};

/// Every share's items by falling efficiency. A level is never above the ceiling.
pub struct Relaxation<'a> {
    pub presolved: &'a Presolved,
    sorted: Vec<SortedItems>,
}

impl Relaxation<'_> {
    /// For each share, its items, what it lacks of the level, and how many of them it takes to earn that.
    fn prefixes(&self, level: Profit) -> impl Iterator<Item = (&SortedItems, Profit, usize)> {
        self.presolved
            .shares
            .iter()
            .zip(&self.sorted)
            .map(move |(share, sorted)| {
                let lack = level - share.earned;
                let short = last_where(-1, sorted.items.len() as i64, &|count| {
                    sorted.profit(0..count as usize) < lack
                });
                (sorted, lack, (short + 1) as usize)
            })
    }

    /// The weight that the level needs if items may be split, with each share's rounded up.
    pub fn lp_weight(&self, level: Profit) -> Weight {
        let least = |(sorted, lack, count): (&SortedItems, Profit, usize)| {
            let spare = sorted.items[..count].last().map_or(0, |last| {
                Item::slope(last.weight, last.profit).worth_of(sorted.profit(0..count) - lack)
            });
            sorted.weight(0..count) - spare
        };
        self.prefixes(level).map(least).sum()
    }

    fn greedy_weight(&self, level: Profit) -> Weight {
        self.prefixes(level)
            .map(|(sorted, _, count)| sorted.weight(0..count))
            .sum()
    }
}

/// The greatest number up to `high` that passes a test, which holds up to some point and is taken to hold at `low`.
fn last_where(mut low: i64, mut high: i64, holds: &dyn Fn(i64) -> bool) -> i64 {
    while low < high {
        let middle = high - (high - low) / 2;
        (low, high) = if holds(middle) {
            (middle, high)
        } else {
            (low, middle - 1)
        };
    }
    low
}

pub fn search(presolved: &Presolved, best: &mut BestSelection, run: &mut Run) -> Step {
    let Presolved { open, shares } = presolved;
    run.claim::<Item>(3 * open.flips.len())?;
    let sorted = shares
        .iter()
        .map(|share| SortedItems::new(share.items.clone(), run));
    let lp = Relaxation {
        presolved,
        sorted: sorted.collect::<Step<_>>()?,
    };
    run.phase("relaxation");
    run.spend(open.flips.len() + 16 * shares.len())?;
    let bound = last_where(best.value, presolved.ceiling(), &|level| {
        lp.lp_weight(level) <= open.room
    });
    run.tighten(bound);
    narration::relaxed(&lp, bound, run);

    let level = last_where(best.value, bound, &|level| {
        lp.greedy_weight(level) <= open.room
    });
    let items = lp
        .prefixes(level)
        .flat_map(|(sorted, _, count)| &sorted.items[..count]);
    best.offer(open.selection(items.map(|item| item.id as usize)), run);
    narration::rounded(&best.x, run);

    run.phase("bisection");
    let mut tried = Vec::new();
    while !run.closed() {
        let level = run.bound() - (run.bound() - run.best()) / 2;
        narration::level_chosen(level, run);
        run.details(shares.len());
        let (mut places, mut weights) = (Vec::new(), Vec::new());
        for (index, share) in shares.iter().enumerate() {
            let items = lightest_reaching(share, level, run)?;
            narration::share_solved(presolved, index, &items, level, run);
            weights.push(items.iter().map(|item| item.weight).sum());
            places.extend(items.iter().map(|item| item.id as usize));
        }
        tried.push((level, weights.iter().sum()));
        if weights.iter().sum::<Weight>() <= open.room {
            best.offer(open.selection(places), run);
        } else {
            run.tighten(level - 1);
        }
        narration::level_tried(&lp, &tried, &weights, run);
    }
    Ok(())
}

fn lightest_reaching(share: &Share, level: Profit, run: &mut Run) -> Step<Vec<Item>> {
    let exchanged = share.items.iter().zip(0..).map(|(item, id)| Item {
        profit: item.weight,
        weight: item.profit,
        id,
    });
    let spared = knapsack(exchanged, share.most() - level, run)?.packing;
    Ok(share
        .items
        .iter()
        .zip(0..)
        .filter(|(_, id)| !spared.contains(*id))
        .map(|(item, _)| *item)
        .collect())
}
