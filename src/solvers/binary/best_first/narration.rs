//! The sentences and pictures of the best-first searches.

use super::BestFirstSearch;
use super::subproblem::{Relaxed, Subproblem};
use crate::model::Profit;
use crate::model::text::counted;
use crate::progress::{Explanation, Fate, NO_VALUE, NodeId, NodeInfo, Run, Say};
use crate::solvers::binary::depth_first::narration::ordered;
use crate::solvers::toolkit::{Fill, Pseudocode, SortedItems, verbs};

/// The lines that the three searches share, around those of their branching rules.
macro_rules! pseudocode {
    ($($rule:expr),+) => {
        Pseudocode(&[
            ("order", "sort the items by falling profit / weight"),
            ("root", "bound the root: U = its LP value; open it"),
            $($rule,)+
            ("infeasible pruned", "  drop a child that is overweight or has U <= z"),
            ("whole", "  if its LP solution is whole: z = U"),
            ("open", "  else open it"),
            ("exhausted", "stop when no open node has U > z; z is optimal"),
        ])
    };
}

pub const KOLESAR: Pseudocode = pseudocode![(
    "select",
    "take the open node of highest U; branch on its most efficient item"
)];

pub const GREENBERG_HEGERICH: Pseudocode = pseudocode![(
    "select",
    "take the open node of highest U; branch on its fractional item"
)];

pub const CASCADING_TREE: Pseudocode = pseudocode![
    ("select", "take the open node of highest U"),
    (
        "cascade",
        "  pack i1..ir greedily; child k keeps those before ik, but not ik"
    )
];

pub fn root(run: &mut Run, sorted: &SortedItems) {
    ordered(run, sorted);
    let bound = run.bound();
    run.milestone("root", |say| {
        format!(
            "With every item free, the LP bound is {}.",
            say.value(bound)
        )
    });
}

/// Prunes the nodes that are still open.
pub fn exhausted(run: &mut Run, search: &mut BestFirstSearch) {
    let Some(highest) = search
        .open
        .peek()
        .map(|top| top.bound)
        .filter(|_| run.is_watched())
    else {
        return;
    };
    let (best, open, unrounded) = (run.best(), search.open.len(), run.settings.unrounded);
    for waiting in &search.open {
        run.fate(waiting.id, Fate::Pruned);
        run.explain_drawn(waiting.id, |say| {
            // Only the bound is kept of an open node, so its LP is set up again, at no cost to the run.
            let (node, unseen) = (&mut search.node, &mut Run::unlimited());
            let _unlimited = node.load(waiting.decisions, unseen);
            let fill = fill_of(node, search.drops_heavy);
            let premise = format!(
                "The best value has risen since this node was opened. {}",
                fill.words(say)
            );
            let mut account = fill.bound(say, waiting.bound).judge(
                say,
                "exhausted",
                &premise,
                best,
                Fate::Pruned,
            );
            account
                .working
                .extend(exactly(say, &fill, best, false).filter(|_| unrounded));
            account
        });
    }
    run.milestone("exhausted", |_| {
        "No open node has a bound above the best value: all are pruned.".into()
    });
    run.explain(|say| {
        let text = format!(
            "The highest open bound is {}, which cannot beat {}. That prunes {}.",
            say.value(highest),
            say.value(best),
            counted(open, "open node")
        );
        Explanation::new("exhausted", text).with(say.versus(highest, best))
    });
}

/// The free items that a node's LP takes.
fn fill_of(node: &Subproblem, drops_heavy: bool) -> Fill {
    let free = node.free().map(|place| *node.item(place));
    Fill::of(
        free.filter(|item| !drops_heavy || item.weight <= node.room),
        node.profit,
        node.room,
    )
}

/// The bound before rounding, against the best value.
fn exactly(say: &Say, fill: &Fill, best: Profit, beats: bool) -> Option<String> {
    let split = fill.split.filter(|_| best != NO_VALUE)?;
    let bound = say.filled(fill.value(), fill.residual(), (split.profit, split.weight));
    Some(format!(
        "{bound} {} {}",
        if beats { ">" } else { "<=" },
        say.v(best)
    ))
}

/// A new node, whose first `inherited` decisions are its parent's.
#[inline]
pub fn bounded(
    run: &mut Run,
    id: NodeId,
    search: &BestFirstSearch,
    inherited: usize,
    relaxed: Option<Relaxed>,
    fate: Fate,
) {
    let best = run.best();
    run.explain_node(id, |say| {
        account(say, search, inherited, relaxed, best, fate)
    });
}

