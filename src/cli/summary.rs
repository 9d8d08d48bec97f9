//! An outcome as a person reads it.

use super::table::{Align, aligned};
use crate::formats::{Entry, joined};
use crate::model::Headed;
use crate::model::text::{counted, duration, grouped, printable};
use crate::model::{Instance, Solution, check, check_parts};
use crate::model::{RuleId, Sum};
use crate::progress::{Outcome, Status};

/// Items without names, and points of a front, are listed up to this many.
const MOST_LISTED: usize = 30;

pub fn text(
    Entry {
        instance,
        optimum,
        selection,
        ..
    }: &Entry,
    outcome: &Outcome,
) -> String {
    let mut facts = vec![vec![outcome.status.to_string(), verdict(instance, outcome)]];
    let mut fact = |name: &str, text: String| facts.push(vec![name.to_owned(), text]);
    if let Some(selection) = selection {
        fact("selected", selected(instance, selection));
    }
    if let Some(stored) = optimum.filter(|&stored| outcome.value != Some(stored)) {
        fact("on file", stored.grouped());
    }
    for (heading, load) in loads(instance, outcome) {
        fact(&heading, load);
    }
    let totals = outcome
        .x
        .as_ref()
        .filter(|_| instance.problem().has_own_form())
        .and_then(|x| check_parts(instance, x, &[]).ok());
    let sums = totals
        .map(|totals| instance.named_sums(&totals))
        .unwrap_or_default();
    sums.iter()
        .take(MOST_LISTED)
        .for_each(|(name, sum)| fact(name, sum.grouped()));
    if sums.len() > MOST_LISTED {
        fact(
            "…",
            format!("and {} more", grouped(sums.len() - MOST_LISTED)),
        );
    }
    fact("time", effort(outcome));
    let heading = format!(
        "{} · {} · {} · {}\n",
        printable(&outcome.name),
        counted(instance.item_count(), "item"),
        outcome.problem,
        outcome.method()
    );
    heading
        + &aligned(&facts, &[Align::Left; 2], "")
        + &outcome.points().map_or_else(
            || chosen(instance, outcome) + &rules(instance, outcome),
            |front| {
                let rows = front
                    .iter()
                    .take(MOST_LISTED)
                    .map(|point| point.iter().map(|value| value.grouped()).collect());
                let header = match instance.objective().columns().count() {
                    2 => vec!["first".to_owned(), "second".to_owned()],
                    count => (0..count).map(|index| instance.sum_name(index)).collect(),
                };
                let rows: Vec<_> = [header].into_iter().chain(rows).collect();
                format!(
                    "\n{} on the front:\n{}{}",
                    counted(front.len(), "point"),
                    aligned(&rows, &[], "  "),
                    more(front.len() + 1 - rows.len())
                )
            },
        )
}

fn verdict(instance: &Instance, outcome: &Outcome) -> String {
    let mut parts: Vec<String> = outcome
        .value
        .iter()
        .map(|&value| instance.worth(value))
        .collect();
    match outcome.status {
        Status::Optimal => {}
        Status::Infeasible if instance.has_rolls() => {
            parts.push("a piece is longer than a roll".into())
        }
        Status::Infeasible => parts.push("no selection meets every rule".into()),
        _ => parts.extend(
            outcome
                .bound
                .map(|bound| format!("bound {}", bound.grouped())),
        ),
    }
    parts.extend(
        outcome
            .stopped_by
            .map(|stop| format!("stopped by {}", stop.cause())),
    );
    parts.join(" · ")
}

/// A line for each of the user's own weights, or one for all.
fn loads(instance: &Instance, outcome: &Outcome) -> Vec<(String, String)> {
    if instance.has_rolls() {
        let waste = instance
            .scaled_profit(outcome.value)
            .and_then(|rolls| super::patterns::waste_text(instance, rolls));
        let roll = (
            "roll".to_owned(),
            instance.amount(Headed::Weight(0), instance.limit()),
        );
        return [roll]
            .into_iter()
            .chain(waste.map(|waste| ("waste".to_owned(), waste)))
            .collect();
    }
    let bins = outcome.bins.as_deref().unwrap_or_default();
    let Some(totals) = outcome
        .x
        .as_ref()
        .and_then(|x| check_parts(instance, x, bins).ok())
    else {
        return Vec::new();
    };
    let word = if instance.has_demand() {
        "for a demand of"
    } else {
        "of"
    };
    let each =
        instance
            .loads(&totals)
            .take(MOST_LISTED)
            .enumerate()
            .map(|(index, (load, limit))| {
                let column = instance.limited_by(index);
                (
                    instance.heading(column),
                    format!(
                        "{} {word} {}",
                        instance.amount(column, load),
                        instance.amount(column, limit)
                    ),
                )
            });
    let heading = instance.own_weight_headings(1);
    if instance.has_capacity_by_count() {
        let count = counted(totals.count, "item");
        return each
            .map(|(heading, load)| (heading, format!("{load}, the capacity for {count}")))
            .collect();
    } else if totals.loads.is_empty()
        || (heading.is_some() && !instance.has_knapsacks() && totals.loads.len() <= MOST_LISTED)
    {
        return each.collect();
    }
    let all = each
        .map(|(_, load)| load)
        .chain((totals.loads.len() > MOST_LISTED).then(|| "…".into()));
    vec![(
        heading
            .filter(|_| instance.has_knapsacks())
            .unwrap_or("weight".into()),
        joined(all, " · "),
    )]
}

