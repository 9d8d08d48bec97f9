//! Branch and bound over a pool of patterns: one per knapsack, and no item twice.
//!
//! Each node moves the prices a little, drops the patterns whose loss is more than the gap, and branches on
//! whatever has the fewest patterns left: a knapsack, or an item too dear to stay out.

use super::patterns::{Pattern, Pool};
use super::presolved::{Bin, Loading, Presolved};
use super::pricing::{Descent, Pricing};
use crate::model::Profit;
use crate::progress::{Fate, NodeId, NodeInfo, Run, Step};
use crate::solvers::toolkit::{Item, Stride};

/// Subgradient rounds at a node.
const ROUNDS: usize = 20;

/// A pattern that a node may still choose, with what it gains less than the best of its knapsack.
#[derive(Clone, Copy)]
struct Live<'a> {
    pattern: &'a Pattern,
    loss: f64,
}

/// A node of the path.
struct Level<'a> {
    /// Knapsack by knapsack.
    live: Vec<Live<'a>>,
    prices: Vec<f64>,
    bound: f64,
    /// The branches not yet taken, the best last.
    branches: Vec<Live<'a>>,
    node: NodeId,
}

pub struct Cover<'a> {
    pub pool: &'a Pool,
    pub pricing: &'a Pricing,
    /// Only loadings above this and above the best value are looked for.
    pub target: Profit,
}

impl<'a> Cover<'a> {
    /// When this returns without a stop, no loading is worth more than the target and the best value.
    pub fn search(&self, presolved: &mut Presolved, run: &mut Run) -> Step {
        let (mut path, mut chosen) = (Vec::<Level>::new(), Vec::new());
        let mut live = Vec::new();
        run.grow(&mut live, self.pool.patterns.len())?;
        live.extend(
            self.pool
                .patterns
                .iter()
                .map(|pattern| Live { pattern, loss: 0.0 }),
        );
        let mut used = vec![false; self.pricing.items.len()];
        loop {
            let prices = path
                .last()
                .map_or(&self.pricing.prices, |parent| &parent.prices)
                .clone();
            let mut level = Level {
                live,
                prices,
                bound: 0.0,
                branches: Vec::new(),
                node: 0,
            };
            let (before, hopeful) = (
                run.best(),
                self.reprice(&mut level, &chosen, presolved, run)?,
            );
            if hopeful {
                self.complete(&level, &chosen, presolved, run)?;
                self.choose_branches(&mut level, run)?;
            }
            let fate = if run.best() > before {
                Fate::NewBest
            } else {
                [Fate::Pruned, Fate::Branched][usize::from(hopeful)]
            };
            level.node = run.node(path.last().map(|parent| parent.node), path.len(), || {
                let fixings = self
                    .loading(chosen.last().copied())
                    .map(|(item, bin)| (item.id, presolved.numbers[bin].into()));
                NodeInfo::new(
                    fixings,
                    hopeful.then(|| self.pricing.margin.ceiling(level.bound)),
                    fate,
                )
            });
            run.claim::<f64>(level.prices.len())?;
            path.push(level);
            run.open_nodes(path.iter().map(|level| level.branches.len()).sum());
            run.view(|say| {
                presolved.bars(
                    "Loading at this node",
                    self.loading(chosen.iter().copied()),
                    say,
                )
            });
            run.step();
            let (parent, branch, allowance) = loop {
                let Some(level) = path.last_mut().filter(|_| !run.closed()) else {
                    return Ok(());
                };
                let lead = self.lead(level.bound, run);
                if let Some(branch) = level.branches.pop().filter(|branch| branch.loss <= lead) {
                    break (&path[path.len() - 1], branch.pattern, lead - branch.loss);
                } else if let Some(done) = path.pop() {
                    [done.live, done.branches]
                        .into_iter()
                        .for_each(|list| run.release(list));
                    run.unclaim::<f64>(done.prices.len());
                }
            };
            chosen.truncate(path.len() - 1);
            chosen.push(branch);
            used.fill(false);
            self.pool
                .members(branch)
                .for_each(|place| used[place] = true);
            let agrees = |other: &&Live| {
                other.loss <= allowance
                    && other.pattern.bin != branch.bin
                    && !self.pool.members(other.pattern).any(|place| used[place])
            };
            run.spend(parent.live.len())?;
            live = Vec::new();
            run.grow(&mut live, parent.live.len())?;
            live.extend(parent.live.iter().filter(agrees));
        }
    }

    /// How much of `bound` a loading may lose and still be of interest.
    fn lead(&self, bound: f64, run: &Run) -> f64 {
        self.pricing.margin.lead(bound, self.target.max(run.best()))
    }