fn account(
    say: &Say,
    search: &BestFirstSearch,
    inherited: usize,
    relaxed: Option<Relaxed>,
    best: Profit,
    fate: Fate,
) -> Explanation {
    let node = &search.node;
    let decided = |value| {
        node.fixings_after(inherited)
            .filter(move |fixing| fixing.1 == value)
            .map(|fixing| fixing.0)
    };
    let [pack, leave_out] = verbs(say);
    let decisions = match (decided(1).next(), decided(0).next()) {
        (None, None) => "At the root every item is free.".into(),
        (Some(_), None) => format!("{pack} {}.", say.items(decided(1))),
        (None, Some(_)) => format!("{leave_out} {}.", say.items(decided(0))),
        _ => format!(
            "{pack} {}. {leave_out} {}.",
            say.items(decided(1)),
            say.items(decided(0))
        ),
    };
    let Some(relaxed) = relaxed else {
        let weight = node.packed().last().map_or(0, |item| item.weight);
        return Explanation::new(
            "infeasible",
            format!("{decisions} It does not fit, so this child is infeasible."),
        )
        .with(say.fits(weight, node.room + weight));
    };
    let line = match fate {
        _ if search.selected.is_none() => "root",
        Fate::Pruned => "pruned",
        Fate::NewBest => "whole",
        _ => "open",
    };
    let fill = fill_of(node, search.drops_heavy);
    let heavy = node
        .free()
        .map(|place| node.item(place))
        .filter(|item| search.drops_heavy && item.weight > node.room);
    let heavy: Vec<_> = heavy.map(|item| item.id).collect();
    let heavy = if heavy.is_empty() {
        String::new()
    } else {
        format!(" Too heavy: {}.", say.items(heavy))
    };
    let premise = format!("{decisions}{heavy} {}", fill.words(say));
    let bound = fill.bound(say, relaxed.bound);
    if fate == Fate::Open && relaxed.bound <= best {
        let text = format!(
            "{premise} Unrounded, the bound is still above {}: go on.",
            say.value(best)
        );
        return Explanation::new(line, text)
            .with_all(fill.sums(say))
            .with_all(exactly(say, &fill, best, true));
    }
    bound.judge(say, line, &premise, best, fate)
}

/// The node that has just been taken from the open ones, and the `plan` for its children.
fn selected(
    run: &mut Run,
    search: &BestFirstSearch,
    relaxed: Relaxed,
    plan: &dyn Fn(&Say, Explanation) -> Explanation,
) {
    let Some((id, ..)) = search.selected else {
        return;
    };
    let has_fraction = run.settings.unrounded && relaxed.thousandths > 0;
    run.explain_node(id, |say| {
        let fill = fill_of(&search.node, search.drops_heavy);
        let text = format!(
            "Node {} has the highest bound of the open nodes, {}{}. {}",
            id + 1,
            if has_fraction { "a little above " } else { "" },
            say.value(relaxed.bound),
            fill.words(say)
        );
        let working = match has_fraction {
            true => fill
                .sums(say)
                .into_iter()
                .chain(exactly(say, &fill, relaxed.bound, true))
                .collect(),
            false => fill.bound(say, relaxed.bound).working(say),
        };
        plan(say, Explanation::new("select", text).with_all(working))
    });
    run.fine_step();
}

/// Adds the item that the selected node branches on, which is `rule`.
fn branching(say: &Say, mut explanation: Explanation, id: u32, rule: &str) -> Explanation {
    let prompt = format!("{} Which item does it branch on?", explanation.text);
    explanation.text += &format!(" It branches on {}, {rule}.", say.item(id));
    explanation.ask(prompt, say.item_answers(id))
}

pub fn cascade_begins(run: &mut Run, search: &BestFirstSearch, relaxed: Relaxed) {
    selected(run, search, relaxed, &|_, explanation| explanation);
}

/// The greedy solution has been offered, against the value `best`.
pub fn cascade(run: &mut Run, node: &Subproblem, bound: Profit, heuristic: &[usize], best: Profit) {
    run.milestone("cascade", |say| {
        let added = heuristic.iter().map(|&place| node.item(place));
        let value: Profit = node.packed().chain(added).map(|item| item.profit).sum();
        format!(
            "At the node of bound {}, greedy adds {} and reaches {}. Each child leaves out one \
             and keeps those before.",
            say.value(bound),
            counted(heuristic.len(), "item"),
            say.value(value)
        )
    });
    run.explain(|say| {
        let added = || heuristic.iter().map(|&place| node.item(place));
        let fill = Fill::of(added().copied(), node.profit, node.room);
        let text = format!(
            "Greedy adds {} and reaches {}. A better packing here must leave one of them out, so \
             each child leaves out one and packs those before.",
            say.items(added().map(|item| item.id)),
            say.value(fill.value())
        );
        Explanation::new("cascade", text)
            .with_all(fill.sums(say))
            .with_all((best != NO_VALUE).then(|| say.versus(fill.value(), best)))
            .ask(
                "What value does the greedy rule reach from this node?",
                [say.v(fill.value())],
            )
    });
}

#[inline]
pub fn branch_on_first(run: &mut Run, search: &BestFirstSearch, place: usize, relaxed: Relaxed) {
    let (item, bound) = (search.node.item(place), relaxed.bound);
    run.note_on(item.id, |say, item| { let bound = say.value(bound);
        format!(
            "The highest bound is {bound}. That node branches on {item}, its most efficient free item."
        )
    });
    selected(run, search, relaxed, &|say, so_far| {
        branching(say, so_far, item.id, "its most efficient free item")
    });
}

#[inline]
pub fn branch_on_fraction(run: &mut Run, search: &BestFirstSearch, place: usize, relaxed: Relaxed) {
    let (item, bound) = (search.node.item(place), relaxed.bound);
    run.note_on(item.id, |say, item| {
        format!(
            "The node of bound {} packs a fraction of {item}, and branches on it.",
            say.value(bound)
        )
    });
    selected(run, search, relaxed, &|say, so_far| {
        branching(say, so_far, item.id, "which the LP packs in part")
    });
}

/// A node whose first `inherited` decisions are its parent's.
pub fn describe(
    node: &Subproblem,
    inherited: usize,
    relaxed: Option<Relaxed>,
    fate: Fate,
) -> NodeInfo {
    NodeInfo {
        thousandths: relaxed.map_or(0, |relaxed| relaxed.thousandths),
        ..NodeInfo::new(
            node.fixings_after(inherited),
            relaxed.map(|relaxed| relaxed.bound),
            fate,
        )
    }
}
