//! What every algorithm owes a reader: true working at every step, a use for every line, and counts that agree.
//!
//! `KNAPSCOPE_ONLY=minknap,bounded/auto` checks some algorithms only.

use std::collections::{BTreeMap, BTreeSet};

use super::arithmetic::holds;
use crate::formats::{ReadOptions, gallery};
use crate::generate::{Random, Recipe, classes};
use crate::model::{Constraint, Decimal, Instance, Problem, Profit};
use crate::progress::{
    About, Event, Explanation, Fate, NodeId, Observer, Outcome, Sample, StepNumber,
};
use crate::solvers::binary::tests::random_model;
use crate::solvers::{Algorithm, Options, algorithms, algorithms_for, solve, solve_observed};

/// Every step up to this one is checked, and later ones ever more rarely.
const EVERY_STEP: StepNumber = 120;

/// Notes the faults of one run, by kind.
struct Reader<'a> {
    algorithm: &'a Algorithm,
    sign: Profit,
    faults: BTreeMap<&'static str, String>,
    lines: BTreeSet<usize>,
    explained: StepNumber,

    bounds: BTreeMap<NodeId, Option<Profit>>,
    /// The nodes that the step under way has pruned, and those that it owes a reason.
    pruned: Vec<NodeId>,
    reasons_owed: BTreeSet<NodeId>,
    reasons: BTreeSet<NodeId>,
    last: Sample,
}

impl Reader<'_> {
    fn require(&mut self, holds: bool, kind: &'static str, detail: impl FnOnce() -> String) {
        if !holds {
            self.faults.entry(kind).or_insert_with(detail);
        }
    }

    fn read(&mut self, one: &Explanation) {
        let line = self.algorithm.pseudocode.line_of(&one.line);
        self.require(line.is_some(), "no such line", || format!("{one:?}"));
        self.lines.extend(line);
        for statement in &one.working {
            self.require(holds(statement) == Ok(true), "false working", || {
                format!("{statement} ({:?}): {}", holds(statement), one.text)
            });
        }
        let is_sentence = one.text.ends_with(['.', '?']) && !one.text.contains("922337203685477");
        self.require(is_sentence, "not a sentence", || one.text.clone());
        if let Some(About::Node(id)) = one.about {
            self.reasons.insert(id);
        }
        if !one.part {
            self.explained = one.step;
        }
    }

    fn meet_fate(&mut self, id: NodeId, fate: Fate) {
        self.pruned.extend((fate == Fate::Pruned).then_some(id));
        self.reasons_owed.extend((fate != Fate::Open).then_some(id));
    }

    fn end_step(&mut self, sample: Sample) {
        let step = sample.step;
        self.require(self.explained == step, "an unexplained step", || {
            format!("step {step}")
        });

        for id in std::mem::take(&mut self.pruned) {
            let (bound, best) = (self.bounds.get(&id).copied().flatten(), sample.best);
            let cannot_win = bound
                .zip(best)
                .is_some_and(|(bound, best)| self.sign * bound <= self.sign * best);
            self.require(cannot_win, "pruned above the best", || {
                format!("node {id} at step {step}: {bound:?} against {best:?}")
            });
        }
        for id in std::mem::take(&mut self.reasons_owed) {
            self.require(
                self.reasons.contains(&id),
                "a fate without a reason",
                || format!("node {id} at step {step}"),
            );
        }
        if let Some(held) = sample
            .frontier
            .filter(|held| held.holding == crate::progress::Holding::OpenNodes)
        {
            self.require(
                held.high <= 2 * sample.nodes + 1,
                "more open nodes than nodes",
                || format!("{sample:?}"),
            );
        }
        self.last = sample;
    }
}

impl Observer for Reader<'_> {
    fn observe(&mut self, event: Event) {
        match event {
            Event::Explanation(one) => self.read(&one),
            Event::Sample(sample) => self.end_step(sample),

            Event::Node(node) => {
                self.bounds.insert(node.id, node.info.bound);
                self.meet_fate(node.id, node.info.fate);
            }
            Event::Fate(_, id, fate) => self.meet_fate(id, fate),
            _ => {}
        }
    }

    fn next_sample(&self, step: StepNumber) -> StepNumber {
        step + if step < EVERY_STEP { 1 } else { step / 8 }
    }

    fn wants_views(&mut self, step: StepNumber, _: f64) -> bool {
        step < 8
    }

    fn wants_explanations(&self) -> bool {
        true
    }

    fn wants_parts(&self, step: StepNumber) -> bool {
        step % 32 == 2
    }

    fn wanted_nodes(&self) -> NodeId {
        60
    }
}

/// The same instance with every profit a tenth and every weight a hundredth, so that units matter.
fn in_decimals(instance: &Instance) -> Instance {
    let mut model = instance.model().clone();
    let shrink = |column: &crate::model::Column, places| {
        crate::model::Column::scaled(column.values().to_vec(), places)
    };
    model.objective.profits = shrink(&model.objective.profits, 1);
    if let crate::model::Form::Quadratic(pairs) = &mut model.objective.form {
        pairs.bonuses = shrink(&pairs.bonuses, 1);
    } else if let crate::model::Form::MaxMin(further) = &mut model.objective.form {
        further
            .iter_mut()
            .for_each(|column| *column = shrink(column, 1));
    }
    model
        .constraints
        .iter_mut()
        .flat_map(Constraint::columns_mut)
        .for_each(|column| *column = shrink(column, 2));
    let limits = instance
        .limits()
        .map(|limit| Decimal::new(limit.floor_at(0), 2));
    model.with_limits(limits).finish().unwrap()
}

