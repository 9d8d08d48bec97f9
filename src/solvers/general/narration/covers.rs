//! The pseudocode, sentences and pictures of `cover-cuts`.

use super::root::{account, covers_found};
use super::tree::bound_working;
use super::{name, rough, rule};
use crate::model::Decimal;
use crate::model::text::counted;
use crate::progress::{Bar, Explanation, Mark, Picture, Run, Say, Series, Unit, VIEW_POINTS, View};
use crate::solvers::general::cuts::Cover;
use crate::solvers::general::node::{Node, Verdict, WHOLE};
use crate::solvers::toolkit::{Pseudocode, as_fraction, plot, simple_fraction};

pub const PSEUDOCODE: Pseudocode = Pseudocode(&[
    ("lp", "solve the LP with the cuts so far, for x"),
    ("cover", "find the cover C of least sum of (1 - x[j])"),
    (
        "cut",
        "  if that is below 1: cut, sum of x[j] <= |C| - 1; go to 1",
    ),
    (
        "lifted",
        "else if a lifted cover cuts x off: add it; go to 1",
    ),
    (
        "no-cover rules-dive",
        "round x item by item, for a solution of value z",
    ),
    (
        "rules-prune rules-infeasible",
        "at each node: prune it unless its LP beats z",
    ),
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

/// The most items of a cover, or of the LP's solution, that a sentence or its working lists.
const MOST_LISTED: usize = 6;
/// Up to this many items, the picture has those at 0 too.
const FEW_ITEMS: usize = 8;

/// A value of the program in the input's units.
fn real(say: &Say, value: f64) -> f64 {
    (value + say.outer(0) as f64) / 10_f64.powi(say.instance.profit_column().places() as i32)
}

/// `values` has the worth of each LP solution so far, and gains this one's.
pub fn solved(root: &Node, verdict: Verdict, values: &mut Vec<f64>, run: &mut Run) {
    let (best, cuts) = (run.best(), root.added.len());
    let opening = match cuts {
        0 => "The LP".to_owned(),
        _ => format!("With {}, the LP", counted(cuts, "cut")),
    };
    let Verdict::Open(bound) = verdict else {
        run.explain(|say| account(say, "lp", &opening, root, verdict, best));
        return run.step();
    };
    let worth: f64 = root
        .program
        .profits
        .iter()
        .zip(&root.x)
        .map(|(&profit, x)| profit as f64 * x)
        .sum();
    values.push(worth);
    if cuts == 0 {
        run.milestone("root", |say| {
            format!(
                "Before any cut, the LP gives the bound {}.",
                say.value(bound)
            )
        });
        run.named_view(|say| solution(say, root, None));
    } else {
        run.named_view(|say| descent(say, values));
    }
    run.explain(|say| {
        let used: Vec<usize> = (0..root.x.len())
            .filter(|&item| root.x[item] > WHOLE)
            .collect();
        let is_whole = |item: &usize| root.x[*item] > 1.0 - WHOLE;
        let part =
            |&item: &usize| format!("{} of {}", as_fraction(root.x[item]), say.item(item as u32));
        let mut parts: Vec<String> = used
            .iter()
            .filter(|item| !is_whole(item))
            .map(part)
            .collect();
        if parts.len() > MOST_LISTED / 2 {
            parts = vec![format!("parts of {}", counted(parts.len(), "item"))];
        }
        if used.iter().any(is_whole) || parts.is_empty() {
            parts.insert(
                0,
                say.items(
                    used.iter()
                        .copied()
                        .filter(is_whole)
                        .map(|item| item as u32),
                ),
            );
        }
        let step = match root.program.profit_divisor() {
            1 => String::new(),
            divisor => format!(", as profits come in steps of {}", say.profit(divisor)),
        };
        let text = format!(
            "{opening} takes {}, worth {}. No solution is worth more than {}{step}.",
            parts.join(if parts.len() > 2 { "; " } else { ", and " }),
            as_fraction(real(say, worth)),
            say.value(bound)
        );
        Explanation::new("lp", text).with_all(bound_working(say, root, bound))
    });
    run.step();
}

/// The most violated plain cover, and its cut.
pub fn separated(root: &Node, cover: &Cover, run: &mut Run) {
    run.named_view(|say| solution(say, root, Some(cover)));
    let (source, terms) = (&root.program.rows[cover.source], &cover.row.terms);
    let weights = || {
        source
            .terms
            .iter()
            .filter(|term| terms.binary_search(&(term.0, 1)).is_ok())
            .map(|term| term.1)
    };
    // With negative weights, or a least number of items, a cover may be of items that are left out.
    if source.terms.iter().any(|term| term.1 < 0)
        || terms.iter().any(|term| term.1 < 0)
        || weights().sum::<i64>() <= source.max
    {
        return covers_found("cut", root, std::slice::from_ref(cover), run);
    }
    let values = || terms.iter().map(|term| root.x[term.0 as usize]);
    let is_short = terms.len() <= MOST_LISTED;
    run.explain_first(|say| {
        let origin = root.program.sources[cover.source];
        let weight = |weight: i64| say.number(Decimal::new(weight, origin.places));
        let listed: Vec<String> = if is_short { weights().map(weight).collect() } else { vec![weight(weights().sum())] };
        let text = format!(
            "Under {}, {} do not fit together. Of its covers, the LP leaves out least of this one: {} of an item.",
            rule(say.instance, origin),
            say.items(terms.iter().map(|term| term.0)),
            as_fraction(values().map(|x| 1.0 - x).sum()),
        );
        Explanation::new("cover", text).with(format!("{} > {}", listed.join(" + "), weight(source.max)))
    });
    run.named_view(|say| solution(say, root, Some(cover)));
    run.explained_step(|_| {
        let fraction = |x: f64| match simple_fraction(x, 99)? {
            (whole, 1) => Some(whole.to_string()),
            (numerator, denominator) => Some(format!("{numerator} / {denominator}")),
        };
        let exact: Option<Vec<String>> = values().map(fraction).collect();
        let sum = exact.filter(|_| is_short).map_or_else(|| rough(values().sum()), |all| all.join(" + "));
        let (most, taken) = (cover.row.max, as_fraction(values().sum()));
        let text = format!("A solution takes at most {most} of these {} items, and the LP takes {taken}. That is the cut.", terms.len());
        Explanation::new("cut", text).with(format!("{sum} > {most}")).ask(format!("At most how many of the {} items of the cover can a solution take?", terms.len()), [most.to_string()])
    });
}

pub fn only_lifted(root: &Node, cover: &Cover, run: &mut Run) {
    run.named_view(|say| solution(say, root, Some(cover)));
    run.explain(|_| Explanation::new("lifted", "No plain cover is violated by more than 0.01, but one that is lifted to more items is."));
}

pub fn ended(cuts: usize, is_at_limit: bool, run: &mut Run) {
    let text = || match is_at_limit {
        true => format!("Cutting ends at its limit of {}.", counted(cuts, "cut")),
        false => format!(
            "Cutting ends after {}: no further cover is found and added.",
            counted(cuts, "cut")
        ),
    };
    run.milestone("cuts", |_| text());
    run.explained_step(|_| Explanation::new("no-cover", text()));
}

/// A bar for each item's share in the LP's solution; the cut's items come first.
fn solution(say: &Say, root: &Node, cover: Option<&Cover>) -> View {
    let mut coefficients = vec![0; root.x.len()];
    for &(item, coefficient) in cover.iter().flat_map(|cover| &cover.row.terms) {
        coefficients[item as usize] = coefficient;
    }
    let is_few = root.x.len() <= FEW_ITEMS;
    let mut shown: Vec<usize> = (0..root.x.len())
        .filter(|&item| is_few || root.x[item] > WHOLE)
        .collect();
    if !is_few {
        shown.sort_by_key(|&item| (coefficients[item] == 0, root.x[item] > 1.0 - WHOLE));
    }
    let bar = |&item: &usize| {
        let role = match coefficients[item] {
            0 => String::new(),
            1 => ", in the cut".into(),
            coefficient => format!(", in the cut × {coefficient}"),
        };
        Bar {
            label: name(say, root.program.meanings[item]),
            used: (root.x[item].clamp(0.0, 1.0) * 1000.0).round() as i64,
            limit: 1000,
            text: as_fraction(root.x[item]) + &role,
        }
    };
    let scope = if is_few {
        "each item"
    } else {
        "the items that it uses"
    };
    let caption = match cover {
        None => format!("How much the LP takes of {scope}."),
        Some(cover) => format!(
            "The cut's items add up to {} in the LP, and to at most {} in a solution.",
            as_fraction(cover.row.sum_at(&root.x)),
            cover.row.max
        ),
    };
    View::new(
        "The LP's solution",
        caption,
        Picture::Bars(shown.iter().take(VIEW_POINTS).map(bar).collect()),
    )
}

fn descent(say: &Say, values: &[f64]) -> View {
    let is_small = values.iter().all(|&value| real(say, value).abs() < 1e12)
        && say.instance.profit_column().places() < 3;
    let height = |&value: &f64| {
        if is_small {
            (real(say, value) * 1000.0).round() as i64
        } else {
            value as i64
        }
    };
    let points = || (0..).zip(values.iter().map(height));
    plot(
        "The LP bound by cut",
        "Each cut removes the LP's last solution, and no whole one.",
        [
            ("cuts", Unit::Count),
            (
                "the LP's value",
                if is_small {
                    Unit::Thousandths
                } else {
                    Unit::Value
                },
            ),
        ],
        vec![
            Series::new("LP", Mark::Line, points()),
            Series::new("LP", Mark::Dots, points()),
        ],
    )
}
