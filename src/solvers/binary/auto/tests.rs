//! Each method and reduction on its own against brute force, from good and bad incumbents.

use super::lagrangian::{Found, Lagrangian};
use super::residual::Residual;
use super::window::Window;
use super::{cardinality, envelope, four_lists, turns, two_lists};
use crate::generate::{Random, Recipe, classes, rounds};
use crate::model::{Instance, Problem, Profit};
use crate::progress::{Record, Run, Step, Work};
use crate::solvers::binary::presolve::{self, Presolved};
use crate::solvers::binary::tests::{random_model, recorded, table_optimum};
use crate::solvers::tests::properties::optimum;
use crate::solvers::toolkit::Packing;
use crate::solvers::{Options, solve};

/// Small instances of every shape, and larger ones of every class, of few kinds of item, and of
/// clusters.
fn cases() -> &'static [(Instance, Profit)] {
    static CASES: std::sync::OnceLock<Vec<(Instance, Profit)>> = std::sync::OnceLock::new();
    CASES.get_or_init(|| {
        let small = (0..1200).filter_map(|seed| {
            let instance = random_model(seed, 10).finish().unwrap();
            optimum(&instance).map(|optimum| (instance, optimum))
        });
        let of_classes = classes()
            .filter(|class| class.problem == Problem::Binary)
            .flat_map(|class| {
                (0..16).filter_map(|seed| {
                    let (items, fill) = (
                        12 + 4 * seed as usize,
                        Some([0.15, 0.5, 0.8][seed as usize % 3]),
                    );
                    let recipe = Recipe {
                        items,
                        range: Some(200 - 10 * seed as i64),
                        seed,
                        fill,
                        ..Recipe::new(class.name)
                    };
                    recipe
                        .generate()
                        .ok()
                        .filter(|instance| instance.capacity() < 20_000)
                })
            });
        let larger = of_classes
            .chain((0..rounds(600)).map(combinations))
            .chain((0..rounds(600)).map(congruent))
            .chain((0..rounds(300)).map(clusters))
            .map(|instance| {
                let optimum = table_optimum(&instance);
                (instance, optimum)
            });
        small.chain(larger).collect()
    })
}

/// Items that are small combinations of two, so that they repeat and span a sparse lattice; or
/// noisy ones.
fn combinations(seed: u64) -> Instance {
    let mut random = Random::new(seed);
    let [a, b] = [(); 2].map(|()| (random.between(1, 25), random.between(1, 25)));
    let (most, noise) = (random.between(1, 5), [0, 0, 2][random.below(3)]);
    let items: Vec<(i64, i64)> = (0..random.between(3, 45))
        .map(|_| {
            let (i, j) = (random.between(1, most), random.between(0, most));
            let (i, j) = if random.below(2) == 0 { (i, j) } else { (j, i) };
            (
                i * a.0 + j * b.0 + random.between(0, noise),
                i * a.1 + j * b.1 + random.between(0, noise),
            )
        })
        .collect();
    let capacity = random.between(1, items.iter().map(|item| item.1).sum());
    Instance::binary(items, capacity).unwrap()
}

/// Many items on one slope and a few beside it, whose distance from it is tied to their weight by a
/// congruence.
fn congruent(seed: u64) -> Instance {
    let mut random = Random::new(seed);
    let (rate, modulus, twist) = (
        random.between(1, 3),
        random.between(2, 7),
        random.between(0, 6),
    );
    let (unit, on_slope, beside) = (
        modulus * random.between(1, 3),
        random.between(2, 35),
        random.between(1, 8),
    );
    let items: Vec<(i64, i64)> = (0..on_slope + beside)
        .map(|item| {
            let weight = if item < on_slope {
                unit * random.between(1, 12)
            } else {
                random.between(1, 30)
            };
            let lead = if item < on_slope {
                0
            } else {
                modulus * random.between(-4, 2) + twist * weight % modulus
            };
            let profit = rate * weight + lead;
            (profit.max((profit - 1).rem_euclid(modulus) + 1), weight)
        })
        .collect();
    let capacity = random.between(1, items.iter().map(|item| item.1).sum());
    Instance::binary(items, capacity).unwrap()
}

/// Items near a half, a quarter and so on of the capacity, many of which dominate others; and some
/// light ones.
fn clusters(seed: u64) -> Instance {
    let mut random = Random::new(seed);
    let (capacity, groups, noise) = (
        random.between(200, 5000),
        random.below(6) + 2,
        random.between(2, 30),
    );
    let excess = random.between(0, 10);
    let items: Vec<(i64, i64)> = (0..random.between(5, 70))
        .map(|_| {
            let group = random.below(groups);
            let centre = if group == 0 {
                0
            } else {
                (capacity >> group) + excess
            };
            (
                centre + random.between(1, noise),
                centre + random.between(1, noise),
            )
        })
        .collect();
    Instance::binary(items, capacity).unwrap()
}

