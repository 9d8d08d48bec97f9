//! Branch and price on its own, against every loading of small instances.

use super::BranchAndPrice;
use super::certificate::Certificate;
use super::cut::GREATEST_PROFIT;
use super::listing::list;
use crate::generate::{Random, rounds};
use crate::model::{Profit, Weight};
use crate::progress::Run;
use crate::solvers::multiple::presolved::{Presolved, value};
use crate::solvers::toolkit::Item;

fn small_problem(random: &mut Random) -> (Vec<Item>, Vec<Weight>) {
    let (range, shape) = ([4, 30, 200][random.below(3)], random.below(5));
    let item = |id| {
        let weight = random.between(1, range);
        let profits = [
            weight,
            weight + 3,
            weight + random.between(0, range / 4),
            random.between(1, range),
            random.between(1, GREATEST_PROFIT),
        ];
        Item {
            profit: profits[shape],
            weight,
            id,
        }
    };
    let items: Vec<Item> = (0..9).map(item).collect();
    let mut capacities: Vec<Weight> = (0..random.between(1, 4))
        .map(|_| random.between(0, 3 * range / 2))
        .collect();
    capacities.sort_unstable();
    (items, capacities)
}

/// Each selection that can be loaded, with a bit for each item, and its value.
fn loadable(items: &[Item], capacities: &[Weight]) -> Vec<(usize, Profit)> {
    let total = |set: usize, number: fn(&Item) -> i64| -> i64 {
        (0..items.len())
            .filter(|place| set >> place & 1 == 1)
            .map(|place| number(&items[place]))
            .sum()
    };
    let sets = 0..1_usize << items.len();
    let mut fits: Vec<bool> = sets.clone().map(|set| set == 0).collect();
    for &capacity in capacities {
        let fillings: Vec<usize> = sets
            .clone()
            .filter(|&set| total(set, |item| item.weight) <= capacity)
            .collect();
        fits = sets
            .clone()
            .map(|set| {
                fillings
                    .iter()
                    .any(|&part| part & !set == 0 && fits[set ^ part])
            })
            .collect();
    }
    sets.filter(|&set| fits[set])
        .map(|set| (set, total(set, |item| item.profit)))
        .collect()
}

#[test]
fn any_prices_give_valid_cuts_bounds_and_lists() {
    for seed in 0..rounds(150) {
        let mut random = Random::new(seed);
        let (items, capacities) = small_problem(&mut random);
        let decided: Vec<_> = items
            .iter()
            .map(|_| [false, true].get(random.below(8)).copied())
            .collect();
        let mut price = |item: &Item| match random.below(24) {
            0 => f64::NAN,
            1 => -1.0,
            2 => 1e300,
            3..12 => item.weight as f64,
            _ => item.profit as f64 * random.between(50, 150) as f64 / 100.0,
        };
        let prices: Vec<f64> = items.iter().map(&mut price).collect();
        let proposed = (
            prices
                .into_iter()
                .enumerate()
                .filter(|(place, _)| !(seed + *place as u64).is_multiple_of(4)),
            random.between(0, 2) as f64,
        );
        let certificate = Certificate::new(
            (&items, &capacities),
            &decided,
            proposed,
            &mut Run::unlimited(),
        )
        .unwrap();
        let values = certificate.bound * 3 / 4..=certificate.bound;
        let listed = list(
            (&items, &capacities),
            &decided,
            (&certificate, &[]),
            values.clone(),
            &mut Run::unlimited(),
        )
        .unwrap();
        for (set, value) in loadable(&items, &capacities) {
            let has = |place: usize| set >> place & 1 == 1;
            let selection: Vec<_> = (0..items.len()).map(|place| Some(has(place))).collect();
            assert!(certificate.cut.allows(&selection), "seed {seed}");
            if (0..items.len())
                .all(|place| decided[place].is_none_or(|packed| packed == has(place)))
            {
                assert!(value <= certificate.bound, "seed {seed}");
                if let Some(listed) = listed.as_ref().filter(|_| values.contains(&value)) {
                    assert!(listed.contains(&(value, selection)), "seed {seed}");
                }
                for place in (0..items.len()).filter(|&place| decided[place].is_none()) {
                    assert!(
                        value <= certificate.bound_if(place, has(place)),
                        "seed {seed}"
                    );
                }
            }
        }
    }
}

#[test]
fn the_bounds_hold_at_every_step_and_nearly_always_meet() {
    let (seeds, mut proved) = (rounds(200), 0);
    for seed in 0..seeds {
        let (items, capacities) = small_problem(&mut Random::new(seed));
        let optimum = loadable(&items, &capacities)
            .into_iter()
            .map(|found| found.1)
            .max()
            .unwrap();
        let mut presolved = Presolved {
            items: Vec::new(),
            id_limit: items.len(),
            heaviest: 0,
            capacities: capacities.clone(),
            numbers: (1..=capacities.len() as u32).collect(),
            best: None,
        };
        let run = &mut Run::unlimited();
        run.settings.lowered = seed % 4 < 2;
        run.tighten(items.iter().map(|item| item.profit).sum());
        // Every other run has to find the one value that beats its start.
        run.improve(if seed % 2 == 0 {
            0
        } else {
            (optimum - 1).max(0)
        });
        let mut search = BranchAndPrice::new(&items, &capacities, run).unwrap();
        for _ in 0..300 {
            if run.closed() || !search.advance(&mut presolved, run).unwrap() {
                break;
            }
            assert!((run.best()..=run.bound()).contains(&optimum), "seed {seed}");
        }
        let mut loading = presolved.best.unwrap_or_default();
        for (bin, &capacity) in capacities.iter().enumerate() {
            let held = loading.iter().filter(|packed| packed.1 == bin);
            assert!(
                held.map(|packed| packed.0.weight).sum::<Weight>() <= capacity,
                "seed {seed}"
            );
        }
        loading.sort_by_key(|packed| packed.0.id);
        loading.dedup_by_key(|packed| packed.0.id);
        assert_eq!(value(&loading), optimum, "seed {seed}");
        proved += u64::from(run.closed());
    }
    assert!(10 * proved >= 9 * seeds, "{proved}");
}
