//! Running an algorithm, in full view, on an instance that is derived from the user's: some of its items, or other profits.

use super::explain::Explainer;
use super::{About, Event, NodeId, Observer, Picture, Run, StepNumber};
use super::{Fixing, Node, Relation};
use crate::model::{Instance, Profit};

/// Passes events on, with the derived instance's items as the user numbers them.
struct Renumbered<'a> {
    observer: &'a mut dyn Observer,
    items: &'a [usize],
    /// The derived instance, for the names of the items that it adds.
    instance: &'a Instance,
}

impl Observer for Renumbered<'_> {
    fn observe(&mut self, mut event: Event) {
        let renumber = |item: &mut u32| {
            *item = self
                .items
                .get(*item as usize)
                .map_or(u32::MAX, |&own| own as u32)
        };
        match &mut event {
            Event::Node(Node { info, .. }) => {
                let is_added = |fixing: &mut Fixing| {
                    (self.items.len()..self.instance.item_count()).contains(&(fixing.item as usize))
                };
                for fixing in info.fixings.extract_if(.., is_added) {
                    let relation = match fixing.relation {
                        Relation::AtMost => "<=",
                        Relation::AtLeast => ">=",
                        _ => "=",
                    };
                    info.label = Some(format!(
                        "{}{relation}{}",
                        self.instance.item_label(fixing.item as usize),
                        fixing.value
                    ));
                }
                info.fixings
                    .iter_mut()
                    .for_each(|fixing| renumber(&mut fixing.item));
            }
            Event::Explanation(one) => {
                if let Some(About::Item(item) | About::Entering(item)) = &mut one.about {
                    renumber(item);
                    if *item == u32::MAX {
                        one.about = None;
                    }
                }
            }
            Event::View(_, view) => {
                if let Picture::Grid {
                    across,
                    columns,
                    rows,
                    ..
                } = &mut view.picture
                    && across.label == "item"
                {
                    // A matrix over pairs of items has the same ones across and down.
                    for (number, row) in columns.iter_mut().zip(rows) {
                        *number = self.items[*number as usize - 1] as i64 + 1;
                        row.label = format!("item {number}");
                    }
                }
            }
            Event::Bounds { .. }
            | Event::Sample(_)
            | Event::Phase(..)
            | Event::Profile(_)
            | Event::Note(_)
            | Event::Fate(..) => {}
        }
        self.observer.observe(event);
    }

    fn next_sample(&self, step: StepNumber) -> StepNumber {
        self.observer.next_sample(step)
    }

    fn wants_views(&mut self, step: StepNumber, seconds: f64) -> bool {
        self.observer.wants_views(step, seconds)
    }

    fn wants_explanations(&self) -> bool {
        self.observer.wants_explanations()
    }

    fn wants_parts(&self, step: StepNumber) -> bool {
        self.observer.wants_parts(step)
    }

    fn wanted_nodes(&self) -> NodeId {
        self.observer.wanted_nodes()
    }
}

impl Run<'_> {
    /// Works on `instance`, whose items are these 0-based `items` of the one in hand, and then any that it adds.
    /// A solution of it is worth `offset`
    /// more in the problem in hand, and nothing better than the best is lost. Its profits have the same decimal places.
    pub fn derived<T>(
        &mut self,
        instance: &Instance,
        items: &[usize],
        offset: Profit,
        solve: impl FnOnce(&mut Run) -> T,
    ) -> T {
        let named = self.explainer.instance.map(|whole| {
            let added = (items.len()..instance.item_count()).map(|item| instance.item_label(item));
            instance.with_names(
                items
                    .iter()
                    .map(|&item| whole.item_label(item))
                    .chain(added)
                    .collect(),
            )
        });
        let mut renumbered = self.observer.as_deref_mut().map(|observer| Renumbered {
            observer,
            items,
            instance,
        });
        let mut inner = Run {
            observer: renumbered
                .as_mut()
                .map(|observer| observer as &mut dyn Observer),
            budget: self.budget.clone(),
            bounds: self.bounds.clone(),
            reporter: std::mem::take(&mut self.reporter),
            explainer: Explainer::default(),
            stats: self.stats,
            profiler: std::mem::take(&mut self.profiler),
            stand_in: self.stand_in.take(),
            settings: self.settings,
        };
        inner.explainer.instance = named.as_ref();
        inner.explainer.pending = self.explainer.pending.take();
        inner.bounds.units.weight_places = instance.weight_column().places();
        let result = inner.reduced(offset, |run| {
            // Costs that have become negative profits are no savings against taking everything.
            if run.minimises() && !instance.minimises() {
                run.bounds.units.forget_gain_outside();
            }
            solve(run)
        });
        inner.bounds.units = self.bounds.units;
        (self.budget, self.bounds, self.reporter, self.stats) =
            (inner.budget, inner.bounds, inner.reporter, inner.stats);
        (self.profiler, self.stand_in) = (inner.profiler, inner.stand_in);
        self.explainer.pending = inner.explainer.pending.map(|mut pending| {
            pending.about = None;
            pending
        });
        result
    }
}
