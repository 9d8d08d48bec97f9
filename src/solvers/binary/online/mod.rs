//! On-line packing: the items arrive in the instance's order, and each is packed or declined at once.
//!
//! An item is packed if it fits and its efficiency reaches a threshold: the efficiency that the split item tends
//! to when profits and weights are uniformly random. Threshold sets it once, and on such items expects to lose
//! O(√n) against the optimum. Lueker's rule sets it before each item, for the room and the items that are left,
//! and expects to lose O(log n). On other items neither has a guarantee. O(n) time.
//! Source: Marchetti-Spaccamela and Vercellis (1995) and Lueker (1998), as in Kellerer, Pferschy and Pisinger
//! (2004), figure 14.2 and formula (14.5).
//!
//! Departures:
//! - The book's profits and weights are uniform up to 1. Here they are taken to be uniform up to the greatest
//!   profit and weight, which are known in advance, as n is. Items that presolve settles do not arrive.
//! - Lueker's threshold is the limit (14.5) for the remaining problem, not the expectation at its finite size.
//! - Afterwards `auto` solves the instance with a bounded amount of work. That gives the regret and the bound,
//!   and changes nothing in the packing.

mod narration;

pub use narration::{LUEKER_PSEUDOCODE, THRESHOLD_PSEUDOCODE};

use super::fallback::half_approximation;
use super::presolve::Presolved;
use super::subproblem;
use crate::model::{Instance, Problem, Profit, TOTAL_LIMIT, Weight};
use crate::progress::{Run, Step, Work};
use crate::solvers::toolkit::{Item, Packing};
use narration::Story;

