//! Branch and price on which items are packed, and dives for how.
//!
//! The LP over fillings (`master.rs`) packs only a few items in part. The tree takes the best bound first, and bounds each node in
//! integers from the LP's prices (`cut.rs`, `certificate.rs`). If the node's best selections are few, each becomes a node
//! (`listing.rs`). Otherwise it branches on an item that the LP packs in part or, without one, is parted into the LP's
//! selection and the others. A selection that the LP can load can mostly be loaded, and dives look for the way
//! (`dive.rs`). One for which they find none holds the bound up, and is left to the other methods.

mod certificate;
mod cut;
mod dive;
mod listing;
mod master;
mod narration;
mod pricing;
#[cfg(test)]
mod tests;

use std::collections::BinaryHeap;

use self::certificate::Certificate;
use self::cut::{Cut, GREATEST_PROFIT, MOST_ROWS, PARTS};
use self::dive::Dive;
use self::master::{Filling, Master};
use self::narration::Outcome;
use super::Thresholds;
use super::presolved::{Presolved, value};
use crate::model::{Profit, Weight};
use crate::progress::{Run, Step, Work};
use crate::solvers::toolkit::Item;

/// Pricing takes a table as wide as the largest knapsack.
const GREATEST_CAPACITY: Weight = 1 << 15;
/// A share of an item this close to 0 or 1 counts as whole.
const WHOLE: f64 = 1e-3;
/// The rounds that a new dive takes before anything else. Later ones get a third of the work together, or two
/// thirds, and of that the root's dive gets a third.
const FIRST_ROUNDS: usize = 4;
/// Beyond this many dives, the one that has had the most work is given up.
const MOST_DIVES: usize = 48;
/// Beyond this many cuts, the older half is dropped.
const MOST_CUTS: usize = 256;

/// The selections that agree with some decisions and are worth at most `bound`. Of equal bounds, the newest node comes first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Node {
    bound: Profit,
    number: u64,
    /// For each item, whether it must be packed or must not.
    decided: Vec<Option<bool>>,
}

pub struct BranchAndPrice<'a> {
    /// The items, and the capacities in rising order.
    problem: (&'a [Item], &'a [Weight]),
    master: Master<'a>,
    open: BinaryHeap<Node>,
    created: u64,
    /// The cuts that have refuted a selection.
    cuts: Vec<Cut>,
    dives: Vec<Dive<'a>>,
    /// The greatest value of a selection that the tree has handed to a dive.
    handed_over: Profit,
    root_bound: Profit,
    tree_work: Work,
    dive_work: Work,
}

impl<'a> BranchAndPrice<'a> {
    /// Whether the numbers are small enough, and there is memory for two LPs and their pricing.
    pub fn takes(items: &[Item], capacities: &[Weight], run: &Run) -> bool {
        let (rows, largest) = (
            items.len() + capacities.len(),
            capacities[capacities.len() - 1],
        );
        rows <= MOST_ROWS
            && largest <= GREATEST_CAPACITY
            && items.iter().all(|item| item.profit <= GREATEST_PROFIT)
            && (32 * rows * (rows + largest as usize + 500)) as u64 <= run.memory_left()
    }

    pub fn new(items: &'a [Item], capacities: &'a [Weight], run: &mut Run) -> Step<Self> {
        let (problem, all) = ((items, capacities), |count| (0..count).collect());
        run.claim::<Filling>(MOST_DIVES * (items.len() + capacities.len()))?;
        run.claim::<i64>(MOST_CUTS * items.len())?;
        let mut search = Self {
            problem,
            master: Master::new(problem, all(items.len()), all(capacities.len()), run)?,
            open: BinaryHeap::new(),
            created: 0,
            cuts: Vec::new(),
            dives: Vec::new(),
            handed_over: 0,
            root_bound: 0,
            tree_work: 0,
            dive_work: 0,
        };
        search.push(run.bound(), &vec![None; items.len()], run)?;
        Ok(search)
    }

    /// Whether a node may beat the best value, and there is memory for its children.
    pub fn has_nodes(&self, run: &Run) -> bool {
        let (items, capacities) = self.problem;
        self.open.peek().is_some_and(|node| node.bound > run.best())
            && Self::takes(items, capacities, run)
    }