/// The gallery; every class, small and larger; and 0-1 instances with signs, ties and huge numbers.
fn instances() -> Vec<Instance> {
    let gallery = gallery::exhibits().iter().map(|exhibit| {
        exhibit
            .open(&ReadOptions::default())
            .unwrap()
            .entries
            .remove(0)
            .instance
    });
    let mut all: Vec<Instance> = gallery.collect();
    for class in classes() {
        let seeds = if class.problem == Problem::Binary {
            2
        } else {
            6
        };
        for seed in 0..seeds {
            let (items, range) = [(7, 12), (30, 100), (12, 40)][seed as usize % 3];
            let constraints = class
                .constraints
                .map(|(_, usual)| if usual > 10 { usual } else { 2 + items / 7 });
            let drawn = Recipe {
                items,
                range: Some(range),
                seed,
                constraints,
                ..Recipe::new(class.name)
            }
            .generate();
            all.extend(drawn.map(|instance| {
                if Random::new(seed + all.len() as u64).below(2) == 0 {
                    in_decimals(&instance)
                } else {
                    instance
                }
            }));
        }
    }
    all.extend(crate::solvers::general::tests::specimens());
    all.push(crate::solvers::unbounded::tests::dominated_types());
    all.extend((0..40).map(|seed| {
        random_model(seed, 8)
            .named(format!("seed {seed}"))
            .finish()
            .unwrap()
    }));
    all
}

/// Runs one algorithm on all that it takes, and returns its faults.
fn faults_of(algorithm: &Algorithm, instances: &[Instance]) -> Vec<String> {
    let (mut faults, mut lines) = (BTreeMap::new(), BTreeSet::new());
    let takes = |instance: &&Instance| {
        algorithms_for(instance.problem())
            .any(|row| (row.name, row.problem) == (algorithm.name, algorithm.problem))
    };
    for (instance, lowered) in instances
        .iter()
        .filter(takes)
        .flat_map(|instance| [(instance, false), (instance, true)])
    {
        let is_large = instance.item_count() > 40;
        let work = if is_large && matches!(algorithm.name, "auto" | "combo") {
            600_000
        } else {
            30_000
        };
        let mut options = Options::default()
            .algorithm(algorithm.name)
            .work_limit(work)
            .memory_limit(16 << 20);
        options.settings.lowered = lowered;
        let Some(Ok(silent)) = (!(lowered && is_large)).then(|| solve(instance, &options)) else {
            continue;
        };
        let mut reader = Reader {
            algorithm,
            sign: if instance.minimises() { -1 } else { 1 },
            faults: BTreeMap::new(),
            lines: BTreeSet::new(),
            explained: 0,

            bounds: BTreeMap::new(),
            pruned: Vec::new(),
            reasons_owed: BTreeSet::new(),
            reasons: BTreeSet::new(),
            last: Sample::default(),
        };
        let watched = solve_observed(instance, &options, &mut reader).unwrap();
        let (stats, last) = (silent.stats, reader.last);
        reader.require(
            Outcome {
                seconds: silent.seconds,
                ..watched
            } == silent,
            "explaining changed the run",
            String::new,
        );
        let counts = (stats.work, stats.nodes.unwrap_or(0), stats.peak_states);
        reader.require(
            (last.work, last.nodes, last.peak_states) == counts,
            "counts differ",
            || format!("{last:?}"),
        );
        for (kind, detail) in reader.faults {
            faults.entry(kind).or_insert(format!(
                "on {}{}: {detail}",
                instance.name(),
                if lowered { ", lowered" } else { "" }
            ));
        }
        lines.append(&mut reader.lines);
    }
    let count = algorithm.pseudocode.lines().len();
    let unreached: Vec<_> = algorithm
        .pseudocode
        .lines()
        .enumerate()
        .filter(|(line, _)| !lines.contains(line))
        .collect();
    faults.extend((!unreached.is_empty()).then(|| ("unreached lines", format!("{unreached:?}"))));
    faults.extend(
        (!(5..=20).contains(&count)).then(|| ("length of the pseudocode", count.to_string())),
    );
    let wide = algorithm
        .pseudocode
        .lines()
        .find(|line| line.chars().count() > 68 || !line.is_ascii());
    faults.extend(wide.map(|line| ("a line that is too wide, or not ASCII", line.to_owned())));
    faults
        .into_iter()
        .map(|(kind, detail)| format!("{}/{}: {kind} {detail}", algorithm.problem, algorithm.name))
        .collect()
}

#[test]
fn every_algorithm_explains_itself_truly() {
    let only = std::env::var("KNAPSCOPE_ONLY").ok();
    let is_chosen = |row: &&Algorithm| {
        let full = format!("{}/{}", row.problem, row.name);
        only.as_ref()
            .is_none_or(|only| only.split(',').any(|name| name == row.name || name == full))
    };
    let instances = instances();
    let faults: Vec<String> = algorithms()
        .filter(is_chosen)
        .flat_map(|row| faults_of(row, &instances))
        .collect();
    assert!(
        algorithms().any(|row| is_chosen(&row)) && faults.is_empty(),
        "\n{}",
        faults.join("\n")
    );
}
