//! Gomory's mixed-integer cut on the split item's row, as a bound and as a reduction.
//!
//! Let D be the split item's weight and r the room beside the base. The flips of a packing and its
//! unused capacity add up to r, and so also modulo D. A flip that adds m modulo D gets the *share*
//! m if m <= r, and r(D - m)/(D - r) otherwise. Then the shares and the unused capacity total at
//! least r (Gomory 1960). A multiplier τ on this cut lowers the dual value by τr, and each reduced
//! cost by τ times the share.
//!
//! Floating point chooses τ. Any τ from 0 to λ is valid, and the bound is computed exactly, with
//! τ times each share rounded up.

mod narration;

use super::lagrangian::{Found, Lagrangian, ReducedCost};
use crate::model::{Profit, Weight};
use crate::progress::{Run, Step};
use crate::solvers::toolkit::ordering::CHUNK;
use crate::solvers::toolkit::{Buffer, Item};

/// A [`ReducedCost`] with [`FINE_BITS`] more bits.
type Fine = i128;

const FINE_BITS: u32 = 20;
/// With a split item below this, every [`Fine`] number is below 2^124.
const LARGEST: i64 = 1 << 40;

/// The split item's row.
#[derive(Clone, Copy)]
struct Row {
    slope: Item,
    room: Weight,
}

/// The cut with its multiplier.
pub struct Cut {
    row: Row,
    /// τ, and τr/(D - r) rounded up.
    rising: i64,
    falling: Fine,
    /// The dual value, with the flips taken whose reduced cost has become negative.
    dual: Fine,
    /// What those flips add to it.
    gained: Fine,
}

/// What a cut says of the instance.
#[derive(Clone, Copy)]
pub enum Verdict {
    /// It leaves most of the LP's gap.
    Weak,
    /// It closes much of the gap, and several flips gain under it: counting the items may do better.
    Strong,
    /// It closes most of the gap, and hardly any flip gains under it.
    Tight,
}

impl Cut {
    /// Tries the single flips that use the room best, and lowers the bound by the cut; none if it
    /// does not apply. `lp` has the LP's multipliers.
    pub fn new(lp: &Lagrangian, found: &mut Found, run: &mut Run) -> Step<Option<Self>> {
        let row = Row {
            slope: lp.slope,
            room: lp.capacity - lp.split.weight,
        };
        if lp.split.place == lp.items.len()
            || row.room == 0
            || row.slope.profit.max(row.slope.weight) >= LARGEST
        {
            return Ok(None);
        }
        run.phase("gomory's cut");
        let (best, bound) = (run.best(), run.bound());
        exchange(lp, row, found, run)?;
        let rising = ((multiplier(lp, row, run)? * f64::from(1 << FINE_BITS)) as i64)
            .clamp(0, row.slope.profit << FINE_BITS);
        let (peak, rest) = (
            Fine::from(rising) * Fine::from(row.room),
            Fine::from(row.slope.weight - row.room),
        );
        let mut cut = Self {
            row,
            rising,
            falling: (peak + rest - 1) / rest,
            dual: (lp.dual() << FINE_BITS) - peak,
            gained: 0,
        };
        let mut gained: Fine = 0;
        each_flip(lp, run, |item, packed| {
            gained = gained.saturating_sub(cut.cost(item, packed).min(0));
        })?;
        if gained >= peak {
            (cut.rising, cut.falling, cut.dual, gained) = (0, 0, lp.dual() << FINE_BITS, 0);
        }
        (cut.dual, cut.gained) = (cut.dual + gained, gained);
        run.tighten(cut.bound());
        narration::cut_made(lp, &cut, best, bound, run);
        Ok(Some(cut))
    }

    /// `before` is the run's bound without the cut.
    pub fn verdict(&self, before: Profit, run: &Run) -> Verdict {
        let (fall, gap) = (before - run.bound(), run.bound() - run.best());
        let gained = (self.gained >> FINE_BITS) / Fine::from(self.row.slope.weight);
        match fall > gap / 2 {
            false => Verdict::Weak,
            true if gained > Fine::from(gap / 4) => Verdict::Strong,
            true => Verdict::Tight,
        }
    }

    fn bound(&self) -> Profit {
        ((self.dual >> FINE_BITS) / Fine::from(self.row.slope.weight)).min(1 << 62) as Profit
    }

