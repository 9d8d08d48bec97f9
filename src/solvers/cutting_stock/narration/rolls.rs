//! The sentences of the way to whole rolls: rounding, the dive and the tree.

use super::{MOST_LISTED, pictures, pieces, rounded_up_quotient, written};
use crate::model::text::{counted, grouped};
use crate::progress::CutRoll;
use crate::progress::{Explanation, NodeId, NodeInfo, Run, Say};
use crate::solvers::cutting_stock::master::{Master, Proof, WHOLE};
use crate::solvers::cutting_stock::plan::{Incumbent, Plan, Presolved, Rolls, fewest};
use crate::solvers::cutting_stock::tree::{Branch, Decision, Visit};
use crate::solvers::toolkit::{as_fraction, fate_of};

pub fn rounded_up(master: &Master, plan: &Plan, run: &mut Run) {
    if plan.rolls == fewest(run) {
        run.named_view(|say| pictures::best_plan(say, master.presolved, plan));
    }
    run.explain(|_| {
        let rolls: Vec<Rolls> = master
            .lp
            .solution()
            .iter()
            .map(|used| (used.1 - WHOLE).ceil() as Rolls)
            .collect();
        let total: i128 = rolls.iter().map(|&rolls| i128::from(rolls)).sum();
        let mut text = format!(
            "Rounding each pattern's rolls up gives {}.",
            counted(total, "roll")
        );
        if total != plan.rolls.into() {
            text += &format!(
                " Cutting just the pieces that are wanted takes {}.",
                grouped(plan.rolls)
            );
        }
        let terms: Vec<String> = rolls.iter().map(Rolls::to_string).collect();
        let sum = (2..=MOST_LISTED)
            .contains(&terms.len())
            .then(|| format!("{} = {total}", terms.join(" + ")));
        Explanation::new("round", text).with_all(sum)
    });
    run.step();
}

/// A new best plan of the dive.
pub fn completed(presolved: &Presolved, incumbent: &Incumbent, run: &mut Run) {
    let Some(plan) = &incumbent.0 else { return };
    run.named_view(|say| pictures::best_plan(say, presolved, plan));
    run.explain(|_| {
        let text = format!(
            "The LP's whole rolls, with first fit for the rest, complete a plan of {}.",
            counted(plan.rolls, "roll")
        );
        Explanation::new("dive", text)
    });
    run.step();
}

/// The dive has cut `more` rolls, by rounding up if the LP had no whole one.
pub fn dived(
    master: &Master,
    plan: &Plan,
    (more, is_rounded_up): (Rolls, bool),
    proof: Proof,
    run: &mut Run,
) {
    let (bound, best) = (plan.rolls + proof.rolls(), fewest(run));
    run.named_view(|say| pictures::dive(say, master, plan));
    run.explain(|say| {
        let cut = match plan.cuts.last().filter(|_| is_rounded_up) {
            Some((pattern, _)) => format!(
                "The LP cuts no whole roll, so its most used pattern is cut once: {}.",
                written(say, master.presolved, pattern)
            ),
            None => format!(
                "Of the LP's patterns, {} can be cut whole.",
                counted(more, "roll")
            ),
        };
        let ending = if bound < best {
            ""
        } else {
            " That beats no plan in hand, so the dive ends."
        };
        let text = format!(
            "{cut} With {} cut, the rest takes at least {}.{ending}",
            counted(plan.rolls, "roll"),
            grouped(proof.rolls())
        );
        Explanation::new("dive", text).with(against(bound_working(plan.rolls, proof), bound, best))
    });
    run.step();
}

fn bound_working(cut: Rolls, proof: Proof) -> String {
    format!(
        "{cut} + {} = {}",
        rounded_up_quotient(proof),
        cut + proof.rolls()
    )
}

/// `left`, which comes to `bound`, compared with the best plan.
fn against(left: String, bound: Rolls, best: Rolls) -> String {
    format!("{left} {} {best}", if bound < best { "<" } else { ">=" })
}

/// Counts and reports a node.
pub fn visited(master: &Master, branch: Branch, visit: &Visit, run: &mut Run) -> NodeId {
    let (best, fate) = (
        fewest(run),
        fate_of(visit.is_better, visit.choice.is_some()),
    );
    let is_unsettled = visit.choice.is_none() && visit.bound < best;
    let fate = if is_unsettled {
        crate::progress::Fate::Open
    } else {
        fate
    };
    let label = branch.parent.and_then(
        |(
            _,
            Decision {
                column,
                is_up,
                times,
            },
        )| {
            run.label(&|say| {
                let pattern = CutRoll::written(
                    &pieces(master.presolved, master.lp.pattern(column)),
                    say.instance,
                    MOST_LISTED,
                );
                format!(
                    "({}){}{times}",
                    pattern.replace(' ', ""),
                    if is_up { ">=" } else { "<=" }
                )
            })
        },
    );
    run.removed(0, usize::from(fate == crate::progress::Fate::Pruned));
    let id = run.node(branch.parent.map(|parent| parent.0), branch.depth, || {
        NodeInfo {
            label,
            ..NodeInfo::new(None::<(u32, u64)>, Some(-visit.bound), fate)
        }
    });
    run.explain_node(id, |say| reason(say, master, branch, visit, best));
    id
}

fn reason(say: &Say, master: &Master, branch: Branch, visit: &Visit, best: Rolls) -> Explanation {
    let pattern =
        |decision: Decision| written(say, master.presolved, master.lp.pattern(decision.column));
    let place = match branch.parent.map(|parent| parent.1) {
        None => "At the root".to_owned(),
        Some(decision) if decision.times == 0 => {
            format!("With no more rolls of {}", pattern(decision))
        }
        Some(decision) => format!(
            "With at {} {} of {}",
            if decision.is_up { "least" } else { "most" },
            counted(decision.times, "more roll"),
            pattern(decision),
        ),
    };
    let mut text = format!("{place}, the bound is {}.", counted(visit.bound, "roll"));
    if visit.is_better {
        text += &format!(
            " Rounding the LP gives a new best plan of {}.",
            grouped(best)
        );
    }
    let (key, ending) = match visit.choice {
        Some((decision, value)) => (
            "branch",
            format!(
                " The LP cuts {} of {}: branch on at least {}, or fewer.",
                as_fraction(value),
                pattern(decision),
                grouped(decision.times),
            ),
        ),
        None if visit.bound >= best => ("prune", format!(" Nothing here beats {}.", grouped(best))),
        None => (
            "prune",
            " The LP is too inexact to branch on, so this bound stays.".to_owned(),
        ),
    };
    let own = visit
        .own
        .filter(|(cut, proof)| cut + proof.rolls() == visit.bound);
    let left = own.map_or_else(
        || visit.bound.to_string(),
        |(cut, proof)| bound_working(cut, proof),
    );
    Explanation::new(key, text + &ending).with(against(left, visit.bound, best))
}
