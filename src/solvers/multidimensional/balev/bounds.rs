//! The upper bounds u: for each item, the LP with that item at the opposite of its start value.

use super::Effort;
use super::flip_narration;
use super::start::Start;
use crate::model::Profit;
use crate::progress::{NO_VALUE, Run, Say, Step};
use crate::solvers::toolkit::ItemId;
use crate::solvers::toolkit::program::sort_by_falling_key;
use crate::solvers::toolkit::simplex::{Lp, Node};

/// Up to this many items, each LP is reported as a step of its own.
const FEW_ITEMS: usize = 20;
const LPS_PER_STEP: usize = 128;

/// A bound on the solutions that differ from the start in an item; [`NO_VALUE`] if there is none.
#[derive(Clone, Copy)]
pub struct Flip {
    pub item: usize,
    pub bound: Profit,
}

/// Every item by falling bound. `lp` has just solved `root`, with this `gain`.
pub fn of_flips(
    lp: &mut Lp,
    root: &Node,
    gain: f64,
    start: &Start,
    effort: Effort,
    run: &mut Run,
) -> Step<Vec<Flip>> {
    run.phase("upper bounds");
    let program = lp.program;
    run.claim::<u8>(Node::footprint(program) + 40 * program.len())?;
    let by_reduced_profit = |&(item, reduced): &(usize, f64)| {
        let reduced_cost = if start.packed[item] {
            reduced
        } else {
            -reduced
        };
        Flip {
            item,
            bound: lp.rounded(root, gain - reduced_cost.max(0.0)),
        }
    };
    let mut flips: Vec<Flip> = lp.reduced.iter().map(by_reduced_profit).collect();
    let (cutoff, last_work) = effort.work_limit.map_or((NO_VALUE, None), |work| {
        (run.best(), Some(run.work() + work))
    });
    let mut node = Node::empty();
    let mut solved = 0_usize;
    for place in 0..flips.len() {
        let flip = &mut flips[place];
        if flip.bound <= cutoff {
            continue;
        }
        solved += 1;
        if last_work.is_some_and(|last| run.work() > last) {
            break;
        }
        node.copy_from(root);
        node.fix(program, flip.item, !start.packed[flip.item]);
        let gain = lp.solve(&mut node, cutoff, run)?;
        let own = lp.rounded(&node, gain);
        flip.bound = flip.bound.min(own);
        let (flip, best) = (*flip, run.best());
        let account = |say: &Say| {
            flip_narration::flipped(
                say,
                program,
                start,
                flip,
                (node.residual.profit, gain, own),
                best,
            )
        };
        if program.len() <= FEW_ITEMS && effort.work_limit.is_none() {
            flip_narration::flip_bounded(run, program, start, &flips[..=place]);
            run.explain(account);
            run.step();
            continue;
        }
        if run.details(program.len()) {
            run.detail_view(|_| flip_narration::upper_bounds(program, &flips[..=place], best));
            run.detail(account);
        }
        if solved.is_multiple_of(LPS_PER_STEP) {
            flip_narration::flips_bounded(run, program, &flips[..=place]);
            run.step();
        }
    }
    let keys = flips.iter().map(|flip| (flip.bound, flip.item as ItemId));
    Ok(sort_by_falling_key(keys, run)?
        .map(|(bound, item)| Flip { item, bound })
        .collect())
}
