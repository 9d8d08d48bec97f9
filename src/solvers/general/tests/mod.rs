//! Seeded mixes of every field against brute force.

mod cover_cuts;
mod examples;
mod unlimited;

use std::collections::BTreeSet;

use crate::generate::{Random, Recipe, rounds};
use crate::model::{
    Allowed, Column, Constraint, Copies, Count, Decimal, Direction, GroupIndex, Groups, Instance,
    Link, Model, Problem, Row, Rule, Sense,
};
use crate::progress::{Status, Stop};
use crate::solvers::clash::clashing_rules;
use crate::solvers::tests::properties::{hold_for_one, optimum};
use crate::solvers::tests::support::{generated, proved_by};
use crate::solvers::{Options, solve};

/// Draws the parts of a model. Most limits are laid near one selection, so that about half of the models are feasible.
struct Mixer {
    random: Random,
    selection: Vec<i64>,
    /// Numbers are small multiples of this, give or take a little.
    unit: i64,
}

impl Mixer {
    fn one_in(&mut self, count: usize) -> bool {
        self.random.below(count) == 0
    }

    fn numbers(&mut self, count: usize) -> Vec<i64> {
        let (least, noise) = (if self.one_in(3) { -9 } else { 0 }, self.unit.min(3) - 1);
        (0..count)
            .map(|_| {
                self.random.between(least, 12) * self.unit + self.random.between(-noise, noise)
            })
            .collect()
    }

    /// A limit on the side of the selection's sum that `sign` says, or just on the other.
    fn limit(
        &mut self,
        terms: impl Iterator<Item = (u32, i64)>,
        places: u32,
        sign: i64,
        unit: i64,
    ) -> Decimal {
        let sum: i64 = terms
            .map(|(item, weight)| weight * self.selection[item as usize])
            .sum();
        let slack = if self.one_in(12) {
            -1
        } else {
            self.random.between(0, 3).pow(2) * unit
        };
        let tenths = if self.one_in(10) {
            self.random.between(0, 9)
        } else {
            0
        };
        Decimal::new(
            10 * i128::from(sum + sign * slack) + i128::from(tenths),
            places + 1,
        )
    }

    fn row(&mut self, sense: Sense) -> Row {
        let (weights, places) = (
            self.numbers(self.selection.len()),
            self.random.below(2) as u32,
        );
        let sign = [(Sense::AtMost, 1), (Sense::AtLeast, -1)]
            .iter()
            .find(|one| one.0 == sense)
            .map_or(0, |one| one.1);
        let limit = self.limit((0..).zip(weights.iter().copied()), places, sign, self.unit);
        Row {
            weights: Column::scaled(weights, places),
            sense,
            limit,
        }
    }

    fn rule(&mut self) -> Rule {
        let count = self.selection.len();
        let items: Option<Vec<u32>> =
            (!self.one_in(3)).then(|| (0..count as u32).filter(|_| self.one_in(2)).collect());
        let weights = (!self.one_in(3))
            .then(|| Column::from(self.numbers(items.as_ref().map_or(count, Vec::len))));
        let mut rule = Rule {
            items,
            weights,
            ..Rule::default()
        };
        let (sides, unit) = (
            self.random.below(3),
            if rule.weights.is_some() { self.unit } else { 1 },
        );
        let [min, max] = [-1, 1].map(|sign| self.limit(rule.terms(count), 0, sign, unit));
        (rule.min, rule.max) = ((sides != 0).then_some(min), (sides != 1).then_some(max));
        rule
    }

    /// `broken` says which two items' being taken breaks a link. Few links are broken by the selection.
    fn links(&mut self, broken: [bool; 2]) -> Vec<Link> {
        let count = self.selection.len();
        let mut links = Vec::new();
        for _ in 0..self.random.below(2 * count) {
            let link = [0; 2].map(|_| self.random.below(count) as u32);
            if link.map(|item| self.selection[item as usize] > 0) != broken || self.one_in(10) {
                links.push(link);
            }
        }
        links
    }

    fn groups(&mut self) -> Groups {
        let (mut index, count) = (GroupIndex::default(), self.selection.len());
        (0..count).for_each(|_| index.push(&self.random.below(count).to_string()));
        let mut groups = Groups::from(index);
        groups.optional = groups.optional.iter().map(|_| self.one_in(2)).collect();
        for item in 0..count {
            let is_served = (0..item).any(|other| {
                groups.of_item[other] == groups.of_item[item] && self.selection[other] > 0
            });
            self.selection[item] = i64::from(
                !is_served
                    && (self.selection[item] > 0
                        || !groups.optional[groups.of_item[item] as usize]),
            );
        }
        groups
    }
}