    /// Visits a node, or takes a round of a dive. Returns false if there is neither.
    pub fn advance(&mut self, presolved: &mut Presolved, run: &mut Run) -> Step<bool> {
        let (best, bound, before) = (run.best(), run.bound(), run.work());
        self.dives
            .iter_mut()
            .for_each(|dive| dive.target = dive.target.min(bound));
        self.dives.retain(|dive| dive.target > best);
        let has_nodes = self.has_nodes(run);
        // While the bound stays at the root's, the tree is of less use.
        let share = if bound < self.root_bound { 1 } else { 4 };
        let is_due = 2 * self.dive_work < share * self.tree_work || !has_nodes;
        let rank = |dive: &Dive| match dive.chooses_items() {
            true => (dive.rounds == 0 || is_due).then_some(if 3 * dive.work <= self.dive_work {
                0
            } else {
                Work::MAX
            }),
            false => (dive.rounds < FIRST_ROUNDS || is_due).then_some(dive.work + 1),
        };
        let due = self
            .dives
            .iter_mut()
            .filter_map(|dive| Some((rank(dive)?, dive)));
        if let Some((_, dive)) = due.min_by_key(|due| due.0) {
            run.phase("diving");
            let loading = dive.round(run)?;
            let reached = value(&loading);
            presolved.offer(loading, run);
            narration::dived(run, dive, reached, best);
            self.dive_work += run.work() - before;
        } else if let Some(node) = has_nodes.then(|| self.open.pop()).flatten() {
            run.phase("branch and price");
            self.visit(node, run)?;
            self.tree_work += run.work() - before;
        } else {
            return Ok(false);
        }
        // What another method has fixed does not hold in this tree.
        run.fixed(0, 0);
        run.step();
        Ok(true)
    }

    fn push(&mut self, bound: Profit, decided: &[Option<bool>], run: &mut Run) -> Step {
        if bound > run.best() {
            run.claim::<u8>(2 * size_of::<Node>() + decided.len())?;
            self.created += 1;
            self.open.push(Node {
                bound,
                number: self.created,
                decided: decided.to_vec(),
            });
        }
        Ok(())
    }

    fn visit(&mut self, mut node: Node, run: &mut Run) -> Step {
        run.unclaim::<u8>(2 * size_of::<Node>() + node.decided.len());
        run.count_nodes(1);
        let decided = node.decided.iter().flatten().count();
        let (bound, outcome) = match self.bound(&node.decided, run)? {
            Some(certificate) if certificate.bound > run.best() => {
                node.bound = node.bound.min(certificate.bound);
                (Some(node.bound), self.branch(&mut node, &certificate, run)?)
            }
            Some(certificate) if certificate.bound < 0 => {
                if self.cuts.len() == MOST_CUTS {
                    self.cuts.drain(..MOST_CUTS / 2);
                }
                self.cuts.push(certificate.cut);
                (None, Outcome::Pruned)
            }
            other => (other.map(|certificate| certificate.bound), Outcome::Pruned),
        };
        run.tighten(
            self.open
                .peek()
                .map_or(0, |node| node.bound)
                .max(self.handed_over)
                .max(run.best()),
        );
        if node.number == 1 {
            // Where many selections are equally good, a dive does better to choose as it goes.
            self.start_dive((0..node.decided.len()).collect(), run.bound());
            self.root_bound = run.bound();
            narration::root(run);
        }
        narration::node(run, decided, bound, &outcome);
        Ok(())
    }

    /// None if the decisions break a cut, or not even the merged knapsack beats the best value.
    fn bound(&mut self, decided: &[Option<bool>], run: &mut Run) -> Step<Option<Certificate>> {
        let candidates = self
            .problem
            .0
            .iter()
            .zip(decided)
            .filter(|(_, decided)| **decided != Some(false));
        let allowed =
            candidates.map(|(item, _)| item.profit).sum::<Profit>() - run.best().max(0) - 1;
        self.master.decide(decided);
        run.spend(self.cuts.len() * decided.len() / 16)?;
        if !self.cuts.iter().all(|cut| cut.allows(decided))
            || !self.master.merged_loses_at_most(allowed, run)?
        {
            return Ok(None);
        }
        self.master.loses_at_most(allowed, 0.0, run)?;
        Certificate::new(
            self.problem,
            decided,
            (self.master.prices(), self.master.count_price()),
            run,
        )
        .map(Some)
    }

