//! Branch and bound by minimum cuts, for many items with few pairs and no penalties.
//!
//! With a price on weight in place of the capacity, the best selection is a minimum cut, and the best price gives the
//! bound of Chaillou, Hansen and Mahieu (1989; Kellerer, Pferschy and Pisinger 2004, section 12.2.2). A node starts from
//! its parent's price and flow, rounds the cuts on both sides of its own price, fixes items by further flow, and branches
//! on an item in which those cuts differ. All of it is in integers. A node's memory grows with the pairs that it has left.

mod flow;
mod graph;
mod narration;
mod price;
mod rounding;

use self::flow::Flow;
use self::graph::{Graph, Scaled};
use self::price::{Bracket, bracket};
use super::Thresholds;
use super::open::{self, Open};
use super::presolved::Chosen;
use crate::model::{Profit, Weight};
use crate::progress::{Run, Step, Work};
use crate::solvers::toolkit::{Item, ItemId, TreePosition, fate_at};

/// Below the root, rounding gets one part in so many of the work.
const ROUNDING_SHARE: Work = 8;

/// Whether this search can take an instance, and is likely to be the faster one.
pub fn suits(items: usize, bonuses: impl Iterator<Item = Profit>, run: &Run) -> bool {
    let (thresholds, mut pairs) = (Thresholds::of(run), 0_u64);
    let has_penalties = bonuses.inspect(|_| pairs += 1).any(|bonus| bonus < 0);
    let all_pairs = (items as u64).pow(2) / 2;
    !has_penalties
        && items >= thresholds.fewest_items_for_cuts
        && pairs < 1 << 31
        && pairs <= all_pairs.saturating_mul(thresholds.densest_for_cuts) / 100
}

pub fn solve(
    items: &[Item],
    pairs: impl Iterator<Item = (usize, usize, Profit)> + Clone,
    room: Weight,
    best: &mut Chosen,
    run: &mut Run,
) -> Step {
    run.phase("minimum cuts");
    let mut stack = vec![Open {
        problem: Graph::new(items, pairs, room, run)?,
        bound: run.bound(),
        position: TreePosition::default(),
    }];
    let mut rounding_work = 0;
    while let Some(Open {
        problem: mut graph,
        mut bound,
        position,
    }) = stack.pop_if(|_| !run.closed())
    {
        let (free, before, is_root) = (graph.len(), run.best(), position.parent.is_none());
        let choice = settle(
            &mut graph,
            &mut bound,
            (is_root, &mut rounding_work),
            best,
            run,
        )?;
        let incumbent = run.best();
        let fate = fate_at(incumbent > before, choice.is_some(), bound, incumbent);
        let node = position.report(bound, fate, run);
        run.explain_node(node, |say| {
            let found = (
                free - graph.len(),
                choice.map(|(place, _)| graph.items[place].id),
            );
            narration::node(say, position.fixing, found, (bound, incumbent), fate)
        });
        if let Some((place, first)) = choice {
            if is_root {
                narration::root_finished(run, items.len(), graph.len());
                run.phase("branching");
            }
            let id: ItemId = graph.items[place].id;
            for packed in [!first, first] {
                let child = graph.narrowed(|other| (other == place).then_some(packed), run)?;
                let position = TreePosition::below(
                    node,
                    position.depth + 1,
                    Some((id, u64::from(packed)).into()),
                );
                stack.extend(child.map(|graph| Open {
                    problem: graph,
                    bound,
                    position,
                }));
            }
        }
        run.fixed(
            graph.packed.len(),
            items.len() - graph.packed.len() - graph.len(),
        );
        graph.release(run);
        open::end_step(&stack, run);
    }
    open::abandon(stack, run);
    Ok(())
}

/// Bounds, rounds and fixes until few items are fixed. Returns the item to branch on and whether to pack it first; none if the
/// node is closed.
fn settle(
    graph: &mut Graph,
    bound: &mut Profit,
    (is_root, rounding_work): (bool, &mut Work),
    best: &mut Chosen,
    run: &mut Run,
) -> Step<Option<(usize, bool)>> {
    while *bound > run.best() {
        let mut flow = Flow::new(graph);
        let Some(cuts) = bracket(&mut flow, bound, is_root, best, run)? else {
            break;
        };
        let before = run.work();
        if Thresholds::of(run).starts_with_exchange
            && (is_root || ROUNDING_SHARE * *rounding_work <= before)
        {
            for cut in [&cuts.overweight, &cuts.fitting] {
                rounding::round(flow.graph, cut, best, run)?;
            }
            *rounding_work += run.work() - before;
        }
        if *bound <= run.best() {
            break;
        }
        let cut = cuts.last();
        let gap = cut.bound
            - (Scaled::from(run.best()) + 1 - Scaled::from(flow.graph.value)) * flow.graph.unit;
        let mut decided = vec![None; cut.taken.len()];
        for place in (0..decided.len())
            .filter(|&place| cuts.fitting.taken[place] == cuts.overweight.taken[place])
        {
            let taken = cut.taken[place];
            decided[place] = flow.is_decided(place, taken, gap, run)?.then_some(taken);
        }
        let is_too_heavy = |item: &Item| item.weight > graph.room;
        if 16 * decided.iter().flatten().count() < decided.len()
            && !graph.items.iter().any(is_too_heavy)
        {
            return Ok(branching(graph, &cuts));
        }
        let Some(smaller) = graph.narrowed(|place| decided[place], run)? else {
            break;
        };
        std::mem::replace(graph, smaller).release(run);
    }
    Ok(None)
}

/// Of the items in which the cuts differ, the one whose weight times its bonuses among them is greatest. It is first set as
/// in the cut that is nearer to the room.
fn branching(graph: &Graph, cuts: &Bracket) -> Option<(usize, bool)> {
    let differs = |place: usize| cuts.overweight.taken[place] != cuts.fitting.taken[place];
    let tied = |&place: &usize| {
        let links = graph
            .links_of(place)
            .iter()
            .filter(|link| differs(link.other as usize));
        let weight = graph.items[place].weight;
        (
            links.map(|link| Scaled::from(link.bonus)).sum::<Scaled>() * Scaled::from(weight),
            weight,
        )
    };
    let packs = cuts.overweight.weight - graph.room < graph.room - cuts.fitting.weight;
    let place = (0..graph.len())
        .filter(|&place| differs(place))
        .max_by_key(tied)?;
    Some((place, packs))
}
