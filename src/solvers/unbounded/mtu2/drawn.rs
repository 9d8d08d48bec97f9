//! MTU1's tree as it is drawn and explained.

use crate::model::text::grouped;
use crate::model::{Profit, Weight};
use crate::progress::{Fate, Fixing, NodeId, NodeInfo, Relation, Run, Say};
use crate::solvers::toolkit::{Bound, Item, TreePosition};

/// A node that was not pruned.
#[derive(Clone, Copy)]
struct Ancestor {
    id: NodeId,
    /// How many of the core's types it has decided on, and the copies of the last.
    decided: usize,
    copies: i64,
    value: Profit,
    room: Weight,
}

/// The path as it is drawn, which also has the nodes without copies. It is right until a step is
/// skimmed, which is after the last node that is drawn.
pub struct Drawn<'a> {
    core: &'a [Item],
    /// From the root on.
    path: Vec<Ancestor>,
    /// Whether the last of them is the newest node.
    is_fresh: bool,
}

impl<'a> Drawn<'a> {
    pub fn root(core: &'a [Item], room: Weight, run: &mut Run) -> Self {
        let (bound, best) = (run.bound(), run.best());
        let fate = if bound > best {
            Fate::Branched
        } else {
            Fate::Pruned
        };
        let id = TreePosition::default().report(bound, fate, run);
        run.explain_node(id, |say| {
            Bound::plain(bound).judge(
                say,
                "mtu-branch",
                "The root packs nothing, and has the instance's bound.",
                best,
                fate,
            )
        });
        run.open_nodes(0);
        run.step();
        Self {
            core,
            path: vec![Ancestor {
                id,
                decided: 0,
                copies: 0,
                value: 0,
                room,
            }],
            is_fresh: true,
        }
    }

    /// A node with so many copies of the type at a place, and the value and room that it has then.
    #[cold]
    #[inline(never)]
    pub fn node(
        &mut self,
        id: NodeId,
        (place, copies): (usize, i64),
        (value, room): (Profit, Weight),
        fate: Fate,
        open: usize,
        run: &mut Run,
    ) {
        self.path
            .truncate(self.path.partition_point(|above| above.decided <= place));
        let (parent, best) = (self.path[self.path.len() - 1], run.best());
        let (one, slope) = (&self.core[place], self.core.get(place + 1));
        let bound = value + slope.map_or(0, |slope| slope.worth_of(room));
        // Fewer copies have a lower bound still, so a pruned node stands for those too.
        let covers_fewer = fate == Fate::Pruned && copies > 0;
        run.show_node(id, Some(parent.id), open + 1, || {
            let own = Fixing::new(
                one.id,
                if covers_fewer {
                    Relation::AtMost
                } else {
                    Relation::Is
                },
                copies as u64,
            );
            NodeInfo::new(
                self.too_heavy(parent.decided..place).chain([own]),
                Some(bound),
                fate,
            )
        });
        run.explain_node(id, |say| {
            let (before, had) = (value - copies * one.profit, room + copies * one.weight);
            let sums = [
                format!(
                    "{} + {copies} * {} = {}",
                    say.v(before),
                    say.p(one.profit),
                    say.v(value)
                ),
                format!(
                    "{} - {copies} * {} = {}",
                    say.w(had),
                    say.w(one.weight),
                    say.w(room)
                ),
            ];
            let (rest, bound) = self.bound(say, value, room, place + 1);
            let fewer = if covers_fewer {
                " Fewer copies would do worse."
            } else {
                ""
            };
            // The path is not known once steps have been skimmed.
            let is_next = (parent.value, parent.room) == (before, had);
            let heavy = self.core[parent.decided..place]
                .iter()
                .filter(|other| is_next && other.weight > had);
            let heavy: Vec<_> = heavy.map(|other| other.id).collect();
            let heavy = if heavy.is_empty() {
                String::new()
            } else {
                format!("No room for {}. ", say.items(heavy))
            };
            let premise = format!(
                "{heavy}Take {} × {}. {rest}{fewer}",
                grouped(copies),
                say.item(one.id)
            );
            let line = match fate {
                Fate::NewBest => "mtu-better",
                Fate::Pruned => "mtu-prune",
                _ => "mtu-branch",
            };
            bound.after(sums).judge(say, line, &premise, best, fate)
        });
        self.is_fresh = fate != Fate::Pruned;
        self.path.extend(self.is_fresh.then_some(Ancestor {
            id,
            decided: place + 1,
            copies,
            value,
            room,
        }));
        run.open_nodes(open);
        run.step();
    }

