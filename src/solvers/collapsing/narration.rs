//! The pseudocode, sentences and pictures of the collapsing solvers. A count includes the items that must be taken, and a
//! weight does not.

use super::counts::{Case, Stage};
use super::presolve::Presolved;
use super::reduction::Reduced;
use crate::model::text::{counted, grouped};
use crate::model::{Profit, Weight};
use crate::progress::{Explanation, Mark, Run, Series, Unit, VIEW_POINTS, View, spread};
use crate::solvers::toolkit::open_items::packed;
use crate::solvers::toolkit::working::rate;
use crate::solvers::toolkit::{Item, Point, Pseudocode, plot, sampled};

const START: (&str, &str) = (
    "presolve",
    "keep each count k whose k lightest items fit c(k)",
);

pub const AUTO: Pseudocode = Pseudocode(&[
    START,
    (
        "count-lp",
        "take the k of highest bound; its LP bounds every k",
    ),
    (
        "count-search",
        "if it stays highest, solve for exactly k within c(k)",
    ),
    ("counts-settled", "go to 2 while a bound is above z"),
    ("end", "z is optimal"),
]);

pub const LISTS: Pseudocode = Pseudocode(&[
    START,
    ("item", "for each item, and each count k from the top down:"),
    (
        "layer",
        "  merge into list k the states of k - 1 with the item",
    ),
    (
        "leader",
        "  z = the best state of any k that weighs at most c(k)",
    ),
    ("end", "z is optimal"),
]);

pub const REDUCTION: Pseudocode = Pseudocode(&[
    START,
    (
        "small",
        "add P and W, the totals, to each profit and weight",
    ),
    (
        "large",
        "for each k add an item ((2n+1-k) P, (3n-k) W - c(k))",
    ),
    ("solved", "solve that 0-1 problem with the capacity 3nW"),
    ("end", "its optimum less (2n+1) P is optimal"),
]);

pub fn infeasible(run: &mut Run) {
    run.explained_step(|_| {
        Explanation::new(
            "presolve",
            "With the items that must be taken, no number of items is within its capacity.",
        )
    });
}

pub fn started(presolved: &Presolved, run: &mut Run) {
    run.view(|_| weights_by_count(presolved, &[]));
    run.explain(|say| {
        let most = presolved.counts().last().unwrap_or(0);
        let pins = if presolved.pinned > 0 {
            format!(
                " The {} that must be taken count too, and their weight comes off each capacity.",
                counted(presolved.pinned, "item")
            )
        } else {
            String::new()
        };
        let text = format!(
            "At most {} can be packed, as even the lightest show.{pins}",
            counted(presolved.pinned + most, "item")
        );
        let tests = (most..presolved.rooms.len().min(most + 2))
            .map(|count| say.fits(presolved.lightest[count], presolved.rooms[count]));
        Explanation::new("presolve", text).with_all(tests)
    });
    run.step();
}

fn weights_by_count(presolved: &Presolved, layers: &[Vec<Point>]) -> View {
    let shown = presolved
        .rooms
        .len()
        .min(presolved.counts().last().unwrap_or(0) + 3);
    let at = |count: usize| (presolved.pinned + count) as i64;
    // Packing nothing needs no capacity.
    let line = |weights: &[Weight]| {
        spread(shown, VIEW_POINTS)
            .filter(|&count| at(count) > 0)
            .map(|count| (at(count), weights[count]))
            .collect::<Vec<_>>()
    };
    let mut series = vec![
        Series::new("capacity", Mark::Line, line(&presolved.rooms)),
        Series::new("the lightest items", Mark::Line, line(&presolved.lightest)),
    ];
    let states = spread(layers.len(), 20).flat_map(|count| {
        spread(layers[count].len(), 20).map(move |place| (at(count), layers[count][place].weight))
    });
    series.extend((!layers.is_empty()).then(|| Series::new("states", Mark::Dots, states)));
    plot(
        "Weight by count",
        "A selection is feasible if it weighs no more than the capacity for its number of items.",
        [("items", Unit::Count), ("weight", Unit::Weight)],
        series,
    )
}

