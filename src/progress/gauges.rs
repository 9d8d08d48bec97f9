//! What an algorithm counts as it goes: states, nodes, the core and the fixed items. Each is a plain store, which the
//! observer hears of at the next sample.

use super::{Core, Event, Fate, Fixed, Holding, NodeId, NodeInfo, Run};

impl Run<'_> {
    /// Sets the size of the state list.
    #[inline]
    pub fn states(&mut self, size: usize) {
        self.holding(Holding::States, size);
    }

    /// Sets the number of open nodes.
    #[inline]
    pub fn open_nodes(&mut self, size: usize) {
        self.holding(Holding::OpenNodes, size);
    }

    /// Sets the size of whatever the algorithm holds many of.
    #[inline]
    pub fn holding(&mut self, holding: Holding, size: usize) {
        let size = size as u64;
        if holding != Holding::OpenNodes {
            self.stats.peak_states = self.stats.peak_states.max(Some(size));
        }
        if self.is_watched() {
            let reporter = &mut self.reporter;
            if reporter.holding != Some(holding) {
                (reporter.low, reporter.high) = (size, size);
            }
            (reporter.holding, reporter.size) = (Some(holding), size);
            (reporter.low, reporter.high) = (reporter.low.min(size), reporter.high.max(size));
        }
    }

    /// Counts states or nodes that dominance, and that bounds or overweight, have removed.
    #[inline]
    pub fn removed(&mut self, dominated: usize, cut: usize) {
        self.reporter.dominated += dominated as u64;
        self.reporter.cut += cut as u64;
    }

    /// Sets the core.
    #[inline]
    pub fn core(&mut self, core: Core) {
        self.count_core(core.width());
        self.reporter.gauges.core = Some(core);
    }

    /// Counts a core in the result, but does not draw it: its items are no range by efficiency.
    #[inline]
    pub fn count_core(&mut self, width: usize) {
        self.stats.core_size = self.stats.core_size.max(Some(width as u64));
    }

    /// Shows the core during a step's finer steps. It counts in the result only once [`core`](Self::core) has set it.
    #[inline]
    pub fn show_core(&mut self, core: Core) {
        self.reporter.gauges.core = Some(core);
    }

    /// Says that the method which goes on from here keeps no core, and what is settled as it begins.
    #[inline]
    pub fn leave_core(&mut self, packed: usize, left_out: usize) {
        self.reporter.gauges.core = None;
        self.fixed(packed, left_out);
    }

    /// Sets how many items reduction has settled so far.
    #[inline]
    pub fn fixed(&mut self, packed: usize, left_out: usize) {
        self.reporter.gauges.fixed = Some(Fixed { packed, left_out });
    }

    /// Sets the number of points on the front of two objectives.
    #[inline]
    pub fn front(&mut self, points: usize) {
        self.reporter.gauges.front = Some(points.try_into().unwrap_or(u32::MAX));
    }

    /// Makes the number of fixed items part of the result, for an algorithm whose purpose that is.
    pub fn count_fixed(&mut self, items: usize) {
        self.stats.fixed = Some(items as u64);
    }

    /// Counts a new tree node; `describe` runs only for the first few thousand.
    #[inline]
    pub fn node(
        &mut self,
        parent: Option<NodeId>,
        depth: usize,
        describe: impl FnOnce() -> NodeInfo,
    ) -> NodeId {
        let id = self.next_node();
        self.show_node(id, parent, depth, describe);
        id
    }

    /// The first half of [`node`](Self::node), for a search that asks [`skims`](Self::skims).
    #[inline]
    pub fn next_node(&mut self) -> NodeId {
        self.reporter.nodes += 1;
        self.reporter.nodes - 1
    }

    /// The second half.
    #[inline]
    pub fn show_node(
        &mut self,
        id: NodeId,
        parent: Option<NodeId>,
        depth: usize,
        describe: impl FnOnce() -> NodeInfo,
    ) {
        if self.is_watched() {
            self.reporter.depths.count(depth, id);
            if id < self.reporter.nodes_wanted {
                self.report(|run| run.node_event(id, parent, describe()));
            }
        }
    }

    /// For a search whose steps take nanoseconds, where even setting gauges would show. Counts a pruned node, and either
    /// ends the step and returns true, or returns false: the caller then reports as usual, and calls `step`.
    /// After the first steps few are looked at, so the depth profile and the peak of open nodes come from a sample.
    #[inline]
    pub fn skims(&mut self, pruned: bool) -> bool {
        self.reporter.cut += u64::from(pruned);
        if self.reporter.step < self.reporter.look {
            self.reporter.step += 1;
            return true;
        }
        self.reporter.plan_look();
        false
    }

    /// Whether the step under way is one that [`skims`](Self::skims) will not pass over.
    #[inline]
    pub fn looks(&self) -> bool {
        self.reporter.step >= self.reporter.look
    }

    /// Counts the nodes of a search that ran out of sight, as on another thread.
    pub fn count_nodes(&mut self, nodes: u64) {
        self.reporter.gauges.nested.get_or_insert_default().nodes += nodes;
    }

    pub(super) fn count_nested(&mut self, peak_states: Option<u64>) {
        let nested = self.reporter.gauges.nested.get_or_insert_default();
        nested.searches += 1;

        nested.peak_states = nested.peak_states.max(peak_states.unwrap_or(0));
    }

    /// Says what has become of an earlier node.
    #[inline]
    pub fn fate(&mut self, id: NodeId, fate: Fate) {
        if id < self.reporter.nodes_wanted {
            self.report(|run| Event::Fate(run.reporter.step, id, fate));
        }
    }
}
