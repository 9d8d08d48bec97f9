//! QuadKnap: subgradient steps at the root, reduction, and a tree whose bounds take linear expected
//! time.
//!
//! Each bonus is shared out between its two items, which gives every item an upper plane and the
//! problem a continuous knapsack bound. Subgradient steps improve the shares, with a heuristic at
//! every step. Items are fixed and the steps repeated while that helps. The tree keeps the root's
//! shares and one order of the items.
//! Source: Caprara, Pisinger and Toth (1999), as in Kellerer, Pferschy and Pisinger (2004), section
//! 12.5.
//!
//! Departures: a reduction test keeps the rows' rates; negative bonuses and weights are allowed;
//! and the search keeps its own stack.
//! The heuristic drops the item that loses least per unit of weight.

use super::exchange::Selection;
use super::linked_rows::LinkedRows;
use super::planes::ContinuousKnapsack;
use super::presolved::{Chosen, Presolved};
use super::reduction::{Reduction, reduce};
use super::subgradient::{RootRounds, Schedule, descend};
use super::{Thresholds, explanations, narration};
use crate::model::Profit;
use crate::progress::{Fixing, NodeId, Relation, Run, Step};
use crate::solvers::toolkit::{TreePosition, fate_at};

pub fn solve(problem: Presolved, best: &mut Chosen, run: &mut Run) -> Step {
    let schedule = |items| Schedule {
        rounds: 200 + items,
        first_step_size: 1.0,
        patience: 20,
        momentum: 0.0,
        rounding_period: 1,
    };
    root(problem, schedule, best, run)?.map_or(Ok(()), |problem| tree(&problem, best, run))
}

/// Orders the items and searches the whole problem, at its present shares.
pub fn tree(problem: &Presolved, best: &mut Chosen, run: &mut Run) -> Step {
    let ordered = problem.narrowed(&[], branching_order(problem, run)?.into_iter(), run)?;
    ordered.map_or(Ok(()), |ordered| branch(&ordered, best, run))
}

/// The heuristic, and then steps and reduction in turn. Returns what is left, unless that proved
/// the optimum.
pub fn root(
    mut problem: Presolved,
    schedule: impl Fn(usize) -> Schedule,
    best: &mut Chosen,
    run: &mut Run,
) -> Step<Option<Presolved>> {
    run.phase("drop and exchange");
    let (thresholds, greedy) = (Thresholds::of(run), run.best());
    if thresholds.starts_with_exchange {
        Selection::rounded(&problem, |_| true, run)?.improve(best, run)?;
    }
    narration::first_packing(run, &problem, best);
    narration::free_items(run, &problem);
    explanations::exchanged(run, best, greedy);
    run.step();
    let mut rounds_log = RootRounds::default();
    loop {
        run.phase("subgradient steps");
        let mut schedule = schedule(problem.len());
        schedule.rounds = thresholds.root_rounds.unwrap_or(schedule.rounds);
        schedule.rounding_period = thresholds
            .root_rounding_period
            .unwrap_or(schedule.rounding_period);
        let planes = descend(&mut problem, schedule, Some(&mut rounds_log), best, run)?;
        narration::descended(run, &rounds_log);
        run.phase("reduction");
        let (reduction, before, gap) = (
            reduce(&problem, planes, run)?,
            problem.len(),
            run.bound() - run.best(),
        );
        let Reduction::Narrowed(smaller) = reduction else {
            let open = matches!(reduction, Reduction::Unchanged(_)) && !run.closed();
            narration::root_finished(run, open, gap, before);
            run.step();
            return Ok(open.then_some(problem));
        };
        std::mem::replace(&mut problem, smaller).release(run);
        problem.offer(problem.value, std::iter::empty(), best, run);
        problem.report_fixed(run);
        narration::reduced(run, before, problem.len(), gap);
        narration::free_items(run, &problem);
        run.step();
    }
}

/// By falling planes of the transposed shares, (12.89): the subgradient steps have made the planes'
/// own efficiencies nearly equal.
fn branching_order(problem: &Presolved, run: &mut Run) -> Step<Vec<usize>> {
    let (mut knapsack, mut planes) = (ContinuousKnapsack::new(problem), Vec::new());
    for (place, item) in problem.items.iter().enumerate() {
        run.spend(problem.len())?;
        let column: Vec<f64> = (0..problem.len())
            .map(|row| problem.share(row, place))
            .collect();
        planes.push((
            item.profit as f64 + knapsack.pack(&column, problem.room - item.weight, 0.0).0,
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
fn branch(problem: &Presolved, best: &mut Chosen, run: &mut Run) -> Step {
    run.phase("branching");
    let (count, mut knapsack) = (problem.len(), ContinuousKnapsack::new(problem));
    let mut rows = LinkedRows::new(problem, &knapsack.inverse_weights, run)?;
    let (mut items, mut value, mut room) = (problem.items.clone(), problem.value, problem.room);
    let (mut path, mut plane_values, mut rate) = (Vec::<Decision>::new(), vec![0.0; count], 0.0);
    while !run.closed() {
        let (depth, before) = (path.len(), run.best());
        run.spend(1 + count - depth)?;
        problem.offer(
            value,
            (0..depth).filter(|&place| path[place].packed),
            best,
            run,
        );
        for (row, item) in items.iter().enumerate().skip(depth) {
            plane_values[row] = if item.weight > room {
                0.0
            } else {
                item.profit as f64 + rows.most(depth, row, room - item.weight)
            };
        }
        let (most, critical) = knapsack.pack(&plane_values[depth..], room, rate);
        let bound = problem
            .margin
            .ceiling(value as f64 + most)
            .min(path.last().map_or(run.bound(), |parent| parent.bound));
        let hopeful = depth < count && bound > run.best();
        let position = path.last().map_or(TreePosition::default(), |parent| {
            let item = &items[depth - 1];
            let relation = if !parent.packed && item.weight > room {
                Relation::MustBe
            } else {
                Relation::Is
            };
            TreePosition::below(
                parent.node,
                depth,
                Some(Fixing::new(item.id, relation, parent.packed.into())),
            )
        });
        let incumbent = run.best();
        let fate = fate_at(incumbent > before, hopeful, bound, incumbent);
        let node = position.report(bound, fate, run);
        run.explain_node(node, move |say| {
            explanations::node(
                say,
                problem,
                position.fixing,
                (value, most, bound),
                incumbent,
                fate,
            )
        });
        rate = critical.rate;
        let flipped = if hopeful {
            rows.unlink(depth);
            path.push(Decision {
                packed: items[depth].weight <= room,
                bound,
                node,
            });
            path[depth].packed.then_some((depth, 1))
        } else {
            while path.pop_if(|decision| !decision.packed).is_some() {
                rows.relink(path.len());
            }
            let Some(decision) = path.last_mut() else {
                run.open_nodes(0);
                run.step();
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
                .zip(problem.row(place))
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
    for (depth, decision) in path.iter().enumerate().rev() {
        // The last decision's own child has not been visited either.
        let values = [
            (depth + 1 == path.len()).then_some(decision.packed),
            decision.packed.then_some(false),
        ];
        for packed in values.into_iter().flatten() {
            explanations::left_open(
                run,
                decision.node,
                (items[depth].id, u64::from(packed)).into(),
                decision.bound,
            );
        }
    }
    Ok(())
}