fn mix(seed: u64, most_items: usize, unit: i64) -> Model {
    let mut mixer = Mixer {
        random: Random::new(seed),
        selection: Vec::new(),
        unit,
    };
    let has_copies = mixer.one_in(3);
    let count = 1 + mixer
        .random
        .below(if has_copies {
            most_items / 2 + 1
        } else {
            most_items
        })
        .max(mixer.random.below(most_items / 2));
    let copies: Vec<i64> = (0..count)
        .map(|_| {
            if has_copies {
                mixer.random.between(1, 4)
            } else {
                1
            }
        })
        .collect();
    mixer.selection = copies
        .iter()
        .map(|&copies| mixer.random.between(0, copies))
        .collect();
    let groups = mixer.one_in(5).then(|| mixer.groups());

    let first = match mixer.random.below(8) {
        0 | 1 => Constraint::NoCapacity(vec![0; count].into()),
        2 => Constraint::Weight(mixer.row(Sense::Exactly)),
        3 => Constraint::Weight(mixer.row(Sense::AtLeast)),
        4 | 5 => Constraint::Capacities(
            (0..2 + seed % 2)
                .map(|_| mixer.row(Sense::AtMost))
                .collect(),
        ),
        _ => Constraint::Weight(mixer.row(Sense::AtMost)),
    };
    let profits = if mixer.one_in(12) {
        vec![0; count]
    } else {
        mixer.numbers(count)
    };
    let mut model = Model::new(Column::scaled(profits, mixer.random.below(2) as u32), first)
        .named(format!("mix {seed}"));
    model.objective.direction = if mixer.one_in(3) {
        Direction::Minimise
    } else {
        Direction::Maximise
    };
    model.constraints.extend(groups.map(Constraint::Groups));
    let taken = mixer.selection.iter().sum::<i64>() as u64;
    let counts = [
        Count::AtMost(taken),
        Count::Exactly(taken),
        Count::AtLeast(taken),
    ];
    model.constraints.extend(
        counts
            .get(mixer.random.below(10))
            .map(|&count| Constraint::Count(count)),
    );
    let rules = (0..mixer.random.between(-1, 3))
        .map(|_| mixer.rule())
        .collect();
    let [requires, conflicts] = [[true, false], [true, true]].map(|broken| {
        if mixer.one_in(3) {
            mixer.links(broken)
        } else {
            Vec::new()
        }
    });
    for _ in 0..mixer.random.between(-3, 2) {
        let item = mixer.random.below(count);
        let least = (mixer.selection[item] + i64::from(mixer.one_in(8))) as u64;
        model.pin(
            item,
            if least == 0 {
                Allowed::OUT
            } else {
                Allowed {
                    least,
                    ..Allowed::ANY
                }
            },
        );
    }
    if has_copies {
        model.items.copies = copies
            .into_iter()
            .map(|copies| Copies::UpTo(copies as u64))
            .collect();
    }
    model
        .with_rules(rules)
        .with_requires(requires)
        .with_conflicts(conflicts)
}

/// For the test of explanations: mixes, and instances of the problems with one kind of side rule.
pub fn specimens() -> Vec<Instance> {
    let mut models: Vec<Model> = (0..60)
        .map(|seed| mix(seed, 9, if seed < 50 { 1 } else { 1_000_000_000 }))
        .collect();
    for (seed, items) in (0..12).zip([12, 30].into_iter().cycle()) {
        let portfolio = draw("portfolio", items, 2, seed);
        let plain = || {
            Model::new(
                portfolio.profits().to_vec(),
                Constraint::Weight(portfolio.rows()[0].clone()),
            )
            .named(portfolio.name())
        };
        let links = || [portfolio.requirements(), portfolio.exclusions()].concat();
        let mut groups = GroupIndex::default();
        (0..items).for_each(|item| groups.push(&(item / 3).to_string()));
        let mut choice = plain().with(Constraint::Groups(groups.into()));
        choice.constraints[0] = Constraint::Capacities(portfolio.rows().to_vec());
        models.extend([
            plain().with_conflicts(links()),
            plain().with_requires(links()),
            choice,
        ]);
    }
    models
        .into_iter()
        .map(|model| model.finish().unwrap())
        .collect()
}

/// Returns whether the instance is feasible.
fn hold_for_both(instance: &Instance) -> bool {
    let optimum = optimum(instance);
    ["auto", "general"]
        .iter()
        .for_each(|name| hold_for_one(instance, name, optimum));
    optimum.is_some()
}

#[test]
fn mixes_of_every_field_equal_brute_force() {
    let seeds = rounds(500);
    let feasible = (0..seeds)
        .filter(|&seed| hold_for_both(&mix(seed, 9, 1).finish().unwrap()))
        .count() as u64;
    assert!(
        (seeds / 2..seeds * 9 / 10).contains(&feasible),
        "{feasible} are feasible"
    );
}

