//! Branch and price, depth first: a pattern is cut at least k more times, or fewer.
//!
//! The tree is over the plans that cut each piece exactly as often as it is wanted, of which one is optimal. So a node's
//! patterns hold only pieces that are still wanted.

use super::master::{Limits, Master, Proof, Style, WHOLE};
use super::narration;
use super::plan::{Incumbent, Plan, Rolls, fewest};
use crate::progress::{NodeId, Run, Step};
use crate::solvers::toolkit::pattern_lp::ColumnId;

/// A pattern is cut at least `times` more times, or at most so many.
#[derive(Clone, Copy)]
pub struct Decision {
    pub column: ColumnId,
    pub is_up: bool,
    pub times: Rolls,
}

/// A node that has not been visited, with its parent's bound.
#[derive(Clone, Copy)]
pub struct Branch {
    pub parent: Option<(NodeId, Decision)>,
    pub depth: usize,
    pub bound: Rolls,
}

/// What the search has found at a node.
pub struct Visit {
    pub bound: Rolls,
    /// The rolls that the decisions cut, and the bound on the rest; none if the parent's bound prunes the node.
    pub own: Option<(Rolls, Proof)>,
    pub is_better: bool,
    /// The first child, and its pattern's value in the LP.
    pub choice: Option<(Decision, f64)>,
}

pub fn search(master: &mut Master, style: Style, incumbent: &mut Incumbent, run: &mut Run) -> Step {
    run.phase("branch and price");
    let (mut path, mut open) = (Vec::new(), Vec::new());
    run.grow(&mut open, 1)?;
    open.push(Branch {
        parent: None,
        depth: 0,
        bound: -run.bound(),
    });
    // The least bound of a node at which errors of the LP have left nothing to branch on.
    let mut unsettled = Rolls::MAX;
    while let Some(branch) = open.pop().filter(|_| !run.closed()) {
        path.truncate(branch.depth.saturating_sub(1));
        run.grow(&mut path, 1)?;
        path.extend(branch.parent.map(|parent| parent.1));
        let visit = visit(master, &path, branch.bound, style, incumbent, run)?;
        let id = narration::visited(master, branch, &visit, run);
        if let Some((up, _)) = visit.choice {
            let down = Decision {
                is_up: false,
                times: up.times - 1,
                ..up
            };
            run.grow(&mut open, 2)?;
            open.extend([down, up].map(|decision| Branch {
                parent: Some((id, decision)),
                depth: branch.depth + 1,
                bound: visit.bound,
            }));
        } else {
            unsettled = unsettled.min(visit.bound);
        }
        // Bounds rise along the path, so the first open node has the least.
        run.tighten(
            -open
                .first()
                .map_or(unsettled, |first| first.bound.min(unsettled)),
        );
        run.open_nodes(open.len());
        run.step();
    }
    Ok(())
}

fn visit(
    master: &mut Master,
    path: &[Decision],
    bound: Rolls,
    style: Style,
    incumbent: &mut Incumbent,
    run: &mut Run,
) -> Step<Visit> {
    let mut visit = Visit {
        bound,
        own: None,
        is_better: false,
        choice: None,
    };
    run.spend(1 + path.len())?;
    if bound >= fewest(run) {
        return Ok(visit);
    }
    let (mut plan, mut limits) = (Plan::new(master.presolved), Limits::new());
    for &Decision {
        column,
        is_up,
        times,
    } in path
    {
        if is_up {
            plan.cut(master.lp.pattern(column), times);
            limits.entry(column).and_modify(|limit| *limit -= times);
        } else {
            limits.insert(column, times);
        }
    }
    let proof = master.generate(&plan, &limits, style, &mut |_, _, _| {}, run)?;
    (visit.bound, visit.own) = (
        bound.max(plan.rolls + proof.rolls()),
        Some((plan.rolls, proof)),
    );
    if visit.bound < fewest(run) {
        visit.is_better = incumbent.offer(master.complete(&plan, run)?, run);
    }
    if visit.bound < fewest(run) {
        visit.choice = choose(master, &plan, &limits);
    }
    Ok(visit)
}

/// Rounds up the pattern that is nearest to its next whole number, as far as its pieces are wanted. Single pieces are
/// never chosen: where all other patterns are whole, so are they.
fn choose(master: &Master, plan: &Plan, limits: &Limits) -> Option<(Decision, f64)> {
    let candidate = |(column, value): (ColumnId, f64)| {
        let pattern = master.lp.pattern(column);
        let most = plan
            .most_of(pattern)
            .min(limits.get(&column).copied().unwrap_or(Rolls::MAX));
        let times = ((value - WHOLE).ceil() as Rolls).min(most);
        (times > 0 && !matches!(pattern[..], [(_, 1)])).then_some((
            Decision {
                column,
                is_up: true,
                times,
            },
            value,
        ))
    };
    let part = |value: f64| (value + WHOLE).fract();
    master
        .lp
        .solution()
        .into_iter()
        .filter_map(candidate)
        .max_by(|a, b| part(a.1).total_cmp(&part(b.1)))
}
