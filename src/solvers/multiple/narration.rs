//! The sentences and pictures of the multiple knapsack solvers.

use super::presolved::{Bin, Presolved};
use crate::model::text::{counted, grouped};
use crate::model::{Instance, Profit, Weight};
use crate::progress::{
    Bar, Explanation, Fate, NodeInfo, Picture, Run, Units, VIEW_POINTS, View, spread,
};
use crate::solvers::toolkit::Item;

pub fn lagrangian_bound(run: &mut Run) {
    let bound = run.bound();
    run.milestone("prices", |say| {
        format!(
            "With a price on each item, the bound is {}.",
            say.value(bound)
        )
    });
}

pub fn patterns_searched(run: &mut Run, patterns: usize) {
    let bound = run.bound();
    let text = |say: &Units| {
        format!(
            "A search over {} proves that no loading beats {}.",
            counted(patterns, "filling"),
            say.value(bound)
        )
    };
    run.milestone("fillings", text);
    run.explain(|say| Explanation::new("fillings", text(say)));
}

pub fn mtm_root(run: &mut Run, count: usize, bound: Profit) {
    let best = run.best();
    run.milestone("surrogate", |say| {
        let (count, bound) = (counted(count, "knapsack"), say.value(bound));
        format!(
            "Merged into one, {count} would hold {bound}. Filled one by one they hold {}.",
            say.value(best)
        )
    });
}

pub fn surrogate_split(run: &mut Run, count: usize, unplaced: usize, bound: Profit) {
    run.milestone("surrogate", |say| {
        let (all, placed) = (counted(count, "item"), grouped(count - unplaced));
        format!(
            "One merged knapsack takes {all}, worth {}. Split up, {placed} find a place.",
            say.value(bound)
        )
    });
}

pub fn filled_in_order(run: &mut Run, count: usize, value: Profit, bound: Profit) {
    let text = |say: &Units| {
        let (bound, count) = (say.value(bound), counted(count, "knapsack"));
        format!(
            "One merged knapsack holds at most {bound}. Poured into the {count}, its items give \
             {}.",
            say.value(value)
        )
    };
    run.milestone("surrogate", text);
    run.explain(|say| Explanation::new("pour", text(say)).with(say.versus(bound, value)));
}

#[inline]
pub fn negative_weights(run: &mut Run, count: usize) {
    run.note(|_| {
        format!(
            "Every placement of the {} of negative weight is tried.",
            counted(count, "item")
        )
    });
}

pub fn selections_refuted(run: &mut Run, count: u64) {
    let bound = run.bound();
    run.milestone("selections", |say| {
        let (count, verdict) = match count {
            0 => ("no selection".to_owned(), ""),
            1 => (counted(count, "selection"), ", and it cannot be split up"),
            _ => (counted(count, "selection"), ", and none can be split up"),
        };
        format!(
            "The merged knapsack has {count} worth over {}{verdict}.",
            say.value(bound)
        )
    });
}

pub fn best_of_instance(
    run: &mut Run,
    instance: &Instance,
    loading: impl Iterator<Item = (Item, Bin)>,
) {
    run.exhibit(|say| {
        bars(
            "Best loading",
            &instance.capacities(),
            |bin| bin as u32 + 1,
            loading,
            say,
        )
    });
}

pub fn best_loading(
    run: &mut Run,
    presolved: &Presolved,
    loading: impl Iterator<Item = (Item, Bin)>,
) {
    run.exhibit(|say| {
        bars(
            "Best loading",
            &presolved.capacities,
            |bin| presolved.numbers[bin],
            loading,
            say,
        )
    });
}

#[inline]
pub fn node_loading(
    run: &mut Run,
    presolved: &Presolved,
    loading: impl Iterator<Item = (Item, Bin)>,
) {
    run.view(|say| {
        bars(
            "Loading at this node",
            &presolved.capacities,
            |bin| presolved.numbers[bin],
            loading,
            say,
        )
    });
}

/// A fill bar per knapsack.
fn bars(
    title: &str,
    capacities: &[Weight],
    number: impl Fn(Bin) -> u32,
    loading: impl Iterator<Item = (Item, Bin)>,
    say: &Units,
) -> View {
    let mut loads = vec![(0, Vec::new()); capacities.len()];
    for (item, bin) in loading {
        loads[bin].0 += item.weight;
        loads[bin].1.push(item.id + 1);
    }
    let bars = spread(loads.len(), VIEW_POINTS).map(|bin| {
        let (used, limit, held) = (loads[bin].0, capacities[bin], &mut loads[bin].1);
        held.sort_unstable();
        let held = match held.len() {
            0 => "empty".into(),
            1..=5 => held
                .iter()
                .map(|number| format!("#{number}"))
                .collect::<Vec<_>>()
                .join(" "),
            count => counted(count, "item"),
        };
        let text = format!("{} of {}: {held}", say.weight(used), say.weight(limit));
        Bar {
            label: format!("knapsack {}", grouped(number(bin))),
            used,
            limit,
            text,
        }
    });
    let caption = "Each knapsack's load against its capacity, and the items in it.";
    View::new(title, caption, Picture::Bars(bars.collect()))
}

/// A node that puts some items into knapsacks.
pub fn describe(
    presolved: &Presolved,
    added: impl Iterator<Item = (Item, Bin)>,
    bound: Option<Profit>,
    fate: Fate,
) -> NodeInfo {
    NodeInfo::new(
        added.map(|(item, bin)| (item.id, presolved.numbers[bin].into())),
        bound,
        fate,
    )
}
