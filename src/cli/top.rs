//! How `solve --top` prints the best selections.

use serde::Serialize;

use super::table::{Align, aligned};
use crate::analysis::what_if::Ranking;
use crate::formats::joined;
use crate::model::text::{counted, grouped, to_json};
use crate::model::{Decimal, Instance};
use crate::progress::Outcome;

const MOST_CHANGES: usize = 8;

#[derive(Serialize)]
struct Ranked<'a> {
    value: Decimal,
    x: &'a [u64],
    #[serde(skip_serializing_if = "<[u32]>::is_empty")]
    bins: &'a [u32],
}

#[derive(Serialize)]
struct Line<'a> {
    #[serde(flatten)]
    outcome: &'a Outcome,
    top: Vec<Ranked<'a>>,
    top_proved: bool,
}

pub fn json(instance: &Instance, outcome: &Outcome, ranking: &Ranking) -> String {
    let top = ranking.solutions.iter().map(|(value, one)| Ranked {
        value: instance.profit_number(*value),
        x: &one.x,
        bins: &one.bins,
    });
    to_json(&Line {
        outcome,
        top: top.collect(),
        top_proved: ranking.proved,
    }) + "\n"
}

pub fn text(instance: &Instance, ranking: &Ranking) -> String {
    let Some((_, best)) = ranking.solutions.first() else {
        return String::new();
    };
    let first = joined(
        (0..best.x.len())
            .filter(|&item| best.x[item] > 0)
            .take(MOST_CHANGES + 1)
            .enumerate()
            .map(|(place, item)| {
                if place < MOST_CHANGES {
                    instance.item_label(item)
                } else {
                    "…".into()
                }
            }),
        "; ",
    );
    let row = |(rank, (value, one)): (usize, &(i64, crate::model::Solution))| {
        vec![
            rank.to_string(),
            instance.profit_number(*value).grouped(),
            if rank == 1 {
                first.clone()
            } else {
                changes(instance, &best.x, &one.x)
            },
        ]
    };
    let rows: Vec<_> = (1..).zip(&ranking.solutions).map(row).collect();
    let doubt = if ranking.proved {
        ""
    } else {
        " found before a limit stopped the search"
    };
    format!(
        "\nThe best {}{doubt}, as changes to the first:\n{}",
        counted(rows.len(), "selection"),
        aligned(&rows, &[Align::Right, Align::Right, Align::Left], "  ")
    )
}

/// What turns one solution into another, as in "-Pond +Fencing".
pub fn changes(instance: &Instance, from: &[u64], to: &[u64]) -> String {
    let differing = |more: bool| {
        (0..from.len().min(to.len()))
            .filter(move |&item| from[item] != to[item] && (to[item] > from[item]) == more)
    };
    let change = |item: usize| {
        let (sign, copies) = (
            if to[item] > from[item] { '+' } else { '-' },
            to[item].abs_diff(from[item]),
        );
        let name = instance
            .item_name(item)
            .map_or_else(|| format!("#{}", item + 1), |_| instance.item_label(item));
        if copies == 1 {
            format!("{sign}{name}")
        } else {
            format!("{sign}{}×{name}", grouped(copies))
        }
    };
    let all = || differing(false).chain(differing(true));
    let rest = all()
        .count()
        .checked_sub(MOST_CHANGES + 1)
        .map(|rest| format!("and {} more", grouped(rest + 1)));
    joined(all().take(MOST_CHANGES).map(change).chain(rest), " ")
}
