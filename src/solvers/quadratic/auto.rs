//! The default quadratic solver: quadknap's root, and a tree that does the same again at every
//! node.
//!
//! A node starts from its parent's shares, takes a few subgradient steps with momentum, fixes what
//! it can, and branches on the item whose two tests lower the bound most. Its nodes are costly, and
//! far fewer than quadknap's; so before a node branches, quadknap's tree gets as much work as a
//! child would take, and often ends it. An instance of many items, few pairs and no penalties goes
//! to `sparse/` instead.

use super::explanations::{self, Ending};
use super::open::{self, Open};
use super::presolved::{Chosen, Presolved};
use super::quadknap::{root, tree};
use super::reduction::{Probes, Reduction, reduce};
use super::subgradient::{Schedule, descend};
use super::{Thresholds, narration};
use crate::model::Profit;
use crate::progress::{Run, Step, Work};
use crate::solvers::toolkit::{TreePosition, fate_at};

const AT_ROOT: Schedule = Schedule {
    rounds: 100,
    first_step_size: 1.0,
    patience: 10,
    momentum: 0.7,
    rounding_period: 5,
};

/// Below the root, the most items that quadknap's tree is tried on.
const SMALL: usize = 60;

pub fn solve(problem: Presolved, best: &mut Chosen, run: &mut Run) -> Step {
    let Some(problem) = root(
        problem,
        |items| Schedule {
            rounds: AT_ROOT.rounds.min(2 * items),
            ..AT_ROOT
        },
        best,
        run,
    )?
    else {
        return Ok(());
    };
    run.phase("branching");
    let mut stack = vec![Open {
        problem,
        bound: run.bound(),
        position: TreePosition::default(),
    }];
    while let Some(Open {
        mut problem,
        mut bound,
        position,
    }) = stack.pop_if(|_| !run.closed())
    {
        let free = problem.len();
        let (before, depth) = (run.best(), position.depth);
        let mut probes = settle(&mut problem, &mut bound, best, run)?;
        let searched = if probes.is_empty() {
            None
        } else {
            ends_quickly(&problem, depth, best, run)?
        };
        if searched.is_some() {
            probes.clear();
        }
        let score = |both: &[f64; 2]| {
            both.map(|side| (bound as f64 - side).max(0.0) + 1.0)
                .iter()
                .product::<f64>()
        };
        let choice = probes
            .iter()
            .enumerate()
            .max_by(|a, b| score(a.1).total_cmp(&score(b.1)));
        let incumbent = run.best();
        let fate = fate_at(incumbent > before, choice.is_some(), bound, incumbent);
        let node = position.report(bound, fate, run);
        run.explain_node(node, |say| {
            let ending = match choice {
                Some((place, sides)) => Ending::Branches(
                    problem.items[place].id,
                    sides.map(|side| problem.margin.ceiling(side)),
                ),
                None => searched.map_or(Ending::Settled, Ending::Searched),
            };
            explanations::renewed(
                say,
                position.fixing,
                (free - problem.len(), ending),
                bound,
                incumbent,
                fate,
            )
        });
        if let Some((place, sides)) = choice {
            for packed in [sides[0] > sides[1], sides[0] <= sides[1]] {
                let others = (0..problem.len()).filter(|&other| other != place);
                let child = problem.narrowed(packed.then_some(place).as_slice(), others, run)?;
                let bound = problem
                    .margin
                    .ceiling(sides[usize::from(packed)])
                    .min(bound);
                let position = TreePosition::below(
                    node,
                    depth + 1,
                    Some((problem.items[place].id, u64::from(packed)).into()),
                );
                stack.extend(child.map(|problem| Open {
                    problem,
                    bound,
                    position,
                }));
            }
            narration::branched(run, &problem);
        }
        problem.report_fixed(run);
        problem.release(run);

        open::end_step(&stack, run);
    }
    open::abandon(stack, run);
    Ok(())
}

/// The nodes of a short run of quadknap's tree, if that is enough for the problem. At the root it
/// gets as much work as that took.
fn ends_quickly(
    problem: &Presolved,
    depth: usize,
    best: &mut Chosen,
    run: &mut Run,
) -> Step<Option<u64>> {
    let effort =
        if depth == 0 { run.work() } else { 0 }.max(2_000 + 12 * problem.bonuses.len() as Work);
    if !Thresholds::of(run).tries_quadknap || (depth > 0 && problem.len() > SMALL) {
        return Ok(None);
    }
    let incumbent = run.best();
    let (ended, value, nodes) = run.aside(|side| {
        side.improve(incumbent);
        let ended = side
            .capped(effort, |side| tree(problem, best, side))
            .is_ok();
        (ended, side.best(), side.stats().nodes)
    });
    run.improve(value);
    run.count_nodes(nodes.unwrap_or(0));
    run.spend(1).map(|()| ended.then_some(nodes.unwrap_or(0)))
}

/// Takes steps and reduces until no item is fixed. Returns the items' tests; none if the node is
/// closed.
fn settle(
    problem: &mut Presolved,
    bound: &mut Profit,
    best: &mut Chosen,
    run: &mut Run,
) -> Step<Probes> {
    let schedule = Schedule {
        rounds: Thresholds::of(run).node_rounds,
        first_step_size: 0.7,
        patience: 4,
        momentum: 0.6,
        rounding_period: 10,
    };
    while *bound > run.best() {
        problem.offer(problem.value, std::iter::empty(), best, run);
        let planes = descend(problem, schedule, None, best, run)?;
        *bound = problem.margin.ceiling(planes.bound).min(*bound);
        match reduce(problem, planes, run)? {
            Reduction::Exhausted => break,
            Reduction::Narrowed(smaller) => std::mem::replace(problem, smaller).release(run),
            Reduction::Unchanged(probes) => return Ok(probes),
        }
    }
    Ok(Probes::new())
}