/// The work that the off-line optimum may take, beside [`OFFLINE_WORK_PER_ITEM`] for each item.
const OFFLINE_WORK: Work = 20_000_000;
const OFFLINE_WORK_PER_ITEM: Work = 20;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Rule {
    Fixed,
    Lueker,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Decision {
    Packed,
    BelowThreshold,
    NoRoom,
}

/// What is known before the first item: the greatest profit and weight.
#[derive(Clone, Copy)]
struct Ranges {
    profit: Profit,
    weight: Weight,
}

#[derive(Clone, Copy)]
struct Threshold {
    /// γ: the room for each item to come, as a share of the greatest weight.
    share: f64,
    /// K: the threshold as a multiple of the greatest profit over the greatest weight.
    factor: f64,
    /// K times the greatest profit, with `places` more decimal places than a profit has.
    profit: i128,
    places: u32,
}

/// An item at its turn.
#[derive(Clone, Copy)]
struct Arrival {
    place: usize,
    item: Item,
    room: Weight,
    threshold: Threshold,
    decision: Decision,
}

/// A transformation would need every item in advance.
pub fn refusal(instance: &Instance) -> Option<String> {
    let problem = instance.problem();
    (problem != Problem::Binary).then(|| format!("it decides on each item of a 0-1 instance as it arrives, and this instance is {problem}"))
}

pub fn solve_threshold(knapsack: Presolved, run: &mut Run) -> Packing {
    solve(&knapsack, Rule::Fixed, run)
}

pub fn solve_lueker(knapsack: Presolved, run: &mut Run) -> Packing {
    solve(&knapsack, Rule::Lueker, run)
}

fn solve(knapsack: &Presolved, rule: Rule, run: &mut Run) -> Packing {
    let mut packing = Packing::default();
    // Dantzig's bound is for the report alone.
    let packed =
        half_approximation(knapsack, run).and_then(|_| pack(knapsack, rule, &mut packing, run));
    if let Ok(value) = packed {
        measure_regret(knapsack, value, run);
    }
    packing
}

fn pack(
    Presolved { items, capacity }: &Presolved,
    rule: Rule,
    packing: &mut Packing,
    run: &mut Run,
) -> Step<Profit> {
    run.phase("items arriving");
    let greatest = |of: fn(&Item) -> i64| items.iter().map(of).max().unwrap_or(1);
    let ranges = Ranges {
        profit: greatest(|item| item.profit),
        weight: greatest(|item| item.weight),
    };
    let (mut value, mut room) = (0, *capacity);
    let mut threshold = ranges.threshold(room, items.len());
    run.improve(value);
    let mut story = Story::new(run, rule, ranges, threshold, items.len(), room);
    run.step();
    for (place, &item) in items.iter().enumerate() {
        run.spend(1)?;
        if rule == Rule::Lueker {
            threshold = ranges.threshold(room, items.len() - place);
        }
        let decision = if item.weight > room {
            Decision::NoRoom
        } else if ranges.reaches(&item, threshold) {
            Decision::Packed
        } else {
            Decision::BelowThreshold
        };
        let arrival = Arrival {
            place,
            item,
            room,
            threshold,
            decision,
        };
        story.threshold_set(run, &arrival);
        if decision == Decision::Packed {
            packing.insert(item.id);
            (value, room) = (value + item.profit, room - item.weight);
            run.improve(value);
        }
        story.decided(run, arrival);
        run.step();
    }
    Ok(value)
}

fn measure_regret(Presolved { items, capacity }: &Presolved, value: Profit, run: &mut Run) {
    run.phase("off-line optimum");
    let work = OFFLINE_WORK + OFFLINE_WORK_PER_ITEM * items.len() as Work;
    if let Ok(offline) = run.capped(work, |run| {
        subproblem::attempt(items.iter().copied(), *capacity, run)
    }) {
        run.tighten(offline.bound);
        narration::regret(
            run,
            value,
            [offline.value.max(value), offline.bound.min(run.bound())],
        );
    }
}

/// The book's K (14.5): the efficiency that the split item tends to, for profits and weights that are uniform up to 1
/// and a capacity of `share` for each item. From a share of 1/2 on, everything is expected to fit.
fn split_efficiency(share: f64) -> f64 {
    if share <= 1.0 / 6.0 {
        1.0 / (6.0 * share).sqrt()
    } else {
        (1.5 - 3.0 * share).max(0.0)
    }
}

impl Ranges {
    fn threshold(self, room: Weight, items_to_come: usize) -> Threshold {
        // Without room nothing fits, whatever the threshold; it is kept finite.
        let share = room.max(1) as f64 / (items_to_come as f64 * self.weight as f64);
        let factor = split_efficiency(share);
        // Small numbers get decimals, and large ones need none.
        let places = if self.profit < 1_000_000 { 3 } else { 0 };
        let profit = (factor * (self.profit * 10_i64.pow(places)) as f64).round() as i128;
        Threshold {
            share,
            factor,
            profit: profit.min(TOTAL_LIMIT.into()),
            places,
        }
    }

    fn reaches(self, item: &Item, threshold: Threshold) -> bool {
        let profit = i128::from(item.profit * 10_i64.pow(threshold.places));
        profit * i128::from(self.weight) >= threshold.profit * i128::from(item.weight)
    }
}

#[cfg(test)]
mod tests {
    use super::split_efficiency;
    use crate::generate::Recipe;
    use crate::model::Instance;
    use crate::solvers::{Options, solve};

    const NAMES: [&str; 2] = ["online-threshold", "online-lueker"];

    /// The value and the bound.
    fn result(instance: &Instance, name: &str) -> [i128; 2] {
        let outcome = solve(instance, &Options::default().algorithm(name)).unwrap();
        [outcome.value, outcome.bound].map(|number| number.unwrap().floor_at(0))
    }

    #[test]
    fn the_threshold_is_the_books_on_both_sides_of_a_sixth() {
        let thousandths =
            [0.1, 1.0 / 6.0, 0.3, 0.5, 0.9].map(|share| (1000.0 * split_efficiency(share)).round());
        assert_eq!(thousandths, [1291.0, 1000.0, 600.0, 0.0, 0.0]);
    }

    #[test]
    fn the_order_of_later_items_changes_no_earlier_decision() {
        let instance = Recipe::new("uncorrelated").generate().unwrap();
        let mut pairs: Vec<_> = instance
            .profits()
            .iter()
            .copied()
            .zip(instance.weights().iter().copied())
            .collect();
        pairs[50..].reverse();
        let reordered = Instance::binary(pairs, instance.capacity()).unwrap();
        for name in NAMES {
            let x = |instance| {
                solve(instance, &Options::default().algorithm(name))
                    .unwrap()
                    .x
                    .unwrap()
            };
            assert_eq!(x(&instance)[..50], x(&reordered)[..50]);
        }
    }

    #[test]
    fn an_adversary_sends_a_better_item_once_the_knapsack_is_full() {
        // Each item fills the knapsack. The rules know the greatest profit, so the first item is just good enough.
        let instance = Instance::binary([(600, 10), (1000, 10), (1000, 10)], 10).unwrap();
        assert_eq!(NAMES.map(|name| result(&instance, name)), [[600, 1000]; 2]);
    }

    #[test]
    fn luekers_regret_grows_far_more_slowly_than_a_fixed_thresholds() {
        let regrets = |items| {
            NAMES.map(|name| {
                let regret = |seed| {
                    let instance = Recipe {
                        items,
                        seed,
                        ..Recipe::new("uncorrelated")
                    }
                    .generate()
                    .unwrap();
                    let [value, bound] = result(&instance, name);
                    assert_eq!(bound, result(&instance, "minknap")[0]);
                    bound - value
                };
                (0..12).map(regret).sum::<i128>()
            })
        };
        let ([fixed_few, lueker_few], [fixed, lueker]) = (regrets(100), regrets(6400));
        assert!(
            fixed > 3 * fixed_few && lueker < 3 * lueker_few && 3 * lueker < fixed,
            "{fixed_few} {lueker_few} {fixed} {lueker}"
        );
    }
}
