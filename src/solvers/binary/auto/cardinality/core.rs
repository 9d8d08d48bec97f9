//! The multipliers from a core: among many items, only those of least reduced cost tend to change
//! sides. One pass over the others shows whether any does.

use crate::progress::{Run, Step};
use crate::solvers::binary::auto::guided_split::totals;
use crate::solvers::binary::auto::lagrangian::{Lagrangian, ReducedCost};
use crate::solvers::toolkit::ordering::CHUNK;
use crate::solvers::toolkit::{Buffer, Item, Packing, Split, thresholds};

/// So many items are looked at to choose the core's greatest reduced cost.
const SAMPLE: usize = 128;

thresholds! {
    struct Thresholds {
        /// About how many of so many items the core has.
        size: fn(usize) -> usize = |items| 32 + 4 * items.isqrt(), lowered |items| items / 3;
    }
}

pub struct Core {
    /// The LP over the core, with the others fixed as the base has them.
    pub lp: Lagrangian,
    /// The core has the items whose reduced cost is at most this.
    dearest: ReducedCost,
}

impl Core {
    /// None if the items are few.
    pub fn of(plain: &Lagrangian, run: &mut Run) -> Step<Option<Self>> {
        let count = plain.items.len();
        let size = (Thresholds::of(run).size)(count);
        if 2 * size >= count {
            return Ok(None);
        }
        let mut sample: [ReducedCost; SAMPLE] = std::array::from_fn(|k| {
            plain.reduced_cost(&plain.items[(2 * k + 1) * count / (2 * SAMPLE)])
        });
        let dearest = *sample.select_nth_unstable(size * SAMPLE / count).1;
        let (base, others) = plain.items.split_at(plain.split.place);
        let (mut items, is_cheap) = (Buffer::default(), |item: &Item| {
            plain.reduced_cost(item) <= dearest
        });
        append(&mut items, base, is_cheap, run)?;
        let split = totals(&items, run)?;
        append(&mut items, others, is_cheap, run)?;
        let lp = Lagrangian {
            items,
            capacity: plain.capacity - (plain.split.weight - split.weight),
            split,
            base: Packing::default(),
            ..*plain
        };
        Ok(Some(Self { lp, dearest }))
    }

    /// A case of the core as one of all items, without those that cost more than the gap; none if
    /// its multipliers would flip an item outside the core.
    pub fn widen(
        &self,
        plain: &Lagrangian,
        case: Lagrangian,
        run: &mut Run,
    ) -> Step<Option<Lagrangian>> {
        let mut whole = Lagrangian {
            items: Buffer::default(),
            capacity: plain.capacity,
            split: Split {
                place: 0,
                profit: plain.split.profit - self.lp.split.profit + case.split.profit,
                weight: plain.split.weight - self.lp.split.weight + case.split.weight,
            },
            base: plain.base.clone(),
            ..case
        };
        // A search of the case begins by taking its base, if that fits.
        let fits = whole.split.weight <= whole.capacity;
        let gap = whole.plain_gap(run.best().max(if fits { whole.split.profit } else { 0 }));
        let sides = [
            plain.items.split_at(plain.split.place),
            case.items.split_at(case.split.place),
        ];
        for (sign, [outside, inside]) in [
            (1, sides.map(|side| side.0)),
            (-1, sides.map(|side| side.1)),
        ] {
            let mut holds = true;
            let is_free = |item: &Item| {
                let cost = sign * (case.slope.reduced_profit(item) - case.per_item);
                let is_free = cost <= gap.max(0) && plain.reduced_cost(item) > self.dearest;
                holds &= !is_free || cost >= 0;
                is_free
            };
            append(&mut whole.items, outside, is_free, run)?;
            if !holds {
                return Ok(None);
            }
            append(&mut whole.items, inside, |_| true, run)?;
            for item in inside {
                if whole.base.contains(item.id) != (sign > 0) {
                    whole.base.toggle(item.id);
                }
            }
            if sign > 0 {
                whole.split.place = whole.items.len();
            }
        }
        let packed = plain.split.place - self.lp.split.place + case.split.place - whole.split.place;
        whole.frame.packed += packed;
        whole.frame.left_out += plain.items.len() - whole.items.len() - packed;
        Ok(Some(whole))
    }
}

fn append(
    to: &mut Vec<Item>,
    items: &[Item],
    mut is_wanted: impl FnMut(&Item) -> bool,
    run: &mut Run,
) -> Step {
    for chunk in items.chunks(CHUNK) {
        run.grow(to, chunk.len())?;
        to.extend(chunk.iter().filter(|item| is_wanted(item)));
        run.spend(chunk.len() / 2)?;
    }
    Ok(())
}
