//! Depth-first branch and bound on the LP's split item.
//!
//! Each node solves the LP on its free items, and repairs that solution by one exchange, (11.28). The root drops the items
//! whose bound (11.19) cannot beat the best value, and so does every node in its groups of 25 or more free items. The
//! split item is chosen first, and then barred. O(n) a node, and exponential at worst.
//! Source: Dyer, Kayal and Walker (1984), as in Kellerer, Pferschy and Pisinger (2004), figure 11.7.
//!
//! Departures: a node solves its LP afresh, not from its parent's. Items below a hull are left out of the LP only: the
//! figure removes them, which can lose the optimum.

mod narration;

pub use narration::PSEUDOCODE;

use super::Thresholds;
use super::hulls::{Candidates, Upgrade};
use super::lp::Relaxation;
use super::presolved::{Choices, Presolved};
use crate::model::Profit;
use crate::progress::{NO_VALUE, NodeId, Run, Step};
use crate::solvers::toolkit::{Item, ItemId};

/// A node that is yet to be visited.
#[derive(Clone, Copy)]
struct Branch {
    parent: NodeId,
    depth: usize,
    split: Upgrade,
    is_chosen: bool,
    /// The length of the trail at the parent.
    barred: usize,
    /// The parent's bound, and the greatest of those of the branches that wait longer.
    bound: Profit,
}

/// One change to the LP's selection with the split item, which makes it fit.
#[derive(Clone, Copy)]
struct Repair {
    group: usize,
    item: Item,
    value: Profit,
}

struct Search<'a> {
    presolved: &'a Presolved<'a>,
    candidates: Candidates,
    /// The items that are not free, in the order of their barring.
    trail: Vec<ItemId>,
    open: Vec<Branch>,
    best: &'a mut Option<Choices>,
}

pub fn solve(presolved: &Presolved, best: &mut Option<Choices>, run: &mut Run) -> Step {
    let Some(candidates) = Candidates::of(presolved, run)? else {
        return Ok(());
    };
    narration::sorted(presolved, &candidates, run);
    run.phase("branching");
    let mut search = Search {
        presolved,
        candidates,
        trail: Vec::new(),
        open: Vec::new(),
        best,
    };
    search.visit(None, run)?;
    while let Some(branch) = search.open.pop() {
        run.tighten(branch.bound);
        search.descend(&branch);
        search.visit(Some(&branch), run)?;
    }
    Ok(())
}

impl Search<'_> {
    fn bar(&mut self, id: ItemId) {
        self.candidates.is_free[id as usize] = false;
        self.trail.push(id);
    }

    /// Makes the free items those of a branch.
    fn descend(&mut self, branch: &Branch) {
        for id in self.trail.drain(branch.barred..) {
            self.candidates.is_free[id as usize] = true;
        }
        let Upgrade { group, to, .. } = branch.split;
        let is_barred = |item: &Item| (item.id == to.id) != branch.is_chosen;
        let barred: Vec<Item> = self.candidates.free(group).filter(is_barred).collect();
        barred.into_iter().for_each(|item| self.bar(item.id));
    }

    fn visit(&mut self, branch: Option<&Branch>, run: &mut Run) -> Step {
        let relaxed = self
            .candidates
            .hulls(run)?
            .relax(self.presolved.capacity, run)?;
        let Some((lp, split)) = relaxed else {
            narration::too_heavy(self, branch, run);
            return Ok(());
        };
        let bound = lp.bound(self.presolved);
        if branch.is_none() {
            run.tighten(bound);
        }
        let repair = split
            .filter(|_| bound > run.best())
            .and_then(|split| self.repair(&lp, &split));
        let repair = repair.filter(|repair| repair.value > lp.profit);
        let is_better = run.improve(repair.map_or(lp.profit, |repair| repair.value));
        if is_better {
            let choices = self.best.insert(lp.choices.clone());
            if let Some((split, repair)) = split.zip(repair) {
                choices[split.group] = split.to.id;
                choices[repair.group] = repair.item.id;
            }
        }
        let branching = split.filter(|_| bound > run.best());
        let visit = narration::Visit {
            branch,
            lp: &lp,
            split,
            repair,
            is_better,
        };
        let parent = narration::visited(self, &visit, run);
        let Some(split) = branching else {
            return Ok(());
        };
        self.reduce(&lp, branch.is_none(), run)?;
        run.grow(&mut self.open, 2)?;
        let waiting = self.open.last().map_or(NO_VALUE, |other| other.bound);
        self.open.extend([false, true].map(|is_chosen| Branch {
            parent,
            depth: branch.map_or(1, |branch| branch.depth + 1),
            split,
            is_chosen,
            barred: self.trail.len(),
            bound: bound.max(waiting),
        }));
        Ok(())
    }

    /// (11.28).
    fn repair(&self, lp: &Relaxation, split: &Upgrade) -> Option<Repair> {
        let over = Item::slope(lp.profit, lp.weight).plus(lp.slope);
        let repairs = lp
            .choices
            .iter()
            .enumerate()
            .filter_map(|(group, &choice)| {
                let own = match group == split.group {
                    true => split.to,
                    false => self.presolved.item(choice),
                };
                let others = over.minus(own);
                let fits = |item: &Item| others.weight + item.weight <= self.presolved.capacity;
                let item = self.candidates.free(group).rfind(fits)?;
                let value = others.profit + item.profit;
                Some(Repair { group, item, value })
            });
        repairs.max_by_key(|repair| repair.value)
    }

    /// (11.19). The LP's own items pass, since the node's bound beats the best value.
    fn reduce(&mut self, lp: &Relaxation, is_root: bool, run: &mut Run) -> Step {
        run.spend(self.candidates.items.len() / 2)?;
        let least = if is_root {
            0
        } else {
            Thresholds::of(run).large_group
        };
        let (all, mut dropped) = (Item::slope(lp.profit, lp.weight), Vec::new());
        for (group, &choice) in lp.choices.iter().enumerate() {
            let (others, free) = (
                all.minus(self.presolved.item(choice)),
                self.candidates.free(group),
            );
            if free.clone().count() >= least {
                let forced = free.map(|item| Item {
                    id: item.id,
                    ..others.plus(item)
                });
                let cannot_win = |with: &Item| {
                    lp.slope.slack(
                        with.profit - run.best() - 1,
                        self.presolved.capacity - with.weight,
                    ) < 0
                };
                dropped.extend(forced.filter(cannot_win));
            }
        }
        dropped.iter().for_each(|with| self.bar(with.id));
        narration::reduced(self, lp, &dropped, is_root, run);
        Ok(())
    }
}
