//! The default quadratic solver: quadknap's root, and a tree that does the same again at every node.
//!
//! A node starts from its parent's shares, takes a few subgradient steps with momentum, fixes what it can, and
//! branches on the item whose two tests lower the bound most. Its nodes are dear, and far fewer than quadknap's;
//! so before a node branches, quadknap's tree gets as much work as a child would take, and often ends it.

use super::presolved::{Chosen, Presolved};
use super::quadknap::{root, tree};
use super::reduction::{Probes, Reduction, reduce};
use super::subgradient::{Schedule, descend};
use crate::model::Profit;
use crate::progress::{Fate, NodeId, NodeInfo, Run, Step, Work};
use crate::solvers::toolkit::ItemId;

const AT_ROOT: Schedule = Schedule {
    rounds: 100,
    first_stride: 1.0,
    patience: 10,
    momentum: 0.7,
    rounding_period: 5,
};
const AT_NODE: Schedule = Schedule {
    rounds: 12,
    first_stride: 0.7,
    patience: 4,
    momentum: 0.6,
    rounding_period: 10,
};

/// Below the root, the most items that quadknap's tree is tried on.
const SMALL: usize = 60;

/// A node that waits for its turn.
struct Open {
    part: Presolved,
    bound: Profit,
    depth: usize,
    /// The parent, and what this node decides of its item.
    origin: Option<(NodeId, ItemId, bool)>,
}

pub fn solve(part: Presolved, best: &mut Chosen, run: &mut Run) -> Step {
    let Some(part) = root(
        part,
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
        part,
        bound: run.bound(),
        depth: 0,
        origin: None,
    }];
    while let Some(Open {
        mut part,
        mut bound,
        depth,
        origin,
    }) = stack.pop().filter(|_| !run.closed())
    {
        let before = run.best();
        let mut probes = settle(&mut part, &mut bound, best, run)?;
        if !probes.is_empty() && ends_quickly(&part, depth, best, run)? {
            probes.clear();
        }
        let loss = |both: &[f64; 2]| {
            both.map(|side| (bound as f64 - side).max(0.0) + 1.0)
                .iter()
                .product::<f64>()
        };
        let choice = probes
            .iter()
            .enumerate()
            .max_by(|a, b| loss(a.1).total_cmp(&loss(b.1)));
        let fate = if run.best() > before {
            Fate::NewBest
        } else {
            choice.map_or(Fate::Pruned, |_| Fate::Branched)
        };
        let node = run.node(origin.map(|origin| origin.0), depth, || {
            NodeInfo::new(
                origin.map(|(_, item, packed)| (item, packed.into())),
                Some(bound),
                fate,
            )
        });
        if let Some((place, sides)) = choice {
            for packed in [sides[0] > sides[1], sides[0] <= sides[1]] {
                let others = (0..part.len()).filter(|&other| other != place);
                let child = part.narrowed(packed.then_some(place).as_slice(), others, run)?;
                let bound = part.margin.ceiling(sides[usize::from(packed)]).min(bound);
                let origin = Some((node, part.items[place].id, packed));
                stack.extend(child.map(|part| Open {
                    part,
                    bound,
                    depth: depth + 1,
                    origin,
                }));
            }
            run.view(|_| part.matrix());
        }
        part.report_fixed(run);
        part.release(run);
        run.removed(0, usize::from(choice.is_none()));
        run.tighten(
            stack
                .iter()
                .map(|open| open.bound)
                .max()
                .unwrap_or(run.best()),
        );
        run.open_nodes(stack.len());
        run.step();
    }
    Ok(())
}

/// Whether a short run of quadknap's tree is enough for the part. At the root it gets as much work as that took.
fn ends_quickly(part: &Presolved, depth: usize, best: &mut Chosen, run: &mut Run) -> Step<bool> {
    let effort =
        if depth == 0 { run.work() } else { 0 }.max(2_000 + 12 * part.bonuses.len() as Work);
    if run.settings.eager || (depth > 0 && part.len() > SMALL) {
        return Ok(false);
    }
    let incumbent = run.best();
    let (ended, value, nodes) = run.aside(|side| {
        side.improve(incumbent);
        let ended = side.capped(effort, |side| tree(part, best, side)).is_ok();
        (ended, side.best(), side.stats().nodes)
    });
    run.improve(value);
    run.count_nodes(nodes.unwrap_or(0));
    run.spend(1).map(|()| ended)
}

/// Takes steps and reduces until no item is fixed. Returns the items' tests; none if the part is done with.
fn settle(
    part: &mut Presolved,
    bound: &mut Profit,
    best: &mut Chosen,
    run: &mut Run,
) -> Step<Probes> {
    let schedule = if run.settings.eager {
        Schedule {
            rounds: 2,
            ..AT_NODE
        }
    } else {
        AT_NODE
    };
    while *bound > run.best() {
        part.offer(part.value, std::iter::empty(), best, run);
        let planes = descend(part, schedule, None, best, run)?;
        *bound = part.margin.ceiling(planes.bound).min(*bound);
        match reduce(part, planes, run)? {
            Reduction::Exhausted => break,
            Reduction::Narrowed(smaller) => std::mem::replace(part, smaller).release(run),
            Reduction::Unchanged(probes) => return Ok(probes),
        }
    }
    Ok(Probes::new())
}
