//! The pseudocode, sentences and pictures of the search by reduced costs.

use super::changes::{Change, Sets};
use super::search::Search;
use crate::model::Profit;
use crate::model::text::counted;
use crate::progress::{Bar, Explanation, NO_VALUE, Picture, Run, Say, View};
use crate::solvers::toolkit::Pseudocode;

const PRESOLVE: (&str, &str) = ("rules-presolve", "presolve: settle what the rules force");
const PRICE: (&str, &str) = (
    "choice-price",
    "price the capacities at y; choose by p - y w",
);
const LOCAL: (&str, &str) = (
    "choice-local",
    "change one choice at a time for a first value z",
);
const STORE: (&str, &str) = (
    "choice-store",
    "store some groups' changes, up to reduced cost L",
);
const MATCH: (&str, &str) = (
    "choice-miss",
    "  for each set of other changes, seek a partner",
);
const BETTER: (&str, &str) = ("choice-better", "    with which it fits and beats z");
const RAISE: (&str, &str) = ("choice-round", "  lower the bound by L; raise L and repeat");
const END: (&str, &str) = ("end", "z is optimal");

pub const PSEUDOCODE: Pseudocode =
    Pseudocode(&[PRESOLVE, PRICE, LOCAL, STORE, MATCH, BETTER, RAISE, END]);
pub const AUTO_PSEUDOCODE: Pseudocode = Pseudocode(&[
    PRESOLVE,
    PRICE,
    LOCAL,
    STORE,
    MATCH,
    BETTER,
    RAISE,
    ("*", "now and then, give general a turn"),
    END,
]);

/// The most changes that are drawn, and the most multipliers that a sentence lists.
const DRAWN: usize = 40;
const LISTED: usize = 4;

fn cost(say: &Say, search: &Search, cost: i64) -> String {
    search.dual.scale.profit(say, cost).grouped()
}

fn name(say: &Say, search: &Search, group: usize, index: usize) -> String {
    let variable = search.choices.groups[group][index].variable;
    variable.map_or("nothing".into(), |variable| {
        say.item(search.presolved.items[variable as usize])
    })
}

fn swap(say: &Say, search: &Search, change: &Change) -> String {
    let [new, old] = [change.index, search.dual.base[change.group]]
        .map(|index| name(say, search, change.group, index));
    format!("{new} for {old}")
}

fn swaps(say: &Say, search: &Search, changes: &[&Change]) -> String {
    match changes.len() {
        0 => "no change".into(),
        1 | 2 => changes
            .iter()
            .map(|change| swap(say, search, change))
            .collect::<Vec<_>>()
            .join(" and "),
        count => format!(
            "{} and {} more changes",
            swap(say, search, changes[0]),
            count - 1
        ),
    }
}

/// The statement of the bound on the selections with at least this reduced cost.
fn bound(say: &Say, search: &Search, least: i64) -> String {
    let (dual, rows) = (&search.dual, search.presolved.instance.rows());
    let number = |scaled: i64| say.number(dual.scale.profit(say, scaled));
    let mut sum = say.v(dual.value);
    if rows.len() > LISTED || least > 0 {
        sum += &format!(" + {}", number(dual.slack_worth));
    } else {
        for ((row, &y), &slack) in rows.iter().zip(&dual.multipliers).zip(&dual.slacks) {
            sum += &format!(
                " + {} * {}",
                say.number(dual.scale.multiplier(say, y, row)),
                say.number(row.weights.unscale(slack))
            );
        }
    }
    if least > 0 {
        sum += &format!(" - {}", number(least));
    }
    format!("{} = {}", say.floor(&sum), say.v(dual.bound(least)))
}

pub fn impossible(run: &mut Run) {
    run.explained_step(|_| {
        Explanation::new(
            "rules-presolve",
            "What is left cannot give each group its item within every capacity.",
        )
    });
}

