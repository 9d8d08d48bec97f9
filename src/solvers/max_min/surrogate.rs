//! Yu's (1996) branch and bound, from the book's outline. The worst scenario is never above a weighted mean of all, so the
//! 0-1 problem for that mean, the surrogate relaxation, gives a bound and a solution. A subgradient method seeks the
//! multipliers. Exponential time at worst, and linear memory.
//!
//! The book gives no details, so these are ours: the steps of the subgradient method, whole multipliers, and a depth-first
//! tree by falling efficiency with Dantzig's bound for the root's mean.

use super::{Presolved, narration};
use crate::model::{Order, Profit, TOTAL_LIMIT, Weight};
use crate::progress::{NodeId, Run, Step};
use crate::solvers::answer::SolveError;
use crate::solvers::binary::auto::solve_columns;
use crate::solvers::toolkit::open_items::BestSelection;
use crate::solvers::toolkit::{Item, SortedItems, StepSize, in_order, total};

const MOST_ROUNDS: usize = 30;
/// The multipliers add up to about this.
const RESOLUTION: i64 = 100;

/// The scenarios' sum at some multipliers.
pub struct Mean {
    pub multipliers: Vec<i64>,
    /// That of the base selection.
    base: Profit,
    /// That of each flip.
    gains: Vec<Profit>,
}

impl Mean {
    fn new(presolved: &Presolved, multipliers: Vec<i64>) -> Self {
        let sum = |of: &dyn Fn(&[Profit]) -> Profit| {
            presolved
                .scenarios
                .iter()
                .zip(&multipliers)
                .map(|(profits, factor)| factor * of(profits))
                .sum()
        };
        let open = &presolved.open;
        Self {
            base: sum(&|profits| total(profits, &open.base)),
            gains: open
                .flips
                .iter()
                .map(|flip| sum(&|profits| flip.gain(profits)))
                .collect(),
            multipliers,
        }
    }

    pub fn divisor(&self) -> i64 {
        self.multipliers.iter().sum()
    }
}

/// Packs the flips by falling efficiency for a weighted sum. Only their order depends on floating point.
pub(super) fn greedy(presolved: &Presolved, multipliers: &[i64]) -> Vec<u64> {
    let open = &presolved.open;
    let gain = |place: usize| -> f64 {
        presolved
            .scenarios
            .iter()
            .zip(multipliers)
            .map(|(profits, &factor)| factor as f64 * open.flips[place].gain(profits) as f64)
            .sum()
    };
    let mut ranked: Vec<(f64, Item)> = (0..open.flips.len())
        .map(|place| {
            (
                gain(place) / open.flips[place].weight as f64,
                Item {
                    profit: 0,
                    weight: open.flips[place].weight,
                    id: place as u32,
                },
            )
        })
        .filter(|(efficiency, _)| *efficiency > 0.0)
        .collect();
    ranked.order_by(|a, b| b.0.total_cmp(&a.0));
    open.selection(
        in_order(ranked.iter().map(|(_, item)| item), open.room).map(|item| item.id as usize),
    )
}

pub(super) fn search(
    presolved: &Presolved,
    best: &mut BestSelection,
    run: &mut Run,
) -> Result<(), SolveError> {
    let finished =
        seek_multipliers(presolved, best, run).and_then(|mean| branch(presolved, &mean, best, run));
    if finished.is_ok() {
        run.prove();
    }
    Ok(())
}

/// Returns the mean with the lowest bound.
fn seek_multipliers(presolved: &Presolved, best: &mut BestSelection, run: &mut Run) -> Step<Mean> {
    let Presolved {
        open, scenarios, ..
    } = presolved;
    run.phase("multipliers");
    run.claim::<Item>(5 * open.flips.len())?;
    let size = scenarios
        .iter()
        .map(|profits| profits.iter().map(|profit| profit.abs()).sum::<Profit>())
        .fold(1, Ord::max);
    let resolution =
        (RESOLUTION * scenarios.len().div_ceil(10) as i64).min((TOTAL_LIMIT - 1) / size);
    let weights: Vec<Weight> = open.flips.iter().map(|flip| flip.weight).collect();
    let (mut shares, mut step) = (vec![1.0; scenarios.len()], StepSize::new(1.0, 1));
    let mut lowest = Mean::new(presolved, whole(&shares, resolution));
    let mut seen = Vec::new();
    while seen.len() < MOST_ROUNDS && !run.closed() {
        let mean = Mean::new(presolved, whole(&shares, resolution));
        if seen.contains(&mean.multipliers) {
            break;
        }
        seen.push(mean.multipliers.clone());
        run.spend(scenarios.len() * weights.len())?;
        let (taken, bound) = run.aside(|side| {
            (
                solve_columns(&mean.gains, &weights, open.room, side),
                side.bound(),
            )
        });
        let x = open.selection(
            taken
                .iter()
                .flatten()
                .enumerate()
                .filter(|(_, taken)| **taken > 0)
                .map(|(place, _)| place),
        );
        let sums: Vec<Profit> = scenarios.iter().map(|profits| total(profits, &x)).collect();
        best.offer(x, run);
        run.spend(0)?;
        run.tighten((mean.base + bound).div_euclid(mean.divisor()));
        narration::mean_solved(&mean, &sums, run);
        if step.observe((mean.base + bound) as f64 / mean.divisor() as f64) {
            lowest = mean;
        }
        // The sums are a subgradient: the poorer a scenario, the more its multiplier grows.
        let (least, most) = (
            sums.iter().copied().fold(Profit::MAX, Ord::min),
            sums.iter().copied().fold(Profit::MIN, Ord::max),
        );
        for (share, sum) in shares.iter_mut().zip(sums) {
            *share /= 1.0 + step.length() * (sum - least) as f64 / (most - least).max(1) as f64;
        }
    }
    Ok(lowest)
}

