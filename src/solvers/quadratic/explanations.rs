//! The pseudocode of the quadratic solvers, and the working of their steps.

use super::planes::Planes;
use super::presolved::{Chosen, Presolved};
use crate::model::Profit;
use crate::model::text::counted;
use crate::progress::{Explanation, Fate, Fixing, NodeId, NodeInfo, Relation, Run, Say};
use crate::solvers::toolkit::{Bound, Pseudocode, real};

pub const QUADKNAP: Pseudocode = Pseudocode(&[
    ("exchange", "z = drop items until they fit, then exchange"),
    ("plane", "an item's plane = profit + its best bonus shares"),
    ("round", "U = LP over the planes; move the shares; repeat"),
    ("test", "fix an item if one of its values has U <= z"),
    ("root", "if any was fixed: go to 2"),
    (
        "branch",
        "depth first, in a fixed order: pack, then leave out",
    ),
    ("prune", "  U = value + LP over the planes; prune if U <= z"),
    ("rest", "stop when no branch can beat z; z is optimal"),
]);

pub const AUTO: Pseudocode = Pseudocode(&[
    ("exchange", "z = drop items until they fit, then exchange"),
    ("plane", "an item's plane = profit + its best bonus shares"),
    ("round", "U = LP over the planes; move the shares; repeat"),
    ("test root", "fix an item if one of its values has U <= z"),
    ("prune", "at each node do 2 to 4 again; prune if U <= z"),
    ("nested", "  a short run of quadknap's tree may close it"),
    ("branch", "  else branch on the item that lowers U most"),
    ("cut", "with few pairs: U = min cut at a price on weight;"),
    ("flow", "  fix items by more flow; prune or branch"),
    ("rest", "stop when no branch can beat z; z is optimal"),
]);

/// The first solution. The best value was `before`, from presolve's greedy packing.
pub fn exchanged(run: &mut Run, chosen: &Chosen, before: Profit) {
    let best = run.best();
    run.explain(|say| {
        let how = if best > before {
            "From all items, drop those that add least per weight until the rest fit, and \
             exchange while that gains"
        } else {
            "The best start is greedy, with half of each bonus counted for each item"
        };
        let text = format!(
            "{how}. That packs {}, worth {}.",
            say.items(chosen.iter().copied()),
            say.value(best)
        );
        Explanation::new("exchange", text)
            .with_all((best > before).then(|| say.versus(best, before)))
    });
}

/// A subgradient round at the root. The first also tells of each plane.
pub fn round(run: &mut Run, problem: &Presolved, planes: &Planes, round: usize) {
    if round == 1 && run.details(problem.len()) {
        for (item, &plane) in problem.items.iter().zip(&planes.plane_values) {
            run.detail(|say| {
                let (shares, room) = (plane - item.profit as f64, problem.room - item.weight);
                let text = format!(
                    "Each bonus is shared between its two items. The plane of {} is its profit \
                     {}, plus {}: the most that its shares add in the room {} that it leaves.",
                    say.item(item.id),
                    say.profit(item.profit),
                    real(say, shares).unwrap_or_else(|| format!("{shares:.0}")),
                    say.weight(room)
                );
                Explanation::new("plane", text).with(format!(
                    "{} - {} = {}",
                    say.w(problem.room),
                    say.w(item.weight),
                    say.w(room)
                ))
            });
        }
    }
    let best = run.best();
    run.explain(|say| {
        let (bound, gain) = (
            problem.margin.ceiling(planes.bound),
            problem.margin.above(planes.bound) - problem.value as f64,
        );
        let outlook = if bound > best {
            "Between rounds, a bonus that it counts for one item only shifts to the other"
        } else {
            "Nothing is left to gain"
        };
        let text = format!(
            "Round {round}: the LP over the planes of the {} gives the bound {}, against {}. \
             {outlook}.",
            counted(problem.len(), "free item"),
            say.value(bound),
            say.value(best)
        );
        Explanation::new("round", text)
            .with_all(Bound::rounded(say, bound, problem.value, gain).against(say, best))
    });
}

