//! The depth-first tree of MTM and Mulknap: an item goes into the smallest open knapsack, or is
//! barred from it.

use super::presolved::{Bin, Loading, Presolved};
use super::{explanations, narration};
use crate::model::{Profit, Weight};
use crate::progress::{NodeId, Run, Step};
use crate::solvers::toolkit::{Item, TreePosition, fate_at};

/// A decision on the current path.
#[derive(Clone, Copy)]
struct Branch {
    item: Item,
    bin: Bin,
    /// True in the first child, which packs the item; the second bars it.
    packed: bool,
    earlier_lowest: u32,
    /// How many items were excluded when the branch was made.
    excluded: usize,
    bound: Profit,
    node: NodeId,
}

/// What an algorithm has found out about a node.
pub struct Verdict {
    pub bound: Profit,
    /// The item and the knapsack to branch on. The smaller knapsacks can take nothing more.
    pub branch: Option<(Item, Bin)>,
}

pub struct AssignmentTree {
    pub free: Vec<Item>,
    /// The items that no better loading below some node of the path holds.
    pub excluded: Vec<Item>,
    /// By id, the first knapsack that an item may still go into: the book's d. Empty until a branch
    /// is made.
    lowest: Vec<u32>,
    pub rooms: Vec<Weight>,
    /// Of the items packed on the path.
    pub profit: Profit,
    path: Vec<Branch>,
}

impl AssignmentTree {
    pub fn new(free: Vec<Item>, presolved: &Presolved) -> Self {
        let rooms = presolved.capacities.clone();
        Self {
            free,
            excluded: Vec::new(),
            lowest: Vec::new(),
            rooms,
            profit: 0,
            path: Vec::new(),
        }
    }

    #[inline]
    pub fn allows(&self, item: &Item, bin: Bin) -> bool {
        self.lowest
            .get(item.id as usize)
            .is_none_or(|&lowest| lowest as usize <= bin)
    }

    pub fn at_root(&self) -> bool {
        self.path.is_empty()
    }

    /// Whether the newest decision packed an item.
    pub fn went_forward(&self) -> bool {
        self.path.last().is_some_and(|branch| branch.packed)
    }

    /// The items packed on the path.
    pub fn packed(&self) -> impl Iterator<Item = (Item, Bin)> {
        self.path
            .iter()
            .filter(|branch| branch.packed)
            .map(|branch| (branch.item, branch.bin))
    }

    /// Offers the path's items together with a loading of free ones.
    pub fn offer(&self, mut loading: Loading, presolved: &mut Presolved, run: &mut Run) {
        loading.extend(self.packed());
        narration::node_loading(run, presolved, loading.iter().copied());
        presolved.offer(loading, run);
    }

    /// Lets `examine` judge the current node, and moves to the next. Returns false once the tree is
    /// exhausted.
    pub fn advance(
        &mut self,
        presolved: &mut Presolved,
        run: &mut Run,
        examine: impl FnOnce(&mut Self, &mut Presolved, &mut Run) -> Step<Verdict>,
    ) -> Step<bool> {
        let before = run.best();
        let Verdict { bound: own, branch } = examine(self, presolved, run)?;
        let bound = own.min(self.path.last().map_or(own, |parent| parent.bound));
        let (branch, parent) = (branch.filter(|_| bound > run.best()), self.path.last());
        let position = parent.map_or(TreePosition::default(), |parent| {
            let fixing =
                explanations::fixing(&parent.item, presolved.numbers[parent.bin], parent.packed);
            TreePosition::below(parent.node, self.path.len(), Some(fixing))
        });
        let best = run.best();
        let fate = fate_at(best > before, branch.is_some(), bound, best);
        let node = position.report(bound, fate, run);
        run.explain_node(node, |say| {
            let next =
                branch.map(|(item, bin)| explanations::fixing(&item, presolved.numbers[bin], true));
            explanations::node(
                say,
                position.fixing,
                (self.profit, own, bound),
                next,
                best,
                fate,
            )
        });
        let mut dropped = Vec::new();
        if let Some((item, bin)) = branch {
            if self.lowest.is_empty() {
                self.lowest = run.table(presolved.id_limit, 0)?;
            }
            run.grow(&mut self.path, 1)?;
            let (earlier_lowest, excluded) = (self.lowest[item.id as usize], self.excluded.len());
            self.path.push(Branch {
                item,
                bin,
                packed: true,
                earlier_lowest,
                excluded,
                bound,
                node,
            });
            self.free.retain(|other| other.id != item.id);
            self.rooms[bin] -= item.weight;
            self.profit += item.profit;
        } else {
            self.backtrack(best, run.is_explained().then_some(&mut dropped));
        }
        let oldest_open = self
            .path
            .iter()
            .find(|branch| branch.packed)
            .or(self.path.last());
        run.tighten(oldest_open.map_or(run.best(), |branch| branch.bound));
        run.open_nodes(self.packed().count());
        run.fixed(self.packed().count(), self.excluded.len());
        run.step();
        if run.closed() {
            dropped.extend(self.second_children());
        }
        for branch in dropped {
            explanations::dropped(
                run,
                branch.node,
                explanations::fixing(&branch.item, presolved.numbers[branch.bin], false),
                branch.bound,
            );
        }
        run.spend(self.path.len() / 4 + 1)?;
        Ok(!self.path.is_empty() && !run.closed())
    }

    /// The branches of the path whose second child is still to be visited, the deepest first.
    fn second_children(&self) -> impl Iterator<Item = Branch> {
        let last = self.path.len().saturating_sub(1);
        (0..self.path.len())
            .rev()
            .filter(move |&depth| self.path[depth].packed || depth == last)
            .map(|depth| self.path[depth])
    }

    /// Goes to the next second child that may beat the incumbent, and adds the others on the way to
    /// `dropped`.
    fn backtrack(&mut self, incumbent: Profit, mut dropped: Option<&mut Vec<Branch>>) {
        while let Some(branch) = self.path.last_mut() {
            self.free.extend(self.excluded.drain(branch.excluded..));
            if std::mem::take(&mut branch.packed) {
                self.free.push(branch.item);
                self.rooms[branch.bin] += branch.item.weight;
                self.profit -= branch.item.profit;
                if branch.bound > incumbent {
                    self.lowest[branch.item.id as usize] = branch.bin as u32 + 1;
                    return;
                }
                if let Some(dropped) = &mut dropped {
                    dropped.push(*branch);
                }
            }
            self.lowest[branch.item.id as usize] = branch.earlier_lowest;
            self.path.pop();
        }
    }
}