/// What the selection that the file records is worth.
pub fn selected(instance: &Instance, selection: &Solution) -> String {
    let taken = || {
        instance
            .profits()
            .iter()
            .zip(&selection.x)
            .filter(|(_, copies)| **copies > 0)
    };
    let value = instance.profit_number(taken().map(|(profit, _)| profit).sum());
    let fault = check(instance, selection)
        .err()
        .map(|why| format!(", but {why}"))
        .unwrap_or_default();
    format!(
        "{} by the file's own selection of {}{fault}",
        value.grouped(),
        counted(taken().count(), "item")
    )
}

fn effort(outcome: &Outcome) -> String {
    let stats = outcome.stats;
    let counts = [
        ("work", Some(stats.work)),
        ("nodes", stats.nodes),
        ("peak states", stats.peak_states),
        ("core", stats.core_size),
        ("fixed items", stats.fixed),
    ];
    let counts = counts
        .into_iter()
        .filter_map(|(name, count)| Some(format!("{name} {}", grouped(count?))));
    let memory = stats
        .peak_bytes
        .map(|peak| format!("memory {}", crate::model::text::bytes(peak)));
    joined(
        [duration(outcome.seconds)]
            .into_iter()
            .chain(counts)
            .chain(memory),
        " · ",
    )
}

fn chosen(instance: &Instance, outcome: &Outcome) -> String {
    if instance.has_rolls() {
        return super::patterns::text(instance, outcome);
    }
    let Some(x) = &outcome.x else {
        return String::new();
    };
    let packed = || (0..x.len()).filter(|&item| x[item] > 0);
    let row = |item: usize| {
        let weights = joined(
            instance
                .weight_columns()
                .take(10)
                .map(|weights| weights.cell(item)),
            " / ",
        );
        let mut cells = vec![
            instance.item_label(item),
            instance.profit_column().cell(item),
        ];
        cells.extend(
            instance
                .further_columns()
                .take(9)
                .map(|(_, column)| column.cell(item)),
        );
        cells.extend(instance.has_weights().then_some(weights));
        cells.extend(instance.copies().first().map(|_| grouped(x[item])));
        cells.extend(outcome.bins.as_ref().map(|bins| bins[item].to_string()));
        cells.extend(instance.group_name(item).map(str::to_owned));
        cells.extend(instance.share_name(item).map(printable));
        cells
    };
    let header = [
        Some(instance.own_heading(Headed::Name).unwrap_or_default()),
        Some(instance.heading(Headed::Profit)),
        instance
            .has_weights()
            .then(|| instance.own_weight_headings(10).unwrap_or("weight".into())),
        instance.copies().first().map(|_| "taken".into()),
        outcome.bins.as_ref().map(|_| "knapsack".into()),
        instance.groups().map(|_| instance.heading(Headed::Group)),
        instance.shares().map(|_| "share".into()),
    ];
    let mut header: Vec<String> = header.into_iter().flatten().collect();
    header.splice(
        2..2,
        instance.further_columns().take(9).map(|(word, _)| word),
    );
    let listed = if instance.has_names() {
        usize::MAX
    } else {
        MOST_LISTED
    };
    let rows: Vec<Vec<String>> = [header]
        .into_iter()
        .chain(packed().take(listed).map(row))
        .collect();
    match packed().count() {
        0 => "\nNothing is chosen.\n".into(),
        count => format!(
            "\n{} chosen:\n{}{}",
            counted(count, "item"),
            aligned(&rows, &[Align::Left], "  "),
            more(count + 1 - rows.len())
        ),
    }
}

/// The sums that the rules limit, with their slack; or the rules that cannot hold together.
fn rules(instance: &Instance, outcome: &Outcome) -> String {
    if let Some(conflict) = outcome
        .conflict
        .as_ref()
        .filter(|conflict| !conflict.is_empty() && !instance.has_rolls())
    {
        let heading = match (conflict.len(), outcome.conflict_minimal) {
            (1, _) => "This cannot hold",
            (_, Some(true)) => {
                "These cannot hold together, and without any one of them the others can"
            }
            _ => "These cannot hold together; a limit ended the search for fewer",
        };
        let listed: String = conflict
            .iter()
            .take(MOST_LISTED)
            .map(|name| format!("  {name}\n"))
            .collect();
        let unlisted = conflict.len().saturating_sub(MOST_LISTED);
        let rest = if unlisted > 0 {
            format!("  and {} more; --json lists them all\n", grouped(unlisted))
        } else {
            String::new()
        };
        return format!("\n{heading}:\n{listed}{rest}");
    }
    let Some(x) = outcome.x.as_ref().filter(|_| instance.model().has_rules()) else {
        return String::new();
    };
    let mut sums = instance.sums();
    sums.retain(|sum| matches!(sum.id, RuleId::Sum(_) | RuleId::Count(_)));
    let row = |sum: &Sum| {
        vec![
            instance.rule_name(sum.id),
            sum.of(x).grouped(),
            sum.slack(sum.of(x))
                .map(|slack| slack.grouped())
                .unwrap_or_default(),
        ]
    };
    let header = ["", "total", "slack"].map(str::to_owned).to_vec();
    let rows: Vec<_> = [header]
        .into_iter()
        .chain(sums.iter().take(MOST_LISTED).map(row))
        .collect();
    let unlisted = sums.len() + 1 - rows.len();
    let rest = if unlisted > 0 {
        format!(
            "  and {} more; -o answer.csv lists them all\n",
            grouped(unlisted)
        )
    } else {
        String::new()
    };
    format!(
        "\n{}:\n{}{rest}",
        counted(sums.len(), "rule"),
        aligned(&rows, &[Align::Left], "  ")
    )
}

pub(super) fn more(unlisted: usize) -> String {
    if unlisted == 0 {
        String::new()
    } else {
        format!(
            "  and {} more; --csv or --json lists them all\n",
            grouped(unlisted)
        )
    }
}
