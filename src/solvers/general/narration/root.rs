//! The sentences and the picture of what is done at the root, before any branching.

use super::tree::{bound_working, failure};
use super::{beyond, name, own, rough, rule, versus};
use crate::model::text::{counted, grouped};
use crate::model::{Decimal, Profit};
use crate::progress::{Bar, Explanation, NO_VALUE, Picture, Run, Say, VIEW_POINTS, View};
use crate::solvers::general::cuts::Cover;
use crate::solvers::general::node::{Node, Verdict};
use crate::solvers::general::program::{Meaning, Program};

/// The most terms of an inequality, or fractional items, that a sentence lists.
const MOST_LISTED: usize = 5;

/// A bar for each of the user's sums that the program has, at these copies of the instance's items.
fn rules(say: &Say, program: &Program, copies: &[f64], caption: &str) -> View {
    let mut kept: Vec<_> = program
        .sources
        .iter()
        .filter_map(|source| source.rule)
        .take(VIEW_POINTS)
        .collect();
    kept.sort_unstable();
    let bar = |sum: crate::model::Sum| {
        let scaled: f64 = sum
            .terms
            .iter()
            .map(|&(item, weight)| weight as f64 * copies[item as usize])
            .sum();
        let load = rough(scaled / 10_f64.powi(sum.places as i32));
        let limits = match (sum.min.map(Decimal::grouped), sum.max.map(Decimal::grouped)) {
            (Some(min), Some(max)) if min == max => format!("exactly {max}"),
            (Some(min), Some(max)) => format!("{min} to {max}"),
            (Some(min), None) => format!("at least {min}"),
            (None, max) => format!("at most {}", max.unwrap_or_default()),
        };
        let limit = sum
            .max
            .or(sum.min)
            .unwrap_or_default()
            .floor_at(sum.places)
            .clamp(i64::MIN.into(), i64::MAX.into()) as i64;
        Bar {
            label: say.instance.rule_name(sum.id),
            used: scaled.round() as i64,
            limit,
            text: format!("{}; {limits}", grouped(load)),
        }
    };
    let sums = say
        .instance
        .sums()
        .into_iter()
        .filter(|sum| kept.binary_search(&sum.id).is_ok());
    View::new("Rules", caption, Picture::Bars(sums.map(bar).collect()))
}

pub(super) fn rules_at_zero(say: &Say, program: &Program) -> View {
    let copies: Vec<f64> = program
        .settled
        .iter()
        .map(|&copies| copies as f64)
        .collect();
    rules(
        say,
        program,
        &copies,
        "Each sum that still matters, with only what presolve has taken.",
    )
}

fn show_lp(root: &Node, run: &mut Run) {
    run.named_view(|say| {
        let program = root.program;
        let mut copies: Vec<f64> = program.settled.iter().map(|&copies| copies as f64).collect();
        for (meaning, x) in program.meanings.iter().zip(&root.x) {
            if let Meaning::Copies(item) = *meaning {
                copies[item as usize] += x;
            }
        }
        rules(say, program, &copies, "Each sum that still matters, in the root's LP solution, which may take parts of items.")
    });
}

/// The parts of items that the LP solution takes, to follow "It takes".
fn parts(say: &Say, root: &Node) -> String {
    let mut parts: Vec<(u32, f64)> = Vec::new();
    for (variable, _, value) in root.fractional() {
        if let Meaning::Copies(item) = root.program.meanings[variable] {
            parts.push((item, value + root.program.settled[item as usize] as f64));
        }
    }
    let meanings = root.program.meanings.iter().zip(&root.x);
    let whole = meanings.filter_map(|(meaning, &x)| match *meaning {
        Meaning::Copies(item) if x > 0.5 && parts.iter().all(|part| part.0 != item) => Some(item),
        _ => None,
    });
    let whole: Vec<u32> = if root.program.len() <= 2 * MOST_LISTED {
        whole.collect()
    } else {
        Vec::new()
    };
    let beside = if whole.is_empty() {
        String::new()
    } else {
        format!(", beside {}", say.items(whole))
    };
    match parts.len() {
        0 => "whole items only".into(),
        1..=MOST_LISTED => {
            parts
                .iter()
                .map(|&(item, value)| format!("{} of {}", rough(value), say.item(item)))
                .collect::<Vec<_>>()
                .join(", ")
                + &beside
        }
        many => format!("parts of {}", counted(many, "item")),
    }
}

