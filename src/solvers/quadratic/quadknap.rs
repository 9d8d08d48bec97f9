//! QuadKnap: subgradient steps at the root, reduction, and a tree whose bounds take linear expected time.
//!
//! Each bonus is shared out between its two items, which gives every item an upper plane and the problem a
//! continuous knapsack bound. Subgradient steps improve the shares, with a heuristic at every step. Items are
//! fixed and the steps repeated while that helps. The tree keeps the root's shares and one order of the items.
//! Source: Caprara, Pisinger and Toth (1999), as in Kellerer, Pferschy and Pisinger (2004), section 12.5.
//!
//! Departures: a reduction test keeps the rows' rates; negative bonuses and weights are allowed; and the search
//! keeps its own stack.

use super::exchange::Selection;
use super::planes::Scales;
use super::presolved::{Chosen, Presolved};
use super::reduction::{Reduction, reduce};
use super::rows::Rows;
use super::subgradient::{History, Schedule, descend};
use crate::model::Profit;
use crate::model::text::{counted, grouped};
use crate::progress::{Fate, NodeId, NodeInfo, Run, Step};

pub fn solve(part: Presolved, best: &mut Chosen, run: &mut Run) -> Step {
    let schedule = |items| Schedule {
        rounds: 200 + items,
        first_stride: 1.0,
        patience: 20,
        momentum: 0.0,
        rounding_period: 1,
    };
    root(part, schedule, best, run)?.map_or(Ok(()), |part| tree(&part, best, run))
}

/// Orders the items and searches the whole part, at its present shares.
pub fn tree(part: &Presolved, best: &mut Chosen, run: &mut Run) -> Step {
    let ordered = part.narrowed(&[], branching_order(part, run)?.into_iter(), run)?;
    ordered.map_or(Ok(()), |ordered| branch(&ordered, best, run))
}

/// The heuristic, and then steps and reduction in turn. Returns what is left, unless that proved the optimum.
pub fn root(
    mut part: Presolved,
    schedule: impl Fn(usize) -> Schedule,
    best: &mut Chosen,
    run: &mut Run,
) -> Step<Option<Presolved>> {
    run.phase("drop and exchange");
    run.exhibit(|_| part.matrix());
    if !run.settings.eager {
        Selection::rounded(&part, |_| true, run)?.improve(best, run)?;
    }
    run.step();
    let mut history = History::default();
    loop {
        run.phase("subgradient steps");
        let hurried = Schedule {
            rounds: 2,
            rounding_period: 3,
            ..schedule(0)
        };
        let schedule = if run.settings.eager {
            hurried
        } else {
            schedule(part.len())
        };
        let planes = descend(&mut part, schedule, Some(&mut history), best, run)?;
        run.exhibit(|_| history.picture());
        run.phase("reduction");
        let (reduction, before, gap) = (
            reduce(&part, planes, run)?,
            part.len(),
            run.bound() - run.best(),
        );
        let Reduction::Narrowed(smaller) = reduction else {
            let open = matches!(reduction, Reduction::Unchanged(_)) && !run.closed();
            run.milestone("root", |say| match open {
                true => format!(
                    "The root leaves a gap of {} and {} to branch on.",
                    say.profit(gap),
                    counted(before, "item")
                ),
                false => "The root's bound leaves no room for a better solution.".into(),
            });
            run.step();
            return Ok(open.then_some(part));
        };
        std::mem::replace(&mut part, smaller).release(run);
        part.offer(part.value, std::iter::empty(), best, run);
        part.report_fixed(run);
        run.milestone("reduction", |say| {
            let (fixed, left) = (counted(before - part.len(), "item"), grouped(part.len()));
            format!(
                "At a gap of {}, the bound fixes {fixed}, which leaves {left}.",
                say.profit(gap)
            )
        });
        run.exhibit(|_| part.matrix());
        run.step();
    }
}

/// By falling planes of the transposed shares, (12.89): the steps have flattened the planes themselves.
fn branching_order(part: &Presolved, run: &mut Run) -> Step<Vec<usize>> {
    let (mut scales, mut planes) = (Scales::new(part), Vec::new());
    for (place, item) in part.items.iter().enumerate() {
        run.spend(part.len())?;
        let column: Vec<f64> = (0..part.len()).map(|row| part.share(row, place)).collect();
        planes.push((
            item.profit as f64 + scales.pack(&column, part.room - item.weight, 0.0).0,
            place,
        ));
    }
    planes.sort_by(|a, b| b.0.total_cmp(&a.0));
    Ok(planes.into_iter().map(|(_, place)| place).collect())
}

/// A decision on the path; the item is the one at its depth.
struct Decision {
    packed: bool,
    bound: Profit,
    node: NodeId,
}

/// QuadBranch, figure 12.4.
fn branch(part: &Presolved, best: &mut Chosen, run: &mut Run) -> Step {
    run.phase("branching");
    let (count, mut scales) = (part.len(), Scales::new(part));
    let mut rows = Rows::new(part, &scales.lightness, run)?;
    let (mut items, mut value, mut room) = (part.items.clone(), part.value, part.room);
    let (mut path, mut heights, mut rate) = (Vec::<Decision>::new(), vec![0.0; count], 0.0);
    while !run.closed() {
        let (depth, before) = (path.len(), run.best());
        run.spend(1 + count - depth)?;
        part.offer(
            value,
            (0..depth).filter(|&place| path[place].packed),
            best,
            run,
        );
        for (row, item) in items.iter().enumerate().skip(depth) {
            heights[row] = if item.weight > room {
                0.0
            } else {
                item.profit as f64 + rows.most(depth, row, room - item.weight)
            };
        }
        let (most, level) = scales.pack(&heights[depth..], room, rate);
        let bound = part
            .margin
            .ceiling(value as f64 + most)
            .min(path.last().map_or(run.bound(), |parent| parent.bound));
        let hopeful = depth < count && bound > run.best();
        let fate = if run.best() > before {
            Fate::NewBest
        } else {
            [Fate::Pruned, Fate::Branched][usize::from(hopeful)]
        };
        let node = run.node(path.last().map(|parent| parent.node), depth, || {
            NodeInfo::new(
                path.last()
                    .map(|parent| (items[depth - 1].id, parent.packed.into())),
                Some(bound),
                fate,
            )
        });
        rate = level.rate;
        let flipped = if hopeful {
            rows.unlink(depth);
            path.push(Decision {
                packed: items[depth].weight <= room,
                bound,
                node,
            });
            path[depth].packed.then_some((depth, 1))
        } else {
            run.removed(0, 1);
            while path.pop_if(|decision| !decision.packed).is_some() {
                rows.relink(path.len());
            }
            let Some(decision) = path.last_mut() else {
                break;
            };
            decision.packed = false;
            Some((path.len() - 1, -1))
        };
        if let Some((place, sign)) = flipped {
            (value, room) = (
                value + sign * items[place].profit,
                room - sign * items[place].weight,
            );
            items
                .iter_mut()
                .zip(part.row(place))
                .skip(place + 1)
                .for_each(|(item, bonus)| item.profit += sign * bonus);
        }
        let oldest_open = path.iter().find(|decision| decision.packed).or(path.last());
        run.tighten(oldest_open.map_or(bound, |decision| decision.bound));
        if run.sampling() {
            run.open_nodes(path.iter().filter(|decision| decision.packed).count());
        }
        run.step();
    }
    Ok(())
}
