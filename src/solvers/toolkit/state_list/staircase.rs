//! The picture of a merge: which states were kept, made, dominated and cut.

use super::{State, StateList};
use crate::model::{Profit, Weight};
use crate::progress::{Picture, StateKind, VIEW_POINTS, View, spread};
use crate::solvers::toolkit::Item;

impl StateList {
    /// A sample of what the last merge, with this shift, did. `cut_line` gives the least profit
    /// that a weight needs.
    pub fn staircase(
        &self,
        weight: Weight,
        profit: Profit,
        capacity: Weight,
        slope: Item,
        cut_line: impl Fn(Weight) -> Option<Profit>,
    ) -> View {
        let sample = spread(self.previous.len(), VIEW_POINTS / 2).map(|index| self.previous[index]);
        let (kept, new) = (
            ((0, 0), (weight, profit), StateKind::Kept),
            ((weight, profit), (0, 0), StateKind::New),
        );
        let points: Vec<_> = sample
            .flat_map(|state| {
                [kept, new].map(|(own, rival, kind)| {
                    ((state.weight + own.0, state.profit + own.1), rival, kind)
                })
            })
            .collect();
        let rivals = best_within_each(
            &self.previous,
            points.iter().map(|(point, rival, _)| point.0 - rival.0),
        );
        let survivors = best_within_each(&self.states, points.iter().map(|(point, ..)| point.0));
        let mut states = Vec::new();
        for (((point, rival, kind), other), survivor) in
            points.into_iter().zip(rivals).zip(survivors)
        {
            let kind = match other.map(|(weight, profit)| (weight + rival.0, profit + rival.1)) {
                Some(other) if other.1 >= point.1 && (other != point || kind == StateKind::New) => {
                    StateKind::Dominated
                }
                _ if survivor == Some(point) => kind,
                _ => StateKind::Cut,
            };
            states.push((point.0, point.1, kind));
        }
        let (low, high) = states.iter().fold((Weight::MAX, 0), |(low, high), state| {
            (low.min(state.0), high.max(state.0))
        });
        let mut corners: Vec<Weight> = (0..=32)
            .map(|k| low + (i128::from(high - low) * k / 32) as Weight)
            .chain([capacity.clamp(low, high)])
            .collect();
        corners.sort_unstable();
        corners.dedup();
        let cut_line = corners
            .into_iter()
            .filter_map(|weight| Some((weight, cut_line(weight)?)))
            .collect();
        let picture = Picture::Staircase {
            states,
            capacity,
            cut_line,
            slope: (slope.profit, slope.weight),
        };
        View::new(
            "State list",
            "A state stays if no lighter one is worth as much and it lies on or above the cut line.",
            picture,
        )
    }
}

/// The best state within each weight. The bisections advance together, so that their cache misses
/// overlap.
fn best_within_each(
    list: &[State],
    limits: impl Iterator<Item = Weight>,
) -> Vec<Option<(Weight, Profit)>> {
    let (mut searches, mut size): (Vec<_>, _) =
        (limits.map(|limit| (limit, 0)).collect(), list.len());
    while size > 1 {
        let half = size / 2;
        for (limit, base) in &mut searches {
            *base = std::hint::select_unpredictable(
                list[*base + half].weight <= *limit,
                *base + half,
                *base,
            );
        }
        size -= half;
    }
    let found =
        |(limit, base): (Weight, usize)| list.get(base).filter(|state| state.weight <= limit);
    searches
        .into_iter()
        .map(|search| found(search).map(|state| (state.weight, state.profit)))
        .collect()
}
