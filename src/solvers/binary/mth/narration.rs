//! The sentences and pictures of MTH.

use super::multiplier::{Inequality, Lagrangian, Multiplier};
use crate::model::text::{counted, grouped};
use crate::model::{Profit, Weight};
use crate::progress::{Explanation, Fate, Mark, Run, Say, Series, Unit, Units, View};
use crate::solvers::binary::depth_first::narration::{self as tree, Visit};
use crate::solvers::binary::depth_first::{Path, Shown, unvisited};
use crate::solvers::toolkit::{Bound, Pseudocode, plot, real};

pub const PSEUDOCODE: Pseudocode = Pseudocode(&[
    ("core u2", "find a core of 2 sqrt(n) items; all if n < 100"),
    (
        "skip bound pack leaf prune replace replaced gave-up",
        "run mt1 for a limited number of backtracks",
    ),
    (
        "proof improve test",
        "stop if that is a proof; else fix items by U2",
    ),
    ("node", "search depth first; U = a node's LP bound"),
    (
        "counts multiplier",
        "  at most K items fit, at least k are needed:",
    ),
    ("relaxed", "    a multiplier on each item lowers U"),
    (
        "dominated table",
        "  close a node by dominance, or from a table",
    ),
    ("rest", "stop when no branch can beat z; z is optimal"),
]);

/// What has decided a node's fate.
#[derive(Clone, Copy)]
pub enum Reason {
    Dantzig,
    Table,
    Dominated,
    /// A better packing needs more items than fit.
    Counts {
        most: usize,
        fewest: usize,
    },
    Relaxed(Inequality, Multiplier),
}

pub fn node(
    say: &Say,
    path: &Path,
    visit: Visit,
    reason: Reason,
    lagrangian: &Lagrangian,
) -> Explanation {
    let ((decided, heavy), fill) = (tree::decided(path, visit, say), tree::fill(path));
    let lp_value = path.profit + path.sorted.dantzig(path.next, path.room);
    let dantzig = || fill.bound(say, lp_value).capped(say, visit.bound);
    let (line, premise, bound) = match reason {
        Reason::Dantzig => ("node", fill.words(say), dantzig()),
        Reason::Table => {
            let premise = format!(
                "The table gives the best use of room {} by the last {}.",
                say.weight(path.room),
                counted(path.sorted.items.len() - path.next, "item")
            );
            (
                "table",
                premise,
                Bound::of(
                    visit.bound,
                    format!(
                        "{} + {}",
                        say.v(path.profit),
                        say.p(visit.bound - path.profit)
                    ),
                ),
            )
        }
        Reason::Dominated => (
            "dominated",
            "Another choice among the items decided so far weighs no more and earns at least as \
             much."
                .into(),
            dantzig(),
        ),
        Reason::Counts { most, fewest } => {
            let premise = format!(
                "Beating {} takes at least {}, and at most {} fit.",
                say.value(visit.best),
                counted(fewest, "more item"),
                grouped(most)
            );
            (
                "counts",
                premise,
                Bound::plain(visit.bound).after([format!("{fewest} > {most}")]),
            )
        }
        Reason::Relaxed(inequality, multiplier) => {
            let (premise, bound) = relaxed(say, lagrangian, inequality, multiplier);
            ("relaxed", premise, bound.capped(say, visit.bound))
        }
    };
    bound
        .after(heavy)
        .judge(say, line, &(decided + &premise), visit.best, visit.fate)
}

/// The last search for a multiplier.
fn relaxed(
    say: &Say,
    lagrangian: &Lagrangian,
    inequality: Inequality,
    multiplier: Multiplier,
) -> (String, Bound) {
    let bounds = descent(lagrangian);
    let written: Vec<String> = bounds.iter().map(|&bound| say.v(bound)).collect();
    let premise = format!(
        "{} The best multiplier is about {}.",
        rule(inequality),
        roughly(say, lagrangian, multiplier)
    );
    (
        premise,
        Bound::of(
            bounds[bounds.len() - 1],
            (bounds.len() > 1).then(|| format!("min({})", written.join(", "))),
        ),
    )
}

