//! EDUK: dynamic programming with the capacity in the outer loop, which drops types as it finds them dominated.
//!
//! Simply dominated types go first. The others join by rising weight, t to a slice of the capacities. Dominance 1 tests
//! them as the slice begins, against the best profit so far and against copies of the most efficient type in use.
//! Dominance 2 tests each at its own weight. After every slice, dominance 3 drops the types that have not been the last
//! item of a best packing for as long as they weigh. Beyond the heaviest type the slices have the fixed size q, and once
//! one type is left, the values are periodic. The table is sparse: it holds only the capacities at which the profit rises.
//! O(nc) at worst, and independent of the capacity beyond the period.
//! Source: Andonov, Poirriez and Rajopadhye (2000), as in Kellerer, Pferschy and Pisinger (2004), figure 8.5.
//!
//! The book leaves t and q open: t is the square root of the number of types, and q the least weight. Departures: a
//! slice ends at its last type that passes dominance 1. Each packing is filled up with the most efficient type as it is
//! found, so that a stopped run has a solution, and the run ends early if one meets the LP bound.

mod narration;

pub use narration::PSEUDOCODE;

use super::critical::{Critical, TypeCounts};
use super::narration::types_in_use;
use super::presolve::Presolved;
use crate::model::{Profit, Weight};
use crate::progress::{Holding, Run, Step};
use crate::solvers::toolkit::{Item, ordering};

/// A type that is not yet known to be dominated.
#[derive(Clone, Copy)]
struct Undominated {
    one: Item,
    /// No earlier critical capacity gives a gain with one more copy.
    source: usize,
    /// The last capacity whose best packing ends with a copy.
    last_use: Weight,
}

struct Eduk<'a> {
    presolved: &'a Presolved,
    /// Each is credited to a type's id.
    points: Vec<Critical>,
    /// The book's F, by falling efficiency.
    undominated: Vec<Undominated>,
    /// The table is complete up to this capacity.
    reached: Weight,
    /// The critical capacity that copies of the best type complete to the incumbent.
    best_point: Option<usize>,
    /// The types that dominance 3 has dropped, and those that the other tests have.
    past_threshold: usize,
    dominated: usize,
    counts: TypeCounts,
}

pub fn solve(presolved: &mut Presolved, run: &mut Run) -> Step {
    let mut types = std::mem::take(&mut presolved.types);
    let total = types.len();
    drop_simply_dominated(&mut types, run)?;
    let mut search = Eduk {
        presolved,
        points: vec![Critical::EMPTY],
        undominated: Vec::new(),
        reached: 0,
        best_point: None,
        past_threshold: 0,
        dominated: total - types.len(),
        counts: TypeCounts::of(total),
    };
    search.count_types(0);
    let ended = search.take_in(&types, run).and_then(|()| search.go_on(run));
    if let (points, Some(best)) = (search.points, search.best_point) {
        presolved.take_packing(&points, best, |_, id| id);
    }
    ended
}

/// Leaves types whose weights and profits both rise.
fn drop_simply_dominated(types: &mut Vec<Item>, run: &mut Run) -> Step {
    run.phase("sorting");
    let key = |one: &Item| (one.weight, -one.profit, one.id);
    let lead = |a: &Item, b: &Item| key(b).cmp(&key(a)) as i128;
    ordering::sort(types, lead, |a, b| key(a).cmp(&key(b)), run)?;
    let total = types.len();
    run.details(total);
    types.dedup_by(|one, lighter| {
        let is_dominated = one.profit <= lighter.profit;
        if is_dominated {
            narration::simply_dominated(run, one, lighter);
        }
        is_dominated
    });
    narration::sorted(run, types, total);
    Ok(())
}

