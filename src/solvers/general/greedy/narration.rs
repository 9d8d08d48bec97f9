//! The sentences and the picture of the greedy rule.

use super::Greedy;
use super::selection::Obstacle;
use crate::model::Profit;
use crate::model::text::grouped;
use crate::progress::{Explanation, Mark, Run, Say, Series, Unit, VIEW_POINTS, View, spread};
use crate::solvers::general::program::Meaning;
use crate::solvers::toolkit::{Pseudocode, plot};

pub const PSEUDOCODE: Pseudocode = Pseudocode(&[
    ("*", "presolve"),
    (
        "meet unmet",
        "meet each least value with the cheapest items",
    ),
    ("sort", "sort by falling p[j] / sum of w[i][j] / c[i]"),
    ("pack", "for each j: add it, with what it requires,"),
    ("replace", "  or put it in place of a poorer filler,"),
    ("skip", "  or pass over it"),
    (
        "guarantee end",
        "return the selection; nothing is guaranteed",
    ),
]);

fn item(greedy: &Greedy, variable: u32) -> u32 {
    match greedy.program.meanings[variable as usize] {
        Meaning::Copies(item) | Meaning::Taken(item) => item,
        Meaning::Count => u32::MAX,
    }
}

fn copies_of(say: &Say, greedy: &Greedy, variable: u32, copies: i64) -> String {
    let name = say.item(item(greedy, variable));
    if copies == 1 {
        name
    } else {
        format!("{} × {name}", grouped(copies))
    }
}

fn rule(say: &Say, greedy: &Greedy, row: usize) -> String {
    let name = greedy.program.sources[row]
        .rule
        .map(|id| say.instance.rule_name(id));
    name.map_or("a rule".into(), |name| format!("\"{name}\""))
}

/// The statement that takes the value from `before` to the selection's.
fn changed(say: &Say, greedy: &Greedy, before: Profit) -> String {
    let [before, after] =
        [before, greedy.selection.value].map(|value| i128::from(say.outer(value)));
    format!(
        "{} + {} = {}",
        say.p(before),
        say.p(after - before),
        say.p(after)
    )
}

pub fn met(greedy: &Greedy, row: usize, variable: u32, copies: i64, before: Profit, run: &mut Run) {
    run.view(|say| view(greedy, variable, say.minimises()));
    run.explain(|say| {
        let text = format!(
            "To meet {}, take {}: of the items that may still be added, it costs least for what \
             it adds, and then uses the least room.",
            rule(say, greedy, row),
            copies_of(say, greedy, variable, copies)
        );
        Explanation::new("meet", text)
            .with(changed(say, greedy, before))
            .about(say.tested(item(greedy, variable)))
    });
    run.step();
}

pub fn unmet(greedy: &Greedy, row: usize, run: &mut Run) {
    run.explain(|say| {
        let text = format!(
            "Greedy has not met {}, and has no solution. There may still be one: use auto.",
            rule(say, greedy, row)
        );
        Explanation::new("unmet", text)
    });
}

pub fn sorted(greedy: &Greedy, order: &[u32], run: &mut Run) {
    run.explain(|say| {
        let text = match order {
            [] => "No further item gains.".into(),
            _ => format!(
                "By falling gain per share of the capacities, the order is {}.",
                say.items(order.iter().map(|&variable| item(greedy, variable)))
            ),
        };
        Explanation::new("sort", text)
    });
    run.step();
}

pub fn tried(
    greedy: &Greedy,
    variable: u32,
    taken: Result<i64, Obstacle>,
    replaced: Option<u32>,
    before: Profit,
    run: &mut Run,
) {
    run.view(|say| view(greedy, variable, say.minimises()));
    run.explain(|say| {
        let name = |variable| say.item(item(greedy, variable));
        let (line, verdict) = match (taken, replaced) {
            (Ok(1), _) => (
                "pack",
                "It is taken, with anything that it requires.".into(),
            ),
            (Ok(copies), _) => (
                "pack",
                format!(
                    "The rules allow {}, with anything that it requires.",
                    copies_of(say, greedy, variable, copies)
                ),
            ),
            (_, Some(filler)) => (
                "replace",
                format!(
                    "It cannot be added, but it can replace {}, at a gain.",
                    name(filler)
                ),
            ),
            (Err(Obstacle::Row(row)), _) => (
                "skip",
                format!("Adding it would break {}.", rule(say, greedy, row)),
            ),
            (Err(Obstacle::Link(other)), _) => (
                "skip",
                format!("It, or what it requires, conflicts with {}.", name(other)),
            ),
            (Err(Obstacle::Loss), _) => ("skip", "With what it requires, it gains nothing.".into()),
            (Err(Obstacle::NoCopyLeft), _) => ("skip", "It has no copy left.".into()),
        };
        Explanation::new(line, format!("Next is {}. {verdict}", name(variable)))
            .with_all((line != "skip").then(|| changed(say, greedy, before)))
            .about(say.tested(item(greedy, variable)))
    });
    run.step();
}

fn view(greedy: &Greedy, newest: u32, minimises: bool) -> View {
    let point = |variable: usize| {
        let (share, profit) = (greedy.shares[variable], greedy.program.profits[variable]);
        (
            (1000.0 * share.min(1e6)).round() as i64,
            if minimises { -profit } else { profit },
        )
    };
    let those = |is_taken: bool| {
        let all = spread(greedy.program.len(), VIEW_POINTS);
        let own =
            all.filter(|&variable| matches!(greedy.program.meanings[variable], Meaning::Copies(_)));
        own.filter(move |&variable| (greedy.selection.x[variable] > 0) == is_taken)
            .map(point)
    };
    let mut series = vec![
        Series::new("taken", Mark::Dots, those(true)),
        Series::new("not taken", Mark::Dots, those(false)),
        Series::new("this turn", Mark::Markers, [point(newest as usize)]),
    ];
    series.retain(|one| !one.points.is_empty());
    let axes = [
        ("share of the capacities", Unit::Thousandths),
        (if minimises { "cost" } else { "profit" }, Unit::Profit),
    ];
    plot(
        "Items",
        "Each item that presolve leaves, by the shares of the capacities that it uses, added up.",
        axes,
        series,
    )
}
