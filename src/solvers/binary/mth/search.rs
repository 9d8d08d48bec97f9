//! MTH's depth-first search (the paper's sections 3.1 and 3.2).

use super::counts::Ranking;
use super::dominance::Dominance;
use super::multiplier::{Inequality, Lagrangian, Multiplier};
use super::narration::{self, Reason};
use super::tail::Tail;
use crate::model::{Profit, Weight};
use crate::progress::{Fate, Run, Say, Step};
use crate::solvers::binary::depth_first::{Path, Shown};
use crate::solvers::toolkit::fate_of;

/// What bounding a node has found.
#[derive(Clone, Copy)]
struct Bounded {
    bound: Profit,
    /// The sign of the inequality that was relaxed; 0 if the LP solution broke neither.
    sign: i64,
    multiplier: Multiplier,
}

/// The child that is explored second.
struct Sibling {
    place: usize,
    packs: bool,
    parent: Bounded,
    shown: Shown,
    /// The greatest bound of this open node and of those above it.
    open_bound: Profit,
}

struct CardinalityBounds {
    capacity: Weight,
    lightest: Ranking,
    richest: Ranking,
    /// The rankings hold the items from this place on.
    ranked_from: usize,
    lagrangian: Lagrangian,
    /// Per place, whether the relaxed solution that guides the dive packs the item, whole or in
    /// part.
    guide: Vec<bool>,
    fractional: Option<usize>,
    /// How the last node was judged.
    reason: Reason,
}

/// Step 6 alone: the root's cardinality bound.
pub fn bound_root(path: &mut Path, run: &mut Run) -> Step {
    let mut bounds = CardinalityBounds::new(path, run)?;
    let root = bounds.bound(path, None, run)?;
    run.tighten(root.bound);
    narration::root_bounded(run, path, bounds.reason, &bounds.lagrangian, root.bound);
    run.step();
    Ok(())
}

pub fn search(path: &mut Path, run: &mut Run) -> Step {
    let mut bounds = CardinalityBounds::new(path, run)?;
    let mut dominance = Dominance::new(path.sorted.items.len(), run)?;
    let mut tail = Tail::plan(&path.sorted.items, path.room, run);
    let (mut open, mut parent) = (Vec::<Sibling>::new(), None::<Bounded>);
    loop {
        let before = run.best();
        let ceiling = parent.map_or(Profit::MAX, |parent| parent.bound);
        let mut node = Bounded {
            bound: ceiling.min(path.profit + path.sorted.dantzig(path.next, path.room)),
            sign: 0,
            multiplier: 0,
        };
        let mut is_open = node.bound > before;
        bounds.reason = Reason::Dantzig;
        if is_open && let Some(value) = tail.complete(path, run)? {
            (node.bound, is_open, bounds.reason) = (value, false, Reason::Table);
        } else if is_open
            && dominance.holds(
                path,
                bounds.capacity - path.room,
                &bounds.lightest.order,
                run,
            )?
        {
            run.removed(1, 0);
            (is_open, bounds.reason) = (false, Reason::Dominated);
        } else if is_open {
            node = bounds.bound(path, parent, run)?;
            node.bound = node.bound.min(ceiling);
            is_open = node.bound > run.best();
        }
        let above = open.last().map_or(run.best(), |sibling| sibling.open_bound);
        run.tighten(if is_open {
            above.max(node.bound)
        } else {
            above
        });
        let fate = match bounds.reason {
            Reason::Dominated => Fate::Closed,
            _ => fate_of(run.best() > before, is_open),
        };
        let account = |path: &Path, visit, say: &Say| {
            narration::node(say, path, visit, bounds.reason, &bounds.lagrangian)
        };
        // A node may have several children waiting, and counts as open once.
        let waiting = if run.looks() {
            open.chunk_by(|a, b| a.shown == b.shown).count()
        } else {
            0
        };
        path.visit_among(waiting, node.bound, fate, &account, run)?;
        if is_open {
            bounds.dive(path, node, &mut open, run)?;
            parent = Some(node);
            continue;
        }
        while let Some(sibling) =
            open.pop_if(|sibling| sibling.parent.bound <= run.best() || run.closed())
        {
            narration::dropped(
                run,
                path,
                sibling.shown,
                (sibling.place, sibling.packs),
                sibling.parent.bound,
            );
        }
        let Some(sibling) = open.pop() else {
            return Ok(());
        };
        path.return_to(sibling.place, sibling.shown);
        path.decide(sibling.packs, run)?;
        parent = Some(sibling.parent);
    }
}

