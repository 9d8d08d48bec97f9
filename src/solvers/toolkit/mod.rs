//! What several problems use: items and bounds, state lists and their history, cores, trees, the simplex and SIMD
//! dispatch. It imports no problem.

mod buffer;
mod cardinality;
mod count_bound;
mod flip_search;
mod floating;
mod history;
mod item;
mod item_plot;
mod lazy_order;
mod lineage;
mod multipliers;
pub mod ordering;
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

pub use buffer::{Buffer, allow_for_holes, discard};
pub use cardinality::{common_divisor, fewest_items_above, most_items_within};
pub use count_bound::{CountedLp, count_bound};
pub use flip_search::FlipSearch;
pub use floating::{Margin, Stride};
pub use history::{History, Trail};
pub use item::{Item, ItemId};
pub use item_plot::item_plot;
pub use lazy_order::LazyOrder;
pub use lineage::{Change, Lineage, Origin};
pub use multipliers::{Prices, Rules};
pub use packing::Packing;
pub use pairing::{WeightsWithin, best_pair};
pub use points::{Move, Point, Rivals, best_within, merge, shift};
pub use simd::vectorised;
pub use slope_bound::{FLAT, SHEER, SlopeBound};
pub use sorted::{SortedItems, in_order, pack_in_order};
pub use split::{Side, Split, find_split, sort_by_efficiency};
pub use state_list::{Cutoff, State, StateList};
pub(crate) use thresholds::thresholds;
pub use views::{sampled, table_row};
