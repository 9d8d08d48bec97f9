//! Every filling of every knapsack that a loading above some value could use.

use std::ops::Range;

use super::lagrangian::Lagrangian;
use super::presolved::{Bin, Presolved};
use crate::model::Profit;
use crate::progress::{Run, Step};

/// An item's place in [`Lagrangian::items`].
pub type Place = u32;

/// One way to fill one knapsack.
pub struct Pattern {
    pub bin: Bin,
    pub profit: Profit,
    members: Range<usize>,
}

/// Patterns, knapsack by knapsack.
#[derive(Default)]
pub struct Pool {
    pub patterns: Vec<Pattern>,
    places: Vec<Place>,
}

impl Pool {
    /// The patterns whose reduced cost leaves the bound above `target`; none if there are more than
    /// `most`.
    pub fn above(
        target: Profit,
        most: usize,
        lagrangian: &Lagrangian,
        presolved: &Presolved,
        run: &mut Run,
    ) -> Step<Option<Self>> {
        let (mut pool, items) = (Self::default(), &lagrangian.items);
        let gap = lagrangian.margin.gap(lagrangian.bound, target);
        for (bin, &capacity) in presolved.capacities.iter().enumerate() {
            let needed = lagrangian.best_gain(0, capacity) - gap;
            // Each item on the path, with the gain before it.
            let mut path: Vec<(usize, f64)> = Vec::new();
            let (mut next, mut room, mut gain, mut arrived) = (0, capacity, 0.0, true);
            loop {
                if std::mem::take(&mut arrived) && gain >= needed {
                    if pool.patterns.len() == most {
                        return Ok(None);
                    }
                    run.grow(&mut pool.patterns, 1)?;
                    run.grow(&mut pool.places, path.len())?;
                    let members = pool.places.len()..pool.places.len() + path.len();
                    pool.places.extend(path.iter().map(|step| step.0 as Place));
                    pool.patterns.push(Pattern {
                        bin,
                        profit: path.iter().map(|step| items[step.0].profit).sum(),
                        members,
                    });
                }
                run.spend(1)?;
                if next < items.len() && gain + lagrangian.best_gain(next, room) >= needed {
                    let (left, more) = (room - items[next].weight, gain + lagrangian.gain(next));
                    if left >= 0 && more + lagrangian.best_gain(next + 1, left) >= needed {
                        path.push((next, gain));
                        (room, gain, arrived) = (left, more, true);
                    }
                    next += 1;
                } else if let Some((place, before)) = path.pop() {
                    (next, room, gain) = (place + 1, room + items[place].weight, before);
                } else {
                    break;
                }
            }
        }
        Ok(Some(pool))
    }

    #[inline]
    pub fn members(&self, pattern: &Pattern) -> impl Iterator<Item = usize> + Clone {
        self.places[pattern.members.clone()]
            .iter()
            .map(|&place| place as usize)
    }
}