pub(super) fn account(
    say: &Say,
    key: &'static str,
    opening: &str,
    root: &Node,
    verdict: Verdict,
    best: Profit,
) -> Explanation {
    match verdict {
        Verdict::Open(bound) => {
            let ending = if best >= bound {
                " That value has been reached."
            } else {
                ""
            };
            let text = format!(
                "{opening} takes {}. No solution {}.{ending}",
                parts(say, root),
                beyond(say, bound)
            );
            Explanation::new(key, text).with_all(bound_working(say, root, bound))
        }
        Verdict::Pruned(bound) => {
            let text = format!(
                "{opening} shows that no solution left {}, so none beats the best.",
                beyond(say, bound)
            );
            Explanation::new(key, text).with(versus(say, bound, best))
        }
        Verdict::Failed(cause) => Explanation::new(
            key,
            format!(
                "Following the rules through, {}",
                failure(say, root.program, cause, best)
            ),
        ),
        Verdict::Infeasible => Explanation::new(
            key,
            format!(
                "{opening} has no solution: with what is fixed, not even parts of items meet all the rules."
            ),
        ),
    }
}

pub fn solved(root: &Node, verdict: Verdict, run: &mut Run) {
    let best = run.best();
    if let Verdict::Open(bound) = verdict {
        run.milestone("root", |say| {
            format!(
                "The LP, which may take parts of items, gives the bound {}.",
                say.value(bound)
            )
        });
        show_lp(root, run);
    }
    run.explain(|say| account(say, "rules-root", "The LP", root, verdict, best));
    run.step();
}

/// What a heuristic has achieved, to end a sentence.
fn outcome(
    say: &Say,
    key: &'static str,
    opening: String,
    before: Profit,
    best: Profit,
) -> Explanation {
    if best > before {
        let worth = if say.minimises() {
            "that costs"
        } else {
            "worth"
        };
        let working = (before != NO_VALUE).then(|| versus(say, best, before));
        Explanation::new(
            key,
            format!("{opening} finds a solution {worth} {}.", say.value(best)),
        )
        .with_all(working)
    } else {
        Explanation::new(
            key,
            format!(
                "{opening} finds {}.",
                if best == NO_VALUE {
                    "no solution"
                } else {
                    "nothing better"
                }
            ),
        )
    }
}

pub fn started_without_links(bound: Profit, before: Profit, run: &mut Run) {
    let best = run.best();
    run.explain(|say| {
        let opening = format!(
            "Without requirements and conflicts, the LP's bound is {}. Rounding it under all rules",
            say.value(bound)
        );
        outcome(say, "rules-root", opening, before, best)
    });
    run.step();
}

pub fn dived(before: Profit, run: &mut Run) {
    let (opening, best) = (
        "Rounding one item at a time, and following what that forces,",
        run.best(),
    );
    run.explain(|say| outcome(say, "rules-dive", opening.into(), before, best));
    run.step();
}

pub fn neighbourhood_searched(free: usize, before: Profit, run: &mut Run) {
    let best = run.best();
    run.explain(|say| {
        let opening = format!(
            "A short search over {} that the LP is least sure of, with the others held,",
            counted(free, "item")
        );
        outcome(say, "rules-improve", opening, before, best)
    });
    run.step();
}

pub fn searched_locally(moves: u64, before: Profit, run: &mut Run) {
    let best = run.best();
    run.explain(|say| {
        let opening = format!(
            "A tabu search of {}, each of which takes, leaves or swaps an item,",
            counted(moves, "move")
        );
        outcome(say, "rules-improve", opening, before, best)
    });
    run.step();
}

