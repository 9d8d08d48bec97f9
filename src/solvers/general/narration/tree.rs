//! The nodes of the drawn tree, and the reason for each one's fate.

use std::ops::Range;

use super::{beyond, name, own, rough, rule, versus};
use crate::model::text::grouped;
use crate::model::{Decimal, Profit};
use crate::progress::{Explanation, Fate, Fixing, NO_VALUE, NodeId, NodeInfo, Relation, Run, Say};
use crate::solvers::general::branching::Choice;
use crate::solvers::general::domain::{Decision, Failure};
use crate::solvers::general::node::Node;
use crate::solvers::general::pool::Branch;
use crate::solvers::general::program::{Meaning, Program};

/// What the search has found at a node.
pub struct Visit {
    pub branch: Branch,
    /// The best value before.
    pub best: Profit,
    pub bound: Profit,
    /// Whether the bound is that of the node's last certificate, and not its parent's.
    pub has_lp: bool,
    /// The part of the trail that reduced profits have added.
    pub fixed: Range<usize>,
    pub is_better: bool,
    pub end: End,
}

#[derive(Clone, Copy)]
pub enum End {
    Pruned,
    Failed(Failure),
    Infeasible,
    /// The best solution now meets its bound.
    Solved,
    /// Fixing has left no better solution.
    Exhausted,
    Branched(Choice),
}

/// Counts and reports the node at the end of a path. It is not drawn, and has no number, if it stems from another thread.
#[inline]
pub fn visited(node: &Node, visit: &Visit, path: &[Decision], run: &mut Run) -> Option<NodeId> {
    let (program, best) = (node.program, run.best());
    if visit.branch.parent.is_none() && !path.is_empty() {
        run.count_nodes(1);
        run.explain(|say| reason(say, node, visit, path, best));
        return None;
    }
    let label = visit
        .branch
        .decision
        .filter(|decision| program.meanings[decision.variable as usize] == Meaning::Count);
    let id = run.node(visit.branch.parent, path.len(), || {
        let fate = match visit.end {
            _ if visit.is_better => Fate::NewBest,
            End::Pruned | End::Solved => Fate::Pruned,
            End::Failed(Failure::Decision) | End::Exhausted => Fate::Closed,
            End::Failed(_) | End::Infeasible => Fate::Infeasible,
            End::Branched(_) => Fate::Branched,
        };
        let bound = (!matches!(visit.end, End::Failed(_) | End::Infeasible)).then_some(visit.bound);
        match label {
            Some(decision) => NodeInfo::labelled(
                format!(
                    "items{}{}",
                    if decision.is_up { ">=" } else { "<=" },
                    copies(program, decision)
                ),
                bound,
                fate,
            ),
            None => NodeInfo::new(
                visit
                    .branch
                    .decision
                    .and_then(|decision| fixing(program, decision)),
                bound,
                fate,
            ),
        }
    });
    run.explain_node(id, |say| reason(say, node, visit, path, best));
    Some(id)
}

/// What a variable's value of 0 stands for, in copies.
fn settled(program: &Program, variable: u32) -> u64 {
    match program.meanings[variable as usize] {
        Meaning::Copies(item) => program.settled[item as usize],
        Meaning::Taken(_) => 0,
        Meaning::Count => program.settled.iter().copied().fold(0, u64::saturating_add),
    }
}

fn copies(program: &Program, decision: Decision) -> u64 {
    settled(program, decision.variable).saturating_add(decision.value as u64)
}

/// Whether a decision leaves one number of copies.
fn is_exact(program: &Program, decision: Decision) -> bool {
    let (variable, is_taken) = (
        decision.variable as usize,
        matches!(
            program.meanings[decision.variable as usize],
            Meaning::Taken(_)
        ),
    );
    if decision.is_up {
        decision.value == program.highs[variable] && !is_taken
    } else {
        decision.value == 0
    }
}

fn fixing(program: &Program, decision: Decision) -> Option<Fixing> {
    let (Meaning::Copies(item) | Meaning::Taken(item)) =
        program.meanings[decision.variable as usize]
    else {
        return None;
    };
    let relation = match decision.is_up {
        _ if is_exact(program, decision) => Relation::Is,
        true => Relation::AtLeast,
        false => Relation::AtMost,
    };
    Some(Fixing::new(item, relation, copies(program, decision)))
}

