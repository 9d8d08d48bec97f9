//! Which explanation is on show: the selected thing's, a finer step's, or the step's own.

use super::App;
use crate::progress::{About, Explanation, Picture};
use crate::solvers::algorithms_for;
use crate::solvers::toolkit::Pseudocode;

impl App {
    /// None for a trace of an algorithm that this release does not have.
    pub fn pseudocode(&self) -> Option<Pseudocode> {
        let mut rows = algorithms_for(self.subject.instance.problem());
        rows.find(|row| row.name == self.recording.algorithm)
            .map(|row| row.pseudocode)
    }

    /// The 0-based line of the pseudocode that the explanation on show belongs to.
    pub fn line(&self) -> Option<usize> {
        self.pseudocode()?.line_of(&self.explanation()?.line)
    }

    pub fn explanation(&self) -> Option<&Explanation> {
        match (&self.search.selected, self.search.part) {
            (Some(about), _) => self
                .explained()
                .rfind(|one| one.about.as_ref().is_some_and(|own| is_same(own, about))),
            (None, Some(part)) => self.parts().get(part).copied(),
            (None, None) => None,
        }
        .or_else(|| self.step_explanation())
    }

    /// What the picture should mark.
    pub fn marked(&self) -> Option<&About> {
        self.explanation()?.about.as_ref()
    }

    /// That of the step at the cursor or, if it was passed over, of the last one before it.
    pub fn step_explanation(&self) -> Option<&Explanation> {
        let timelines = [&self.probe.detail, &self.recording.timeline];
        let last = timelines.map(|timeline| {
            timeline
                .explanations_until(self.player.cursor)
                .iter()
                .rfind(|one| !one.part)
        });
        last.into_iter()
            .flatten()
            .max_by_key(|one| one.step)
            .map(|one| &**one)
    }

    /// The finer steps within the step at the cursor, as far as they are known.
    pub fn parts(&self) -> Vec<&Explanation> {
        let [recovered, recorded] = [&self.probe.detail, &self.recording.timeline]
            .map(|timeline| timeline.explanations_at(self.player.cursor));
        let known = if recovered.iter().any(|one| one.part) {
            recovered
        } else {
            recorded
        };
        let whole = known.iter().find(|one| !one.part);
        known
            .iter()
            .filter(|one| one.part && whole.is_none_or(|whole| whole.text != one.text))
            .map(|one| &**one)
            .collect()
    }

    /// Every explanation up to the cursor, by rising step.
    pub fn explained(&self) -> impl DoubleEndedIterator<Item = &Explanation> {
        let [recorded, recovered] = [&self.recording.timeline, &self.probe.detail]
            .map(|timeline| timeline.explanations_until(self.player.cursor));
        let mut all: Vec<&Explanation> =
            recorded.iter().chain(recovered).map(|one| &**one).collect();
        // A step's own account may cover several things, so a part about one of them comes after it.
        all.sort_by_key(|one| (one.step, one.part));
        all.into_iter()
    }

    /// The states of the staircase on show; none with another picture.
    pub fn listed_states(&self) -> Vec<About> {
        let Some(Picture::Staircase { states, .. }) = self.picture() else {
            return Vec::new();
        };
        states
            .iter()
            .map(|&(weight, profit, _)| About::State(weight, profit))
            .collect()
    }

    /// Selects the neighbour, `by` places on, of the marked thing among the explained things that `order` gives a place.
    /// Returns whether there is any.
    pub fn select_among<K: Ord>(&mut self, by: isize, order: impl Fn(&About) -> Option<K>) -> bool {
        let all = self.explained().filter_map(|one| one.about.as_ref());
        let mut all: Vec<(K, &About)> = all
            .filter_map(|about| Some((order(about)?, about)))
            .collect();
        all.sort_by(|a, b| a.0.cmp(&b.0));
        all.dedup_by(|a, b| a.0 == b.0);
        let own = self
            .marked()
            .and_then(&order)
            .and_then(|own| all.iter().position(|other| other.0 == own));
        let next = own.map_or(
            if by < 0 {
                all.len().saturating_sub(1)
            } else {
                0
            },
            |own| own.saturating_add_signed(by),
        );
        let found = all.get(next).or(all.last()).map(|next| next.1.clone());
        found
            .map(|found| self.search.selected = Some(found))
            .is_some()
    }
}

fn is_same(one: &About, other: &About) -> bool {
    match (one, other) {
        (About::Cell { at, .. }, About::Cell { at: other, .. }) => at == other,
        _ => one == other || one.item().is_some_and(|item| other.item() == Some(item)),
    }
}
