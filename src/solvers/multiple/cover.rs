//! Branch and bound over a pool of patterns: one per knapsack, and no item twice.
//!
//! Each node takes a few subgradient steps, drops the patterns whose reduced cost exceeds the gap,
//! and branches on whatever has the fewest patterns left: a knapsack, or an item whose multiplier
//! exceeds the gap and which must therefore be packed.

use super::lagrangian::{Descent, Lagrangian};
use super::narration;
use super::patterns::{Pattern, Pool};
use super::presolved::{Bin, Loading, Presolved};
use crate::model::Profit;
use crate::progress::{NodeId, Run, Step};
use crate::solvers::toolkit::{Item, StepSize, fate_of};

/// Subgradient rounds at a node.
const ROUNDS: usize = 20;

/// A pattern that a node may still choose, with its reduced cost: how much less it gains than its
/// knapsack's best pattern.
#[derive(Clone, Copy)]
struct Candidate<'a> {
    pattern: &'a Pattern,
    reduced_cost: f64,
}

/// A node of the path.
struct Level<'a> {
    /// Knapsack by knapsack.
    candidates: Vec<Candidate<'a>>,
    multipliers: Vec<f64>,
    bound: f64,
    /// The branches not yet taken, the best last.
    branches: Vec<Candidate<'a>>,
    node: NodeId,
}

pub struct Cover<'a> {
    pub pool: &'a Pool,
    pub lagrangian: &'a Lagrangian,
    /// Only loadings above this and above the best value are looked for.
    pub target: Profit,
}

impl<'a> Cover<'a> {
    /// When this returns without a stop, no loading is worth more than the target and the best
    /// value.
    pub fn search(&self, presolved: &mut Presolved, run: &mut Run) -> Step {
        let (mut path, mut chosen) = (Vec::<Level>::new(), Vec::new());
        let mut candidates = Vec::new();
        run.grow(&mut candidates, self.pool.patterns.len())?;
        candidates.extend(self.pool.patterns.iter().map(|pattern| Candidate {
            pattern,
            reduced_cost: 0.0,
        }));
        let mut used = vec![false; self.lagrangian.items.len()];
        loop {
            let multipliers = path
                .last()
                .map_or(&self.lagrangian.multipliers, |parent| &parent.multipliers)
                .clone();
            let mut level = Level {
                candidates,
                multipliers,
                bound: 0.0,
                branches: Vec::new(),
                node: 0,
            };
            let (before, hopeful) = (
                run.best(),
                self.update_multipliers(&mut level, &chosen, presolved, run)?,
            );
            if hopeful {
                self.complete(&level, &chosen, presolved, run)?;
                self.choose_branches(&mut level, run)?;
            }
            let fate = fate_of(run.best() > before, hopeful);
            level.node = run.node(path.last().map(|parent| parent.node), path.len(), || {
                let bound = hopeful.then(|| self.lagrangian.margin.ceiling(level.bound));
                narration::describe(presolved, self.loading(chosen.last().copied()), bound, fate)
            });
            run.claim::<f64>(level.multipliers.len())?;
            path.push(level);
            run.open_nodes(path.iter().map(|level| level.branches.len()).sum());
            narration::node_loading(run, presolved, self.loading(chosen.iter().copied()));
            run.step();
            let (parent, branch, gap) = loop {
                let Some(level) = path.last_mut().filter(|_| !run.closed()) else {
                    return Ok(());
                };
                let gap = self.gap(level.bound, run);
                if let Some(branch) = level
                    .branches
                    .pop()
                    .filter(|branch| branch.reduced_cost <= gap)
                {
                    break (
                        &path[path.len() - 1],
                        branch.pattern,
                        gap - branch.reduced_cost,
                    );
                } else if let Some(done) = path.pop() {
                    [done.candidates, done.branches]
                        .into_iter()
                        .for_each(|list| run.release(list));
                    run.unclaim::<f64>(done.multipliers.len());
                }
            };
            chosen.truncate(path.len() - 1);
            chosen.push(branch);
            used.fill(false);
            self.pool
                .members(branch)
                .for_each(|place| used[place] = true);
            let agrees = |other: &&Candidate| {
                other.reduced_cost <= gap
                    && other.pattern.bin != branch.bin
                    && !self.pool.members(other.pattern).any(|place| used[place])
            };
            run.spend(parent.candidates.len())?;
            candidates = Vec::new();
            run.grow(&mut candidates, parent.candidates.len())?;
            candidates.extend(parent.candidates.iter().filter(agrees));
        }
    }

    /// How far `bound` may fall and still allow a loading above the target and the best value.
    fn gap(&self, bound: f64, run: &Run) -> f64 {
        self.lagrangian
            .margin
            .gap(bound, self.target.max(run.best()))
    }

