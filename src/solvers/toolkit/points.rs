//! State lists for stages with more than two options: any list can be shifted, and any two merged.
//! [`StateList`](super::StateList) fuses these steps for the usual case, a list and its own shifted
//! copy.

use super::{Change, State, Trail};
use crate::model::{Profit, Weight};
use crate::progress::{Run, Step};

/// States handled between two checks of the limits.
const CHUNK: usize = 1 << 14;

/// A state whose changes are in a [`History`](super::History).
pub type Point = State<Trail>;

impl AsMut<Trail> for Point {
    fn as_mut(&mut self) -> &mut Trail {
        &mut self.trail
    }
}

/// What one option of a stage does to a state. The default leaves it as it is.
#[derive(Clone, Copy, Debug, Default)]
pub struct Move {
    pub weight: Weight,
    pub profit: Profit,
    pub change: Option<Change>,
}

impl Move {
    #[inline]
    pub fn apply(&self, point: &Point) -> Point {
        Point {
            weight: point.weight + self.weight,
            profit: point.profit + self.profit,
            trail: point.trail.then(self.change),
        }
    }
}

/// Which states can dominate a state.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Dominance {
    NoHeavier,
    SameWeight,
}

/// Fills `out` with the moved states that `admits` lets through.
#[inline]
pub fn shift(
    list: &[Point],
    by: Move,
    mut admits: impl FnMut(&Point) -> bool,
    out: &mut Vec<Point>,
    run: &mut Run,
) -> Step {
    out.clear();
    for chunk in list.chunks(CHUNK) {
        run.spend(chunk.len())?;
        run.grow(out, chunk.len())?;
        out.extend(
            chunk
                .iter()
                .map(|point| by.apply(point))
                .filter(&mut admits),
        );
    }
    run.removed(0, list.len() - out.len());
    Ok(())
}

/// Fills `out` with the undominated states of two lists.
pub fn merge(
    lists: [&[Point]; 2],
    dominance: Dominance,
    out: &mut Vec<Point>,
    run: &mut Run,
) -> Step {
    let [mut one, mut other] = lists;
    let total = one.len() + other.len();
    let mut last = (Weight::MIN, Profit::MIN);
    out.clear();
    while !one.is_empty() || !other.is_empty() {
        let chunk = (one.len() + other.len()).min(CHUNK);
        run.spend(chunk)?;
        run.grow(out, chunk)?;
        for _ in 0..chunk {
            let first = match (one.first(), other.first()) {
                (Some(a), Some(b)) => {
                    (a.weight < b.weight) | ((a.weight == b.weight) & (a.profit >= b.profit))
                }
                (a, _) => a.is_some(),
            };
            let point = if first { one[0] } else { other[0] };
            (one, other) = (&one[usize::from(first)..], &other[usize::from(!first)..]);
            if point.profit > last.1
                || (dominance == Dominance::SameWeight && point.weight > last.0)
            {
                last = (point.weight, point.profit);
                out.push(point);
            }
        }
    }
    run.removed(total - out.len(), 0);
    Ok(())
}
