//! Fixing items by the bound with each one forced in and out (Kellerer, Pferschy and Pisinger 2004,
//! section 12.3).
//!
//! The rows keep their rates, so a test takes linear time.

use super::explanations;
use super::planes::Planes;
use super::presolved::Presolved;
use crate::progress::{Run, Step};

/// For each item, the bound without it and the bound with it.
pub type Probes = Vec<[f64; 2]>;

pub enum Reduction {
    /// No solution of the problem beats the best value.
    Exhausted,
    Narrowed(Presolved),
    Unchanged(Probes),
}

pub fn reduce(problem: &Presolved, mut planes: Planes, run: &mut Run) -> Step<Reduction> {
    let hopeless = problem.margin.gap(planes.bound, run.best()) < 0.0;
    let probes = if hopeless {
        Probes::new()
    } else {
        probe(problem, &mut planes, run)?
    };
    run.release(planes.halves);
    let promising: Vec<_> = probes
        .iter()
        .map(|both| both.map(|bound| problem.margin.gap(bound, run.best()) >= 0.0))
        .collect();
    explanations::tested(run, problem, &probes, &promising);
    let with = |wanted: [bool; 2]| {
        promising
            .iter()
            .enumerate()
            .filter(move |(_, other)| **other == wanted)
            .map(|(place, _)| place)
    };
    Ok(if hopeless || promising.contains(&[false; 2]) {
        Reduction::Exhausted
    } else if with([true; 2]).count() == problem.len() {
        Reduction::Unchanged(probes)
    } else {
        let packed: Vec<usize> = with([false, true]).collect();
        problem
            .narrowed(&packed, with([true; 2]), run)?
            .map_or(Reduction::Exhausted, Reduction::Narrowed)
    })
}

fn probe(problem: &Presolved, planes: &mut Planes, run: &mut Run) -> Step<Probes> {
    let (count, base) = (problem.len(), problem.value as f64 + planes.charges);
    let (mut without, mut with) = (vec![0.0; count], vec![0.0; count]);
    let both = |place: usize| {
        run.spend(2 + count)?;
        let (item, bonuses) = (problem.items[place], problem.row(place));
        let (halves, multipliers) = (
            &planes.halves[place * count..][..count],
            &problem.multipliers[place * count..][..count],
        );
        for other in 0..count {
            let cost = planes.row_criticals[other].rate * item.weight as f64;
            without[other] =
                planes.plane_values[other] - (halves[other] - multipliers[other] - cost).max(0.0);
            let fits = problem.items[other].weight <= problem.room - item.weight;
            with[other] = if fits {
                without[other] - cost + bonuses[other] as f64
            } else {
                0.0
            };
        }
        (without[place], with[place]) = (0.0, 0.0);
        let mut most = |plane_values, room| {
            base + planes
                .knapsack
                .pack(plane_values, room, planes.critical.rate)
                .0
        };
        Ok([
            most(&without, problem.room),
            item.profit as f64 + most(&with, problem.room - item.weight),
        ])
    };
    (0..count).map(both).collect()
}
