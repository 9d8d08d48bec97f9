//! The shape of a recorded tree, and what has become of its nodes at the cursor.

use std::collections::HashMap;

use crate::model::{Decimal, Instance};
use crate::progress::{Fate, Fixing, Node, NodeId, NodeInfo, Relation};
use crate::tui::draw::Ink;
use crate::tui::state::App;

/// A longer name would make the tree too wide.
const LONGEST_NAME: usize = 8;

/// Every list is by place in `nodes`, where a parent comes before its children.
pub struct Branches<'a> {
    pub nodes: &'a [Node],
    /// How many of them exist at the cursor. The others only keep their room, so that the picture stands still.
    pub born: usize,
    pub parents: Vec<Option<usize>>,
    pub fates: Vec<Fate>,
    /// Whether the node has given a new best solution.
    pub starred: Vec<bool>,
}

impl<'a> Branches<'a> {
    pub fn new(app: &App, nodes: &'a [Node]) -> Self {
        let places: HashMap<NodeId, usize> = nodes.iter().map(|node| node.id).zip(0..).collect();
        let (born, place) = (app.nodes().len().min(nodes.len()), |id| {
            places.get(&id).copied()
        });
        let parents: Vec<_> = nodes
            .iter()
            .enumerate()
            .map(|(own, node)| node.parent.and_then(place).filter(|&parent| parent < own))
            .collect();
        let mut fates: Vec<Fate> = nodes.iter().map(|node| node.info.fate).collect();
        let mut starred: Vec<bool> = fates.iter().map(|&fate| fate == Fate::NewBest).collect();
        for &(_, id, fate) in app
            .recording
            .timeline
            .fates
            .iter()
            .take_while(|fate| fate.0 <= app.player.cursor)
        {
            if let Some(place) = place(id) {
                (fates[place], starred[place]) = (fate, starred[place] || fate == Fate::NewBest);
            }
        }
        parents[..born]
            .iter()
            .flatten()
            .for_each(|&parent| fates[parent] = Fate::Branched);
        Self {
            nodes,
            born,
            parents,
            fates,
            starred,
        }
    }

    /// Each node's first leaf and its number of leaves, counting leaves from the left.
    pub fn spans(&self) -> Vec<(usize, usize)> {
        let mut spans = vec![(0, 0); self.nodes.len()];
        for place in (0..spans.len()).rev() {
            spans[place].1 = spans[place].1.max(1);
            self.parents[place].inspect(|&parent| spans[parent].1 += spans[place].1);
        }
        let (mut next, mut next_root) = (vec![0; spans.len()], 0);
        for place in 0..spans.len() {
            let free = self.parents[place].map_or(&mut next_root, |parent| &mut next[parent]);
            spans[place].0 = std::mem::replace(free, *free + spans[place].1);
            next[place] = spans[place].0;
        }
        spans
    }

    /// The node, its parent, and so on to the root.
    pub fn ancestry(&self, place: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(place), |&place| self.parents[place])
    }

    /// The node's fate as a glyph, a word and an ink.
    pub fn look(&self, place: usize) -> (char, &'static str, Ink) {
        if !self.nodes[place].is_visited() && self.fates[place] == Fate::Pruned {
            return ('×', "ruled out", Ink::Bound);
        }
        look(
            if self.starred[place] && self.fates[place] != Fate::Branched {
                Fate::NewBest
            } else {
                self.fates[place]
            },
        )
    }
}

pub fn look(fate: Fate) -> (char, &'static str, Ink) {
    match fate {
        Fate::Open => ('○', "open", Ink::Best),
        Fate::Branched => ('■', "branched", Ink::Faint),
        Fate::Pruned => ('×', "pruned", Ink::Bound),
        Fate::Closed => ('□', "closed", Ink::Core),
        Fate::Infeasible => ('·', "infeasible", Ink::Plain),
        Fate::NewBest => ('★', "new best", Ink::Good),
    }
}

/// The bound, to two decimals where the algorithm kept them.
pub fn bound_text(instance: &Instance, info: &NodeInfo) -> Option<String> {
    let places = instance.profit_column().places();
    if info.thousandths == 0 {
        return Some(instance.profit_number(info.bound?).grouped());
    }
    let extra = 2_u32.saturating_sub(places).max(1);
    let fine = i128::from(info.bound?) * 1000 + i128::from(info.thousandths);
    Some(
        Decimal::new(
            (fine + 5 * 10_i128.pow(2 - extra)).div_euclid(10_i128.pow(3 - extra)),
            places + extra,
        )
        .grouped(),
    )
}

/// What a node fixes beyond its parent, the oldest first.
pub fn branch_texts(instance: &Instance, info: &NodeInfo) -> Vec<String> {
    let fixings = info
        .fixings
        .iter()
        .map(|fixing| fixing_text(instance, fixing));
    info.label.iter().cloned().chain(fixings).collect()
}

/// An item goes by its name if that is short.
fn fixing_text(
    instance: &Instance,
    Fixing {
        item,
        value,
        relation,
    }: &Fixing,
) -> String {
    let name = ((*item as usize) < instance.item_count())
        .then(|| instance.item_name(*item as usize))
        .flatten();
    let name = name
        .filter(|name| name.chars().count() <= LONGEST_NAME)
        .map_or_else(|| format!("x{}", u64::from(*item) + 1), str::to_owned);
    match relation {
        Relation::Is => format!("{name}={value}"),
        Relation::MustBe => format!("{name}={value}*"),
        Relation::IsNot => format!("{name}!={value}"),
        Relation::AtMost => format!("{name}<={value}"),
        Relation::AtLeast => format!("{name}>={value}"),
        Relation::Adds => format!("{name}+{value}"),
        Relation::Omits => format!("not {name}+{value}"),
    }
}