pub fn priced(search: &Search, run: &mut Run) {
    let dual = &search.dual;
    run.milestone("multipliers", |say| {
        format!(
            "Prices on the capacities give a bound of {}.",
            say.value(dual.bound(0))
        )
    });
    let gap = search.gap(run);
    run.named_view(|say| picture(say, search, gap, "the gap"));
    run.explained_step(|say| {
        let rows = search.presolved.instance.rows();
        let mut prices: Vec<String> = rows.iter().zip(&dual.multipliers).take(LISTED).map(|(row, &y)| dual.scale.multiplier(say, y, row).to_string()).collect();
        prices.extend((rows.len() > LISTED).then(|| "and so on".into()));
        let text = format!(
            "Price a unit of each capacity at {}. The choices of greatest p - y w are worth {}; with the price of the room left or lacking, the bound is {}.",
            prices.join(", "), say.value(dual.value), say.value(dual.bound(0))
        );
        Explanation::new("choice-price", text).with(bound(say, search, 0))
    });
}

pub fn searched_locally(run: &mut Run) {
    let best = run.best();
    run.explained_step(|say| {
        let result = if best == NO_VALUE {
            "finds no selection that fits".into()
        } else {
            format!("ends with a best value of {}", say.value(best))
        };
        Explanation::new(
            "choice-local",
            format!(
                "Changing one group's choice at a time, with a penalty on overweight, {result}."
            ),
        )
    });
}

pub fn stored(search: &Search, limit: i64, changes: &[&Change], sets: usize, run: &mut Run) {
    run.named_view(|say| picture(say, search, limit, "the round's limit"));
    run.explain(|say| {
        let groups: std::collections::BTreeSet<usize> = changes.iter().map(|change| change.group).collect();
        let text = format!(
            "This round allows changes that lose up to {} of p - y w in all. It stores {} of them, the empty one included, for {}.",
            cost(say, search, limit), counted(sets, "set"), counted(groups.len(), "group")
        );
        Explanation::new("choice-store", text)
    });
    run.step();
}

/// `partner` is the stored changes that made the best solution, and the profit that they lose.
#[cold]
pub fn matched(
    say: &Say,
    search: &Search,
    sets: &Sets,
    best: Profit,
    partner: Option<(Vec<&Change>, Profit)>,
) -> Explanation {
    let (own, lost) = (
        sets.members().collect::<Vec<_>>(),
        sets.sum[sets.sum.len() - 2],
    );
    let start = format!(
        "In the other groups, try {}, at a reduced cost of {}.",
        swaps(say, search, &own),
        cost(say, search, sets.cost())
    );
    let Some((changes, also_lost)) = partner else {
        let aim = if best == NO_VALUE {
            String::new()
        } else {
            format!(" and beat {}", say.value(best))
        };
        return Explanation::new(
            "choice-miss",
            format!("{start} No stored set within the limit makes that fit{aim}."),
        );
    };
    let value = search.dual.value - lost - also_lost;
    Explanation::new(
        "choice-better",
        format!(
            "{start} With {} from the store, it fits and is worth {}.",
            swaps(say, search, &changes),
            say.value(value)
        ),
    )
    .with(format!(
        "{} + {} + {} = {}",
        say.v(search.dual.value),
        say.p(-lost),
        say.p(-also_lost),
        say.v(value)
    ))
    .with_all((best != NO_VALUE).then(|| say.versus(value, best)))
}

pub fn round_ended(search: &Search, limit: i64, run: &mut Run) {
    // The round may have been cut short, by a proof from elsewhere.
    if run.closed() && limit < search.gap(run) {
        return;
    }
    run.explain(|say| {
        let text = format!(
            "No better selection has a reduced cost of {} or less, and one with more is worth at most {}.",
            cost(say, search, limit), say.value(search.dual.bound(limit + 1))
        );
        Explanation::new("choice-round", text).with(bound(say, search, limit + 1))
    });
    run.step();
}

fn picture(say: &Say, search: &Search, limit: i64, meaning: &str) -> View {
    let within = search
        .changes
        .partition_point(|change| change.cost <= limit);
    let bar = |change: &Change| Bar {
        label: swap(say, search, change),
        used: change.cost,
        limit: limit.max(1),
        text: cost(say, search, change.cost),
    };
    let caption = format!(
        "What a change loses of p - y w, the cheapest first. A full bar is {meaning}, {}; within it: {within} of {}.",
        cost(say, search, limit),
        counted(search.changes.len(), "change")
    );
    View::new(
        "Reduced costs",
        caption,
        Picture::Bars(search.changes.iter().take(DRAWN).map(bar).collect()),
    )
}