/// Whole multipliers in about these proportions, which add up to the resolution.
fn whole(shares: &[f64], resolution: i64) -> Vec<i64> {
    let (all, mut so_far, mut given) = (shares.iter().sum::<f64>(), 0.0, 0);
    let next = |share: &f64| {
        so_far += share;
        let due = (so_far / all * resolution as f64).round() as i64;
        due - std::mem::replace(&mut given, due)
    };
    shares.iter().map(next).collect()
}

/// What a node of the tree has come to.
pub struct Visit<'a> {
    pub parent: Option<NodeId>,
    pub depth: usize,
    /// The place of the flip that it decides, and whether it makes it.
    pub decision: Option<(usize, bool)>,
    pub sums: &'a [Profit],
    /// The weighted sum of what is packed, and the most that the other items add to it.
    pub weighted: [Profit; 2],
    pub bound: Profit,
    pub is_new_best: bool,
    pub is_leaf: bool,
}

fn branch(presolved: &Presolved, mean: &Mean, best: &mut BestSelection, run: &mut Run) -> Step {
    let Presolved {
        open, scenarios, ..
    } = presolved;
    // An item that adds nothing to the mean may still help the worst scenario, so it is branched on, last.
    let items = open
        .flips
        .iter()
        .zip(&mean.gains)
        .zip(0..)
        .map(|((flip, &profit), id)| Item {
            profit,
            weight: flip.weight,
            id,
        });
    let (useful, others): (Vec<Item>, Vec<Item>) = items.partition(|item| item.profit > 0);
    let sorted = SortedItems::new(useful, run)?;
    let order = [&sorted.items[..], &others].concat();
    run.phase("branch and bound");
    let mut sums: Vec<Profit> = scenarios
        .iter()
        .map(|profits| total(profits, &open.base))
        .collect();
    let (mut packed, mut room, mut weighted) = (Vec::<usize>::new(), open.room, mean.base);
    let mut waiting = vec![(None, 0, false)];
    while let Some((parent, depth, takes)) = waiting.pop().filter(|_| !run.closed()) {
        run.spend(1 + scenarios.len() / 4)?;
        let mut change = |item: Item, sign: i64| {
            let flip = open.flips[item.id as usize];
            sums.iter_mut()
                .zip(scenarios)
                .for_each(|(sum, profits)| *sum += sign * flip.gain(profits));
            (room, weighted) = (room - sign * item.weight, weighted + sign * item.profit);
        };
        while let Some(last) = packed.pop_if(|last| *last + 1 >= depth) {
            change(order[last], -1);
        }
        if takes {
            packed.push(depth - 1);
            change(order[depth - 1], 1);
        }
        let is_new_best = sums.iter().all(|&sum| sum > run.best())
            && best.offer(
                open.selection(packed.iter().map(|&place| order[place].id as usize)),
                run,
            );
        let rest = sorted.dantzig(depth.min(sorted.items.len()), room);
        let bound = (weighted + rest).div_euclid(mean.divisor());
        let decision = depth
            .checked_sub(1)
            .map(|last| (order[last].id as usize, takes));
        let visit = Visit {
            parent,
            depth,
            decision,
            sums: &sums,
            weighted: [weighted, rest],
            bound,
            is_new_best,
            is_leaf: depth == order.len(),
        };
        let id = narration::visited(open, mean, &visit, run);
        if bound > run.best() && !visit.is_leaf {
            waiting.push((Some(id), depth + 1, false));
            waiting.extend((order[depth].weight <= room).then_some((Some(id), depth + 1, true)));
        }
        run.open_nodes(waiting.len());
        run.step();
    }
    Ok(())
}
