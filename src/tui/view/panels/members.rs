//! What a run's core is made of, and its counts in the instance's own terms.

use crate::model::Problem;
use crate::progress::{Core, Fixed, Sample};
use crate::tui::state::App;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Members {
    Items,
    /// Items with all their copies.
    Types,
    /// The items of the 0-1 problem that a bounded one was split into.
    Bundles,
    /// Bundles of equal items. What is fixed is still counted in items, so the two do not add up.
    Merged,
    /// Members that are neither packed nor left out while they wait outside the core, by their plural.
    Unsided(&'static str),
}

impl Members {
    pub fn at_cursor(app: &App) -> Self {
        let notes = app.recording.timeline.notes_until(app.player.cursor);
        let passed = |key: &str| {
            notes
                .iter()
                .any(|note| note.milestone.as_deref() == Some(key))
        };
        match app.subject.instance.problem() {
            _ if passed("bundling") => Self::Merged,
            Problem::MultipleChoice => Self::Unsided("groups"),
            Problem::Unbounded => Self::Unsided("item types"),
            Problem::Bounded if passed("splitting") => Self::Bundles,
            Problem::Bounded => Self::Types,
            // A solver with a core gets only the items that the rules leave open, and some of them complemented.
            problem if problem.has_side_rules() => Self::Unsided("open items"),
            _ => Self::Items,
        }
    }

    pub fn plural(self) -> &'static str {
        match self {
            Self::Items => "items",
            Self::Types => "item types",
            Self::Bundles | Self::Merged => "bundles",
            Self::Unsided(plural) => plural,
        }
    }
}

/// The solver of a covering chooses what to leave out, so its order is turned round to put the packed items first.
pub fn core(app: &App, sample: &Sample) -> Option<Core> {
    let core = sample.core?;
    let mirrored = |place: usize| core.items.saturating_sub(place);
    Some(match app.subject.instance.problem() == Problem::Covering {
        true => Core {
            first: mirrored(core.end),
            end: mirrored(core.first),
            split: mirrored(core.split).saturating_sub(1),
            ..core
        },
        false => core,
    })
}

pub fn fixed(app: &App, sample: &Sample) -> Option<Fixed> {
    let fixed = sample.fixed?;
    let swapped = Fixed {
        packed: fixed.left_out,
        left_out: fixed.packed,
    };
    Some(if app.subject.instance.problem() == Problem::Covering {
        swapped
    } else {
        fixed
    })
}
