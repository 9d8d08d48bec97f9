//! Branch and bound over a pool of patterns: one per knapsack, and no item twice.
//!
//! Each node takes a few subgradient steps, drops the patterns whose reduced cost exceeds the gap,
//! and branches on whatever has the fewest patterns left: a knapsack, or an item whose multiplier
//! exceeds the gap and which must therefore be packed.

use super::lagrangian::{Descent, Lagrangian};
use super::narration;
use super::patterns::{Pattern, Pool};
use super::presolved::{Bin, Loading, Presolved};
use super::turn_explanations::{self, Outlook};
use crate::model::Profit;
use crate::progress::{Fate, NodeId, Run, Step};
use crate::solvers::toolkit::{Item, StepSize, fate_at};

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
            let (before, outlook) = (
                run.best(),
                self.update_multipliers(&mut level, &chosen, presolved, run)?,
            );
            if outlook == Outlook::Hopeful {
                self.complete(&level, &chosen, presolved, run)?;
                self.choose_branches(&mut level, run)?;
            }
            level.node = self.report(
                (&path, &level),
                chosen.last().copied(),
                (outlook, before),
                presolved,
                run,
            );
            run.claim::<f64>(level.multipliers.len())?;
            path.push(level);
            run.open_nodes(
                path.iter()
                    .filter(|level| !level.branches.is_empty())
                    .count(),
            );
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

    /// Reports a node below `path`, which has just chosen a pattern. The best value was `before`.
    fn report(
        &self,
        (path, level): (&[Level], &Level),
        chosen: Option<&'a Pattern>,
        (outlook, before): (Outlook, Profit),
        presolved: &Presolved,
        run: &mut Run,
    ) -> NodeId {
        let (own, target) = (
            self.lagrangian.margin.ceiling(level.bound),
            self.target.max(before),
        );
        // The patterns that were dropped may still reach the target.
        let bound = own.max(target);
        let fate = match outlook {
            Outlook::Stranded => Fate::Closed,
            _ => fate_at(
                run.best() > before,
                !level.branches.is_empty(),
                bound,
                run.best(),
            ),
        };
        let id = run.node(path.last().map(|parent| parent.node), path.len(), || {
            narration::describe(
                presolved,
                self.loading(chosen),
                (outlook != Outlook::Stranded).then_some(bound),
                fate,
            )
        });
        run.removed(0, usize::from(fate == Fate::Pruned));
        run.explain_node(id, |say| {
            let chosen = chosen.map(|pattern| {
                (
                    presolved.numbers[pattern.bin],
                    self.loading([pattern]).map(|(item, _)| item.id).collect(),
                )
            });
            turn_explanations::filling(say, chosen, (outlook, level.branches.len()), own, target)
        });
        id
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

    /// Lowers the node's bound and drops patterns by reduced cost.
    fn update_multipliers(
        &self,
        level: &mut Level,
        chosen: &[&Pattern],
        presolved: &Presolved,
        run: &mut Run,
    ) -> Step<Outlook> {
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
            if bins < open {
                return Ok(Outlook::Stranded);
            } else if gap < 0.0 {
                return Ok(Outlook::Bounded);
            }
            candidates.retain(|one| one.reduced_cost <= gap);
            if rounds_left == 0 || open == 0 {
                break;
            }
            descent.step_size.observe(*bound);
            descent.step(multipliers, &self.lagrangian.items, gap + 1.0);
        }
        Ok(Outlook::Hopeful)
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