/// Shows the deepest cover, before the LP is solved again.
pub fn covers_found(key: &'static str, root: &Node, covers: &[Cover], run: &mut Run) {
    run.explained_step(|say| {
        let (program, Cover { row, source, .. }) = (root.program, &covers[0]);
        let mut left = String::new();
        for &(variable, weight) in row.terms.iter().take(MOST_LISTED) {
            left += match (left.is_empty(), weight < 0) {
                (true, false) => "",
                (true, true) => "-",
                (false, false) => " + ",
                (false, true) => " - ",
            };
            left += &if weight.abs() > 1 {
                format!("{} × ", weight.abs())
            } else {
                String::new()
            };
            left += &name(say, program.meanings[variable as usize]);
        }
        if row.terms.len() > MOST_LISTED {
            left += &format!(
                " and {}",
                counted(row.terms.len() - MOST_LISTED, "more term")
            );
        }
        // Copies that are settled count too, so that the inequality is about the user's own items.
        let settled = |&(variable, weight): &(u32, i64)| match program.meanings[variable as usize] {
            Meaning::Copies(item) => {
                i128::from(weight) * i128::from(program.settled[item as usize])
            }
            _ => 0,
        };
        let shift: i128 = row.terms.iter().map(settled).sum();
        let (most, sum) = (
            shift + i128::from(row.max),
            rough(row.sum_at(&root.x) + shift as f64),
        );
        let others = if covers.len() > 1 {
            format!(
                " It gets {} too.",
                counted(covers.len() - 1, "other cover")
            )
        } else {
            String::new()
        };
        let text = format!(
            "Under {}, whole items keep {left} at {most} or less. The LP has {sum}, so it gets this as a cut.{others}",
            rule(say.instance, program.sources[*source])
        );
        Explanation::new(key, text)
            .with_all((shift.abs() < 1 << 40).then(|| format!("{sum} > {most}")))
    });
}

pub fn cut(root: &Node, verdict: Verdict, run: &mut Run) {
    let best = run.best();
    if let Verdict::Open(_) = verdict {
        show_lp(root, run);
    }
    run.explain(|say| {
        account(
            say,
            "rules-cut",
            "With the cuts, the LP",
            root,
            verdict,
            best,
        )
    });
    run.step();
}

/// After reduced-cost fixing, which has made the changes since `mark`.
pub fn reduced(root: &Node, mark: usize, is_open: bool, run: &mut Run) {
    let (program, best) = (root.program, run.best());
    if !is_open {
        return run.explained_step(|say| {
            let text = match best {
                NO_VALUE => "Followed through once more, the rules cannot hold.".into(),
                _ => format!("What the LP's reduced profits demand of a solution that beats {} cannot be met, so there is none.", say.value(best)),
            };
            Explanation::new("rules-fix", text)
        });
    }
    let mut copies: Vec<Option<u64>> = program.settled.iter().copied().map(Some).collect();
    for (variable, meaning) in program
        .meanings
        .iter()
        .enumerate()
        .filter(|_| run.is_watched())
    {
        if let Meaning::Copies(item) = *meaning {
            let taken = program.settled[item as usize] + root.domain.low[variable] as u64;
            copies[item as usize] = (!root.domain.is_free(variable)).then_some(taken);
        }
    }
    let left = copies.iter().filter(|&&copies| copies == Some(0)).count();
    run.fixed(copies.iter().flatten().count() - left, left);
    let Some(first) = root
        .domain
        .changed_since(mark)
        .next()
        .filter(|_| best != NO_VALUE)
    else {
        return;
    };
    run.explained_step(|say| {
        let narrowed = super::tree::narrowed(root, mark..root.domain.mark());
        let (meaning, loss) = (program.meanings[first], root.certificate.reduced_profit(first));
        let rate = rough(loss.abs() / 10_f64.powi(say.instance.profit_column().places() as i32));
        let text = format!(
            "Each unit {} of {} than in the LP worsens its bound by {rate} or more. To beat {}, such losses and the rules narrow {}.",
            if loss > 0.0 { "less" } else { "more" },
            name(say, meaning),
            say.value(best),
            say.items(narrowed)
        );
        let about = if let Meaning::Copies(item) = meaning { say.tested(item) } else { None };
        let bound = (root.certificate.bound() + i128::from(program.offset)).clamp(best.into(), Profit::MAX.into()) as Profit;
        let gap = if say.minimises() { [best, bound] } else { [bound, best] };
        let working = format!("{} - {} = {}", own(say, gap[0]), own(say, gap[1]), say.p(i128::from(bound) - i128::from(best)));
        Explanation::new("rules-fix", text).with(working).about(about)
    });
}

pub fn restarted(smaller: Option<&Program>, run: &mut Run) {
    run.explained_step(|_| {
        let text = match smaller {
            Some(program) => {
                let items = program.meanings.iter().filter(|meaning| matches!(meaning, Meaning::Copies(_))).count();
                format!("So much is fixed that the search starts again: a fresh presolve leaves {}.", counted(items, "item"))
            }
            None => "With those items fixed, a fresh presolve finds that the rules cannot hold: no better solution exists.".into(),
        };
        Explanation::new("rules-restart", text)
    });
}