    /// The test of whether an item, packed in the base or not, may be flipped in a packing that is
    /// worth more than `best`.
    pub fn may_flip(&self, best: Profit) -> impl Fn(&Item, bool) -> bool {
        let gap = self.dual - (self.row.slope.slack(best + 1, 0) << FINE_BITS);
        move |item, packed| self.cost(item, packed) <= gap
    }

    #[inline]
    fn cost(&self, item: &Item, packed: bool) -> Fine {
        let Row { slope, room } = self.row;
        let added = self.row.added(item, packed);
        let (rate, distance) = std::hint::select_unpredictable(
            added <= room,
            (self.rising.into(), added),
            (self.falling, slope.weight - added),
        );
        (slope.reduced_profit(item).abs() << FINE_BITS) - rate * Fine::from(distance as u64)
    }
}

impl Row {
    /// What a flip adds, modulo the split item's weight: from 0 up to that weight.
    #[inline]
    fn added(&self, item: &Item, packed: bool) -> Weight {
        let period = self.slope.weight;
        let rest = item.weight - (period & -i64::from(item.weight >= period));
        let rest = if rest < period { rest } else { rest % period };
        if packed { period - rest } else { rest }
    }
}

#[inline(always)]
fn each_flip(lp: &Lagrangian, run: &mut Run, mut visit: impl FnMut(&Item, bool)) -> Step {
    let (base, others) = lp.items.split_at(lp.split.place);
    for chunk in base.chunks(CHUNK) {
        chunk.iter().for_each(|item| visit(item, true));
        run.spend(chunk.len() / 2)?;
    }
    for chunk in others.chunks(CHUNK) {
        chunk.iter().for_each(|item| visit(item, false));
        run.spend(chunk.len() / 2)?;
    }
    Ok(())
}

/// Adds the best item that fits, or takes the split item in exchange for the cheapest that makes
/// room for it.
fn exchange(lp: &Lagrangian, Row { slope, room }: Row, found: &mut Found, run: &mut Run) -> Step {
    let (mut gain, mut best) = (run.best() - lp.split.profit, None);
    each_flip(lp, run, |item, packed| {
        let (fits, own) = match packed {
            true => (
                slope.weight - item.weight <= room,
                slope.profit - item.profit,
            ),
            false => (item.weight <= room, item.profit),
        };
        if std::hint::select_unpredictable(fits, own, Profit::MIN) > gain {
            (gain, best) = (own, Some((item.id, packed)));
        }
    })?;
    if let Some((id, packed)) = best
        && run.improve(lp.split.profit + gain)
    {
        let packing = found.insert(lp.base.clone());
        packing.toggle(id);
        if packed {
            packing.insert(slope.id);
        }
    }
    Ok(())
}

/// τ, as a [`ReducedCost`] per weight: the cost per share at which the cheapest flips' shares reach
/// the room.
fn multiplier(lp: &Lagrangian, row: Row, run: &mut Run) -> Step<f64> {
    let (room, period) = (row.room as f64, row.slope.weight as f64);
    let falling = room / (period - room);
    // The cost per share, as bits that order alike, and the share.
    let mut cheapest = Buffer::<(u64, f64)>::default();
    let (mut dearest, mut most) = (row.slope.profit as f64, 16);
    let trim = |cheapest: &mut Vec<(u64, f64)>| {
        cheapest.sort_unstable_by_key(|flip| flip.0);
        let mut total = 0.0;
        let last = cheapest.iter().position(|flip| {
            total += flip.1;
            total >= room
        })?;
        cheapest.truncate(last + 1);
        Some(f64::from_bits(cheapest[last].0))
    };
    each_flip(lp, run, |item, packed| {
        let added = row.added(item, packed) as f64;
        let share = added.min(falling * (period - added));
        let cost =
            (row.slope.reduced_profit(item).abs()).min(i64::MAX as ReducedCost) as i64 as f64;
        // The margin keeps out the flips that tie but for rounding.
        if cost < dearest * share * (1.0 - 1e-13) && cheapest.len() < CHUNK {
            cheapest.push(((cost / share).to_bits(), share));
            if cheapest.len() >= most {
                dearest = trim(&mut cheapest).unwrap_or(dearest);
                most = 2 * cheapest.len() + 8;
            }
        }
    })?;
    Ok(trim(&mut cheapest).unwrap_or(dearest))
}
