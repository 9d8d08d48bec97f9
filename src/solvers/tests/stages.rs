//! The pictures of state lists, against their own captions and the run's counts.

use std::collections::BTreeSet;

use crate::generate::Recipe;
use crate::model::Instance;
use crate::progress::{
    About, Event, Explanation, NodeId, Observer, Picture, StateKind, StepNumber,
};
use crate::solvers::{Options, solve_observed};

/// Every picture and explanation of a run.
#[derive(Default)]
struct Told {
    pictures: Vec<(StepNumber, Picture)>,
    explanations: Vec<Explanation>,
}

impl Observer for Told {
    fn observe(&mut self, event: Event) {
        match event {
            Event::View(step, view) => self.pictures.push((step, view.picture)),
            Event::Explanation(one) => self.explanations.push(*one),
            _ => {}
        }
    }

    fn wants_views(&mut self, _: StepNumber, _: f64) -> bool {
        true
    }

    fn wants_explanations(&self) -> bool {
        true
    }

    fn wanted_nodes(&self) -> NodeId {
        1
    }
}

fn told(instance: &Instance, algorithm: &str) -> Told {
    let mut told = Told::default();
    solve_observed(
        instance,
        &Options::default().algorithm(algorithm),
        &mut told,
    )
    .unwrap();
    told
}

#[test]
fn every_drawn_fate_agrees_with_dominance_the_cut_line_and_the_length_of_the_list() {
    let cases = [
        ("strongly-correlated", "auto"),
        ("weakly-correlated", "minknap"),
        ("strongly-correlated", "combo"),
        ("uncorrelated", "lists"),
        ("uncorrelated", "meet-in-the-middle"),
        ("bounded-strong", "bouknap"),
        ("choice-strong", "mcknap"),
        ("cardinality-exact", "cardinality-lists"),
        ("equality", "equality-lists"),
    ];
    for (class, algorithm) in cases {
        let mut kinds = BTreeSet::new();
        for seed in 0..20 {
            let constraints =
                (class.starts_with("choice") || class.starts_with("cardinality")).then_some(4);
            let recipe = Recipe {
                items: 12,
                range: Some(30),
                seed,
                constraints,
                ..Recipe::new(class)
            };
            for (step, picture) in told(&recipe.generate().unwrap(), algorithm).pictures {
                let Picture::Staircase {
                    states,
                    cut_line,
                    counts: Some(counts),
                    ..
                } = picture
                else {
                    continue;
                };
                if states.len() < counts.tested
                    || states.iter().any(|state| state.2 == StateKind::Untested)
                {
                    continue;
                }
                let at = format!("{algorithm}, seed {seed}, step {step}: {states:?} {cut_line:?}");
                let stays = |kind| matches!(kind, StateKind::Kept | StateKind::New);
                assert_eq!(
                    states.iter().filter(|state| stays(state.2)).count(),
                    counts.after,
                    "{at}"
                );
                for &(weight, profit, kind) in &states {
                    kinds.insert(format!("{kind:?}"));
                    let as_good = states
                        .iter()
                        .filter(|other| other.0 <= weight && other.1 >= profit);
                    let is_above = cut_line
                        .iter()
                        .find(|corner| corner.0 == weight)
                        .map(|corner| profit >= corner.1);
                    match kind {
                        StateKind::Dominated => assert!(as_good.count() > 1, "{at}"),
                        StateKind::Cut => {
                            assert!(counts.scattered || is_above != Some(true), "{at}")
                        }
                        _ => assert!(
                            is_above != Some(false)
                                && (counts.scattered
                                    || as_good.filter(|other| stays(other.2)).count() == 1),
                            "{at}"
                        ),
                    }
                }
            }
        }
        assert_eq!(kinds.len(), 4, "{algorithm} drew only {kinds:?}");
    }
}

#[test]
fn a_state_names_its_items_and_the_state_that_dominates_it() {
    let instance = Instance::binary([(10, 5), (40, 4), (30, 6), (50, 3), (35, 5)], 10).unwrap();
    for algorithm in ["minknap", "lists"] {
        let told = told(&instance, algorithm);
        let one = told
            .explanations
            .iter()
            .find(|one| one.about == Some(About::State(8, 85)))
            .unwrap();
        assert_eq!(
            one.text,
            "State (8, 85) is items 4 and 5. (7, 90) is no heavier and worth no less: dominated."
        );
        assert_eq!(one.working, ["7 <= 8", "90 >= 85"]);
        assert_eq!(
            told.pictures[0].0, 1,
            "{algorithm} has no picture at its first step"
        );
    }
}
