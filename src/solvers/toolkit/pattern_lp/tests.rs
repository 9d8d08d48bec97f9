use microlp::{ComparisonOp, OptimizationDirection, Problem};

use super::*;
use crate::generate::Random;

/// The optimum by a simplex that is not ours.
fn reference(lp: &PatternLp) -> f64 {
    let mut problem = Problem::new(OptimizationDirection::Minimize);
    let mut rows = vec![Vec::new(); lp.rows()];
    for column in &lp.columns[lp.patterns()] {
        let variable = problem.add_var(column.cost, (0.0, column.limit));
        for &(row, count) in &column.pattern {
            rows[row as usize].push((variable, count as f64));
        }
    }
    for (terms, &demand) in rows.iter().zip(&lp.demands) {
        problem.add_constraint(&terms[..], ComparisonOp::Ge, demand);
    }
    problem
        .solve()
        .unwrap()
        .into_solution()
        .unwrap()
        .objective()
}

#[test]
fn it_follows_changing_demands_limits_and_columns_when_covering_and_when_packing() {
    let run = &mut Run::unlimited();
    for (seed, sign) in (0..40).zip([1, -1].into_iter().cycle()) {
        let random = &mut Random::new(seed);
        let rows = random.between(1, 8) as u32;
        let mut lp = PatternLp::new(rows as usize, run).unwrap();
        (0..rows).for_each(|row| lp.add(vec![(row, sign)], sign as f64, run).unwrap());
        for _ in 0..25 {
            let counts = (0..rows).map(|row| (row, sign * random.between(-2, 3).max(0)));
            let pattern: Pattern = counts.filter(|term| term.1 != 0).collect();
            if !pattern.is_empty() {
                lp.add(pattern, (sign * random.between(1, 6)) as f64, run)
                    .unwrap();
            }
            lp.set_demand(
                random.between(0, i64::from(rows) - 1) as usize,
                sign * random.between(0, 12),
            );
            for column in lp.patterns().skip(rows as usize) {
                if random.between(0, 3) == 0 {
                    lp.set_limit(
                        column,
                        Some(random.between(-3, 3)).filter(|&limit| limit >= 0),
                    );
                }
            }
            lp.solve(run).unwrap();
            assert!(
                (lp.objective() - reference(&lp)).abs() < 1e-6,
                "seed {seed}"
            );
        }
    }
}
