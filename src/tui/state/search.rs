//! What the Search screen shows at the cursor.

use super::App;
use crate::model::Order;
use crate::progress::{Node, Picture, StepNumber, View};

/// The title of the one view that is made from nodes.
pub const TREE: &str = "Search tree";

/// A tree of this size needs no profile beside it.
const FEW_NODES: usize = 30;

#[derive(Debug, Default)]
pub struct Search {
    /// Without it, the view that changed last.
    pub chosen: Option<String>,
    /// Whether a state's profit is shown less its weight's worth at the split item's slope; without it, what suits.
    pub relative: Option<bool>,
    /// A place in the timeline's nodes; without it, the one that changed last.
    pub node: Option<usize>,
}

impl App {
    /// Every view up to the cursor, by rising step.
    pub fn views(&self) -> Vec<(StepNumber, &View)> {
        let timelines = [&self.recording.timeline, &self.probe.detail];
        let [main, detail] = timelines.map(|timeline| timeline.views_until(self.player.cursor));
        let repeats = |step: StepNumber, view: &View| {
            detail
                .iter()
                .any(|(at, other)| *at == step && other.title == view.title)
        };
        let main = main.iter().filter(|(step, view)| !repeats(*step, view));
        let mut views: Vec<_> = main
            .chain(detail)
            .map(|(step, view)| (*step, &**view))
            .collect();
        views.order_by_key(|&(step, _)| step);
        views
    }

    /// A correlated instance's staircase is one diagonal, so on all but a textbook's the slope is taken away.
    pub fn is_relative(&self) -> bool {
        self.search
            .relative
            .unwrap_or(self.subject.instance.item_count() > 20)
    }

    /// The recorded nodes that exist at the cursor.
    pub fn nodes(&self) -> &[Node] {
        let nodes = &self.recording.timeline.nodes;
        &nodes[..nodes.partition_point(|node| node.step <= self.player.cursor)]
    }

    pub fn selected_node(&self) -> Option<usize> {
        let (nodes, fates) = (self.nodes(), &self.recording.timeline.fates);
        let last = nodes.len().checked_sub(1)?;
        let fated = fates[..fates.partition_point(|fate| fate.0 <= self.player.cursor)]
            .last()
            .filter(|fate| fate.0 > nodes[last].step);
        let touched =
            fated.and_then(|fate| nodes.binary_search_by_key(&fate.1, |node| node.id).ok());
        Some(self.search.node.or(touched).unwrap_or(last).min(last))
    }

    /// The picture on show; none for the tree.
    pub fn picture(&self) -> Option<&Picture> {
        self.shown_view().map(|(_, view)| &view.picture)
    }

    /// The view on show, and the step that it was made at.
    pub fn shown_view(&self) -> Option<(StepNumber, &View)> {
        let (titles, place) = self.view_titles();
        self.views()
            .into_iter()
            .rfind(|(_, view)| Some(&view.title.as_str()) == titles.get(place))
    }

    /// The titles on offer at the cursor, and the place of the one on show.
    pub fn view_titles(&self) -> (Vec<&str>, usize) {
        // Each title with the step at which it last changed, and how often it has: a new view wins a tie, and then the oldest.
        let mut seen: Vec<(&str, StepNumber, usize)> = Vec::new();
        let whole = self
            .sample()
            .is_some_and(|sample| sample.nodes <= self.nodes().len() as u64);
        seen.extend(self.nodes().last().map(|node| (TREE, node.step, 2)));
        for (step, view) in self.views() {
            let step = match view.picture {
                Picture::Depths { .. } if whole && self.nodes().len() <= FEW_NODES => continue,
                Picture::Depths { .. } if whole => 0,
                _ => step,
            };
            match seen.iter_mut().find(|entry| entry.0 == view.title) {
                Some(entry) => *entry = (entry.0, step, entry.2 + 1),
                None => seen.push((&view.title, step, 1)),
            }
        }
        let chosen = seen
            .iter()
            .position(|entry| Some(entry.0) == self.search.chosen.as_deref());
        let newest = (0..seen.len())
            .max_by_key(|&place| (seen[place].1, seen[place].2 == 1, std::cmp::Reverse(place)));
        (
            seen.iter().map(|entry| entry.0).collect(),
            chosen.or(newest).unwrap_or(0),
        )
    }
}