/// A decision in words, such as "without tent".
fn condition(say: &Say, program: &Program, decision: Decision) -> String {
    let (meaning, copies) = (
        program.meanings[decision.variable as usize],
        copies(program, decision),
    );
    let side = if decision.is_up {
        "at least"
    } else {
        "at most"
    };
    match (meaning, copies) {
        (Meaning::Count, _) => format!(
            "with {side} {}",
            crate::model::text::counted(copies, "item")
        ),
        (_, 0) => format!("without {}", name(say, meaning)),
        (_, 1) if decision.is_up => format!("with {}", name(say, meaning)),
        _ => format!("with {side} {} of {}", grouped(copies), name(say, meaning)),
    }
}

/// The last decisions on the way to a node.
fn whereabouts(say: &Say, program: &Program, path: &[Decision]) -> String {
    match (path, |decision: &Decision| {
        condition(say, program, *decision)
    }) {
        ([], _) => "at the root".into(),
        ([only], words) => words(only),
        ([first, second], words) => format!("{} and {}", words(first), words(second)),
        ([.., before, last], words) => format!(
            "at depth {}, {} and {}",
            path.len(),
            words(before),
            words(last)
        ),
    }
}

/// The items of the variables that a part of the trail has narrowed, each once.
pub(super) fn narrowed(node: &Node, trail: Range<usize>) -> Vec<u32> {
    let variables = node.domain.changed_since(trail.start).take(trail.len());
    let item = |variable: usize| match node.program.meanings[variable] {
        Meaning::Copies(item) | Meaning::Taken(item) => Some(item),
        Meaning::Count => None,
    };
    let mut seen = std::collections::BTreeSet::new();
    variables
        .filter_map(item)
        .filter(|&item| seen.insert(item))
        .collect()
}

/// How the last certificate's value, to three more places, rounds to `bound`.
pub(super) fn bound_working(say: &Say, node: &Node, bound: Profit) -> Option<String> {
    let (program, certificate) = (node.program, &node.certificate);
    let (places, divisor) = (
        say.instance.profit_column().places(),
        program.profit_divisor(),
    );
    let whole = Profit::try_from(certificate.bound())
        .ok()?
        .checked_add(program.offset)?;
    let part = i128::from(certificate.thousandths()) * if say.minimises() { -1 } else { 1 };
    let value = say.number(Decimal::new(
        i128::from(say.outer(whole)) * 1000 + part,
        places + 3,
    ));
    let rounding = if say.minimises() { "ceil" } else { "floor" };
    let rounded = match (say.p(divisor), own(say, program.offset)) {
        (step, _) if step == "1" => format!("{rounding}({value})"),
        (step, _) if say.outer(program.offset) % divisor == 0 => {
            format!("{rounding}({value} / {step}) * {step}")
        }
        (step, base) => format!("{base} + {rounding}(({value} - {base}) / {step}) * {step}"),
    };
    (whole - (whole - program.offset).rem_euclid(divisor) == bound)
        .then(|| format!("{rounded} = {}", own(say, bound)))
}

/// A clause, with its full stop. Once there is a `best` value, reduced profits force items too.
pub(super) fn failure(say: &Say, program: &Program, cause: Failure, best: Profit) -> String {
    let item = |variable: u32| name(say, program.meanings[variable as usize]);
    let subject = if best == NO_VALUE {
        "any solution"
    } else {
        "any better solution"
    };
    match cause {
        Failure::Row(row, excess) => {
            let way = if excess > 0 {
                "go above the limit"
            } else {
                "stay below the minimum"
            };
            format!(
                "{subject} would have to {way} of {}.",
                rule(say.instance, program.sources[row])
            )
        }
        Failure::Requires(one, other) => format!(
            "{subject} would have to take {} without {}, which it requires.",
            item(one),
            item(other)
        ),
        Failure::Conflict(one, other) => format!(
            "{subject} would have to take both {} and {}, which exclude each other.",
            item(one),
            item(other)
        ),
        Failure::Decision => {
            "the root's reduced profits have since ruled out any better solution.".into()
        }
    }
}

