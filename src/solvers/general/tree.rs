//! One thread's branch and bound: it takes the best node of the pool, searches below it depth first for a while, and
//! gives back what is still open. While the pool is full it keeps its nodes, so memory stays flat.

use std::sync::{Mutex, PoisonError};

use super::branching::{Brancher, Choice, halve};
use super::domain::{Decision, Failure};
use super::incumbent::Incumbent;
use super::narration::tree::{self as narration, End, Visit};
use super::node::{Mark, Node, Verdict};
use super::pool::{Branch, Pool, Subproblem};
use crate::model::Profit;
use crate::progress::{NO_VALUE, Run, Step};
use crate::solvers::toolkit::dual_simplex::Tableau;

/// A turn has at most this many nodes, beyond those of its last descent.
const LONGEST_TURN: u64 = 2_000;
/// A path that is this much longer than there are variables is creeping through wide ranges, which are then halved.
const CREEPING: usize = 64;

/// A node that waits for its sibling's subtree.
struct Open {
    branch: Branch,
    /// The decisions above it, and where its parent stood.
    depth: usize,
    mark: Mark,
    /// The greatest bound of this node and those before it.
    greatest: Profit,
}

pub struct Tree<'a> {
    pub node: Node<'a>,
    incumbent: &'a Incumbent,
    pool: &'a Mutex<Pool>,
    /// Its number among the searches that share the pool.
    number: usize,
    brancher: Brancher,
    root: (Tableau, Mark),
    /// The best value when the root was last reduced; none once that has shown that nothing is better.
    reduced_for: Option<Profit>,
    path: Vec<Decision>,
    open: Vec<Open>,
    /// The tableaus of the first open nodes' parents.
    snapshots: Vec<Tableau>,
    /// The bound and the number of the open nodes elsewhere.
    beside: (Profit, usize),
    pub visited: u64,
}

impl<'a> Tree<'a> {
    /// `root` has been propagated, and reduced for the value `best`.
    pub fn new(
        root: Node<'a>,
        best: Profit,
        incumbent: &'a Incumbent,
        pool: &'a Mutex<Pool>,
        number: usize,
    ) -> Self {
        Self {
            brancher: Brancher::new(root.program.len()),
            root: (root.tableau.clone(), root.mark()),
            node: root,
            incumbent,
            pool,
            number,
            reduced_for: Some(best),
            path: Vec::new(),
            open: Vec::new(),
            snapshots: Vec::new(),
            beside: (NO_VALUE, 0),
            visited: 0,
        }
    }

