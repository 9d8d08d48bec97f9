//! What the user can ask for. Keys, clicks, tours and tests all speak in these.

use crate::formats::Role;
use tui_input::InputRequest;

use super::state::{Pane, Screen, SortKey, Transport, Way};
use crate::analysis::what_if::Allowed;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Action {
    /// Asks first if an edit would be lost.
    Quit,
    QuitAtOnce,
    Suspend,
    Back,
    Help,
    Show(Screen),
    NextPane(Way),
    Focus(Pane),
    Zoom,
    NextTheme,
    /// The screen's other way of looking: its axis, view or measure.
    NextView,
    /// A view of the Search screen, by its place.
    View(usize),
    Relative,

    Play(Transport),
    /// A click on the timeline; the place clicked turns it into a seek.
    Scrub,
    RunAgain,
    Stop,
    /// Steps into the step at the cursor, after recovering what the timeline has passed over.
    Detail,
    RunUntil,
    Quiz,
    /// The previous or next cell of a table's row, or whatever else the picture lets be selected.
    Beside(Way),
    NextItem(Way),
    /// An item of the Search screen's list.
    Item(u32),

    ChooseAlgorithm,
    Open,
    /// Opens the import screen on the loaded file.
    Import,
    /// Gives a column of the import screen a role, perhaps beside those that there are.
    Assign(Role, bool),
    Generate,
    NextSeed,
    Tours,
    Tour(Way),
    Export,

    /// Down by this many rows.
    Move(isize),
    Across(Way),
    /// A row, node or field, by its place.
    Select(usize),
    /// A row and a column of the sweep.
    Cell([usize; 2]),
    Accept,
    Mark,
    Type(InputRequest),

    Find,
    NextSort,
    /// Sorts by this, or turns the order round if it is so sorted.
    SortBy(SortKey),
    Reverse,
    Pin(Allowed),
    EditLimits,
    AddItem,
    DeleteItem,
    /// Opens the table of all items.
    EditItems,
    AddRule,
    ChangeRule,
    SwitchRule,
    DeleteRule,
    /// A line of the list of rules, by its place.
    Rule(usize),
    /// Adds the view to the tour that is being recorded.
    AddStop,
    Undo,
    Save,
    SetUp,
    /// Shows the table of phases alone, or all panels again.
    Phases,
    LogAxes,
    /// Shows fewer items in the scatter, or more.
    Magnify(Way),
    /// Puts the selected column on the collection's x axis (0) or y axis (1).
    Axis(usize),
    Hunt,
    /// Switches the sweep between the usual plan and the one on random instances.
    Preset,
}
