//! What a solver says while it works, the limits that it obeys, and the record of a run.

mod bounds;
mod budget;
mod depths;
mod derived;
mod event;
mod explain;
mod explanation;
mod footprint;
mod gauges;
mod memory;
mod notes;
mod outcome;
mod outcome_json;
mod profile;
mod rate_limit;
mod recorder;
mod report;
mod run;
mod say;
#[cfg(any(test, feature = "terminal"))]
mod timeline;
mod tree;
mod view;

pub use bounds::{NO_BOUND, NO_VALUE, Units};
pub use budget::{Interrupt, Limits, Step, Stop, Work};
pub use event::{
    Core, Event, Fate, Fixed, Frontier, Holding, Node, NodeId, NodeInfo, Note, Observer, Sample,
    StepNumber,
};
pub use event::{Fixing, Relation};
#[cfg(feature = "terminal")]
pub use explain::LAST_FINE_STEP;
pub use explain::MOST_PARTS;
#[cfg(feature = "terminal")]
pub use explanation::Question;
pub use explanation::{About, Cell, Explanation};
pub use memory::default_memory_limit;
pub use outcome::{Outcome, Stats, Status};
pub use profile::{Phase, Profile};
pub use recorder::{Density, Record, Recorder};
pub use run::{Run, Settings};
pub use say::{Alias, Say};
#[cfg(any(test, feature = "terminal"))]
pub use timeline::Timeline;
pub use view::{
    Axis, Bar, CutRoll, Mark, Picture, RowPlace, Series, StateCounts, StateKind, TableRow, Unit,
    VIEW_POINTS, View, spread,
};