/// The solver must find and prove the optimum whatever value the run already knows, up to the
/// optimum itself.
fn is_exact(solver: presolve::Solver) {
    for (index, (instance, optimum)) in cases().iter().enumerate() {
        for known in [None, Some(optimum - 1), Some(optimum - index as Profit % 7)] {
            let mut run = Run::unlimited();
            run.settings.lowered = index % 2 == 0;
            known.map(|known| run.improve(known));
            let x = presolve::solve(
                instance.profits(),
                instance.weights(),
                instance.capacity(),
                &mut run,
                solver,
            )
            .unwrap();
            assert_eq!(
                (run.best(), run.bound()),
                (*optimum, *optimum),
                "from {known:?}: {instance:?}"
            );
            if known != Some(*optimum) {
                assert_eq!(
                    crate::model::check(instance, &x.into()).unwrap().value,
                    *optimum,
                    "{instance:?}"
                );
            }
        }
    }
}

/// Reduces if the thresholds are lowered, runs one method, and lets the plain lists finish only if
/// the method declines.
fn by(
    knapsack: Presolved,
    run: &mut Run,
    method: fn(&Lagrangian, &mut Found, &mut Run) -> Step<bool>,
) -> Packing {
    let mut residual = Residual::new(knapsack);
    residual.start(run).unwrap();
    if run.settings.lowered {
        residual.reduce(run).unwrap();
        residual.bundle(run).unwrap();
        residual.reduce(run).unwrap();
    }
    if !residual.attempt(run, method).unwrap() {
        residual.attempt(run, plain_lists).unwrap();
    }
    residual.into_packing()
}

fn plain_lists(free: &Lagrangian, found: &mut Found, run: &mut Run) -> Step<bool> {
    turns::pair_lists(free, Work::MAX, false, found, run)
}

#[test]
fn two_lists_are_exact_with_and_without_the_reductions() {
    is_exact(|knapsack, run| by(knapsack, run, plain_lists));
}

#[test]
fn heuristic_searches_lose_nothing() {
    is_exact(|knapsack, run| {
        by(knapsack, run, |free, found, run| {
            two_lists::fill(free, 4, Work::MAX, found, run)?;
            turns::pair_lists(free, 20, true, found, run)
        })
    });
}

#[test]
fn the_two_cardinality_cases_cover_every_packing() {
    is_exact(|knapsack, run| {
        by(knapsack, run, |free, found, run| {
            let Some(mut cases) = cardinality::Cases::new(free, run)? else {
                return Ok(false);
            };
            cases.search(Work::MAX, found, run).map(|()| true)
        })
    });
}

#[test]
fn gomorys_cut_loses_nothing() {
    is_exact(|knapsack, run| {
        let mut residual = Residual::new(knapsack);
        residual.start(run).unwrap();
        residual.cut(run).unwrap();
        residual.cut(run).unwrap();
        residual.attempt(run, plain_lists).unwrap();
        residual.into_packing()
    });
}

#[test]
fn four_lists_are_exact_at_every_effort() {
    is_exact(|knapsack, run| {
        by(knapsack, run, |free, found, run| {
            run.settings.lowered = true;
            for effort in [2, 20, 2000] {
                if !run.closed() {
                    run.scratch(|run| four_lists::search(free, effort, found, run))?;
                }
            }
            Ok(run.closed())
        })
    });
}

/// Sparse sums, at a size that fills the intervals and the table of bits.
#[test]
fn four_lists_agree_with_two_on_large_weights() {
    let classes = ["subset-sum", "even-odd", "profit-ceiling"];
    for (seed, class) in (0..12).zip(classes.into_iter().cycle()) {
        let recipe = Recipe {
            items: 28 + seed as usize / 2,
            range: Some([1 << 30, 1 << 49][seed as usize % 2]),
            fill: Some([0.5, 0.2, 0.5, 0.7][seed as usize % 4]),
            seed,
            ..Recipe::new(class)
        };
        let instance = recipe.generate().unwrap();
        let optimum = |solver| {
            let (run, (profits, weights)) = (
                &mut Run::unlimited(),
                (instance.profits(), instance.weights()),
            );
            let x = presolve::solve(profits, weights, instance.capacity(), run, solver).unwrap();
            assert!(run.closed(), "{class} {seed}");
            crate::model::check(&instance, &x.into()).unwrap().value
        };
        let by_four = optimum(|knapsack, run| {
            by(knapsack, run, |free, found, run| {
                turns::pair_lists(free, 1000, true, found, run)?;
                four_lists::search(free, 1 << 22, found, run).map(|()| true)
            })
        });
        assert_eq!(
            by_four,
            optimum(|knapsack, run| by(knapsack, run, plain_lists)),
            "{class} {seed}"
        );
    }
}

