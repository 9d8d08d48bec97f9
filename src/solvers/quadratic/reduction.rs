//! Fixing items by the bound with each one forced in and out (Kellerer, Pferschy and Pisinger 2004, section 12.3).
//!
//! The rows keep their rates, so a test takes linear time.

use super::planes::Planes;
use super::presolved::Presolved;
use crate::progress::{Run, Step};

/// For each item, the bound without it and the bound with it.
pub type Probes = Vec<[f64; 2]>;

pub enum Reduction {
    /// No solution of the part beats the best value.
    Exhausted,
    Narrowed(Presolved),
    Unchanged(Probes),
}

pub fn reduce(part: &Presolved, mut planes: Planes, run: &mut Run) -> Step<Reduction> {
    let hopeless = part.margin.lead(planes.bound, run.best()) < 0.0;
    let probes = if hopeless {
        Probes::new()
    } else {
        probe(part, &mut planes, run)?
    };
    run.release(planes.halves);
    let hopes: Vec<_> = probes
        .iter()
        .map(|both| both.map(|bound| part.margin.lead(bound, run.best()) >= 0.0))
        .collect();
    let with = |hope: [bool; 2]| {
        hopes
            .iter()
            .enumerate()
            .filter(move |(_, other)| **other == hope)
            .map(|(place, _)| place)
    };
    Ok(if hopeless || hopes.contains(&[false; 2]) {
        Reduction::Exhausted
    } else if with([true; 2]).count() == part.len() {
        Reduction::Unchanged(probes)
    } else {
        let packed: Vec<usize> = with([false, true]).collect();
        part.narrowed(&packed, with([true; 2]), run)?
            .map_or(Reduction::Exhausted, Reduction::Narrowed)
    })
}

fn probe(part: &Presolved, planes: &mut Planes, run: &mut Run) -> Step<Probes> {
    let (count, base) = (part.len(), part.value as f64 + planes.charges);
    let (mut without, mut with) = (vec![0.0; count], vec![0.0; count]);
    let both = |place: usize| {
        run.spend(2 + count)?;
        let (item, bonuses) = (part.items[place], part.row(place));
        let (halves, tilts) = (
            &planes.halves[place * count..][..count],
            &part.tilts[place * count..][..count],
        );
        for other in 0..count {
            let cost = planes.levels[other].rate * item.weight as f64;
            without[other] = planes.heights[other] - (halves[other] - tilts[other] - cost).max(0.0);
            let fits = part.items[other].weight <= part.room - item.weight;
            with[other] = if fits {
                without[other] - cost + bonuses[other] as f64
            } else {
                0.0
            };
        }
        (without[place], with[place]) = (0.0, 0.0);
        let mut most =
            |heights, room| base + planes.scales.pack(heights, room, planes.level.rate).0;
        Ok([
            most(&without, part.room),
            item.profit as f64 + most(&with, part.room - item.weight),
        ])
    };
    (0..count).map(both).collect()
}