/// Each item's bounds without it and with it, and whether they may beat the best value.
pub fn tested(run: &mut Run, problem: &Presolved, probes: &[[f64; 2]], promising: &[[bool; 2]]) {
    if probes.is_empty() || !run.details(probes.len()) {
        return;
    }
    let best = run.best();
    for ((item, both), promising) in problem.items.iter().zip(probes).zip(promising) {
        run.detail(|say| {
            let [without, with] = both.map(|bound| problem.margin.ceiling(bound));
            let premise = format!(
                "Without {} the bound is {}, and with it {}; the best value is {}.",
                say.item(item.id),
                say.value(without),
                say.value(with),
                say.value(best)
            );
            let verdict = match promising {
                [true, true] => "Both beat it, so the item stays free.",
                [true, false] => "A better solution must leave it out.",
                [false, true] => "A better solution must pack it.",
                [false, false] => "Neither beats it, so nothing here does.",
            };
            Explanation::new("test", format!("{premise} {verdict}"))
                .with_all([say.versus(without, best), say.versus(with, best)])
                .about(say.tested(item.id))
                .ask_either(
                    format!("{premise} Does the item stay free?"),
                    ["yes", "no"],
                    *promising == [true; 2],
                )
        });
    }
}

fn decision(say: &Say, fixing: Option<Fixing>) -> String {
    match fixing {
        None => "The root has the items that reduction left.".into(),
        Some(Fixing {
            item,
            relation: Relation::MustBe,
            ..
        }) => format!("No room for {}.", say.item(item)),
        Some(Fixing { item, value: 0, .. }) => format!("Leave out {}.", say.item(item)),
        Some(Fixing { item, .. }) => format!("Pack {}.", say.item(item)),
    }
}

/// A node of quadknap's tree, of this `value`. The free items' planes add `most`, and the search
/// uses `bound`.
pub fn node(
    say: &Say,
    problem: &Presolved,
    fixing: Option<Fixing>,
    (value, most, bound): (Profit, f64, Profit),
    best: Profit,
    fate: Fate,
) -> Explanation {
    let premise = format!(
        "{} With its bonuses the value is {}, and the LP over the planes adds the rest.",
        decision(say, fixing),
        say.value(value)
    );
    let own = Bound::rounded(
        say,
        problem.margin.ceiling(value as f64 + most),
        value,
        problem.margin.above(most),
    );
    own.capped(say, bound).judge(
        say,
        if bound > best { "branch" } else { "prune" },
        &premise,
        best,
        fate,
    )
}

/// How a node of `auto`'s tree has ended.
pub enum Ending {
    /// By its bound, or by the tests of its items.
    Settled,
    /// By a nested search of so many nodes.
    Searched(u64),
    /// It branches on an item, which has these bounds without it and with it.
    Branches(u32, [Profit; 2]),
}

/// A node of `auto`'s tree, whose tests have fixed so many items.
pub fn renewed(
    say: &Say,
    fixing: Option<Fixing>,
    (fixed, ending): (usize, Ending),
    bound: Profit,
    best: Profit,
    fate: Fate,
) -> Explanation {
    let fixed = if fixed > 0 {
        format!(" New shares fix {}.", counted(fixed, "item"))
    } else {
        String::new()
    };
    let (line, finding) = match ending {
        Ending::Settled if bound > best => (
            "prune",
            " The items' tests then leave no way to beat the best value.".into(),
        ),
        Ending::Settled => ("prune", String::new()),
        Ending::Searched(nodes) => (
            "nested",
            format!(
                " A nested run of quadknap's tree searches all below it, in {}.",
                counted(nodes, "node")
            ),
        ),
        Ending::Branches(id, [without, with]) => (
            "branch",
            format!(
                " Branching on {} lowers the bound most: to {} without it and {} with it.",
                say.item(id),
                say.value(without.min(bound)),
                say.value(with.min(bound))
            ),
        ),
    };
    Bound::plain(bound).judge(
        say,
        line,
        &format!("{}{fixed}{finding}", decision(say, fixing)),
        best,
        fate,
    )
}

/// A branch that is still open when the best value meets the bound.
pub fn left_open(run: &mut Run, parent: NodeId, fixing: Fixing, bound: Profit) {
    let best = run.best();
    run.unvisited(parent, &|say| {
        let (bound, explanation) = Bound::rule_out(
            say,
            Some(Bound::plain(bound)),
            &decision(say, Some(fixing)),
            best,
        );
        (NodeInfo::new([fixing], bound, Fate::Pruned), explanation)
    });
}