    fn loading(
        &self,
        patterns: impl IntoIterator<Item = &'a Pattern>,
    ) -> impl Iterator<Item = (Item, Bin)> {
        let items = |pattern: &'a Pattern| {
            self.pool
                .members(pattern)
                .map(|place| (self.lagrangian.items[place], pattern.bin))
        };
        patterns.into_iter().flat_map(items)
    }

    /// Lowers the node's bound and drops patterns by reduced cost. Returns whether any gap remains.
    fn update_multipliers(
        &self,
        level: &mut Level,
        chosen: &[&Pattern],
        presolved: &Presolved,
        run: &mut Run,
    ) -> Step<bool> {
        let Level {
            candidates,
            multipliers,
            bound,
            ..
        } = level;
        let (fixed, open) = (
            chosen.iter().map(|one| one.profit).sum::<Profit>(),
            presolved.capacities.len() - chosen.len(),
        );
        let (mut descent, mut is_covered) = (
            Descent::new(multipliers.len(), StepSize::new(1.5, 6)),
            vec![false; multipliers.len()],
        );
        for rounds_left in (0..ROUNDS).rev() {
            is_covered.fill(false);
            *bound = fixed as f64;
            let mut bins = 0;
            for same_bin in candidates.chunk_by_mut(|a, b| a.pattern.bin == b.pattern.bin) {
                run.spend(same_bin.len())?;
                let mut best = (f64::MIN, same_bin[0].pattern);
                for one in same_bin.iter_mut() {
                    let members = self
                        .pool
                        .members(one.pattern)
                        .inspect(|&place| is_covered[place] = true);
                    one.reduced_cost = members.fold(-one.pattern.profit as f64, |sum, place| {
                        sum + multipliers[place]
                    });
                    best = if -one.reduced_cost > best.0 {
                        (-one.reduced_cost, one.pattern)
                    } else {
                        best
                    };
                }
                same_bin
                    .iter_mut()
                    .for_each(|one| one.reduced_cost += best.0);
                self.pool
                    .members(best.1)
                    .for_each(|place| descent.uses[place] += 1.0);
                (*bound, bins) = (*bound + best.0, bins + 1);
            }
            multipliers
                .iter_mut()
                .zip(&is_covered)
                .filter(|(_, is_covered)| !**is_covered)
                .for_each(|(multiplier, _)| *multiplier = 0.0);
            *bound += multipliers.iter().sum::<f64>();
            run.spend(1 + multipliers.len() / 4)?;
            let gap = self.gap(*bound, run);
            if bins < open || gap < 0.0 {
                run.removed(0, 1);
                return Ok(false);
            }
            candidates.retain(|one| one.reduced_cost <= gap);
            if rounds_left == 0 || open == 0 {
                break;
            }
            descent.step_size.observe(*bound);
            descent.step(multipliers, &self.lagrangian.items, gap + 1.0);
        }
        Ok(true)
    }

    /// Offers the chosen patterns, with the disjoint others of least reduced cost, and then single
    /// items where they fit.
    fn complete(
        &self,
        level: &Level<'a>,
        chosen: &[&'a Pattern],
        presolved: &mut Presolved,
        run: &mut Run,
    ) -> Step {
        let (items, mut rooms, mut loading) = (
            &self.lagrangian.items,
            presolved.capacities.clone(),
            Loading::new(),
        );
        run.spend(level.candidates.len() + items.len() * rooms.len() / 8)?;
        let mut used = vec![false; items.len()];
        let mut groups = level
            .candidates
            .chunk_by(|a, b| a.pattern.bin == b.pattern.bin);
        let mut chosen = chosen.iter().copied();
        loop {
            let agreeing = |same_bin: &[Candidate<'a>]| {
                let free = same_bin
                    .iter()
                    .filter(|one| !self.pool.members(one.pattern).any(|place| used[place]));
                Some(
                    free.min_by(|a, b| a.reduced_cost.total_cmp(&b.reduced_cost))?
                        .pattern,
                )
            };
            let Some(pattern) = chosen.next().or_else(|| groups.find_map(agreeing)) else {
                break;
            };
            self.pool
                .members(pattern)
                .for_each(|place| used[place] = true);
            loading.extend(
                self.loading([pattern])
                    .inspect(|(item, bin)| rooms[*bin] -= item.weight),
            );
        }
        for (&item, _) in items.iter().zip(used).filter(|(_, used)| !used) {
            if let Some(bin) = (0..rooms.len())
                .filter(|&bin| rooms[bin] >= item.weight)
                .min_by_key(|&bin| rooms[bin])
            {
                rooms[bin] -= item.weight;
                loading.push((item, bin));
            }
        }
        presolved.offer(loading, run);
        Ok(())
    }

    fn choose_branches(&self, level: &mut Level<'a>, run: &mut Run) -> Step {
        let (mut counts, gap) = (vec![0; level.multipliers.len()], self.gap(level.bound, run));
        level
            .candidates
            .iter()
            .flat_map(|one| self.pool.members(one.pattern))
            .for_each(|place| counts[place] += 1);
        let bins = level
            .candidates
            .chunk_by(|a, b| a.pattern.bin == b.pattern.bin);
        let Some(fewest) = bins.min_by_key(|same_bin| same_bin.len()) else {
            return Ok(());
        };
        let needed = (0..counts.len())
            .filter(|&place| level.multipliers[place] > gap && counts[place] < fewest.len());
        run.grow(&mut level.branches, fewest.len())?;
        match needed.min_by_key(|&place| counts[place]) {
            Some(item) => level.branches.extend(
                level
                    .candidates
                    .iter()
                    .filter(|one| self.pool.members(one.pattern).any(|place| place == item)),
            ),
            None => level.branches.extend(fewest),
        }
        level
            .branches
            .sort_unstable_by(|a, b| b.reduced_cost.total_cmp(&a.reduced_cost));
        run.spend(level.candidates.len())
    }
}
