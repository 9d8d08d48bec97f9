//! Presolve for the multiple-choice problem. Signs need no care: only differences within a group
//! matter.

use std::borrow::Cow;

use super::presolved::{Choices, Presolved, magnitude};
use crate::model::{Groups, Instance};
use crate::progress::{Run, Step};
use crate::solvers::binary::presolve::answer;
use crate::solvers::toolkit::{ItemId, positive_total, vectorised};
use crate::solvers::{Answer, SolveError};

/// An algorithm. It keeps its best solution in the choices.
pub trait Solver: FnOnce(&Presolved, &mut Option<Choices>, &mut Run) -> Step {}

impl<T: FnOnce(&Presolved, &mut Option<Choices>, &mut Run) -> Step> Solver for T {}

/// In the order of the groups, an optional group's further item that stands for choosing nothing.
const NOTHING: ItemId = ItemId::MAX;

/// For a `solver` that has finished its proof unless it is stopped.
pub fn enter(
    instance: &Instance,
    run: &mut Run,
    solver: impl Solver,
) -> Result<Answer, SolveError> {
    approximate(
        instance,
        run,
        |presolved: &Presolved, best: &mut Option<Choices>, run: &mut Run| {
            solver(presolved, best, run).map(|()| run.prove())
        },
    )
}

/// For a `solver` that proves nothing by ending.
pub fn approximate(
    instance: &Instance,
    run: &mut Run,
    solver: impl Solver,
) -> Result<Answer, SolveError> {
    let mut x = None;
    if search(instance, &mut x, run, solver).is_err() {
        run.tighten(positive_total(instance.profits()));
    }
    Ok(answer(x))
}

pub fn search(
    instance: &Instance,
    x: &mut Option<Vec<u64>>,
    run: &mut Run,
    solver: impl FnOnce(&Presolved, &mut Option<Choices>, &mut Run) -> Step,
) -> Step {
    let Some(groups) = instance.groups() else {
        return Ok(());
    };
    let (starts, order) = arrange(groups, run)?;
    if let Some(empty) = starts.windows(2).position(|pair| pair[0] == pair[1]) {
        super::narration::group_is_empty(&groups.names[empty], run);
        run.prove();
        return Ok(());
    }
    run.claim::<i64>(2 * order.as_ref().map_or(0, Vec::len))?;
    let [profits, weights] = [instance.profits(), instance.weights()].map(|column| match &order {
        Some(order) => order
            .iter()
            .map(|&id| column.get(id as usize).copied().unwrap_or(0))
            .collect(),
        None => Cow::from(column),
    });
    let largest = vectorised(
        #[inline(always)]
        || (magnitude(&profits), magnitude(&weights)),
    );
    let (capacity, mut choices) = (instance.capacity(), None);
    let presolved = Presolved {
        profits: &profits,
        weights: &weights,
        capacity,
        names: &groups.names,
        starts: &starts,
        largest,
        order: order.as_deref().unwrap_or_default(),
    };
    let aliases = order.iter().flatten().map(|&id| (id, 1));
    let ended = run.aliased(aliases, |run| solver(&presolved, &mut choices, run));
    if let Some(choices) = choices {
        let x = x.insert(vec![0; instance.item_count()]);
        let ids = choices
            .into_iter()
            .map(|place| order.as_ref().map_or(place, |order| order[place as usize]));
        ids.filter(|&id| id != NOTHING)
            .for_each(|id| x[id as usize] = 1);
    }
    ended
}

/// Where each group begins in the order of the groups, and that order unless it is the instance's
/// own.
fn arrange(groups: &Groups, run: &mut Run) -> Step<(Vec<ItemId>, Option<Vec<ItemId>>)> {
    let (count, of_item) = (groups.optional.len(), groups.of_item.as_slice());
    let mut starts = run.table(count + 1, 0)?;
    let in_order = of_item
        .iter()
        .zip(of_item.iter().skip(1))
        .fold(true, |so_far, (a, b)| so_far & (a <= b));
    if in_order && !groups.optional.contains(&true) {
        let mut size = 0;
        for group in 0..count {
            // Groups are often of one size.
            let (rest, within) = (&of_item[starts[group] as usize..], |other: &u32| {
                *other as usize == group
            });
            if !(size > 0
                && rest.get(size - 1).is_some_and(within)
                && !rest.get(size).is_some_and(within))
            {
                size = rest.iter().take_while(|other| within(other)).count();
            }
            starts[group + 1] = starts[group] + size as ItemId;
        }
        return Ok((starts, None));
    }
    of_item
        .iter()
        .for_each(|&group| starts[group as usize + 1] += 1);
    (0..count).for_each(|group| {
        starts[group + 1] += starts[group] + ItemId::from(groups.optional[group])
    });
    let (mut order, mut next) = (run.table(starts[count] as usize, NOTHING)?, starts.clone());
    for (id, &group) in (0..).zip(of_item) {
        order[next[group as usize] as usize] = id;
        next[group as usize] += 1;
    }
    Ok((starts, Some(order)))
}