#[test]
fn huge_coefficients_equal_brute_force() {
    for seed in 0..rounds(240) {
        let unit = [1_000_000_000, 1_000_000_000_000, 1 << 51][seed as usize % 3];
        hold_for_both(&mix(!seed, 9, unit).finish().unwrap());
    }
}

#[test]
fn the_classes_equal_brute_force() {
    let small = |seed: u64, recipe: Recipe| Recipe {
        items: if recipe.class == "diet" { 4 } else { 11 },
        constraints: Some(2 + seed as usize % 2),
        ..recipe
    };
    let feasible = generated(Problem::General, 10, small)
        .into_iter()
        .filter(hold_for_both)
        .count();
    assert!(feasible >= 20);
}

#[test]
fn the_rules_that_clash_are_infeasible_and_each_is_needed() {
    let mut clashes = 0;
    for seed in 0..rounds(500) {
        let instance = mix(seed, 7, 1).finish().unwrap();
        if optimum(&instance).is_some() {
            continue;
        }
        clashes += 1;
        let (rules, is_minimal) = clashing_rules(&instance, &Options::default());
        let others: BTreeSet<_> = instance
            .rule_ids()
            .into_iter()
            .filter(|id| !rules.contains(id))
            .collect();
        let is_feasible = |gone: &BTreeSet<_>| {
            optimum(&instance.model().clone().without(gone).finish().unwrap()).is_some()
        };
        assert!(
            is_minimal && !is_feasible(&others),
            "{rules:?} of {instance:?}"
        );
        for &rule in &rules {
            assert!(
                is_feasible(&others.iter().copied().chain([rule]).collect()),
                "{rule:?} of {instance:?}"
            );
        }
        let names: Vec<String> = rules.iter().map(|&id| instance.rule_name(id)).collect();
        assert_eq!(
            solve(&instance, &Options::default()).unwrap().conflict,
            Some(names)
        );
    }
    assert!(clashes >= 50);
}

fn draw(class: &str, items: usize, constraints: usize, seed: u64) -> Instance {
    Recipe {
        items,
        constraints: Some(constraints),
        seed,
        ..Recipe::new(class)
    }
    .generate()
    .unwrap()
}

#[test]
fn larger_instances_agree_with_the_special_solvers() {
    let small = |_, recipe: Recipe| Recipe {
        items: 26,
        range: Some(60),
        constraints: recipe.find_class().unwrap().constraints.map(|_| 4),
        ..recipe
    };
    for problem in [
        Problem::Multidimensional,
        Problem::MultipleChoice,
        Problem::Cardinality,
        Problem::Covering,
        Problem::Bounded,
    ] {
        for instance in generated(problem, 1, small) {
            assert_eq!(
                proved_by("general", &instance),
                proved_by("auto", &instance),
                "{}",
                instance.name()
            );
        }
    }
}

#[test]
fn threads_find_the_same_optimum() {
    for seed in 0..6 {
        let instance = draw(["portfolio", "diet"][seed as usize % 2], 30, 4, seed);
        let mut options = Options::default().algorithm("general").threads(3);
        options.settings.lowered = true;
        let shared = solve(&instance, &options).unwrap();
        assert_eq!(shared.status, Status::Optimal);
        assert_eq!(
            shared.value,
            proved_by("general", &instance).map(Decimal::from)
        );
    }
}

#[test]
fn a_long_search_obeys_the_work_limit_in_flat_memory() {
    let instance = draw("diet", 150, 24, 1);
    for threads in [1, 2] {
        let outcome = solve(
            &instance,
            &Options::default()
                .threads(threads)
                .memory_limit(3 << 20)
                .work_limit(1_500_000),
        )
        .unwrap();
        assert_eq!(outcome.stopped_by, Some(Stop::Work));
        assert!(
            outcome.bound.is_some()
                && outcome
                    .value
                    .is_none_or(|value| Some(value) > outcome.bound)
        );
        assert!(threads > 1 || outcome.stats.work < 1_510_000);
    }
}

#[test]
fn strongly_correlated_items_with_links_equal_brute_force() {
    for seed in 0..rounds(25) {
        let mut random = Random::new(seed);
        let weights: Vec<i64> = (0..10).map(|_| random.between(1, 20)).collect();
        let profits: Vec<i64> = weights.iter().map(|weight| weight + 10).collect();
        let mut links = |count: usize| {
            (0..count)
                .map(|_| [0; 2].map(|_| random.below(10) as u32))
                .collect()
        };
        let model = Model::binary(profits, weights, 45).with_requires(links(seed as usize % 3));
        let instance = model.with_conflicts(links(5)).finish().unwrap();
        hold_for_one(&instance, "general", optimum(&instance));
    }
}