#[test]
fn the_table_over_a_window_is_exact() {
    is_exact(|knapsack, run| {
        by(knapsack, run, |free, found, run| {
            match Window::plan(free, run)? {
                Some(window) => window.solve(free, found, run).map(|()| true),
                None => Ok(false),
            }
        })
    });
}

#[test]
fn envelope_is_exact() {
    is_exact(envelope::solve);
}

#[test]
fn auto_is_exact() {
    is_exact(super::solve);
}

/// Scaling keeps the optimal packings, so the table's optimum also checks the wide arithmetic.
#[test]
fn sifting_loses_nothing_at_any_scale() {
    for (index, (instance, optimum)) in cases().iter().enumerate() {
        let total = |column: &[i64]| column.iter().map(|number| number.abs()).sum::<i64>();
        let headroom = |total: i64| (1_i64 << 61) / total.max(1);
        let weights = total(instance.weights()).max(instance.capacity().abs());
        let [profit, weight] = [
            (total(instance.profits()), index % 3),
            (weights, index / 3 % 3),
        ]
        .map(|(total, size)| [1, headroom(total).isqrt(), headroom(total)][size].max(1));
        let items = instance
            .profits()
            .iter()
            .zip(instance.weights())
            .map(|(p, w)| (p * profit, w * weight));
        let scaled = Instance::binary(items, instance.capacity() * weight + (weight - 1)).unwrap();
        for (name, lowered) in [
            ("auto", false),
            ("auto", true),
            ("envelope", index % 2 == 0),
        ] {
            let mut options = Options::default().algorithm(name);
            options.settings.lowered = lowered;
            let (outcome, optimum) = (
                solve(&scaled, &options).unwrap(),
                Some((optimum * profit).into()),
            );
            assert_eq!(
                (outcome.value, outcome.bound),
                (optimum, optimum),
                "{name} on {scaled:?}"
            );
        }
    }
}

#[test]
fn two_efficiencies_may_leave_long_stretches_unreached() {
    let doubling = (0..16).map(|k| (2_i64 << k, 1_i64 << k));
    for (profit, optimum) in [(100_000, 131_071), (150_000, 150_000), (350_000, 350_000)] {
        let instance =
            Instance::binary(doubling.clone().chain([(1, 1), (profit, profit)]), profit).unwrap();
        assert_eq!(table_optimum(&instance), optimum);
        assert_eq!(
            solve(&instance, &Options::default()).unwrap().value,
            Some(optimum.into())
        );
    }
}

#[test]
fn a_stop_at_any_point_leaves_a_solution_and_a_valid_bound() {
    for (class, items) in [
        ("jooken", 120),
        ("circle", 200),
        ("almost-strongly-correlated", 2000),
        ("spanner-strong", 300),
        ("strongly-correlated", 5000),
    ] {
        let instance = Recipe {
            items,
            ..Recipe::new(class)
        }
        .generate()
        .unwrap();
        let whole = solve(&instance, &Options::default()).unwrap();
        for part in 0..40 {
            let outcome = solve(
                &instance,
                &Options::default().work_limit(whole.stats.work * part / 40),
            )
            .unwrap();
            assert!(
                outcome.value.is_some()
                    && outcome.value <= whole.value
                    && whole.value <= outcome.bound,
                "{class}"
            );
        }
    }
}

#[test]
fn auto_says_why_it_changes_method() {
    for (class, items, range, expected) in [
        ("strongly-correlated", 1000, 100_000, &["gomory"][..]),
        ("even-odd", 1000, 1000, &["rates"]),
        ("spanner-strong", 200, 1000, &["rates"]),
        (
            "even-odd",
            1000,
            1_000_000,
            &["escalate", "divisibility", "exact-fill"],
        ),
        (
            "almost-strongly-correlated",
            1000,
            10_000,
            &["gomory", "cardinality"],
        ),
        ("subset-sum", 36, 1 << 49, &["four-lists"]),
        (
            "jooken",
            600,
            100_000_000,
            &["core", "envelope", "relaxed-pass", "exact-pass"],
        ),
    ] {
        let instance = Recipe {
            items,
            range: Some(range),
            ..Recipe::new(class)
        }
        .generate()
        .unwrap();
        let (_, records) = recorded(&instance, Options::default());
        let told = |key: &&str| {
            records.iter().any(|record| matches!(record, Record::Note(note) if note.milestone.as_deref() == Some(key)))
        };
        assert!(expected.iter().all(told), "{class}");
    }
}