impl Eduk<'_> {
    /// The first phase: the capacities up to the heaviest type.
    fn take_in(&mut self, types: &[Item], run: &mut Run) -> Step {
        run.phase("taking in the types");
        for slice in types.chunks(types.len().isqrt().max(2)) {
            run.spend(slice.len())?;
            let mut entering = slice.to_vec();
            run.details(slice.len());
            entering.retain(|one| !self.is_dominated_at_once(one, run));
            narration::slice_begun(run, self, slice, &entering);
            for one in entering {
                self.evaluate(one.weight - 1, run)?;
                if run.closed() {
                    return Ok(());
                }
                self.introduce(one, run)?;
            }
            self.drop_past_threshold(run)?;
        }
        Ok(())
    }

    /// The second phase: slices of a fixed size, up to the capacity or until the values are periodic.
    fn go_on(&mut self, run: &mut Run) -> Step {
        run.phase("raising the capacity");
        let capacity = self.presolved.capacity;
        let size = self.points.get(1).map_or(capacity, |first| first.weight);
        while self.undominated.len() > 1 && self.reached < capacity && !run.closed() {
            self.evaluate(capacity.min(self.reached + size), run)?;
            if !run.closed() {
                self.drop_past_threshold(run)?;
            }
        }
        if !run.closed() {
            narration::finished(run, self);
        }
        Ok(())
    }

    fn count_types(&mut self, capacity: Weight) {
        self.counts
            .note(capacity, self.dominated, self.past_threshold);
    }

    fn best_profit(&self) -> Profit {
        self.points[self.points.len() - 1].profit
    }

    /// Dominance 1.
    fn is_dominated_at_once(&mut self, one: &Item, run: &mut Run) -> bool {
        let efficient = self.undominated.first().map(|first| first.one);
        let by_copies = efficient.filter(|by| one.weight / by.weight * by.profit >= one.profit);
        let is_dominated = self.best_profit() >= one.profit || by_copies.is_some();
        if is_dominated {
            self.dominated += 1;
            narration::dominated_at_once(run, self, one, by_copies);
        }
        is_dominated
    }

    /// Adds the critical capacities up to `end`, unless the bound is met before.
    fn evaluate(&mut self, end: Weight, run: &mut Run) -> Step {
        while !run.closed()
            && let Some((place, point)) = self.next_critical(run)?
            && point.weight <= end
        {
            self.undominated[place].last_use = point.weight;
            let is_better = self.accept(point, run)?;
            narration::point_added(run, self, is_better);
        }
        self.reached = end;
        Ok(())
    }

    /// The lightest packing that earns more than all so far, and its last type's place. Of equal ones, that of the most
    /// efficient type counts.
    fn next_critical(&mut self, run: &mut Run) -> Step<Option<(usize, Critical)>> {
        let (bar, mut work) = (self.best_profit(), self.undominated.len());
        let mut next: Option<(usize, Critical)> = None;
        for (place, Undominated { one, source, .. }) in self.undominated.iter_mut().enumerate() {
            while self.points[*source].profit + one.profit <= bar {
                (*source, work) = (*source + 1, work + 1);
            }
            let point = self.points[*source].extended(*source, one, one.id);
            if next.is_none_or(|(_, other)| {
                (point.weight, other.profit) < (other.weight, point.profit)
            }) {
                next = Some((place, point));
            }
        }
        run.spend(1 + work / 4)?;
        Ok(next)
    }

    /// Dominance 2: a type joins if one copy beats the best packing of its weight.
    fn introduce(&mut self, one: Item, run: &mut Run) -> Step {
        let rival = self.next_critical(run)?.map(|next| next.1);
        let rival = rival.filter(|point| point.weight == one.weight);
        let best = rival.map_or(self.best_profit(), |point| point.profit);
        if one.profit <= best {
            self.dominated += 1;
            narration::tested(run, self, &one, best, false);
            return self.evaluate(one.weight, run);
        }
        run.grow(&mut self.undominated, 1)?;
        let is_before = |other: &Undominated| other.one.by_efficiency(&one).is_le();
        let place = self.undominated.partition_point(is_before);
        let joining = Undominated {
            one,
            source: 0,
            last_use: one.weight,
        };
        self.undominated.insert(place, joining);
        self.reached = one.weight;
        let is_better = self.accept(Critical::EMPTY.extended(0, &one, one.id), run)?;
        narration::tested(run, self, &one, best, is_better);
        Ok(())
    }

    /// Returns whether copies of the best type complete the packing to a new best.
    fn accept(&mut self, point: Critical, run: &mut Run) -> Step<bool> {
        run.grow(&mut self.points, 1)?;
        self.points.push(point);
        self.count_types(point.weight);
        run.holding(Holding::States, self.points.len());
        let is_better = run.improve(self.presolved.completed(&point));
        if is_better {
            self.best_point = Some(self.points.len() - 1);
        }
        Ok(is_better)
    }

    /// Dominance 3.
    fn drop_past_threshold(&mut self, run: &mut Run) -> Step {
        run.spend(1 + self.undominated.len() / 4)?;
        let reached = self.reached;
        let is_past = |own: &mut Undominated| own.last_use + own.one.weight <= reached;
        let dropped: Vec<_> = self.undominated.extract_if(.., is_past).collect();
        self.past_threshold += dropped.len();
        self.count_types(reached);
        run.fixed(0, self.dominated);
        types_in_use(run, self.undominated.len(), self.counts.total);
        if !dropped.is_empty() {
            narration::past_threshold(run, self, &dropped);
        }
        Ok(())
    }
}
