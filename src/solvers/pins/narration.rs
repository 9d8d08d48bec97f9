//! The sentences about pins.

use super::remainder::Remainder;
use crate::model::text::counted;
use crate::model::{Instance, Problem, Profit};
use crate::progress::{Explanation, Run, Say};

fn pinned(whole: &Instance, say: &Say, is_taken: bool) -> String {
    let ranges = whole
        .pins()
        .keys()
        .map(|&item| (item as u32, whole.allowed(item)));
    say.items(
        ranges
            .filter(|(_, range)| {
                if is_taken {
                    range.least > 0
                } else {
                    range.most == 0
                }
            })
            .map(|(item, _)| item),
    )
}

/// How what must be taken counts in the steps that follow.
fn carried(whole: &Instance, left: &Remainder, say: &Say) -> String {
    let mut worth = say.profit(left.value);
    if let Some(second) = whole.second_profits() {
        worth = format!("({worth}, {})", second.unscale(left.second_value).grouped());
    }
    let limits: Vec<String> = left
        .instance
        .limits()
        .take(5)
        .map(|limit| limit.grouped())
        .collect();
    let name = if whole.has_demand() {
        "demand"
    } else {
        "capacity"
    };
    let room = match limits.len() {
        1..5 => format!("the {name}, which is now {}", limits.join(" / ")),
        _ => "the limits".to_owned(),
    };
    let counted_in = if whole.minimises() { "cost" } else { "value" };
    format!(
        " What is taken adds {worth} to each selection's {counted_in}. Its weight is counted no further, but comes off {room}."
    )
}

pub fn obeyed(whole: &Instance, left: &Remainder, run: &mut Run) {
    let rest = counted(left.items.len(), "item");
    run.milestone("pins", |say| {
        format!(
            "What must be taken {} {}. That leaves {rest} to decide on.",
            if whole.minimises() {
                "costs"
            } else {
                "is worth"
            },
            say.profit(left.value)
        )
    });
    run.explain(|say| {
        let taken = format!("The rules take {}", pinned(whole, say, true));
        let barred = pinned(whole, say, false);
        let takes = left.packed.iter().any(|&copies| copies > 0);
        let bars = whole
            .pins()
            .keys()
            .any(|&item| whole.allowed(item).most == 0);
        let mut text = match (takes, bars) {
            (true, true) => format!("{taken} and bar {barred}."),
            (true, false) => format!("{taken}."),
            (false, true) => format!("The rules bar {barred}."),
            (false, false) => "The rules limit the copies.".to_owned(),
        };
        if takes {
            text += &carried(whole, left, say);
        }
        text += &format!(" That leaves {rest} to decide on.");
        Explanation::new("presolve", text)
    });
}

pub fn problem_changed(problem: Problem, algorithm: &str, run: &mut Run) {
    let text = || format!("What is left is a {problem} problem, so its {algorithm} takes over.");
    run.milestone("hand-over", |_| text());
    run.explain(|_| Explanation::new("presolve", text()));
}

pub fn contradicted(whole: &Instance, run: &mut Run) {
    run.explain(|say| {
        let text = format!(
            "No selection that takes {} and leaves {} meets the other rules.",
            pinned(whole, say, true),
            pinned(whole, say, false)
        );
        Explanation::new("presolve", text)
    });
}

pub fn rewarded(pinned: &[usize], reward: Profit, run: &mut Run) {
    run.explain(|say| {
        let text = format!(
            "The rules take {}, into any knapsack. Each gets a profit of {}, more than all other items together; the best value and the bounds count its own profit instead.",
            say.items(pinned.iter().map(|&item| item as u32)), say.profit(reward)
        );
        Explanation::new("presolve", text)
    });
}