/// `best` is the best value now.
#[cold]
fn reason(say: &Say, node: &Node, visit: &Visit, path: &[Decision], best: Profit) -> Explanation {
    let (program, bound) = (node.program, visit.bound);
    let mut opening = whereabouts(say, program, path);
    opening[..1].make_ascii_uppercase();
    let working = visit
        .has_lp
        .then(|| bound_working(say, node, bound))
        .flatten();
    let against = |best: Profit| (best != NO_VALUE).then(|| versus(say, bound, best));
    let question = || {
        format!(
            "{opening}, no solution {}, and the best is {}. What now?",
            beyond(say, bound),
            say.value(visit.best)
        )
    };
    // Earlier fixings hold for better solutions only.
    let scope = if visit.best == NO_VALUE {
        ""
    } else {
        " in a better solution"
    };
    match visit.end {
        End::Pruned => {
            let source = if visit.has_lp {
                "the LP brings the bound to"
            } else {
                "the parent's bound is"
            };
            let text = format!(
                "{opening}, {source} {}, which does not beat {}: prune.",
                say.value(bound),
                say.value(visit.best)
            );
            Explanation::new("rules-prune", text)
                .with_all(working)
                .with_all(against(visit.best))
                .ask_either(question(), ["prune", "go on"], true)
        }
        End::Failed(cause) => Explanation::new(
            "rules-infeasible",
            format!("{opening}, {}", failure(say, program, cause, visit.best)),
        ),
        End::Infeasible => Explanation::new(
            "rules-infeasible",
            format!("{opening}, not even parts of items meet all the rules{scope}."),
        ),
        End::Solved if visit.is_better => {
            let text = format!(
                "{opening}, the LP takes whole items only: a new best solution, {}. Nothing here beats it.",
                say.value(best)
            );
            Explanation::new("rules-whole", text)
                .with_all((visit.best != NO_VALUE).then(|| versus(say, best, visit.best)))
        }
        End::Solved => {
            let text = format!(
                "{opening}, the bound is {}, which does not beat {}: prune.",
                say.value(bound),
                say.value(best)
            );
            Explanation::new("rules-prune", text).with_all(against(best))
        }
        End::Exhausted => {
            let found = if visit.is_better {
                format!(" and a solution reaches {}", say.value(best))
            } else {
                String::new()
            };
            let text = format!(
                "{opening}, the bound is {}{found}. What the rules and the reduced profits then force leaves nothing better.",
                say.value(bound)
            );
            Explanation::new(
                if visit.is_better {
                    "rules-whole"
                } else {
                    "rules-prune"
                },
                text,
            )
        }
        End::Branched(choice) => {
            let mut text = format!("{opening}, the bound is {}", say.value(bound));
            text += &if best == NO_VALUE {
                ".".into()
            } else {
                format!(", which beats {}.", say.value(best))
            };
            let fixed = narrowed(node, visit.fixed.clone());
            if !fixed.is_empty() {
                text += &format!(
                    " Reduced profits narrow {}.",
                    if fixed.len() > 3 {
                        format!("{} items", grouped(fixed.len()))
                    } else {
                        say.items(fixed)
                    }
                );
            }
            let explanation =
                Explanation::new("rules-branch", text + &branching(say, program, choice))
                    .with_all(working)
                    .with_all(against(best));
            if visit.best == NO_VALUE || visit.is_better {
                explanation
            } else {
                explanation.ask_either(question(), ["prune", "go on"], false)
            }
        }
    }
}

fn branching(say: &Say, program: &Program, Choice { first, value }: Choice) -> String {
    let meaning = program.meanings[first.variable as usize];
    let cause = match (
        value.map(|value| rough(value + settled(program, first.variable) as f64)),
        meaning,
    ) {
        (None, _) => "The LP gives no lead".into(),
        (Some(value), Meaning::Count) => format!("The LP takes {value} items"),
        (Some(value), Meaning::Copies(_)) => {
            format!("The LP takes {value} of {}", name(say, meaning))
        }
        (Some(value), Meaning::Taken(_)) => {
            format!("The LP counts {} as {value} taken", name(say, meaning))
        }
    };
    format!(
        " {cause}: branch, first {}.",
        condition(say, program, first)
    )
}
