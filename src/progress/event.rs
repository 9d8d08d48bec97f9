//! The events of a run. They speak of concepts, never of one algorithm.
//!
//! Values in events are the instance's own (scaled to integers): whatever presolve has fixed is included.

use serde::{Deserialize, Serialize};

use super::{Explanation, View, Work};
use crate::model::Profit;

/// Counts an algorithm's natural steps: an item merged, a node visited, a row filled.
pub type StepNumber = u64;
/// A tree node's number, from 0 in order of creation.
pub type NodeId = u64;

/// The branches that are drawn without being nodes are numbered from here.
pub(super) const FIRST_UNVISITED: NodeId = 1 << 48;

/// Something that a solver reports.
#[derive(Clone, Debug)]
pub enum Event {
    /// The best value or the bound has moved.
    #[cfg_attr(
        not(test),
        allow(
            dead_code,
            reason = "the screens read samples; the properties check every move"
        )
    )]
    Bounds {
        best: Option<Profit>,
        bound: Option<Profit>,
    },
    /// The state of the run at the end of a step.
    Sample(Sample),
    /// A named part of the algorithm begins.
    Phase(StepNumber, &'static str),
    /// What each phase has used. It comes before the first sample after a change of phase.
    Profile(super::Profile),
    Note(Note),
    Node(Node),
    /// What became of an earlier node.
    Fate(StepNumber, NodeId, Fate),
    View(StepNumber, View),
    Explanation(Box<Explanation>),
}

/// Receives a run's events, and says how much detail it wants.
pub trait Observer {
    fn observe(&mut self, event: Event);

    /// The next step after `step` to take a sample at.
    fn next_sample(&self, step: StepNumber) -> StepNumber {
        step + 1
    }

    /// Whether to draw views during the step of the next sample.
    fn wants_views(&mut self, _step: StepNumber, _seconds: f64) -> bool {
        false
    }

    /// Whether to explain the sampled steps. A small instance then has finer steps, and so more of them.
    fn wants_explanations(&self) -> bool {
        false
    }

    /// Whether to explain the finer steps within this one too.
    fn wants_parts(&self, _step: StepNumber) -> bool {
        false
    }

    /// How many of the first tree nodes to report one by one.
    fn wanted_nodes(&self) -> NodeId {
        0
    }
}

/// Every gauge of a run at one step.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Sample {
    pub step: StepNumber,
    pub work: Work,
    /// Solving time so far, without the time spent reporting.
    pub seconds: f64,
    pub best: Option<Profit>,
    pub bound: Option<Profit>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub core: Option<Core>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub fixed: Option<Fixed>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub frontier: Option<Frontier>,
    /// With two objectives, the undominated solutions found so far.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub front: Option<u32>,
    pub nodes: u64,
    /// The longest state list or largest table so far, nested searches included: the result's `peak_states`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub peak_states: Option<u64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub nested: Option<Nested>,
    /// The most memory held since the previous sample.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub bytes: Option<u64>,
}

#[cfg(any(test, feature = "terminal"))]
impl Sample {
    /// How far the bound is from the best value.
    pub fn gap(&self) -> Option<u64> {
        Some(self.bound?.abs_diff(self.best?))
    }
}

/// The searches that an algorithm has run out of sight so far: on subproblems, or on other threads.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Nested {
    pub searches: u64,
    /// How many of the run's nodes were theirs.
    pub nodes: u64,
    /// Their longest state list or largest table.
    pub peak_states: u64,
}

/// The items being enumerated, as 0-based places in the order of falling efficiency.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Core {
    /// The core is `first..end`; items before it are packed, and those after it left out.
    pub first: usize,
    pub end: usize,
    pub split: usize,
    pub items: usize,
}

impl Core {
    pub fn width(&self) -> usize {
        self.end.saturating_sub(self.first)
    }
}

/// How many items a reduction has settled for good.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Fixed {
    pub packed: usize,
    pub left_out: usize,
}

