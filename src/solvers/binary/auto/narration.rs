//! The pseudocode of `auto`, and its sentences on why it changes method.

use super::lagrangian::Lagrangian;
use super::portfolio::GROWTH;
use crate::model::Profit;
use crate::model::text::{counted, grouped};
use crate::progress::{Explanation, Run};
use crate::solvers::toolkit::{Pseudocode, working};

pub const PSEUDOCODE: Pseudocode = Pseudocode(&[
    (
        "presolve rates",
        "with one or two efficiencies, use rows of bits",
    ),
    ("sift", "with many items, fix most of them in two sweeps"),
    ("lp", "solve the LP: rate r, bound U; z = a greedy value"),
    ("gomory", "with many free, lower U by Gomory's cut; fix"),
    ("flip", "take the flip of least cost |p - r w|; update z"),
    (
        "flip-dominated",
        "  in the shorter list, drop dominated states,",
    ),
    ("flip-cut", "  and those that cannot afford the next flip"),
    ("flip-kept", "  keep the others"),
    (
        "flipped",
        "repeat from 5 while a flip costs at most the gap",
    ),
    ("effort", "if that takes too long, try with growing effort:"),
    ("reduce", "  fix items that cost more than the gap; round U"),
    ("count", "  bound by the number of items"),
    ("bundle", "  bundle equal items"),
    ("window", "  a table over the weights near c, if cheap"),
    ("four-lists", "  four lists, if the sums are sparse"),
    ("*", "  minknap's list; envelope passes; lines 5 to 9"),
    ("end", "z = U: z is optimal"),
]);

pub fn first_attempt_ended(run: &mut Run) {
    if !run.closed() {
        let gap = run.bound() - run.best();
        run.milestone("escalate", |say| {
            format!(
                "The quick methods have not closed a gap of {}, so look for structure.",
                say.profit(gap)
            )
        });
    }
}

pub fn effort_raised(run: &mut Run) {
    let gap = run.bound() - run.best();
    run.note(|say| {
        format!(
            "A gap of {} is left, so each method gets {GROWTH} times the effort.",
            say.profit(gap)
        )
    });
}

pub fn core_joins(run: &mut Run) {
    let gap = run.bound() - run.best();
    run.milestone("core", |say| {
        format!(
            "The gap is still {}, and a table would cost too much: an expanding core joins in.",
            say.profit(gap)
        )
    });
}

pub fn envelope_joins(clustered: bool, run: &mut Run) {
    run.milestone("envelope", |_| {
        match clustered {
            true => {
                "The weights form clusters, which the LP bound cannot see: most work now goes to \
                 envelope passes."
            }
            false => "The lists keep growing, so envelope passes take turns with them.",
        }
        .into()
    });
}

pub fn exact_fill_found(count: usize, run: &mut Run) {
    run.milestone("exact-fill", |_| {
        format!(
            "Two lists over {} chosen items hold a pair that meets the bound.",
            grouped(count)
        )
    });
}

/// `cases` have their bounds with them, and `before` is the run's bound without those.
pub fn counts_bounded(count: usize, cases: &[(Profit, Lagrangian)], before: Profit, run: &mut Run) {
    let bound = run.bound();
    let fall = before - bound;
    if fall > 0 {
        run.milestone("cardinality", |say| {
            format!(
                "A packing has at most {} or at least {}. Bounding each case lowers the bound by {}.",
 counted(count, "item"), grouped(count + 1),
                say.profit(fall)
            )
        });
    }
    run.explain(|say| {
        let text = format!(
            "A packing has at most {} or at least {}. Each case that can fit gets an LP bound at a \
             rate of its own.",
            counted(count, "item"),
            grouped(count + 1)
        );
        let bounds = cases.iter().map(|(_, case)| {
            working::bound_at(
                say,
                case.split.profit,
                case.capacity - case.split.weight,
                case.slope,
            )
            .1
        });
        working::bound_moved(
            say,
            Explanation::new("count", text).with_all(bounds),
            before,
            bound,
        )
    });
}
