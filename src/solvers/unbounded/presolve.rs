//! Presolve for the unbounded problem.

use super::narration;
use crate::model::{Instance, Profit, Solution, TOTAL_LIMIT, Weight};
use crate::progress::{Run, Step};
use crate::solvers::toolkit::{Item, ItemId, sort_by_efficiency};
use crate::solvers::{Answer, SolveError, bounded};

/// Types of positive profit and weight that fit, and the best solution so far. The LP bound is
/// below 2^62.
pub struct Presolved {
    pub types: Vec<Item>,
    /// The most efficient type, and the lightest of those.
    pub best_type: Item,
    pub capacity: Weight,
    /// The incumbent's types and their copies; a type may repeat.
    pub incumbent: Vec<(ItemId, u64)>,
}

impl Presolved {
    /// The LP bound of the solutions that contain a packing of this weight and profit.
    #[inline]
    pub fn bound_from(&self, weight: Weight, profit: Profit) -> Profit {
        profit + self.best_type.worth_of(self.capacity - weight)
    }

    /// Sorts the types by falling efficiency, with the best type first.
    pub fn sort(&mut self, run: &mut Run) -> Step {
        run.phase("sorting");
        sort_by_efficiency(&mut self.types, run)?;
        let first = self
            .types
            .iter()
            .position(|one| one.id == self.best_type.id);
        self.types.swap(0, first.unwrap_or(0));
        Ok(())
    }

    /// Adds one copy of a type to the incumbent.
    pub fn add_copy(&mut self, id: ItemId) {
        match self.incumbent.last_mut() {
            Some(last) if last.0 == id => last.1 += 1,
            _ => self.incumbent.push((id, 1)),
        }
    }

    /// Whether that bound beats `incumbent`.
    #[inline]
    pub fn may_beat(&self, weight: Weight, profit: Profit, incumbent: Profit) -> bool {
        self.best_type
            .slack(profit - incumbent - 1, self.capacity - weight)
            >= 0
    }
}

/// An algorithm, which keeps its best solution in the incumbent.
type Solver = fn(&mut Presolved, &mut Run) -> Step;

/// The types that gain and fit. None unless their weights are positive, and no other weight or the capacity is negative.
pub fn useful_types(instance: &Instance) -> Option<impl Iterator<Item = Item> + Clone> {
    let (items, capacity) = (Item::all_of(instance), instance.capacity());
    let is_ordinary = |item: Item| item.weight > 0 || (item.weight == 0 && item.profit <= 0);
    (capacity >= 0 && items.clone().all(is_ordinary))
        .then(|| items.filter(move |item| item.profit > 0 && item.weight <= capacity))
}

/// For a `solver` that has proved the incumbent optimal when it returns without a stop.
pub fn enter(instance: &Instance, run: &mut Run, solver: Solver) -> Result<Answer, SolveError> {
    approximate(instance, run, |presolved, run| {
        solver(presolved, run).map(|()| run.prove())
    })
}

/// For a `solver` that proves nothing by ending.
pub fn approximate(
    instance: &Instance,
    run: &mut Run,
    solver: impl FnOnce(&mut Presolved, &mut Run) -> Step,
) -> Result<Answer, SolveError> {
    let capacity = instance.capacity();
    let Some(useful) = useful_types(instance) else {
        // Without a negative weight, that presolve finds no solution or no limit, and nothing is searched.
        if instance.weights().iter().any(|&weight| weight < 0) {
            run.hand_over_to("bounded auto");
            narration::negative_weight(run);
        }
        return bounded::presolve::enter(instance, run, bounded::auto);
    };
    let mut x = vec![0; instance.item_count()];
    let Some(best_type) = useful
        .clone()
        .min_by(|a, b| a.by_efficiency(b).then(a.weight.cmp(&b.weight)))
    else {
        narration::nothing_fits(run);
        run.improve(0);
        run.prove();
        return Ok(Solution::from(x).into());
    };
    let (bound, copies) = (best_type.worth_of(capacity), capacity / best_type.weight);
    if bound.max(capacity) >= TOTAL_LIMIT {
        return Err(bounded::presolve::too_large());
    }
    run.improve(copies * best_type.profit);
    run.tighten(bound);
    narration::start(run, useful.clone(), best_type, capacity, copies, bound);
    run.step();
    let mut incumbent = vec![(best_type.id, copies as u64)];
    if !run.closed() && run.claim::<Item>(x.len()).is_ok() {
        let mut presolved = Presolved {
            types: useful.collect(),
            best_type,
            capacity,
            incumbent,
        };
        let _stopped = solver(&mut presolved, run);
        incumbent = presolved.incumbent;
    }
    incumbent
        .into_iter()
        .for_each(|(id, copies)| x[id as usize] += copies);
    Ok(Solution::from(x).into())
}
