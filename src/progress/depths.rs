//! The nodes of a tree by depth, in constant memory.

use super::{NodeId, Picture, View};

/// A deeper tree puts several depths in each.
const SLOTS: usize = 256;

#[derive(Default)]
pub(super) struct Depths {
    /// Empty until the first node.
    nodes: Vec<u64>,
    shift: u32,
    current: usize,
    /// The number of the first node that has not been counted.
    next: NodeId,
}

impl Depths {
    /// The node also stands for those before it that were not counted.
    #[inline]
    pub fn count(&mut self, depth: usize, id: NodeId) {
        if depth >> self.shift >= self.nodes.len() {
            self.widen(depth);
        }
        self.nodes[depth >> self.shift] += id + 1 - self.next;
        (self.current, self.next) = (depth, id + 1);
    }

    /// Leaves out nodes whose depths are unknown.
    pub fn pass_over(&mut self, nodes: u64) {
        self.next += nodes;
    }

    #[cold]
    fn widen(&mut self, depth: usize) {
        while depth >> self.shift >= SLOTS {
            self.nodes = self.nodes.chunks(2).map(|pair| pair.iter().sum()).collect();
            self.shift += 1;
        }
        self.nodes.resize(SLOTS, 0);
    }

    /// None without nodes.
    pub fn view(&self) -> Option<View> {
        let last = self.nodes.iter().rposition(|&nodes| nodes > 0)?;
        let picture = Picture::Depths {
            stride: 1 << self.shift,
            nodes: self.nodes[..=last].to_vec(),
            current: self.current,
        };
        Some(View::new(
            "Nodes by depth",
            "The search spends its time where the profile is widest.",
            picture,
        ))
    }
}
