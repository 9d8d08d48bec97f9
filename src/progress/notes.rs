//! What an algorithm tells and shows: phases, notes, milestones and views. The closures run only when those are wanted.

use super::{Event, NO_VALUE, Note, Picture, Run, Unit, Units, View};
use crate::model::Profit;

impl Run<'_> {
    /// Names the part of the algorithm that begins here, in two or three lower-case words.
    #[inline]
    pub fn phase(&mut self, name: &'static str) {
        self.enter_phase(name);
        if self.is_watched() && self.reporter.phase != name && self.reporter.phases.allows() {
            self.reporter.phase = name;
            self.report(|run| Event::Phase(run.reporter.step, name));
        }
    }

    /// Adds a plain sentence to "What happened". New best values are told without being asked.
    #[inline]
    pub fn note(&mut self, sentence: impl FnOnce(&Units) -> String) {
        if self.is_watched() && self.reporter.notes.allows() {
            self.tell(None, Box::new(sentence));
        }
    }

    /// A [`note`](Self::note) that is given an item's name.
    #[inline]
    pub fn note_on(&mut self, id: u32, sentence: impl FnOnce(&Units, String) -> String) {
        if self.is_watched() && self.reporter.notes.allows() {
            let name = self.item_name(id);
            self.tell(None, Box::new(|units| sentence(units, name)));
        }
    }

    /// Adds a sentence that is also a mark on the timeline; tours find it by `key`.
    #[inline]
    pub fn milestone(&mut self, key: &'static str, sentence: impl FnOnce(&Units) -> String) {
        if self.is_watched() && self.reporter.milestones.allows() {
            self.reporter.hurry(self.reporter.step);
            self.tell(Some(key), Box::new(sentence));
        }
    }

    /// Offers a picture of the step under way; most steps of a long run are passed over.
    #[inline]
    pub fn view(&mut self, draw: impl FnOnce(&Units) -> View) {
        if self.sampling()
            && (self.reporter.views_wanted || (self.reporter.nodes_wanted > 0 && self.is_fine()))
        {
            self.show(Box::new(draw));
        }
    }

    /// Shows a picture of something that happens rarely and should not be passed over.
    #[inline]
    pub fn exhibit(&mut self, draw: impl FnOnce(&Units) -> View) {
        if self.reporter.nodes_wanted > 0 && self.reporter.exhibits.allows() {
            self.show(Box::new(draw));
        }
    }

    #[inline]
    pub(super) fn announce_best(&mut self, previous: Profit) {
        if self.is_watched() && previous != NO_VALUE && self.reporter.bests.allows() {
            let best = self.best();
            self.reporter.hurry(self.reporter.step);
            self.tell(
                None,
                Box::new(|say| {
                    format!(
                        "A better solution: {}, by {}.",
                        say.value(best),
                        say.profit(best.saturating_sub(previous))
                    )
                }),
            );
        }
    }

    /// The rare paths take their closures boxed, so that each is compiled once and not for every caller.
    #[cold]
    fn tell(
        &mut self,
        key: Option<&'static str>,
        sentence: Box<dyn FnOnce(&Units) -> String + '_>,
    ) {
        self.report(|run| {
            Event::Note(Note {
                step: run.reporter.step,
                milestone: key.map(str::to_owned),
                text: sentence(&run.bounds.units),
            })
        });
    }

    #[cold]
    pub(super) fn show(&mut self, draw: Box<dyn FnOnce(&Units) -> View + '_>) {
        self.report(|run| {
            let mut view = draw(&run.bounds.units);
            if let Picture::Plot { y, series, .. } = &mut view.picture {
                let units = &run.bounds.units;
                for point in series.iter_mut().flat_map(|one| &mut one.points) {
                    match y.unit {
                        Unit::Value => point.1 = units.outer(point.1),
                        Unit::SecondProfit => *point = units.outer_pair((*point).into()).into(),
                        _ => {}
                    }
                }
            }
            Event::View(run.reporter.step, view)
        });
    }
}
