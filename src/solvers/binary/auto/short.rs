//! A few dozen items in order of efficiency, by counting for each how many come before it. That
//! needs no branch, and so is quicker at this size than any sort.

use super::sweep::Columns;
use crate::solvers::toolkit::{Buffer, Item, vectorised};

pub const MOST_ITEMS: usize = 64;
/// Keys are counted so many at a time.
const LANES: usize = 32;

/// The items by falling efficiency; none if a number is not positive. Items whose efficiencies agree
/// in their first five digits may be out of order.
pub fn nearly_sorted(columns: Columns) -> Option<Buffer<Item>> {
    let (count, mut keys, mut signs) = (columns.profits.len(), [i32::MIN; MOST_ITEMS], 0);
    for (id, (&profit, &weight)) in columns.profits.iter().zip(columns.weights).enumerate() {
        let efficiency = (profit as f32 / weight as f32).to_bits() as i32;
        keys[id] = (efficiency | (MOST_ITEMS as i32 - 1)) - id as i32;
        signs |= (profit - 1) | (weight - 1);
    }
    if signs < 0 {
        return None;
    }
    let mut items = Buffer::filled(count, Item::default());
    let mut places = [[0_u32; LANES]; MOST_ITEMS / LANES];
    vectorised(
        #[inline(always)]
        || {
            for (own, places) in keys
                .as_chunks::<LANES>()
                .0
                .iter()
                .zip(&mut places)
                .take(count.div_ceil(LANES))
            {
                *places = keys[..count].iter().fold([0; LANES], |before, &other| {
                    std::array::from_fn(|lane| before[lane] + u32::from(other > own[lane]))
                });
            }
        },
    );
    for (id, &place) in places.as_flattened()[..count].iter().enumerate() {
        items[place as usize] = columns.item(id);
    }
    Some(items)
}
