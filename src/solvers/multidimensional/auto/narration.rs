//! The sentences and pictures of the default multidimensional solver.

use super::plane::Plane;
use crate::model::text::{counted, grouped};
use crate::model::{Profit, Weight};
use crate::progress::{
    Explanation, Fate, Mark, NO_VALUE, NodeId, NodeInfo, Run, Say, Series, Unit, View,
};
use crate::solvers::toolkit::program::{BinaryProgram, Residual};
use crate::solvers::toolkit::{Bound, Pseudocode, best_so_far, fate_at, plot};

pub const PSEUDOCODE: Pseudocode = Pseudocode(&[
    (
        "greedy",
        "z = greedy, each weight as a share of its capacity",
    ),
    ("priced", "solve the LP; greedy again, at its shadow prices"),
    ("adaptive", "round the LP, fixing a few items at a time"),
    (
        "start flip sorted list met fix again",
        "fix items by short rounds of balev",
    ),
    (
        "root plane",
        "for each count k: bound the LP with exactly k items",
    ),
    (
        "task tabu threads",
        "  free ever more items, the cheapest to flip first",
    ),
    ("prune", "    solve a node's LP; prune if U <= z"),
    ("leaf", "    with few free items: try them all"),
    (
        "nested",
        "    with up to 64, in a long run: go on out of view",
    ),
    ("branch", "    else branch on a fractional item"),
    (
        "pass",
        "  in turns: the same, pruning early, for a better z",
    ),
    ("rest", "stop when no count can beat z; z is optimal"),
]);

/// A heuristic's account: `text`, and what its packing is worth against the best.
fn heuristic(
    say: &Say,
    line: &'static str,
    text: &str,
    filled: &Residual,
    best: Profit,
) -> Explanation {
    if filled.is_feasible() {
        let text = format!(
            "{text} That gives {}; the best is {}.",
            say.value(filled.profit),
            say.value(best)
        );
        Explanation::new(line, text).with(say.versus(filled.profit, best))
    } else {
        Explanation::new(line, format!("{text} The result breaks a constraint."))
    }
}

fn first_of(say: &Say, program: &BinaryProgram, order: &[usize]) -> String {
    say.items(order.iter().map(|&item| program.ids[item]))
}

pub fn greedy(run: &mut Run, program: &BinaryProgram, order: &[usize], filled: &Residual) {
    let best = run.best();
    run.explain(|say| {
        let text = format!(
            "By profit per share of the capacities, pack what fits of {}.",
            first_of(say, program, order)
        );
        heuristic(say, "greedy", &text, filled, best)
    });
}

pub fn priced(
    run: &mut Run,
    program: &BinaryProgram,
    order: &[usize],
    filled: &Residual,
    (gain, bound): (f64, Profit),
) {
    let best = run.best();
    run.explain(|say| {
        let text = format!(
            "The LP bound is {}. By profit per weight at its shadow prices, pack what fits of {}.",
            say.value(bound),
            first_of(say, program, order)
        );
        heuristic(say, "priced", &text, filled, best)
            .with_all(Bound::rounded(say, bound, program.residual.profit, gain).working(say))
    });
}

/// A tabu search has found a new best solution, or has ended.
pub fn tabu(run: &mut Run, core: usize, swaps: u64, is_better: bool) {
    let best = run.best();
    run.explain(|say| {
        let outcome = if is_better {
            "has found"
        } else {
            "ends; the best value is"
        };
        let text = format!(
            "After {} among the {} cheapest to flip, a tabu search {outcome} {}.",
            counted(swaps, "swap"),
            counted(core, "item"),
            best_so_far(say, best)
        );
        Explanation::new("tabu", text)
    });
}

pub fn polled(run: &mut Run, threads: usize, tasks: usize) {
    run.explain(|_| {
        Explanation::new(
            "threads",
            format!(
                "{} work on {}. Their nodes are counted, but not drawn.",
                counted(threads, "thread"),
                counted(tasks, "task")
            ),
        )
    });
}

/// The node of one count. If it may beat the best value, reduced profits leave so many items
/// `open`.
pub fn plane(
    run: &mut Run,
    root: NodeId,
    program: &BinaryProgram,
    count: Weight,
    (gain, bound): (f64, Profit),
    open: Option<usize>,
) -> NodeId {
    let best = run.best();
    if let Some(open) = open {
        plane_opened(run, count, open, bound);
    }
    let fate = fate_at(false, open.is_some(), bound, best);
    let id = run.node(Some(root), 1, || {
        NodeInfo::labelled(
            format!("k={count}"),
            (bound != NO_VALUE).then_some(bound),
            fate,
        )
    });
    run.removed(0, usize::from(fate == Fate::Pruned));
    run.explain_node(id, |say| {
        let finding = match open {
            Some(open) => format!(" Reduced profits leave {} free.", grouped(open)),
            None if bound == NO_VALUE => {
                " Not even fractions of items meet every constraint then.".into()
            }
            None => String::new(),
        };
        let premise = format!(
            "Solve the LP with exactly k = {count} of the open items \
            packed.{finding}"
        );
        Bound::rounded(say, bound, program.residual.profit, gain)
            .judge(say, "plane", &premise, best, fate)
    });
    id
}