fn show_bounds(presolved: &Presolved, cases: &[Case], run: &mut Run) {
    let best = run.best();
    run.view(|_| {
        let point = |case: &Case| ((presolved.pinned + case.count) as i64, case.bound);
        let at = |stage: Stage| {
            cases
                .iter()
                .filter(move |case| case.stage == stage)
                .take(VIEW_POINTS)
                .map(point)
        };
        let ends = [&cases[0], &cases[cases.len() - 1]].map(|case| (point(case).0, best));
        let series = vec![
            Series::new("bound", Mark::Line, sampled(cases).map(point)),
            Series::new("best", Mark::Line, ends),
            Series::new("LP solved", Mark::Markers, at(Stage::Relaxed)),
            Series::new("searched", Mark::Markers, at(Stage::Searched)),
        ];
        plot(
            "Bounds by count",
            "Only a number of items whose bound is above the best value needs a search.",
            [("items", Unit::Count), ("value", Unit::Value)],
            series,
        )
    });
}

/// `totals` are those of the items that are best at the slope.
pub fn count_relaxed(
    presolved: &Presolved,
    cases: &[Case],
    place: usize,
    slope: Item,
    (profit, weight): (Profit, Weight),
    run: &mut Run,
) {
    let (case, best) = (&cases[place], run.best());
    show_bounds(presolved, cases, run);
    run.explain(|say| {
        let room = presolved.rooms[case.count];
        let left = cases
            .iter()
            .filter(|case| case.stage != Stage::Searched && case.bound > best)
            .count();
        let text = format!(
            "The highest bound is that of {}, with room for {}. Their LP prices \
                 weight at {}, and gives the bound {}. That price bounds every count, \
                 and leaves {} open.",
            counted(presolved.pinned + case.count, "item"),
            say.weight(room),
            rate(say, slope),
            say.profit(case.bound),
            counted(left, "count")
        );

        Explanation::new("count-lp", text).with(say.lp_bound(
            profit,
            room - weight,
            (slope.profit, slope.weight),
            case.bound,
        ))
    });
    run.step();
}

pub fn count_searched(
    presolved: &Presolved,
    cases: &[Case],
    place: usize,
    before: Profit,
    x: &[u64],
    run: &mut Run,
) {
    let (count, best) = (cases[place].count, run.best());
    let task = || {
        format!(
            "The cardinality problem of exactly {}",
            counted(presolved.pinned + count, "item")
        )
    };
    run.milestone("count", |say| {
        format!(
            "{} is solved. The best value is {}.",
            task(),
            say.profit(best)
        )
    });
    show_bounds(presolved, cases, run);
    run.explain(|say| {
        let task = format!("{} within {}", task(), say.weight(presolved.rooms[count]));
        match best > before {
            true => Explanation::new(
                "count-search",
                format!(
                    "{task} gives {}, worth {}.",
                    packed(say, x),
                    say.profit(best)
                ),
            )
            .with(say.versus(best, before)),
            false => Explanation::new(
                "count-search",
                format!("{task} has nothing above {}.", say.profit(best)),
            ),
        }
    });
    run.step();
}

pub fn counts_settled(presolved: &Presolved, cases: &[Case], run: &mut Run) {
    let best = run.best();
    show_bounds(presolved, cases, run);
    run.explain(|say| {
        let highest = cases
            .iter()
            .filter(|case| case.stage != Stage::Searched)
            .map(|case| case.bound)
            .max();
        Explanation::new(
            "counts-settled",
            "No number of items is left that could beat the best value.",
        )
        .with_all(highest.map(|bound| say.versus(bound, best)))
    });
    run.step();
}

pub fn item_entered(presolved: &Presolved, place: usize, run: &mut Run) {
    run.explain_first(|say| {
        let id = presolved.ids[place];
        let text = format!(
            "Next is {}, of profit {} and weight {}.",
            say.item(id),
            say.profit(presolved.profits[place]),
            say.weight(presolved.weights[place])
        );
        Explanation::new("item", text).about(say.entering(id))
    });
}

pub fn layer_merged(count: usize, [old, copies, left]: [usize; 3], run: &mut Run) {
    run.detail(|_| {
        let text = format!(
            "The list for {} gains {} that may still fit, and loses {} to dominance.",
            counted(count, "item"),
            counted(copies, "state"),
            grouped(old + copies - left)
        );
        Explanation::new("layer", text).with(format!(
            "{old} + {copies} - {} = {left}",
            old + copies - left
        ))
    });
}

