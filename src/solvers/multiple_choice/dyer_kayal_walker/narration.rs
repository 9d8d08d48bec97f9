//! The sentences and pictures of Dyer, Kayal and Walker's tree.

use super::{Branch, Repair, Search};
use crate::model::Profit;
use crate::model::text::{counted, grouped, printable};
use crate::progress::{Explanation, Fate, NodeId, NodeInfo, Run, Say};
use crate::solvers::multiple_choice::hulls::{Candidates, Upgrade};
use crate::solvers::multiple_choice::lp::Relaxation;
use crate::solvers::multiple_choice::narration::show_hulls;
use crate::solvers::multiple_choice::presolved::Presolved;
use crate::solvers::toolkit::working::{against_best, bound_at};
use crate::solvers::toolkit::{Bound, Item, Pseudocode, fate_of};

pub const PSEUDOCODE: Pseudocode = Pseudocode(&[
    ("*", "drop the dominated items of each group"),
    ("root", "at each node: U = the LP on the free items"),
    ("too-heavy", "  backtrack if even the lightest do not fit"),
    ("better", "  repair the LP's choice, to see if it beats z"),
    ("prune", "  backtrack if U <= z"),
    ("reduce", "  drop the items whose own bound is <= z"),
    ("branch", "  choose the split item; later, bar it"),
    ("end", "return the best solution"),
]);

/// What a node's LP has given.
pub struct Visit<'a> {
    pub branch: Option<&'a Branch>,
    pub lp: &'a Relaxation,
    pub split: Option<Upgrade>,
    /// If it beats the LP's split solution.
    pub repair: Option<Repair>,
    pub is_better: bool,
}

pub fn sorted(presolved: &Presolved, candidates: &Candidates, run: &mut Run) {
    run.explained_step(|_| {
        let dropped = counted(presolved.profits.len() - candidates.items.len(), "choice");
        Explanation::new(
            "presolve",
            format!(
                "A choice is dropped if it never fits, or if one of its group earns as much in no \
                 more room: {dropped} in all."
            ),
        )
    });
}

fn decision(say: &Say, search: &Search, branch: Option<&Branch>) -> String {
    let Some(Branch {
        split, is_chosen, ..
    }) = branch
    else {
        return "At the root, every item is free.".into();
    };
    let group = printable(&search.presolved.names[split.group]);
    let verb = if *is_chosen { "choose" } else { "bar" };
    format!("In group {group}, {verb} {}.", say.item(split.to.id))
}

fn node(
    search: &Search,
    branch: Option<&Branch>,
    bound: Option<Profit>,
    fate: Fate,
    run: &mut Run,
) -> NodeId {
    run.removed(0, usize::from(fate == Fate::Pruned));
    let fixing = branch.map(|branch| (branch.split.to.id, u64::from(branch.is_chosen)));
    let (parent, depth) = (
        branch.map(|branch| branch.parent),
        branch.map_or(0, |branch| branch.depth),
    );
    let id = run.node(parent, depth, || match fixing {
        // The ids are then not the instance's.
        Some((id, value)) if let Some(own) = search.presolved.order.get(id as usize) => {
            let name = own
                .checked_add(1)
                .map_or("none".into(), |number| format!("x{number}"));
            NodeInfo::labelled(format!("{name}={value}"), bound, fate)
        }
        _ => NodeInfo::new(fixing, bound, fate),
    });
    run.open_nodes(search.open.len());
    id
}

pub fn too_heavy(search: &Search, branch: Option<&Branch>, run: &mut Run) {
    let id = node(search, branch, None, Fate::Infeasible, run);
    run.explain_node(id, |say| {
        let groups = 0..search.presolved.group_count();
        let lightest = groups.filter_map(|group| search.candidates.free(group).next());
        let premise = decision(say, search, branch);
        Explanation::new(
            "too-heavy",
            format!("{premise} Even the lightest free items are over the capacity."),
        )
        .with(say.fits(
            lightest.map(|item| item.weight).sum(),
            search.presolved.capacity,
        ))
    });
    run.step();
}

pub fn visited(search: &Search, visit: &Visit, run: &mut Run) -> NodeId {
    let (presolved, lp, best) = (search.presolved, visit.lp, run.best());
    let bound = lp.bound(presolved);
    let fate = fate_of(visit.is_better, bound > best);
    let id = node(search, visit.branch, Some(bound), fate, run);
    if visit.branch.is_none() {
        run.milestone("slope", |say| {
            format!(
                "The LP bound is {}, and the first solution {}.",
                say.value(bound),
                say.value(best)
            )
        });
    }
    show_hulls(
        presolved,
        lp,
        visit.split.map_or(0, |split| split.group),
        run,
    );
    run.explain_node(id, |say| {
        let mut premise = decision(say, search, visit.branch);
        premise += &match visit.split {
            Some(split) => format!(
                " The LP is between {} and its split item, {}.",
                say.item(split.from.id),
                say.item(split.to.id)
            ),
            None => " The richest free items fit.".into(),
        };
        if let Some(repair) = visit.repair.filter(|_| visit.is_better) {
            premise += &format!(
                " Taking the split item, and then {} for its group, gives {}.",
                say.item(repair.item.id),
                say.value(repair.value)
            );
        }
        let line = match fate {
            _ if visit.branch.is_none() => "root",
            Fate::NewBest => "better",
            Fate::Pruned => "prune",
            _ => "branch",
        };
        Bound::at_slope(
            say,
            bound,
            lp.profit,
            presolved.capacity - lp.weight,
            &lp.slope,
        )
        .judge(say, line, &premise, best, fate)
    });
    run.step();
    id
}

/// Each of the `dropped` is the LP's selection with one item forced in, under that item's id.
pub fn reduced(search: &Search, lp: &Relaxation, dropped: &[Item], is_root: bool, run: &mut Run) {
    let best = run.best();
    if is_root {
        run.fixed(0, dropped.len());
    }
    if dropped.is_empty() {
        return;
    }
    if run.details(dropped.len()) {
        for with in dropped {
            run.detail(|say| {
                let (bound, working) = bound_at(
                    say,
                    with.profit,
                    search.presolved.capacity - with.weight,
                    lp.slope,
                );
                let text = format!(
                    "Choose {}, and even out the weight at the LP's rate: that cannot beat {}, so \
                     it is dropped.",
                    say.item(with.id),
                    say.value(best)
                );
                Explanation::new("reduce", text)
                    .with(working + &against_best(say, bound, best))
                    .about(say.tested(with.id))
            });
        }
    }
    run.explain(|_| {
        let reach = if is_root {
            "for good"
        } else {
            "below this node"
        };
        Explanation::new(
            "reduce",
            format!(
                "The test drops {} of the choices {reach}.",
                grouped(dropped.len())
            ),
        )
    });
    run.step();
}
