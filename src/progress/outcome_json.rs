//! An outcome as JSON. Its phases stand within `stats` there, which in Rust is a plain value that can be copied, and one
//! field holds a front of any number of objectives.

use serde::{Deserialize, Serialize};

use super::{Outcome, Phase, Stats, Status, Stop};
use crate::model::{Decimal, Pattern, Problem};

#[derive(Serialize, Deserialize)]
struct Counts {
    #[serde(flatten)]
    stats: Stats,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    phases: Vec<Phase>,
}

/// Declares the layout from the fields that it shares with [`Outcome`]. Those after `rare` are left out when absent.
macro_rules! layout {
    ($($field:ident: $type:ty,)+ ; rare $($rare:ident: $inner:ty,)+) => {
        #[derive(Serialize, Deserialize)]
        #[serde(expecting = "a result")]
        pub(super) struct Layout {
            #[serde(default = "Outcome::current_version")]
            version: u32,
            $($field: $type,)+
            #[serde(default, skip_serializing_if = "Option::is_none")]
            front: Option<Vec<Vec<Decimal>>>,
            $(#[serde(default, skip_serializing_if = "Option::is_none")] $rare: Option<$inner>,)+
            seconds: f64,
            stats: Counts,
        }

        impl From<Outcome> for Layout {
            fn from(outcome: Outcome) -> Self {
                let Outcome { version, $($field,)+ front, front_points, $($rare,)+ seconds, stats, phases } = outcome;
                let front = front.map(|pairs| pairs.into_iter().map(Vec::from).collect()).or(front_points);
                Self { version, $($field,)+ front, $($rare,)+ seconds, stats: Counts { stats, phases } }
            }
        }

        impl From<Layout> for Outcome {
            fn from(layout: Layout) -> Self {
                let Layout { version, $($field,)+ front, $($rare,)+ seconds, stats: Counts { stats, phases } } = layout;
                Self { version, $($field,)+ front: None, front_points: None, $($rare,)+ seconds, stats, phases }
                    .with_front(front)
            }
        }
    };
}

layout! {
    name: String,
    problem: Problem,
    algorithm: String,
    status: Status,
    stopped_by: Option<Stop>,
    value: Option<Decimal>,
    bound: Option<Decimal>,
    x: Option<Vec<u64>>,
    ; rare
    solved_by: String,
    bins: Vec<u32>,
    front_x: Vec<Vec<u64>>,
    ratio: [Decimal; 2],
    patterns: Vec<Pattern>,
    conflict: Vec<String>,
    conflict_minimal: bool,
}