pub fn stage_ended(
    presolved: &Presolved,
    layers: &[Vec<Point>],
    leader: Option<(usize, Point)>,
    run: &mut Run,
) {
    run.view(|_| weights_by_count(presolved, layers));
    run.explain(|say| {
        let Some((count, state)) = leader else {
            return Explanation::new(
                "leader",
                "No state is within the capacity for its count yet.",
            );
        };
        let text = format!(
            "The best state within its capacity has {} and is worth {}.",
            counted(presolved.pinned + count, "item"),
            say.profit(state.profit)
        );
        Explanation::new("leader", text).with(say.fits(state.weight, presolved.rooms[count]))
    });
    run.step();
}

fn reduced_items(reduced: &Reduced, x: Option<&[u64]>) -> View {
    let (all, small) = (
        reduced.profits.len(),
        reduced.profits.len() - reduced.counts.len(),
    );
    let point = |place: usize| (reduced.weights[place], reduced.profits[place]);
    let mut series = vec![
        Series::new(
            "small items",
            Mark::Dots,
            (0..small).take(VIEW_POINTS).map(point),
        ),
        Series::new(
            "large items, one for each count",
            Mark::Dots,
            (small..all).take(VIEW_POINTS).map(point),
        ),
    ];
    series.extend(x.map(|x| {
        Series::new(
            "packed",
            Mark::Markers,
            (0..all)
                .filter(|&place| x[place] > 0)
                .take(VIEW_POINTS)
                .map(point),
        )
    }));
    plot(
        "The 0-1 problem",
        "Only one large item fits, and it leaves room for just its number of small ones.",
        [("weight", Unit::Weight), ("profit", Unit::Profit)],
        series,
    )
}

pub fn reduced(presolved: &Presolved, reduced: &Reduced, run: &mut Run) {
    let (n, (p, w)) = (presolved.ids.len(), reduced.totals);
    run.milestone("reduction", |_| {
        format!(
            "The instance becomes a 0-1 problem of {}.",
            counted(reduced.profits.len(), "item")
        )
    });
    run.view(|_| reduced_items(reduced, None));
    run.explain(|say| {
        let text = format!(
            "Each of the {} gains the total profit P = {} and the total weight W = \
             {}. The capacity becomes 3nW.",
            counted(n, "item"),
            say.profit(p),
            say.weight(w)
        );
        Explanation::new("small", text).with(format!(
            "3 * {n} * {} = {}",
            say.w(w),
            say.w(reduced.capacity)
        ))
    });
    run.step();
    for (place, &count) in (n..).zip(&reduced.counts) {
        run.explain(|say| {
            let text = format!(
                "The large item for k = {count} leaves room for {}, if their own \
                 weights total at most {}.",
                counted(count, "small item"),
                say.weight(presolved.rooms[count])
            );
            Explanation::new("large", text).with_all([
                format!(
                    "(2 * {n} + 1 - {count}) * {} = {}",
                    say.p(p),
                    say.p(reduced.profits[place])
                ),
                format!(
                    "(3 * {n} - {count}) * {} - {} = {}",
                    say.w(w),
                    say.w(presolved.rooms[count]),
                    say.w(reduced.weights[place])
                ),
            ])
        });
        run.step();
    }
}

pub fn reduction_solved(
    presolved: &Presolved,
    reduced: &Reduced,
    x: Option<&[u64]>,
    value: Profit,
    run: &mut Run,
) {
    run.view(|_| reduced_items(reduced, x));
    run.explain(|say| {
        let Some(x) = x else {
            return Explanation::new(
                "solved",
                "The 0-1 optimum is not above (2n+1) P, so no free item can be packed.",
            )
            .with(say.versus(value, reduced.offset));
        };
        let n = presolved.ids.len();
        let small = say.items(
            (0..n)
                .filter(|&place| x[place] > 0)
                .map(|place| presolved.ids[place]),
        );
        Explanation::new(
            "solved",
            format!(
                "The 0-1 solver packs one large item with {small}, for {}.",
                say.profit(value)
            ),
        )
        .with(format!(
            "{} - (2 * {n} + 1) * {} = {}",
            say.p(value),
            say.p(reduced.totals.0),
            say.p(value - reduced.offset)
        ))
    });
    run.step();
}