fn rule(Inequality { sign, count, .. }: Inequality) -> String {
    if sign < 0 {
        format!(
            "Only {} of the free items fit together, and the LP packs more.",
            grouped(count)
        )
    } else {
        format!(
            "A better packing needs {}, and the LP packs fewer.",
            counted(count, "free item")
        )
    }
}

fn roughly(say: &Say, lagrangian: &Lagrangian, multiplier: Multiplier) -> String {
    real(say, multiplier as f64 / lagrangian.scale as f64)
        .unwrap_or_else(|| say.p(multiplier / lagrangian.scale))
}

/// The root's bound, before any search.
pub fn root_bounded(
    run: &mut Run,
    path: &Path,
    reason: Reason,
    lagrangian: &Lagrangian,
    bound: Profit,
) {
    let best = run.best();
    run.explain(|say| {
        let fate = if bound > best {
            Fate::Branched
        } else {
            Fate::Pruned
        };
        node(
            say,
            path,
            Visit {
                decided: 0,
                bound,
                best,
                fate,
            },
            reason,
            lagrangian,
        )
    });
}

/// The newest multiplier of the root's search. The relaxed solution leaves `residual` for its
/// fractional item.
#[cold]
pub fn tried(
    run: &mut Run,
    lagrangian: &Lagrangian,
    inequality: Inequality,
    path: &Path,
    residual: Weight,
) {
    let Some(&(multiplier, bound)) = lagrangian.tried.last().filter(|_| run.details(1)) else {
        return;
    };
    run.detail(|say| {
        let (items, (whole, part)) = (&path.sorted.items, lagrangian.solution());
        let whole: Vec<_> = whole.map(|place| items[place]).collect();
        let value = path.profit + whole.iter().map(|item| item.profit).sum::<Profit>();
        let (worth, packed, fraction) = match part.map(|place| items[place]) {
            Some(item) => (
                say.filled(value, residual, (item.profit, item.weight)),
                format!(
                    "({} + {} / {})",
                    whole.len(),
                    say.w(residual),
                    say.w(item.weight)
                ),
                format!(
                    ", then {}/{} of {}",
                    say.weight(residual),
                    say.weight(item.weight),
                    say.item(item.id)
                ),
            ),
            None => (say.v(value), whole.len().to_string(), String::new()),
        };
        let (change, sign) = if inequality.sign < 0 {
            ("taken off", '-')
        } else {
            ("added to", '+')
        };
        let text = format!(
            "With about {} {change} each profit, the LP packs {}{fraction}. Settling up for {} \
             gives the bound {}.",
            roughly(say, lagrangian, multiplier),
            say.items(whole.iter().map(|item| item.id)),
            counted(inequality.count, "item"),
            say.value(bound)
        );
        let common = 1
            << multiplier
                .trailing_zeros()
                .min(lagrangian.scale.trailing_zeros());
        let price = match lagrangian.scale / common {
            1 => say.p(multiplier / common),
            scale => format!("{} / {scale}", say.p(multiplier / common)),
        };
        let formula = say.floor(&format!(
            "{worth} {sign} ({packed} - {}) * {price}",
            inequality.count
        ));
        let is_exact = bound.abs() < crate::model::TOTAL_LIMIT / 2;
        Explanation::new("multiplier", text)
            .with_all(Bound::of(bound, is_exact.then_some(formula)).working(say))
    });
}

/// A second child that is never visited.
#[inline]
pub fn dropped(
    run: &mut Run,
    path: &Path,
    from: Shown,
    (place, packs): (usize, bool),
    bound: Profit,
) {
    if run.is_explained() {
        let best = run.best();
        unvisited::branch(path, from, (place, packs), run, &|say| {
            let premise = format!(
                "The branch {} {} inherits its parent's bound.",
                if packs { "with" } else { "without" },
                say.item(path.sorted.items[place].id)
            );
            let (bound, explanation) =
                Bound::rule_out(say, Some(Bound::plain(bound)), &premise, best);
            (bound, Fate::Pruned, explanation)
        });
    }
}