    fn branch(
        &mut self,
        node: &mut Node,
        certificate: &Certificate,
        run: &mut Run,
    ) -> Step<Outcome> {
        if node.decided.iter().all(Option::is_some) {
            let items = self.problem.0;
            let selection: Vec<usize> = (0..items.len())
                .filter(|&place| node.decided[place] == Some(true))
                .collect();
            let value = selection.iter().map(|&place| items[place].profit).sum();
            self.handed_over = self.handed_over.max(value);
            self.start_dive(selection, value);
            return Ok(Outcome::Selection);
        }
        if let Some(outcome) = self.list(node, certificate, run)? {
            return Ok(outcome);
        }
        let (items, decided) = (self.problem.0, &mut node.decided);
        let mut shares = vec![0.0; items.len()];
        for (filling, value) in self.master.solution() {
            filling
                .places
                .iter()
                .for_each(|&place| shares[place] += value);
        }
        let bound_if = |place, packed| certificate.bound_if(place, packed).min(node.bound);
        let mut free: Vec<usize> = (0..items.len())
            .filter(|&place| decided[place].is_none())
            .collect();
        let doubt = |&place: &usize| shares[place].min(1.0 - shares[place]);
        let weighted = |place: &usize| doubt(place) * items[*place].weight as f64;
        let fractional = free.iter().copied().filter(|place| doubt(place) > WHOLE);
        if let Some(place) = fractional.max_by(|a, b| weighted(a).total_cmp(&weighted(b))) {
            for packed in [shares[place] < 0.5, shares[place] >= 0.5] {
                decided[place] = Some(packed);
                self.push(bound_if(place, packed), decided, run)?;
            }
            return Ok(Outcome::Branches(items[place].id, shares[place]));
        }
        // Each other selection differs from the LP's at a first item, in an order that puts the dearest changes first.
        free.sort_by_key(|&place| bound_if(place, shares[place] < 0.5));
        let before = self.created;
        for place in free {
            let packed = shares[place] >= 0.5;
            decided[place] = Some(!packed);
            self.push(bound_if(place, !packed), decided, run)?;
            decided[place] = Some(packed);
        }
        let others = (self.created - before) as usize;
        let packed = items
            .iter()
            .zip(&*decided)
            .filter(|(_, decided)| **decided == Some(true));
        let value = packed.map(|(item, _)| item.profit).sum();
        if value <= node.bound {
            self.push(value, decided, run)?;
        }
        Ok(Outcome::Parted(others))
    }

    /// Makes a node of each selection in a band below the bound, and one of all the others, unless they are too many.
    fn list(
        &mut self,
        node: &Node,
        certificate: &Certificate,
        run: &mut Run,
    ) -> Step<Option<Outcome>> {
        if !Thresholds::of(run).lists_selections {
            return Ok(None);
        }
        let floor =
            (node.bound - 1 - (certificate.lagrangian / PARTS - node.bound) / 8).max(run.best());
        let cuts = (certificate, &self.cuts[..]);
        let Some(selections) = listing::list(
            self.problem,
            &node.decided,
            cuts,
            floor + 1..=node.bound,
            run,
        )?
        else {
            return Ok(None);
        };
        self.push(floor, &node.decided, run)?;
        for (value, decided) in &selections {
            self.push(*value, decided, run)?;
        }
        Ok(Some(Outcome::Listed(selections.len(), floor)))
    }

    /// A dive among some items, from the last LP's solution.
    fn start_dive(&mut self, places: Vec<usize>, target: Profit) {
        if self.dives.len() == MOST_DIVES {
            self.dives
                .sort_by_key(|dive| (!dive.chooses_items(), dive.work));
            self.dives.pop();
        }
        let support = self
            .master
            .solution()
            .into_iter()
            .map(|used| used.0)
            .collect();
        self.dives
            .push(Dive::new(self.problem, places, target, support));
    }
}
