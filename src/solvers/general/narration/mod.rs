//! The pseudocode, and the sentences of presolve and of the hand-over. Values are written as the user has them, so
//! with costs less is better.

pub mod covers;
pub mod root;
pub mod tree;

use super::presolve::Contradiction;
use super::program::{Meaning, Program, Source};
use super::special_case::SpecialCase;
use crate::model::text::{counted, grouped};
use crate::model::{Instance, Profit};
use crate::progress::{Explanation, Run, Say};
use crate::solvers::toolkit::Pseudocode;

pub const PSEUDOCODE: Pseudocode = Pseudocode(&[
    ("rules-presolve", "presolve: settle what the rules force"),
    (
        "rules-root",
        "solve the LP, adding each rule that it breaks",
    ),
    ("rules-dive", "round the LP's solution, item by item"),
    (
        "rules-cover rules-cut",
        "cut the LP's solution off with covers",
    ),
    ("rules-improve", "search near the best solution, of value z"),
    (
        "rules-fix rules-restart",
        "fix what cannot change and still beat z",
    ),
    (
        "rules-infeasible",
        "at each node: drop it if the rules cannot hold",
    ),
    ("rules-prune", "  prune it if its LP bound does not beat z"),
    (
        "rules-whole",
        "  if its LP solution is whole, that is the new z",
    ),
    (
        "rules-branch",
        "  else branch on an item that is taken in part",
    ),
    ("end", "z is optimal"),
]);

pub const AUTO_PSEUDOCODE: Pseudocode = Pseudocode(&[
    ("rules-presolve", "presolve: settle what the rules force"),
    ("special-case", "if a special problem is left:"),
    ("* presolve", "  run that problem's own solver"),
    (
        "no-special-case rules-root",
        "else solve the LP, adding each rule it breaks",
    ),
    (
        "rules-dive rules-cover rules-cut rules-improve",
        "  round it, cut it off, search near the best",
    ),
    (
        "rules-fix rules-restart",
        "  fix what cannot change and still beat the best",
    ),
    (
        "rules-infeasible rules-prune",
        "  drop each node that cannot beat the best",
    ),
    (
        "rules-whole rules-branch",
        "  branch until the LP's solution is whole",
    ),
    ("end", "the best solution is optimal"),
]);

/// A value or a bound for the working.
fn own(say: &Say, value: Profit) -> String {
    say.p(say.outer(value))
}

/// The statement that a value beats the best one, or that it does not.
fn versus(say: &Say, value: Profit, best: Profit) -> String {
    let relation = match (say.minimises(), value > best) {
        (false, true) => ">",
        (false, false) => "<=",
        (true, true) => "<",
        (true, false) => ">=",
    };
    format!("{} {relation} {}", own(say, value), own(say, best))
}

/// What a bound says, to follow "no solution".
fn beyond(say: &Say, bound: Profit) -> String {
    format!(
        "{} than {}",
        if say.minimises() {
            "costs less"
        } else {
            "is worth more"
        },
        say.value(bound)
    )
}

fn name(say: &Say, meaning: Meaning) -> String {
    match meaning {
        Meaning::Copies(item) | Meaning::Taken(item) => say.item(item),
        Meaning::Count => "the number of items".into(),
    }
}

fn rule(instance: &Instance, source: Source) -> String {
    source.rule.map_or_else(
        || "the tally of copies".into(),
        |id| format!("“{}”", instance.rule_name(id)),
    )
}

/// A number of the LP, to three places at most.
fn rough(number: f64) -> String {
    let text = format!("{:.3}", number.abs());
    let text = text.trim_end_matches('0').trim_end_matches('.');
    format!(
        "{}{text}",
        if number < 0.0 && text != "0" { "-" } else { "" }
    )
}

pub fn contradicted(instance: &Instance, contradiction: Contradiction, run: &mut Run) {
    run.explained_step(|say| {
        let text = match contradiction {
            Contradiction::Row(source) => format!(
                "With the copies that are allowed, and what the other rules force, no selection meets {}.",
                rule(instance, source)
            ),
            Contradiction::Variable(meaning) => format!(
                "The rules ask for more copies of {} than they allow.",
                name(say, meaning)
            ),
        };
        Explanation::new("rules-presolve", text)
    });
}

/// `rules` is how many there were.
pub fn presolved(instance: &Instance, program: &Program, rules: usize, run: &mut Run) {
    let mut is_open = vec![false; instance.item_count()];
    for meaning in &program.meanings {
        if let Meaning::Copies(item) = *meaning {
            is_open[item as usize] = true;
        }
    }
    let settled = |is_taken: bool| {
        let is_open = &is_open;
        (0..is_open.len())
            .filter(move |&item| !is_open[item] && (program.settled[item] > 0) == is_taken)
            .map(|item| item as u32)
    };
    run.fixed(settled(true).count(), settled(false).count());
    let left = program
        .sources
        .iter()
        .filter(|source| source.rule.is_some())
        .count()
        + program.requires.len()
        + program.conflicts.len();
    let rest = || {
        let items = counted(is_open.iter().filter(|&&is_open| is_open).count(), "item");
        let some = if left < rules {
            format!("{} of the ", grouped(left))
        } else {
            String::new()
        };
        format!(
            "{items} to decide on, under {some}{}",
            counted(rules, "rule")
        )
    };
    run.milestone("presolve", |_| format!("Presolve leaves {}.", rest()));
    run.named_view(|say| root::rules_at_zero(say, program));
    run.explained_step(|say| {
        let taken = (0..is_open.len() as u32).filter(|&item| program.settled[item as usize] > 0);
        let text = match (say.items(taken), say.items(settled(false))) {
            (taken, barred)
                if taken == barred
                    && program.offset == 0
                    && is_open.iter().all(|&is_open| is_open) =>
            {
                format!("No item is forced in or out. That leaves {}.", rest())
            }
            (taken, barred) => format!(
                "Presolve takes {taken}, and leaves out {barred}, as the rules force it or nothing is lost. That leaves {}.",
                rest()
            ),
        };
        Explanation::new("rules-presolve", text)
    });
}

pub fn no_special_case(program: &Program, run: &mut Run) {
    if program.len() > 0 {
        run.explain(|_| {
            Explanation::new(
                "no-special-case",
                "No special solver fits these rules, so the general search takes them.",
            )
        });
    }
}

pub fn handed_over(case: &SpecialCase, run: &mut Run) {
    let problem = case.instance.problem();
    run.milestone("special-case", |_| {
        format!("What is left is the {problem} problem, and goes to its solver.")
    });
    run.explained_step(|say| {
        let mut text = format!("What is left is the {problem} problem, and goes to its solver.");
        if case.has_negated_costs {
            text += " Costs become negative profits.";
        }
        if case.has_negated_rows {
            text += " A minimum becomes a capacity, with its weights negated.";
        }
        if let Some((reward, _)) = case.reward {
            let places = case.instance.weight_column().places();
            let unit = crate::model::Decimal::new(1, places);
            text += &format!(
                " Each {unit} of weight earns {} more, so an exact fill beats any other.",
                say.profit(reward)
            );
        }
        Explanation::new("special-case", text)
    });
}

pub fn threads_started(threads: usize, run: &mut Run) {
    run.note(|_| {
        format!(
            "{} share the open nodes. Only those of the first are drawn.",
            counted(threads, "thread")
        )
    });
}