    /// The bound that fills `room` at the efficiency of the type at `place`.
    fn bound(&self, say: &Say, value: Profit, room: Weight, place: usize) -> (String, Bound) {
        match self.core.get(place) {
            Some(slope) => (
                format!(
                    "Room {} counts at the efficiency of {}.",
                    say.weight(room),
                    say.item(slope.id)
                ),
                Bound::at_slope(say, value + slope.worth_of(room), value, room, slope),
            ),
            None => (
                format!("No type is left for room {}.", say.weight(room)),
                Bound::plain(value),
            ),
        }
    }

    fn too_heavy(&self, places: std::ops::Range<usize>) -> impl Iterator<Item = Fixing> {
        self.core[places]
            .iter()
            .map(|one| Fixing::new(one.id, Relation::MustBe, 0))
    }

    /// The search turns back. If that is at a node without children, the types that do not fit have
    /// lowered its bound.
    #[cold]
    #[inline(never)]
    pub fn dead_end(&mut self, run: &mut Run) {
        if !std::mem::take(&mut self.is_fresh) || !run.wants_unvisited() {
            return;
        }
        let (last, best) = (self.path[self.path.len() - 1], run.best());
        let heavy = self.core[last.decided..]
            .iter()
            .take_while(|one| one.weight > last.room)
            .count();
        let places = last.decided..last.decided + heavy;
        if heavy > 0 {
            run.unvisited(last.id, &|say| {
                let (rest, bound) = self.bound(say, last.value, last.room, places.end);
                let heavy = &self.core[places.clone()];
                let premise = format!(
                    "No room for {}. {rest}",
                    say.items(heavy.iter().map(|one| one.id))
                );
                let bound = bound.after(
                    heavy
                        .iter()
                        .take(3)
                        .map(|one| say.fits(one.weight, last.room)),
                );
                let info = NodeInfo::new(
                    self.too_heavy(places.clone()),
                    Some(bound.value),
                    Fate::Pruned,
                );
                (
                    info,
                    bound.judge(say, "mtu-prune", &premise, best, Fate::Pruned),
                )
            });
        }
    }

    /// The branches with fewer copies that are still open when the best value meets the bound.
    #[cold]
    pub fn left_open(&self, run: &mut Run) {
        let best = run.best();
        for pair in self.path.windows(2).rev().filter(|pair| pair[1].copies > 0) {
            let (parent, child) = (pair[0], pair[1]);
            let one = &self.core[child.decided - 1];
            run.unvisited(parent.id, &|say| {
                let (rest, own) = self.bound(
                    say,
                    child.value - one.profit,
                    child.room + one.weight,
                    child.decided,
                );
                let premise = format!(
                    "The branch with at most {} × {} is left. {rest}",
                    grouped(child.copies - 1),
                    say.item(one.id)
                );
                let (bound, explanation) = Bound::rule_out(say, Some(own), &premise, best);
                let fewer = Fixing::new(one.id, Relation::AtMost, child.copies as u64 - 1);
                let fixings = self
                    .too_heavy(parent.decided..child.decided - 1)
                    .chain([fewer]);
                (NodeInfo::new(fixings, bound, Fate::Pruned), explanation)
            });
        }
    }
}
