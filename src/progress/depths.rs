//! The nodes of a tree by depth, in constant memory.

use super::{NodeId, Picture, View};
use crate::model::text::counted;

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

    #[cold]
    fn widen(&mut self, depth: usize) {
        while depth >> self.shift >= SLOTS {
            self.nodes = self.nodes.chunks(2).map(|pair| pair.iter().sum()).collect();
            self.shift += 1;
        }
        self.nodes.resize(SLOTS, 0);
    }

    /// None without nodes. The run has made so many of its `own`, and others in `nested` searches.
    pub fn view(&self, own: u64, nested: u64) -> Option<View> {
        let last = self.nodes.iter().rposition(|&nodes| nodes > 0)?;
        let mut nodes = self.nodes[..=last].to_vec();
        nodes[self.current >> self.shift] += own - self.next;
        let mut caption = "The search spends its time where the profile is widest.".to_owned();
        if nested > 0 {
            caption += &format!(
                " Nested searches have made another {}.",
                counted(nested, "node")
            );
        }
        let picture = Picture::Depths {
            stride: 1 << self.shift,
            nodes,
            current: self.current,
        };
        Some(View::new("Nodes by depth", caption, picture))
    }
}
