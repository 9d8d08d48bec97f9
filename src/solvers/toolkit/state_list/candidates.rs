//! What a merge did with a sample of its states: which were kept, made, dominated and cut.

use super::{State, StateList};
use crate::model::{Profit, Weight};
use crate::progress::{StateCounts, StateKind, spread};
use crate::solvers::toolkit::PackedTrail;
use crate::solvers::toolkit::stage::{Candidate, SAMPLE};

impl StateList {
    /// The lengths before and after the last merge.
    pub fn merge_counts(&self) -> StateCounts {
        StateCounts {
            before: self.previous.len(),
            after: self.len(),
            tested: 2 * self.previous.len(),
            ..StateCounts::default()
        }
    }

    /// The trail of one of the last merge's [`candidates`](Self::candidates).
    pub fn trail_of(&self, candidate: &Candidate) -> PackedTrail {
        let trail = self.previous[candidate.origin].trail;
        if candidate.option == 0 {
            trail
        } else {
            trail.with(self.history.decision())
        }
    }

    /// A sample of what the last merge, with this shift, did.
    pub fn candidates(&self, (weight, profit): (Weight, Profit)) -> Vec<Candidate> {
        let shifts = [(0, 0), (weight, profit)];
        let mut all: Vec<_> = spread(self.previous.len(), SAMPLE / 2)
            .flat_map(|origin| {
                let state = self.previous[origin];
                [0, 1].map(|option| {
                    Candidate::new(
                        (
                            state.weight + shifts[option].0,
                            state.profit + shifts[option].1,
                        ),
                        origin,
                        option,
                    )
                })
            })
            .collect();
        let rivals = best_within_each(
            &self.previous,
            all.iter().map(|one| one.weight - shifts[1 - one.option].0),
        );
        let survivors = best_within_each(&self.states, all.iter().map(|one| one.weight));
        for ((one, rival), survivor) in all.iter_mut().zip(rivals).zip(survivors) {
            let (own, shift) = ((one.weight, one.profit), shifts[1 - one.option]);
            match rival.map(|(weight, profit)| (weight + shift.0, profit + shift.1)) {
                Some(rival) if rival.1 >= own.1 && (rival != own || one.option == 1) => {
                    one.lose_to(rival)
                }
                _ if survivor == Some(own) => {}
                _ => one.kind = StateKind::Cut,
            }
        }
        all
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
