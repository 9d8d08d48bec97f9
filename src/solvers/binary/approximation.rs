//! The sentences that the approximation algorithms share: their start, their bound, and their guarantee.

use super::fallback::HalfApproximation;

use crate::model::{Decimal, Instance, Problem, Profit, Weight};
use crate::progress::{Explanation, Run, Say};
use crate::solvers::toolkit::{Item, Packing, SortedItems};

/// The relative error that an algorithm may make, as the user wrote it.
#[derive(Clone, Copy)]
pub struct Epsilon(Option<Decimal>);

impl Epsilon {
    pub fn new(epsilon: f64) -> Self {
        Self(epsilon.to_string().parse().ok())
    }

    /// The number, and that share of `value` rounded down. The solvers' own share comes from a binary fraction and may
    /// differ in the last place, so a statement that names ε is made only where this one bears it out.
    pub fn share_of(self, value: Profit) -> Option<(Decimal, i128)> {
        let (epsilon, places) = (self.0?, self.0?.places());
        Some((
            epsilon,
            (epsilon.floor_at(places) * i128::from(value)).div_euclid(10_i128.pow(places)),
        ))
    }
}

pub fn sorted(run: &mut Run, sorted: &SortedItems, capacity: Weight, bound: Profit) {
    run.explain(|say| {
        let split = sorted.fitting(0, capacity);
        let (item, residual) = (sorted.items[split], capacity - sorted.weight(0..split));
        let text = format!(
            "By falling profit per weight, {} would be packed first, and then a part of {} would fill the {} left. No packing beats that: {}.",
            say.items(sorted.items[..split].iter().map(|item| item.id)),
            say.item(item.id),
            say.weight(residual),
            say.value(bound)
        );
        Explanation::new("sort", text).with(say.lp_bound(sorted.profit(0..split), residual, (item.profit, item.weight), bound))
    });
}

pub fn first_solution(run: &mut Run, capacity: Weight, first: &HalfApproximation) {
    run.explain(|say| {
        let ([filled, richest], slope) = (first.candidates, (first.split_item.profit, first.split_item.weight));
        let text = format!(
            "A greedy packing earns {}, and the richest item alone {}; the better gives {}. With a part of {} the knapsack would be full, for the LP bound of {}.",
            say.profit(filled),
            say.profit(richest),
            say.value(first.value),
            say.item(first.split_item.id),
            say.value(first.bound)
        );
        Explanation::new("greedy", text)
            .with(format!("max({}, {}) = {}", say.p(filled), say.p(richest), say.p(first.value)))
            .with(say.lp_bound(first.split.profit, capacity - first.split.weight, slope, first.bound))
    });
}

/// The last steps of a scheme that has found a packing by scaled profits. Returns whether it is a new best.
pub fn conclude(run: &mut Run, items: &[Item], packing: &Packing) -> bool {
    let packed = items.iter().filter(|item| packing.contains(item.id));
    let (value, incumbent) = (packed.clone().map(|item| item.profit).sum(), run.best());
    let is_better = run.improve(value);
    true_profit(run, packed, value, incumbent);
    run.step();
    guarantee(run, run.settings.epsilon);
    is_better
}

fn true_profit<'a>(
    run: &mut Run,
    packed: impl Iterator<Item = &'a Item> + Clone,
    value: Profit,
    incumbent: Profit,
) {
    run.explain(|say| {
        let profits: Vec<_> = packed
            .clone()
            .take(9)
            .map(|item| say.p(item.profit))
            .collect();
        let text = format!(
            "At their true profits, the items found ({}) give {}. That {} {}.",
            say.items(packed.map(|item| item.id)),
            say.value(value),
            if value > incumbent {
                "beats the best so far,"
            } else {
                "is no better than the best so far,"
            },
            say.value(incumbent)
        );
        Explanation::new("profit", text)
            .with_all(
                (2..=8)
                    .contains(&profits.len())
                    .then(|| format!("{} = {}", profits.join(" + "), say.p(value))),
            )
            .with(say.versus(value, incumbent))
    });
}

/// A share of the optimum is guaranteed only if what presolve has set aside is not a loss.
fn has_guarantee(instance: &Instance) -> bool {
    let mut pairs = instance.profits().iter().zip(instance.weights());
    matches!(instance.problem(), Problem::Binary | Problem::Bounded)
        && !pairs.any(|(&profit, &weight)| profit < 0 && weight < 0)
}

/// Begins the last step of a run that no limit has stopped.
pub fn guarantee(run: &mut Run, epsilon: f64) {
    let (best, bound) = (run.best(), run.bound());
    run.milestone("guarantee", |say| {
        format!(
            "The search ends at {}, with the bound {}.",
            say.value(best),
            say.value(bound)
        )
    });
    run.explain(|say: &Say| {
        let kept = Epsilon::new(epsilon).share_of(bound).filter(|&(_, loss)| i128::from(bound) - i128::from(best) <= loss);
        match kept {
            _ if !has_guarantee(say.instance) => Explanation::new(
                "guarantee",
                "With a demand, an exact weight, or items of negative profit and weight, no share of the optimum is guaranteed; only the bound holds.",
            ),
            None => Explanation::new("guarantee", "The bound says how much may have been lost."),
            Some((epsilon, _)) => {
                let places = epsilon.places();
                let percent = Decimal::new(100 * (10_i128.pow(places) - epsilon.floor_at(places)), places);
                let text = format!(
                    "Guaranteed: at least {percent}% of the optimum. The optimum is at most {}, and this packing has {}.",
                    say.value(bound),
                    say.value(best)
                );
                Explanation::new("guarantee", text).with(format!("{} >= (1 - {epsilon}) * {}", say.v(best), say.v(bound)))
            }
        }
    });
}

#[cfg(test)]
mod tests {
    use crate::model::Instance;
    use crate::progress::Record;
    use crate::solvers::Options;
    use crate::solvers::binary::tests::recorded;

    fn last_working(instance: &Instance, options: Options) -> Vec<String> {
        let last =
            recorded(instance, options)
                .1
                .into_iter()
                .rev()
                .find_map(|record| match record {
                    Record::Explanation(one) => Some(one.working.clone()),
                    _ => None,
                });
        last.unwrap()
    }

    #[test]
    fn a_run_ends_on_its_guarantee_only_where_that_holds() {
        let items = [(10, 5), (40, 4), (30, 6), (50, 3), (35, 5)];
        let plain = Instance::binary(items, 10).unwrap();
        let signed = Instance::binary(items.into_iter().chain([(-95, -1)]), 9).unwrap();
        for (name, claim) in [
            ("greedy", "90 >= (1 - 0.5) * "),
            ("ptas", "90 >= (1 - 0.1) * "),
            ("fptas", "90 >= (1 - 0.1) * 90"),
        ] {
            let options = || Options::default().algorithm(name);
            assert!(
                last_working(&plain, options())
                    .iter()
                    .any(|line| line.starts_with(claim)),
                "{name}"
            );
            for working in [
                last_working(&signed, options()),
                last_working(&plain, options().work_limit(3)),
            ] {
                assert!(!working.concat().contains("(1 - "), "{name}: {working:?}");
            }
        }
    }
}
