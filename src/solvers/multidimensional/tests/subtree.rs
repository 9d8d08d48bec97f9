//! The search in single precision on its own, against every packing.

use crate::generate::{Random, rounds};
use crate::model::{Constraint, Count, Model, Profit, Row};
use crate::progress::Run;
use crate::solvers::multidimensional::incumbent::Incumbent;
use crate::solvers::multidimensional::lp_search::Context;
use crate::solvers::multidimensional::subtree::Subtree;
use crate::solvers::toolkit::Simd;
use crate::solvers::toolkit::program::{BinaryProgram, Residual};
use crate::solvers::toolkit::simplex::Lp;

const ITEMS: usize = 11;

/// Half of the items meet every row, often exactly. Some shapes have numbers that single precision cannot tell apart.
fn program(seed: u64) -> BinaryProgram {
    let mut random = Random::new(seed);
    let rows = [2, 6, 7, 14, 15, 30][random.below(6)];
    let range = [5, 1000, 1 << 22, 1 << 26, 1 << 52][random.below(5)];
    let low = [-range, 0, 1, range - 4][random.below(4)];
    let column = |random: &mut Random| {
        (0..ITEMS)
            .map(|_| random.between(low, range))
            .collect::<Vec<_>>()
    };
    let row = |_| {
        let weights = column(&mut random);
        let load: i64 = weights[..ITEMS / 2].iter().sum();
        Row::new(weights, load + random.between(0, 2) * (range - low) / 2)
    };
    let constraints = Constraint::Capacities((0..rows).map(row).collect());
    let model = Model::new(column(&mut random), constraints)
        .with(Constraint::Count(Count::Exactly(ITEMS as u64 / 2)));
    let all = |count| (0..count).collect::<Vec<_>>();
    BinaryProgram::of(
        &model.finish().unwrap(),
        &all(ITEMS),
        &all(rows),
        &mut Run::unlimited(),
    )
    .unwrap()
}

fn optimum(program: &BinaryProgram) -> Profit {
    let sets = (0_u32..1 << ITEMS).filter(|set| set.count_ones() as usize == ITEMS / 2);
    let value = |set: u32| {
        let mut residual = program.residual.clone();
        (0..ITEMS)
            .filter(|item| set >> item & 1 == 1)
            .for_each(|item| residual.shift(program, item, 1));
        residual.is_feasible().then_some(residual.profit)
    };
    sets.filter_map(value).max().unwrap()
}

#[test]
fn every_instruction_set_finds_the_optimum_in_the_same_nodes() {
    let (seeds, mut searched) = (rounds(400), 0);
    for seed in 0..seeds {
        let program = program(seed);
        let optimum = optimum(&program);
        let search = |simd| {
            let (run, incumbent) = (&mut Run::unlimited(), Incumbent::new());
            // Every other search has to find the one value that beats its start.
            let profit = optimum
                - program.divisor
                    * if seed % 2 == 0 {
                        1
                    } else {
                        1000.min((1 << 60) / program.divisor)
                    };
            incumbent.offer(
                &Residual {
                    profit,
                    room: vec![0],
                    count_spread: 0,
                },
                Default::default,
                run,
            );
            let (lp, node, _) = Lp::solved(&program, run).unwrap();
            let context = Context::alone(&incumbent);
            let subtree = Subtree {
                program: &program,
                node: &node,
                free: &lp.reduced,
                gap: f64::MAX,
                context: &context,
            };
            let nodes = subtree.search(simd, run).unwrap()?;
            assert_eq!(incumbent.value(), optimum, "seed {seed}, {simd:?}");
            Some(nodes)
        };
        let nodes: Vec<Option<u64>> = Simd::available().map(search).collect();
        assert!(nodes.iter().all(|own| *own == nodes[0]), "seed {seed}");
        searched += u64::from(nodes[0].is_some());
    }
    assert!(10 * searched >= 9 * seeds, "{searched}");
}
