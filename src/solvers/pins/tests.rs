//! Pinned instances of every problem without side rules, against brute force.

use crate::generate::{Random, Recipe, classes};
use crate::model::{Allowed, Problem};
use crate::solvers::tests::properties::hold_for;

#[test]
fn every_algorithm_obeys_pins() {
    let random = &mut Random::new(1);
    let mut problems = Vec::new();
    // Cutting stock refuses pins, since every piece is cut.
    let takes_pins =
        |problem: Problem| !problem.has_side_rules() && problem != Problem::CuttingStock;
    for class in classes().filter(|class| takes_pins(class.problem)) {
        if problems.contains(&class.problem) {
            continue;
        }
        problems.push(class.problem);
        for seed in 0..25 {
            let constraints = class.constraints.map(|(_, usual)| {
                if usual > 10 || class.problem == Problem::Multiobjective {
                    usual
                } else {
                    2
                }
            });
            let recipe = Recipe {
                items: 6,
                range: Some(12),
                seed,
                constraints,
                ..Recipe::new(class.name)
            };
            let mut model = recipe.generate().unwrap().model().clone();
            for _ in 0..=random.below(6) {
                let twice = Allowed {
                    least: 2,
                    ..Allowed::ANY
                };
                model.pin(
                    random.below(6),
                    [
                        Allowed::IN,
                        Allowed::IN,
                        Allowed::OUT,
                        Allowed::OUT,
                        Allowed::OUT,
                        twice,
                    ][random.below(6)],
                );
            }
            hold_for(&model.finish().unwrap());
        }
    }
}
