//! The sentences and pictures of combo.

use super::surrogate::Case;
use crate::model::text::{counted, grouped};
use crate::model::{Profit, Weight};
use crate::progress::{Explanation, Mark, Run, Series, Unit, View};
use crate::solvers::binary::core_search::CoreSearch;
use crate::solvers::binary::core_search::narration::partner;
use crate::solvers::toolkit::{Item, Pseudocode, Side, plot, working};

pub const PSEUDOCODE: Pseudocode = Pseudocode(&[
    ("presolve split", "L = {the split solution}; z = its value"),
    ("choose", "choose up to 8 items that enter the core first"),
    ("fix", "fix each item whose flip has an LP bound <= z"),
    ("skip", "next j, right or left; skip it if hopeless"),
    ("enter", "copy each state of L with j flipped; update z"),
    (
        "dominated",
        "  drop a state if a lighter one is worth as much",
    ),
    ("cut", "  drop it if U0, at the next rates, is <= z"),
    ("kept", "  else keep it in L"),
    (
        "divisibility",
        "if |L| > M1: round c down by the weights' gcd",
    ),
    ("surrogate", "if |L| > M2: bound by the number of items"),
    ("pairing", "if |L| > M3: pair states with outside items"),
    ("bound", "while the bound is above z, go to 3"),
    ("exhausted end", "z is optimal"),
]);

pub fn core_chosen(core: &[(Item, Side)], run: &mut Run) {
    let items = core.len();
    run.milestone("initial-core", |_| {
        format!(
            "The first core is {} that fit together: the split item, good swaps, the lightest and \
             the heaviest.",
            counted(items, "item")
        )
    });
    run.explained_step(|say| {
        let names = say.items(core.iter().map(|(item, _)| item.id));
        Explanation::new(
            "choose",
            format!(
                "First to enter are {names}: the split item and the one before it, the best swaps \
                 with them, the lightest and the heaviest."
            ),
        )
    });
}

pub fn capacity_rounded(search: &CoreSearch, divisor: Weight, unusable: Weight, run: &mut Run) {
    let (states, capacity) = (grouped(search.list.len()), search.capacity);
    run.milestone("divisibility", |say| match (divisor, unusable) {
        (1, _) => {
            format!("{states} states, so try divisibility: the weights have no common divisor.")
        }
        (_, 0) => format!(
            "{states} states, so try divisibility: {} divides every weight, and the capacity too.",
            say.weight(divisor)
        ),
        _ => format!(
            "{states} states. Every weight is a multiple of {}, so the capacity shrinks to {}.",
            say.weight(divisor),
            say.weight(capacity)
        ),
    });
    run.explain(|say| {
        working::capacity_rounded(
            say,
            "divisibility",
            divisor,
            [capacity + unusable, capacity],
        )
    });
}

pub fn paired(search: &CoreSearch, before: Profit, first: bool, run: &mut Run) {
    let (states, best) = (search.list.len(), run.best());
    let gain = best - before;
    if first || gain > 0 {
        run.milestone("pairing", |say| {
            let result = if gain > 0 {
                format!("gains {}", say.profit(gain))
            } else {
                "finds nothing better".to_owned()
            };
            format!(
                "Pairing the {} states with single items outside the core {result}.",
                grouped(states)
            )
        });
    }
    run.explain(|say| {
        working::paired(say, "pairing", states, [before, best], partner(say, search))
    });
}

pub fn counts_bounded(
    states: usize,
    [fewest, in_split, most]: [usize; 3],
    before: Profit,
    run: &mut Run,
) {
    let bound = run.bound();
    let fall = before - bound;
    let reason = || match (most == in_split, fewest > in_split) {
        (true, _) => format!("At most {} items fit", grouped(most)),
        (_, true) => format!("A better packing needs at least {} items", grouped(fewest)),
        _ => format!(
            "A packing has either up to {} items or more",
            grouped(in_split)
        ),
    };
    run.milestone("cardinality", |say| {
        let reason = reason();
        let effect = if fall > 0 {
            format!("lowers the bound by {}", say.profit(fall))
        } else {
            "does not lower the bound".to_owned()
        };
        format!(
            "{} states: a hard one. {reason}, which {effect}.",
            grouped(states)
        )
    });
    run.explain(|say| {
        let text = format!(
            "{}. That rule is added to the capacity's, and the knapsack that results is solved \
             for a bound.",
            reason()
        );
        working::bound_moved(say, Explanation::new("surrogate", text), before, bound)
    });
}

pub fn case_bounded(
    case: Case,
    capacity: Weight,
    multiplier: Weight,
    bound: Profit,
    run: &mut Run,
) {
    let best = run.best();
    if multiplier != 0 && run.details(1) {
        run.detail(|say| {
            let (count, added) = (case.count, say.w(multiplier));
            let relaxed = say.w(capacity + count as Weight * multiplier);
            let text = format!(
                "With at {} {}: adding {added} to each weight makes the capacity {relaxed}, and \
                 the LP bound {}.",
                if case.sign > 0 { "most" } else { "least" },
                counted(count, "item"),
                say.v(bound)
            );
            Explanation::new("surrogate", text)
                .with(format!(
                    "{} + {count} * {added} = {relaxed}",
                    say.w(capacity)
                ))
                .with(say.versus(bound, best))
        });
    }
}

pub fn multiplier_chosen(
    case: Case,
    tried: Vec<(Weight, Profit)>,
    best: (Weight, Profit),
    run: &mut Run,
) {
    run.exhibit(|_| multiplier_view(case, tried, best));
}

fn multiplier_view(case: Case, mut tried: Vec<(Weight, Profit)>, best: (Weight, Profit)) -> View {
    tried.sort_unstable();
    let series = vec![
        Series::new("bound", Mark::Line, tried.clone()),
        Series::new("tried", Mark::Markers, tried),
        Series::new("chosen", Mark::Markers, [best]),
    ];
    let title = format!(
        "Multiplier: at {} {} items",
        if case.sign > 0 { "most" } else { "least" },
        grouped(case.count)
    );
    plot(
        title,
        "Every multiplier gives a valid bound; the search looks for the lowest.",
        [
            ("added to each weight", Unit::Weight),
            ("LP bound", Unit::Value),
        ],
        series,
    )
}
