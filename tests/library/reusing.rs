//! The solver that is kept from one instance to the next.

use knapscope::{Instance, Options, Recipe, SolveError, Solver, solve, write};

/// Profits, weights and capacity.
type Columns = (Vec<i64>, Vec<i64>, i64);

/// Each class at several sizes and fills; in some, as in pricing, a few profits are not positive.
fn instances() -> Vec<Columns> {
    let classes = "uncorrelated weakly-correlated strongly-correlated inverse-strongly-correlated \
        almost-strongly-correlated subset-sum similar-weights spanner-uncorrelated spanner-weak \
        spanner-strong multiple-strongly-correlated profit-ceiling circle";
    let mut all = Vec::new();
    for class in classes.split(' ') {
        for (seed, items) in (0..).zip([10, 20, 50, 100, 200].repeat(6)) {
            let mut recipe = Recipe::new(class);
            (recipe.items, recipe.seed, recipe.fill) =
                (items, seed, Some((seed + 1) as f64 / 32.0));
            let text = write(&[recipe.generate().unwrap()], "json").unwrap();
            let json: serde_json::Value = serde_json::from_slice(&text).unwrap();
            let [mut profits, weights] = ["profit", "weight"].map(|name| {
                let items = json["items"].as_array().unwrap().iter();
                items
                    .map(|item| item[name].as_i64().unwrap())
                    .collect::<Vec<_>>()
            });
            if seed % 3 == 0 {
                profits
                    .iter_mut()
                    .step_by(7)
                    .for_each(|profit| *profit = 5 - *profit);
            }
            all.push((profits, weights, json["capacity"].as_i64().unwrap()));
        }
    }
    all
}

#[test]
fn it_agrees_with_minknap_and_allocates_nothing_once_warm() {
    let (instances, mut solver) = (instances(), Solver::default());
    for (profits, weights, capacity) in &instances {
        let items = profits.iter().copied().zip(weights.iter().copied());
        let instance = Instance::binary(items, *capacity).unwrap();
        let outcome = solve(&instance, &Options::default().algorithm("minknap")).unwrap();
        let value = solver.solve(profits, weights, *capacity).unwrap();
        assert_eq!(outcome.value, Some(value.into()));
        assert_eq!(solver.x().len(), profits.len());
    }
    let counted = allocation_counter::measure(|| {
        for (profits, weights, capacity) in instances.iter().rev() {
            solver.solve(profits, weights, *capacity).unwrap();
        }
    });
    assert_eq!(counted.count_total, 0);
    let cold = allocation_counter::measure(|| {
        Solver::default().solve(&[3, 4, 5], &[2, 3, 4], 6).unwrap();
    });
    assert!(cold.count_total > 0);
}

#[test]
fn it_takes_any_signs_and_refuses_what_it_cannot_solve() {
    let mut solver = Solver::default();
    assert_eq!(solver.solve(&[], &[], 0), Ok(0));
    assert_eq!(solver.solve(&[2; 20], &[3; 20], i64::MAX), Ok(40));
    assert_eq!(solver.solve(&[-1, 5], &[-4, 3], -1), Ok(4));
    for (profits, weights, capacity, cause) in [
        (&[1, 2][..], &[1][..], 5, "2 profits but 1 weights"),
        (&[i64::MIN, 2], &[1, 1], 5, "below 2^62"),
        (&[1, 2], &[1, -1], i64::MIN, "no selection fits"),
    ] {
        let refusal = solver.solve(profits, weights, capacity);
        assert!(
            matches!(&refusal, Err(SolveError::Refused(text)) if text.contains(cause)),
            "{refusal:?}"
        );
        assert!(solver.x().is_empty());
    }
}
