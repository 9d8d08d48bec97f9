//! From items to distinct lengths, and from a plan back to patterns of items.

use std::collections::BTreeMap;

use super::narration;
use super::plan::{Incumbent, Plan, Presolved};
use crate::model::text::grouped;
use crate::model::{Instance, Pattern, Solution, Weight};
use crate::progress::{Run, Step};
use crate::solvers::{Answer, SolveError};

/// Every pattern of a solution has an entry for each item, so a solution grows with the square of this.
const MOST_ITEMS: usize = 10_000;

/// The items of one length, each with the pieces that are wanted of it.
type Items = Vec<(usize, u64)>;

pub fn enter(
    instance: &Instance,
    run: &mut Run,
    solver: fn(&Presolved, &mut Incumbent, &mut Run) -> Step,
) -> Result<Answer, SolveError> {
    if instance.item_count() > MOST_ITEMS {
        return Err(SolveError::Refused(format!(
            "cutting stock takes at most {} items; list each length once, with its quantity",
            grouped(MOST_ITEMS)
        )));
    }
    let mut by_length = BTreeMap::<Weight, Items>::new();
    for (item, &length) in instance.weights().iter().enumerate() {
        match instance.allowed(item).most {
            0 => {}
            _ if length > instance.capacity() => {
                run.prove();
                narration::too_long(item, run);
                return Ok(Answer::default());
            }
            wanted => by_length.entry(length).or_default().push((item, wanted)),
        }
    }
    let presolved = Presolved {
        lengths: by_length.keys().copied().collect(),
        demands: by_length
            .values()
            .map(|items| items.iter().map(|item| item.1 as i64).sum())
            .collect(),
        roll: instance.capacity().max(1),
    };
    run.tighten(-presolved.material_bound());
    narration::presolved(&presolved, run);

    let mut incumbent = Incumbent::default();
    if !run.closed() && !presolved.lengths.is_empty() {
        let _stopped = run.scratch(|run| solver(&presolved, &mut incumbent, run));
    }
    // First fit takes a few milliseconds at most, so even a stopped run has a plan.
    let mut plan = Plan::new(&presolved);
    if incumbent.0.is_none()
        && plan
            .first_fit(&presolved, &|_, _| {}, &mut Run::unlimited())
            .is_ok()
    {
        incumbent.offer(plan, run);
    }
    let items = by_length.into_values().collect();
    let patterns = incumbent
        .0
        .and_then(|plan| patterns_of(plan, items, instance.item_count(), run).ok());
    Ok(patterns
        .map(|patterns| Solution::cutting(patterns, instance.item_count()).into())
        .unwrap_or_default())
}

/// The plan's patterns, the most used first. Items of one length are cut in the instance's order, so a pattern of lengths
/// may become several of items.
fn patterns_of(
    plan: Plan,
    mut items: Vec<Items>,
    count: usize,
    run: &mut Run,
) -> Step<Vec<Pattern>> {
    items.iter_mut().for_each(|items| items.reverse());
    let mut patterns = Vec::new();
    for (pattern, times) in plan.patterns() {
        let mut left = times as u64;
        while left > 0 {
            // The pattern repeats unchanged for as long as each length's next item lasts.
            let lasts = |&(place, pieces): &(u32, i64)| {
                items[place as usize]
                    .last()
                    .map_or(0, |next| next.1 / pieces as u64)
            };
            let times = pattern
                .iter()
                .map(lasts)
                .min()
                .unwrap_or(left)
                .clamp(1, left);
            run.claim::<u64>(count)?;
            let mut x = vec![0; count];
            for &(place, pieces) in pattern {
                let (waiting, mut pieces) = (&mut items[place as usize], pieces as u64);
                while pieces > 0
                    && let Some((item, wanted)) = waiting.pop()
                {
                    x[item] = pieces.min(wanted / times);
                    pieces -= x[item];
                    waiting
                        .extend(Some((item, wanted - x[item] * times)).filter(|rest| rest.1 > 0));
                }
            }
            patterns.push(Pattern { x, times });
            left -= times;
        }
    }
    Ok(patterns)
}