    fn loading(
        &self,
        patterns: impl IntoIterator<Item = &'a Pattern>,
    ) -> impl Iterator<Item = (Item, Bin)> {
        let items = |pattern: &'a Pattern| {
            self.pool
                .members(pattern)
                .map(|place| (self.pricing.items[place], pattern.bin))
        };
        patterns.into_iter().flat_map(items)
    }

    /// Lowers the node's bound and thins its patterns. Returns whether it may still hold a loading of interest.
    fn reprice(
        &self,
        level: &mut Level,
        chosen: &[&Pattern],
        presolved: &Presolved,
        run: &mut Run,
    ) -> Step<bool> {
        let Level {
            live,
            prices,
            bound,
            ..
        } = level;
        let (fixed, open) = (
            chosen.iter().map(|one| one.profit).sum::<Profit>(),
            presolved.capacities.len() - chosen.len(),
        );
        let (mut descent, mut on_sale) = (
            Descent::new(prices.len(), Stride::new(1.5, 6)),
            vec![false; prices.len()],
        );
        for rounds_left in (0..ROUNDS).rev() {
            on_sale.fill(false);
            *bound = fixed as f64;
            let mut bins = 0;
            for rivals in live.chunk_by_mut(|a, b| a.pattern.bin == b.pattern.bin) {
                run.spend(rivals.len())?;
                let mut best = (f64::MIN, rivals[0].pattern);
                for one in rivals.iter_mut() {
                    let members = self
                        .pool
                        .members(one.pattern)
                        .inspect(|&place| on_sale[place] = true);
                    one.loss =
                        members.fold(-one.pattern.profit as f64, |sum, place| sum + prices[place]);
                    best = if -one.loss > best.0 {
                        (-one.loss, one.pattern)
                    } else {
                        best
                    };
                }
                rivals.iter_mut().for_each(|one| one.loss += best.0);
                self.pool
                    .members(best.1)
                    .for_each(|place| descent.demand[place] += 1.0);
                (*bound, bins) = (*bound + best.0, bins + 1);
            }
            prices
                .iter_mut()
                .zip(&on_sale)
                .filter(|(_, on_sale)| !**on_sale)
                .for_each(|(price, _)| *price = 0.0);
            *bound += prices.iter().sum::<f64>();
            run.spend(1 + prices.len() / 4)?;
            let lead = self.lead(*bound, run);
            if bins < open || lead < 0.0 {
                run.removed(0, 1);
                return Ok(false);
            }
            live.retain(|one| one.loss <= lead);
            if rounds_left == 0 || open == 0 {
                break;
            }
            descent.stride.records(*bound);
            descent.step(prices, &self.pricing.items, lead + 1.0);
        }
        Ok(true)
    }

    /// Offers the chosen patterns, with the least lossy others that agree, and then single items where they fit.
    fn complete(
        &self,
        level: &Level<'a>,
        chosen: &[&'a Pattern],
        presolved: &mut Presolved,
        run: &mut Run,
    ) -> Step {
        let (items, mut rooms, mut loading) = (
            &self.pricing.items,
            presolved.capacities.clone(),
            Loading::new(),
        );
        run.spend(level.live.len() + items.len() * rooms.len() / 8)?;
        let mut used = vec![false; items.len()];
        let mut groups = level.live.chunk_by(|a, b| a.pattern.bin == b.pattern.bin);
        let mut chosen = chosen.iter().copied();
        loop {
            let agreeing = |rivals: &[Live<'a>]| {
                let free = rivals
                    .iter()
                    .filter(|one| !self.pool.members(one.pattern).any(|place| used[place]));
                Some(free.min_by(|a, b| a.loss.total_cmp(&b.loss))?.pattern)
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
        let (mut counts, lead) = (vec![0; level.prices.len()], self.lead(level.bound, run));
        level
            .live
            .iter()
            .flat_map(|one| self.pool.members(one.pattern))
            .for_each(|place| counts[place] += 1);
        let bins = level.live.chunk_by(|a, b| a.pattern.bin == b.pattern.bin);
        let Some(fewest) = bins.min_by_key(|rivals| rivals.len()) else {
            return Ok(());
        };
        let needed = (0..counts.len())
            .filter(|&place| level.prices[place] > lead && counts[place] < fewest.len());
        run.grow(&mut level.branches, fewest.len())?;
        match needed.min_by_key(|&place| counts[place]) {
            Some(item) => level.branches.extend(
                level
                    .live
                    .iter()
                    .filter(|one| self.pool.members(one.pattern).any(|place| place == item)),
            ),
            None => level.branches.extend(fewest),
        }
        level
            .branches
            .sort_unstable_by(|a, b| b.loss.total_cmp(&a.loss));
        run.spend(level.live.len())
    }
}