impl CardinalityBounds {
    fn new(path: &Path, run: &mut Run) -> Step<Self> {
        run.phase("cardinality bounds");
        let items = &path.sorted.items;
        Ok(Self {
            capacity: path.room,
            lightest: Ranking::lightest_first(items, run)?,
            richest: Ranking::richest_first(items, run)?,
            ranked_from: 0,
            lagrangian: Lagrangian::new(items, run)?,
            guide: run.table(items.len(), false)?,
            fractional: None,
            reason: Reason::Dantzig,
        })
    }

    /// The node's K and k, and the sign of the one that its LP solution breaks, or 0.
    fn cardinalities(&mut self, path: &Path, run: &mut Run) -> Step<(usize, usize, i64)> {
        for ranking in [&mut self.lightest, &mut self.richest] {
            let (from, to) = (self.ranked_from, path.next);
            ranking.change(
                from.min(to)..from.max(to),
                if to < from { 1 } else { -1 },
                run,
            )?;
        }
        self.ranked_from = path.next;
        let most = self.lightest.count_within(path.room);
        let fewest = match run.best() - path.profit {
            ..0 => 0,
            shortfall => self.richest.count_within(shortfall) + 1,
        };
        let whole = path.sorted.fitting(path.next, path.room) - path.next;
        Ok((
            most,
            fewest,
            if whole >= most {
                -1
            } else {
                i64::from(whole < fewest)
            },
        ))
    }

    /// Bounds the node and sets the guide for its children.
    fn bound(&mut self, path: &mut Path, parent: Option<Bounded>, run: &mut Run) -> Step<Bounded> {
        let (sorted, split) = (path.sorted, path.sorted.fitting(path.next, path.room));
        let dantzig = path.profit + sorted.dantzig_at(path.next..split, path.room);
        path.record(path.next..split, run)?;
        let (most, fewest, sign) = self.cardinalities(path, run)?;
        if dantzig <= run.best() || fewest > most {
            if dantzig > run.best() {
                self.reason = Reason::Counts { most, fewest };
            }
            return Ok(Bounded {
                bound: dantzig.min(run.best()),
                sign,
                multiplier: 0,
            });
        }
        self.guide[path.next..].fill(false);
        if sign == 0 {
            self.guide[path.next..split].fill(true);
            self.fractional = Some(split);
            return Ok(Bounded {
                bound: dantzig,
                sign,
                multiplier: 0,
            });
        }
        let mut by_profit = self
            .richest
            .order
            .iter()
            .filter(|&&place| place as usize >= path.next);
        let mut nth_profit = |n: usize| {
            by_profit
                .nth(n)
                .map_or(0, |&place| sorted.items[place as usize].profit)
        };
        let inequality = if sign < 0 {
            Inequality {
                sign,
                count: most,
                ceiling: nth_profit(most.saturating_sub(1)),
            }
        } else {
            let heaviest = self
                .lightest
                .order
                .last()
                .map_or(1, |&place| sorted.items[place as usize].weight);
            Inequality {
                sign,
                count: fewest,
                ceiling: nth_profit(0).saturating_mul(heaviest),
            }
        };
        let start = parent
            .filter(|parent| parent.sign == sign)
            .map_or(0, |parent| parent.multiplier);
        let (multiplier, bound) = self.lagrangian.minimise(inequality, start, path, run)?;
        let (whole, fractional) = self.lagrangian.solution();
        whole
            .chain(fractional)
            .for_each(|place| self.guide[place] = true);
        self.fractional = fractional;
        self.reason = Reason::Relaxed(inequality, multiplier);
        narration::bounded(
            run,
            &self.lagrangian,
            inequality,
            (multiplier, bound),
            parent.is_none(),
        );
        Ok(Bounded {
            bound: bound.min(dantzig),
            sign,
            multiplier,
        })
    }

    /// Follows the guide for as long as the children inherit the node's bound, and one step more.
    fn dive(
        &mut self,
        path: &mut Path,
        node: Bounded,
        open: &mut Vec<Sibling>,
        run: &mut Run,
    ) -> Step {
        loop {
            let place = path.next;
            let fits = path.sorted.items[place].weight <= path.room;
            let packs = self.guide[place] && fits;
            if fits {
                let open_bound = open
                    .last()
                    .map_or(node.bound, |above| above.open_bound.max(node.bound));
                run.grow(open, 1)?;
                open.push(Sibling {
                    place,
                    packs: !packs,
                    parent: node,
                    shown: path.shown(),
                    open_bound,
                });
            }
            path.decide(packs, run)?;
            let follows = self.fractional != Some(place) && path.next < self.guide.len();
            if !follows || self.cardinalities(path, run)?.2 != node.sign {
                return Ok(());
            }
        }
    }
}