    /// The root, if the search has no node in hand.
    pub fn root(&mut self) -> Option<&Node<'a>> {
        if !self.open.is_empty() {
            return None;
        }
        self.node.undo(self.root.1);
        self.node.tableau.copy_from(&self.root.0);
        Some(&self.node)
    }

    /// Searches for a while. Returns false once no node is open anywhere.
    pub fn take_turn(&mut self, run: &mut Run) -> Step<bool> {
        let last = self.visited + (self.visited / 64).min(LONGEST_TURN);
        if let Some(subproblem) = self.exchange(true) {
            let entered = self.enter(&subproblem, run)?;
            self.descend(subproblem.branch, entered, run)?;
        } else if !self.backtrack(run)? {
            self.report_bound(None, run);
            return Ok(self.beside.1 > 0);
        }
        while self.visited < last && self.backtrack(run)? {}
        self.exchange(false);
        Ok(true)
    }

    /// Whether other searches have all the open nodes.
    pub fn is_idle(&self) -> bool {
        self.open.is_empty()
            && self
                .pool
                .lock()
                .unwrap_or_else(PoisonError::into_inner)
                .is_empty()
    }

    /// Gives the open nodes to the pool if it has room and, if so and if asked to, takes its best.
    fn exchange(&mut self, takes: bool) -> Option<Subproblem> {
        let mut pool = self.pool.lock().unwrap_or_else(PoisonError::into_inner);
        if pool.has_room(self.open.len(), self.path.len()) {
            for open in self.open.drain(..) {
                pool.push(Subproblem {
                    path: self.path[..open.depth].to_vec(),
                    branch: open.branch,
                });
            }
        }
        let taken = (takes && self.open.is_empty())
            .then(|| pool.pop())
            .flatten();
        let bound = taken
            .as_ref()
            .map(|taken| taken.branch.bound)
            .or(self.open.last().map(|open| open.greatest));
        pool.set_in_hand(
            self.number,
            bound.unwrap_or(NO_VALUE),
            self.open.len() + usize::from(taken.is_some()),
        );
        self.beside = pool.beside(self.number);
        taken
    }

    /// Goes to a subproblem's parent, by way of the root.
    fn enter(&mut self, subproblem: &Subproblem, run: &mut Run) -> Step<Result<(), Failure>> {
        let best = self.incumbent.value();
        self.path.clone_from(&subproblem.path);
        if subproblem.branch.bound <= best {
            return Ok(Ok(()));
        }
        self.root();
        run.spend(self.root.0.footprint(0) / 256)?;
        if self.reduced_for.is_some_and(|earlier| earlier < best) {
            let is_open = matches!(self.node.evaluate(best, run)?, Verdict::Open(_));
            self.reduced_for =
                (is_open && self.node.fix_by_reduced_profits(best).is_ok()).then_some(best);
            if self.reduced_for.is_some() {
                self.node
                    .tableau
                    .narrow(&self.node.domain.low, &self.node.domain.high);
                self.root.0.copy_from(&self.node.tableau);
                self.root.1 = self.node.mark();
            }
        }
        let mut path = self.path.iter();
        Ok(self
            .reduced_for
            .ok_or(Failure::Decision)
            .and_then(|_| path.try_for_each(|&decision| self.node.domain.decide(decision))))
    }

    /// Descends from the latest open node, if there is one.
    fn backtrack(&mut self, run: &mut Run) -> Step<bool> {
        let Some(open) = self.open.pop() else {
            return Ok(false);
        };
        self.path.truncate(open.depth);
        if open.branch.bound > self.incumbent.value() {
            self.node.undo(open.mark);
            match self.snapshots.get_mut(self.open.len()) {
                Some(own) => std::mem::swap(&mut self.node.tableau, own),
                None => self
                    .node
                    .tableau
                    .copy_from(self.snapshots.last().unwrap_or(&self.root.0)),
            }
        }
        self.descend(open.branch, Ok(()), run)?;
        Ok(true)
    }

    /// Visits a branch of the node in hand, and then first children down to a leaf.
    fn descend(
        &mut self,
        mut branch: Branch,
        mut entered: Result<(), Failure>,
        run: &mut Run,
    ) -> Step {
        loop {
            self.path.extend(branch.decision);
            let visit = self.visit(branch, entered, run)?;
            let id = narration::visited(&self.node, &visit, &self.path, run);
            self.visited += 1;
            let child = if let End::Branched(Choice { first, value }) = visit.end {
                let (parent, objective) = (
                    id.filter(|_| self.number == 0),
                    self.node.tableau.objective(),
                );
                let child = Branch {
                    decision: Some(first),
                    parent,
                    bound: visit.bound,
                    objective,
                    value,
                };
                self.postpone(
                    Branch {
                        decision: Some(first.opposite()),
                        ..child
                    },
                    run,
                )?;
                Some(child)
            } else {
                run.removed(0, 1);
                None
            };
            self.report_bound(child, run);
            run.step();
            let Some(child) = child else { return Ok(()) };
            (branch, entered) = (child, Ok(()));
        }
    }

    fn report_bound(&self, next: Option<Branch>, run: &mut Run) {
        let own = self.open.last().map_or(NO_VALUE, |open| open.greatest);
        run.improve(self.incumbent.value());
        run.tighten(own.max(self.beside.0));
        run.open_nodes(self.open.len() + self.beside.1 + usize::from(next.is_some()));
    }

    fn visit(
        &mut self,
        branch: Branch,
        entered: Result<(), Failure>,
        run: &mut Run,
    ) -> Step<Visit> {
        let best = self.incumbent.value();
        run.improve(best);
        let mut visit = Visit {
            branch,
            best,
            bound: branch.bound,
            has_lp: false,
            fixed: 0..0,
            is_better: false,
            end: End::Pruned,
        };
        if branch.bound <= best {
            return run.spend(1).map(|()| visit);
        }
        let verdict = match entered.and_then(|()| {
            branch
                .decision
                .map_or(Ok(()), |decision| self.node.domain.decide(decision))
        }) {
            Ok(()) => self.node.evaluate(best, run)?,
            Err(failure) => Verdict::Failed(failure),
        };
        if let Verdict::Open(bound) | Verdict::Pruned(bound) = verdict {
            (visit.bound, visit.has_lp) = (bound.min(branch.bound), bound <= branch.bound);
            if let Some((decision, value)) = branch.decision.zip(branch.value) {
                self.brancher.observe(
                    decision,
                    value,
                    branch.objective - self.node.tableau.objective(),
                );
            }
        }
        visit.end = match verdict {
            Verdict::Pruned(_) => End::Pruned,
            Verdict::Infeasible => End::Infeasible,
            Verdict::Failed(failure) => End::Failed(failure),
            Verdict::Open(_) => self.settle_or_branch(&mut visit, run)?,
        };
        Ok(visit)
    }

    fn settle_or_branch(&mut self, visit: &mut Visit, run: &mut Run) -> Step<End> {
        loop {
            if self.node.fractional().next().is_none() {
                visit.is_better |= self.node.offer(self.incumbent, run);
            }
            let best = self.incumbent.value();
            if visit.bound <= best {
                return Ok(End::Solved);
            }
            let mark = self.node.domain.mark();
            if self.node.fix_by_reduced_profits(best).is_err() {
                return Ok(End::Exhausted);
            }
            visit.fixed = if visit.fixed.is_empty() {
                mark
            } else {
                visit.fixed.start
            }..self.node.domain.mark();
            let Node { domain, x, .. } = &self.node;
            let is_cut_off = |variable: usize| {
                x[variable] < domain.low[variable] as f64 - 0.01
                    || x[variable] > domain.high[variable] as f64 + 0.01
            };
            if !domain.changed_since(mark).any(is_cut_off) {
                break;
            }
            match self.node.evaluate(best, run)? {
                Verdict::Open(bound) => {
                    (visit.bound, visit.has_lp) = (bound.min(visit.bound), bound <= visit.bound)
                }
                _ => return Ok(End::Exhausted),
            }
        }
        self.node
            .tableau
            .narrow(&self.node.domain.low, &self.node.domain.high);
        self.node.drop_slack_rows();
        let is_creeping = self.path.len() > CREEPING + 2 * self.node.program.len();
        let choice = if is_creeping {
            None
        } else {
            self.brancher
                .choose(&mut self.node, self.incumbent.value(), run)?
        };
        if let Some(choice) = choice.or_else(|| halve(&self.node)) {
            return Ok(End::Branched(choice));
        }
        visit.is_better |= self.node.offer(self.incumbent, run);
        Ok(End::Exhausted)
    }

    fn postpone(&mut self, branch: Branch, run: &mut Run) -> Step {
        if self.open.len() == self.snapshots.len() && self.node.may_keep_another_tableau(run) {
            self.snapshots.push(Tableau::default());
        }
        if let Some(snapshot) = self.snapshots.get_mut(self.open.len()) {
            snapshot.copy_from(&self.node.tableau);
            run.spend(snapshot.footprint(0) / 256)?;
        }
        let greatest = self
            .open
            .last()
            .map_or(branch.bound, |open| open.greatest.max(branch.bound));
        self.open.push(Open {
            branch,
            depth: self.path.len(),
            mark: self.node.mark(),
            greatest,
        });
        Ok(())
    }
}