/// What kind of thing an algorithm holds many of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Holding {
    States,
    OpenNodes,
    /// Entries of a table.
    Cells,
    /// Reachable sums.
    Sums,
}

#[cfg(feature = "cli")]
impl Holding {
    pub fn name(self) -> &'static str {
        match self {
            Self::States => "states",
            Self::OpenNodes => "open nodes",
            Self::Cells => "cells",
            Self::Sums => "sums",
        }
    }
}

/// The size of the state list, or of whatever stands in its place.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Frontier {
    pub holding: Holding,
    pub size: u64,
    /// The least and the greatest size since the previous sample.
    pub low: u64,
    pub high: u64,
    /// Removed by dominance, in the whole run so far.
    pub dominated: u64,
    /// Removed by a bound or by overweight, in the whole run so far.
    pub cut: u64,
}

/// A sentence for "What happened".
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Note {
    pub step: StepNumber,
    /// For a milestone, a stable word that tours and tests find it by.
    pub milestone: Option<String>,
    pub text: String,
}

/// A decision on the way to a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Fixing {
    /// 0-based, in the instance's order.
    pub item: u32,
    /// The copies taken; with several knapsacks, the 1-based knapsack or 0.
    pub value: u64,
    #[serde(default, skip_serializing_if = "Relation::is_plain")]
    pub relation: Relation,
}

impl Fixing {
    pub fn new(item: u32, relation: Relation, value: u64) -> Self {
        Self {
            item,
            value,
            relation,
        }
    }
}

impl From<(u32, u64)> for Fixing {
    fn from((item, value): (u32, u64)) -> Self {
        Self::new(item, Relation::Is, value)
    }
}

/// What a fixing says of its item and its value.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Relation {
    #[default]
    Is,
    /// It has the value because no other fits, so there is no other branch.
    MustBe,
    IsNot,
    AtMost,
    AtLeast,
    /// A bundle of so many copies is taken, or is not.
    Adds,
    Omits,
}

impl Relation {
    fn is_plain(&self) -> bool {
        *self == Self::Is
    }
}

/// What has become of a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Fate {
    Open,
    Branched,
    /// Its bound cannot beat the best value.
    Pruned,
    /// It needs no branching for another reason, which its explanation gives: it is dominated, or solved outright.
    Closed,
    Infeasible,
    NewBest,
}

/// What an algorithm says of a node that it creates.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct NodeInfo {
    /// What the node fixes beyond its parent.
    pub fixings: Vec<Fixing>,
    /// What it fixes that concerns no single item, such as "12 items".
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub label: Option<String>,
    pub bound: Option<Profit>,
    /// The thousandths that rounding `bound` down has dropped, where an algorithm keeps them.
    pub thousandths: u16,
    pub fate: Fate,
}

impl NodeInfo {
    /// A node from its `(item, value)` fixings.
    pub fn new(
        fixings: impl IntoIterator<Item = impl Into<Fixing>>,
        bound: Option<Profit>,
        fate: Fate,
    ) -> Self {
        let fixings = fixings
            .into_iter()
            .map(Into::into)
            .take(super::VIEW_POINTS)
            .collect();
        Self {
            fixings,
            label: None,
            bound,
            thousandths: 0,
            fate,
        }
    }

    /// A node that fixes what `label` says.
    pub fn labelled(label: String, bound: Option<Profit>, fate: Fate) -> Self {
        Self {
            label: Some(label),
            ..Self::new(None::<Fixing>, bound, fate)
        }
    }
}

/// A node of a search tree.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Node {
    pub step: StepNumber,
    pub id: NodeId,
    pub parent: Option<NodeId>,
    pub info: NodeInfo,
}

impl Node {
    /// False for a branch that was ruled out without a visit, which is drawn but not counted.
    #[cfg(any(test, feature = "terminal"))]
    pub fn is_visited(&self) -> bool {
        self.id < FIRST_UNVISITED
    }
}