/// A range of counts that is never opened.
pub fn counts_dropped(run: &mut Run, root: NodeId, ends: [Weight; 2], bound: Profit) {
    let (best, low, high) = (run.best(), ends[0].min(ends[1]), ends[0].max(ends[1]));
    if bound != NO_VALUE {
        run.unvisited(root, &|say| {
            let label = if low == high {
                format!("k={low}")
            } else {
                format!("k={low}..{high}")
            };
            let premise =
                format!("One LP bounds the branch {label}, where k counts the open items packed.");
            let (bound, explanation) =
                Bound::rule_out(say, Some(Bound::plain(bound)), &premise, best);
            (NodeInfo::labelled(label, bound, Fate::Pruned), explanation)
        });
    }
}

/// `count` is the number of items in the root's LP solution.
pub fn search_begins(
    run: &mut Run,
    root: NodeId,
    program: &BinaryProgram,
    count: f64,
    (gain, bound): (f64, Profit),
) {
    let items = program.len();
    run.milestone("search", |_| {
        format!(
            "The LP packs {count:.2} of the {}. Each whole number of items is searched on its own.",
            counted(items, "open item")
        )
    });
    run.explain_node(root, |say| {
        let text = match bound {
            NO_VALUE => "Not even fractions of the open items meet every constraint.".into(),
            _ => format!(
                "The LP packs {count:.2} of the {}, and its bound is {}. A solution packs a \
                 whole number k of them, so each k is a branch.",
                counted(items, "open item"),
                say.value(bound)
            ),
        };
        Explanation::new("root", text)
            .with_all(Bound::rounded(say, bound, program.residual.profit, gain).working(say))
    });
}

#[inline]
pub fn lp_infeasible(run: &mut Run) {
    const TEXT: &str = "Not even fractions of items meet every constraint.";
    run.note(|_| TEXT.into());
    run.explain(|_| Explanation::new("priced", TEXT));
}

pub fn heuristics_finished(run: &mut Run, filled: &Residual, bound: Profit) {
    let best = run.best();
    let text = "Fix the LP's whole items, leave out its least fractional one, and solve again \
        until all are fixed; then add what still fits.";
    run.explain(|say| heuristic(say, "adaptive", text, filled, best));
    run.milestone("heuristics", |say| match best {
        NO_VALUE => format!(
            "The LP bound is {}; rounding its solution gives none that fits.",
            say.value(bound)
        ),
        _ => format!(
            "The LP bound is {}; packing by its shadow prices and rounding it reach {}.",
            say.value(bound),
            say.value(best)
        ),
    });
}

pub fn threads_started(run: &mut Run, started: usize) {
    run.milestone("threads", |_| {
        format!("From here {} share the search.", counted(started, "thread"))
    });
}

pub fn plane_closed(run: &mut Run, plane: &Plane, program: &BinaryProgram) {
    let (count, bound, best) = (plane.count, plane.bound(program), run.best());
    if bound != NO_VALUE {
        run.unvisited(plane.node, &|say| {
            let (premise, gain) = match plane.reached.map(|reached| plane.ranking.order[reached]) {
                Some((item, cost)) => (
                    format!(
                        "The other packings with k = {count} flip {} or a dearer item, and lose \
                         at least its reduced profit.",
                        say.item(program.ids[item as usize])
                    ),
                    plane.gain - cost,
                ),
                None => (
                    format!("The branch k = {count} has had no turn."),
                    plane.gain,
                ),
            };
            let own = Bound::rounded(say, bound, program.residual.profit, gain);
            let (bound, explanation) = Bound::rule_out(say, Some(own), &premise, best);
            (
                NodeInfo::labelled("the rest".into(), bound, Fate::Pruned),
                explanation,
            )
        });
    }
    run.note(|_| {
        format!(
            "No packing of {} is left to try.",
            counted(count, "open item")
        )
    });
}

fn plane_opened(run: &mut Run, count: Weight, open: usize, bound: Profit) {
    run.milestone("plane", |say| {
        let (count, open) = (counted(count, "open item"), grouped(open));
        format!(
            "With exactly {count} packed the bound is {}, and reduced profits leave {open} free.",
            say.value(bound)
        )
    });
}

pub fn plane_bounded(run: &mut Run, profile: &[(Weight, Profit)], best: Profit) {
    run.exhibit(|_| view(profile, best));
}

fn view(profile: &[(Weight, Profit)], best: Profit) -> View {
    let mut bounds = profile.to_vec();
    bounds.sort_unstable();
    let level = bounds
        .iter()
        .filter(|_| best != NO_VALUE)
        .map(|&(count, _)| (count, best));
    let series = vec![
        Series::new("best", Mark::Line, level),
        Series::new("LP bound", Mark::Markers, bounds),
    ];
    let axes = [("items packed", Unit::Count), ("value", Unit::Value)];
    plot(
        "Bound by item count",
        "Only the counts whose bound is above the best value need a search.",
        axes,
        series,
    )
}

/// A task of a pass that prunes early. The best value was `before`.
pub fn pruned_task(run: &mut Run, (free, nodes): (usize, u64), before: Profit) {
    let best = run.best();
    run.explain(|say| {
        let outcome = match best > before {
            true => format!("It finds a new best: {}", say.value(best)),
            false => "It finds nothing better, and proves nothing".into(),
        };
        let text = format!(
            "A search ahead, with {} free, prunes the nodes that only just beat the best value, and takes {}. {outcome}.",
            counted(free, "item"),
            counted(nodes, "node")
        );
        Explanation::new("pass", text).with_all((best > before).then(|| say.versus(best, before)))
    });
}
