//! The pseudocode of the multiple knapsack solvers, and the working of their steps.

use super::assignment::AssignmentTree;
use super::presolved::{Bin, Loading, Presolved, merged, value};
use crate::model::text::grouped;
use crate::model::{Profit, TOTAL_LIMIT, Weight};
use crate::progress::{Explanation, Fate, Fixing, NodeId, NodeInfo, Relation, Run, Say};
use crate::solvers::toolkit::{Bound, Item, Packing, Pseudocode, best_so_far};

pub const MTM: Pseudocode = Pseudocode(&[
    ("order", "sort the knapsacks by rising capacity"),
    (
        "merge",
        "U = best packing of one knapsack with all the room",
    ),
    ("fill", "fill the knapsacks one by one; that may raise z"),
    ("prune", "if U <= z: prune, and go back"),
    ("branch", "else put the filling's next item in, or bar it"),
    ("rest", "stop when no branch can beat z; z is optimal"),
]);

pub const MULKNAP: Pseudocode = Pseudocode(&[
    ("order", "sort the knapsacks by rising capacity"),
    ("shrink", "shrink each room to the most that items can fill"),
    (
        "merge",
        "U = best packing of one knapsack with all the room",
    ),
    ("split", "split its items by subset sum; that may raise z"),
    ("prune", "if U <= z: prune, and go back"),
    ("exclude", "drop the items whose packing cannot beat z"),
    ("branch", "put an item in the smallest knapsack, or bar it"),
    ("rest", "stop when no branch can beat z; z is optimal"),
]);

pub const AUTO: Pseudocode = Pseudocode(&[
    ("order", "sort the knapsacks by rising capacity"),
    (
        "merge",
        "U = best packing of one knapsack with all the room",
    ),
    (
        "split pour root",
        "split its items by subset sum; stop if z = U",
    ),
    (
        "shrink exclude branch prune",
        "in turns of doubling effort: mulknap's tree;",
    ),
    ("repack", "  refill a few knapsacks at a time;"),
    ("prices", "  price the items, which lowers U;"),
    (
        "filling fillings",
        "  search the fillings that lose little at them;",
    ),
    ("selection band", "  try to split the best merged packings;"),
    (
        "lp",
        "  branch on the items that the LP over fillings splits;",
    ),
    ("dive", "  fix the LP's fillings one by one, for a better z"),
    ("rest", "stop when U = z; z is optimal"),
]);

/// A finer step on its own.
#[inline]
fn detail(run: &mut Run, explain: impl FnOnce(&Say) -> Explanation) {
    if run.details(1) {
        run.detail(explain);
    }
}

/// The first few weights, with `between` them.
fn weights(say: &Say, weights: &[Weight], between: &str) -> String {
    let written: Vec<String> = weights
        .iter()
        .take(8)
        .map(|&weight| say.w(weight))
        .collect();
    written.join(between)
}

pub fn ordered(run: &mut Run, presolved: &Presolved) {
    run.explain(|say| {
        let numbers: Vec<String> = presolved.numbers.iter().take(8).map(grouped).collect();
        let more = if presolved.numbers.len() > numbers.len() {
            " and so on"
        } else {
            ""
        };
        let text = format!(
            "The knapsacks are taken by rising capacity: {}{more}.",
            numbers.join(", ")
        );
        Explanation::new("order", text)
            .with_all((numbers.len() > 1).then(|| weights(say, &presolved.capacities, " <= ")))
    });
    run.fine_step();
}

pub fn shrunk(run: &mut Run, presolved: &Presolved, rooms: &[Weight], shrunk: &[Weight]) {
    if !run.is_explained() || rooms == shrunk {
        return;
    }
    detail(run, |say| {
        let changed = || {
            (0..rooms.len())
                .filter(|&bin| shrunk[bin] < rooms[bin])
                .take(4)
        };
        let words = |bin: Bin| {
            format!(
                "{} of {} in knapsack {}",
                say.weight(shrunk[bin]),
                say.weight(rooms[bin]),
                presolved.numbers[bin]
            )
        };
        let text = format!(
            "Only room that the allowed items can fill counts: {}.",
            changed().map(words).collect::<Vec<_>>().join(", ")
        );
        Explanation::new("shrink", text).with_all(
            changed().map(|bin| format!("{} < {}", say.w(shrunk[bin]), say.w(rooms[bin]))),
        )
    });
}

/// The merged knapsack of these rooms has been solved.
pub fn merged_solved(
    run: &mut Run,
    tree: &AssignmentTree,
    rooms: &[Weight],
    packing: &Packing,
    bound: Profit,
) {
    detail(run, |say| {
        let (room, gain) = (merged(rooms), bound - tree.profit);
        let text = format!(
            "As one knapsack, the rooms hold {}. Its best packing is {}, worth {}, so no loading \
             here beats {}.",
            say.weight(room),
            say.items(packing.ids()),
            say.profit(gain),
            say.value(bound)
        );
        let is_short = (2..=8).contains(&rooms.len()) && room < TOTAL_LIMIT;
        Explanation::new("merge", text)
            .with_all(is_short.then(|| format!("{} = {}", weights(say, rooms, " + "), say.w(room))))
            .with(format!(
                "{} + {} = {}",
                say.v(tree.profit),
                say.p(gain),
                say.v(bound)
            ))
    });
}

