//! What several problems use: items and bounds, state lists and their history, cores, trees, the
//! simplex and SIMD dispatch. It imports no problem.

mod buffer;
mod cardinality;
mod count_bound;
mod flip_search;
mod floating;
mod history;
mod item;
mod item_plot;
mod lazy_order;
mod multipliers;
pub mod ordering;
mod packed_history;
mod packing;
mod pairing;
mod points;
pub mod program;
mod simd;
pub mod simplex;
mod slope_bound;
mod sorted;
mod split;
mod state_list;
mod thresholds;
mod views;

pub use buffer::{Buffer, allow_for_fragmentation, discard};
pub use cardinality::{common_divisor, fewest_items_above, most_items_within};
pub use count_bound::{CountedLp, count_bound};
pub use flip_search::FlipSearch;
pub use floating::{Margin, Stride};
pub use history::{Change, History, Trail};
pub use item::{Item, ItemId, positive_total, total};
pub use item_plot::item_plot;
pub use lazy_order::{Frame, LazyOrder};
pub use multipliers::{Multipliers, Rules};
pub use packed_history::{PackedHistory, PackedTrail};
pub use packing::Packing;
pub use pairing::{WeightsWithin, best_pair};
pub use points::{Dominance, Move, Point, merge, shift};
pub use simd::{InstructionSet, Simd, vectorised};
pub use slope_bound::SlopeBound;
pub use sorted::{SortedItems, in_order, pack_in_order};
pub use split::{Side, Split, find_split, sort_by_efficiency};
pub use state_list::{Cutoff, State, StateList, best_within};
pub(crate) use thresholds::thresholds;
pub use views::{plot, sampled, table_row};

pub const FLAT: Item = Item::ZERO_SLOPE;