pub fn gave_up(run: &mut Run, count: usize, iterations: usize) {
    let text = || {
        format!(
            "MT1 has not solved {} in {}.",
            counted(count, "item"),
            counted(iterations, "iteration")
        )
    };
    run.milestone("gave-up", |_| text());
    run.explain(|_| Explanation::new("gave-up", text()));
    run.fine_step();
}

pub fn table_built(run: &mut Run, rows: usize, rooms: usize) {
    run.milestone("table", |say| {
        let room = say.weight(rooms as Weight - 1);
        format!(
            "A table now answers for the last {} in any room up to {room}.",
            counted(rows, "item")
        )
    });
}

/// The search for a node's best multiplier. The root's is always shown, and is put in words.
#[inline]
pub fn bounded(
    run: &mut Run,
    lagrangian: &Lagrangian,
    inequality: Inequality,
    chosen: (Multiplier, Profit),
    is_root: bool,
) {
    let draw = |_: &Units| view(lagrangian, inequality, chosen);
    if is_root {
        run.exhibit(draw);
        explain(lagrangian, inequality, run);
    } else {
        run.view(draw);
    }
}

fn explain(lagrangian: &Lagrangian, Inequality { sign, count, .. }: Inequality, run: &mut Run) {
    run.milestone("cardinality", |say| {
        let bounds: Vec<String> = descent(lagrangian)
            .into_iter()
            .map(|bound| say.value(bound))
            .collect();
        let rule = if sign < 0 {
            "Of the free items at most"
        } else {
            "A better packing needs at least"
        };
        let (verb, count) = (if sign < 0 { "fit" } else { "free items" }, grouped(count));
        format!(
            "{rule} {count} {verb}. The multipliers tried bring the bound down: {}.",
            bounds.join(", ")
        )
    });
}

/// The first bounds of the last search that were lower than all before them, and the lowest.
fn descent(lagrangian: &Lagrangian) -> Vec<Profit> {
    let mut bounds: Vec<Profit> = lagrangian.tried.iter().map(|point| point.1).collect();
    bounds.dedup_by(|later, earlier| later >= earlier);
    bounds.drain((bounds.len() - 1).min(3)..bounds.len() - 1);
    bounds
}

/// The last search as a plot.
fn view(lagrangian: &Lagrangian, inequality: Inequality, chosen: (Multiplier, Profit)) -> View {
    // A search for U2 starts far out, where the bound would flatten the rest of the plot.
    let (first, scale) = (lagrangian.tried[0].1, lagrangian.scale);
    let near = |point: &&(Multiplier, Profit)| {
        point.1.saturating_sub(first) / 4 <= first.saturating_sub(chosen.1)
    };
    let shown =
        |&(multiplier, bound): &(Multiplier, Profit)| ((multiplier + scale / 2) / scale, bound);
    let mut tried: Vec<_> = lagrangian.tried.iter().filter(near).map(shown).collect();
    tried.sort_unstable();
    tried.dedup();
    let series = vec![
        Series::new("bound", Mark::Line, tried.clone()),
        Series::new("tried", Mark::Markers, tried),
        Series::new("chosen", Mark::Markers, [shown(&chosen)]),
    ];
    let (label, rule) = if inequality.sign < 0 {
        ("taken off each profit", "most")
    } else {
        ("added to each profit", "least")
    };
    let axes = [(label, Unit::Profit), ("bound", Unit::Value)];
    let caption = format!(
        "At {rule} {} free items. Every multiplier gives a valid bound.",
        grouped(inequality.count)
    );
    plot("Multiplier", caption, axes, series)
}