/// A loading of the free items has been offered, against the best value `before`. `how` says how it
/// was made.
fn loaded(
    say: &Say,
    line: &'static str,
    how: &str,
    (fixed, added): (Profit, Profit),
    before: Profit,
) -> Explanation {
    let total = fixed + added;
    let verdict = if total > before {
        "a new best".into()
    } else {
        format!("no better than {}", say.value(before))
    };
    Explanation::new(
        line,
        format!(
            "{how} The loading is worth {}: {verdict}.",
            say.value(total)
        ),
    )
    .with_all(Bound::of(total, format!("{} + {}", say.v(fixed), say.p(added))).against(say, before))
}

pub fn split(
    run: &mut Run,
    tree: &AssignmentTree,
    added: Profit,
    unplaced: &[Item],
    before: Profit,
) {
    detail(run, |say| {
        let left = match unplaced {
            [] => "all find a place".into(),
            _ => format!(
                "there is no place for {}, and other items fill the gaps if they can",
                say.items(unplaced.iter().map(|item| item.id))
            ),
        };
        let how = format!("Each knapsack in turn takes as much of that packing as fits: {left}.");
        loaded(say, "split", &how, (tree.profit, added), before)
    });
}

pub fn filled(run: &mut Run, tree: &AssignmentTree, plan: &Loading, before: Profit) {
    detail(run, |say| {
        let how = format!(
            "Each knapsack in turn takes its best packing of the items left; they take {}.",
            say.items(plan.iter().map(|(item, _)| item.id))
        );
        loaded(say, "fill", &how, (tree.profit, value(plan)), before)
    });
}

/// The first step of `auto`.
pub fn root(run: &mut Run, bound: Profit) {
    let best = run.best();
    run.explain(|say| {
        let text = format!(
            "One merged knapsack would hold {}. With its items split among the knapsacks, the \
             best is {}.",
            say.value(bound),
            best_so_far(say, best)
        );
        Explanation::new("root", text).with_all(Bound::plain(bound).against(say, best))
    });
}

/// Items that Dembo and Hammer's test has ruled out, for a split solution of this value and room.
pub fn excluded(run: &mut Run, items: &[Item], (value, room): (Profit, Weight), slope: &Item) {
    if items.is_empty() || !run.details(items.len()) {
        return;
    }
    let best = run.best();
    for item in items {
        run.detail(|say| {
            let (value, room) = (value + item.profit, room - item.weight);
            let bound = Bound::at_slope(
                say,
                value.saturating_add(slope.worth_of(room)),
                value,
                room,
                slope,
            );
            let text = format!(
                "With {} forced in, and the rest at the efficiency of {}, the merged knapsack \
                 holds at most {}. That cannot beat {}, so it is dropped below this node.",
                say.item(item.id),
                say.item(slope.id),
                say.value(bound.value),
                best_so_far(say, best)
            );
            Explanation::new("exclude", text)
                .with_all(bound.against(say, best))
                .about(say.tested(item.id))
        });
    }
}

/// An item is put into the knapsack of this number, or barred from it.
pub fn fixing(item: &Item, number: u32, packed: bool) -> Fixing {
    Fixing::new(
        item.id,
        if packed {
            Relation::Is
        } else {
            Relation::IsNot
        },
        number.into(),
    )
}

fn decision(say: &Say, fixing: Option<Fixing>) -> String {
    match fixing {
        None => "At the root every item is free.".into(),
        Some(Fixing {
            item,
            value,
            relation: Relation::Is,
        }) => format!("Put {} in knapsack {value}.", say.item(item)),
        Some(Fixing { item, value, .. }) => {
            format!("Bar {} from knapsack {value}.", say.item(item))
        }
    }
}

/// A node of the assignment tree. Its `own` bound may be above the `bound` that it has from its
/// parent.
pub fn node(
    say: &Say,
    fixing: Option<Fixing>,
    (profit, own, bound): (Profit, Profit, Profit),
    next: Option<Fixing>,
    best: Profit,
    fate: Fate,
) -> Explanation {
    let mut premise = format!(
        "{} One knapsack with all the room left would add {}.",
        decision(say, fixing),
        say.profit(own - profit)
    );
    if next.is_none() && bound > best {
        premise += " But no item that could still help fits a knapsack that is open to it.";
    }
    let line = if next.is_some() { "branch" } else { "prune" };
    let bound =
        Bound::of(own, format!("{} + {}", say.v(profit), say.p(own - profit))).capped(say, bound);
    let mut explanation = bound.judge(say, line, &premise, best, fate);
    if let Some(next) = next {
        explanation.text += &format!(
            " Next: {} in knapsack {}, or not.",
            say.item(next.item),
            next.value
        );
    }
    explanation
}

/// A second child that is never visited.
#[inline]
pub fn dropped(run: &mut Run, parent: NodeId, barred: Fixing, bound: Profit) {
    if run.is_explained() {
        let best = run.best();
        run.unvisited(parent, &|say| {
            let premise = format!(
                "{} This branch inherits its parent's bound.",
                decision(say, Some(barred))
            );
            let (bound, explanation) =
                Bound::rule_out(say, Some(Bound::plain(bound)), &premise, best);
            (NodeInfo::new([barred], bound, Fate::Pruned), explanation)
        });
    }
}
