//! The key table. It feeds dispatch, the hint line and the help.

use super::state::Pane;
use crate::formats::Role;
use crossterm::event::KeyCode::{
    self, BackTab, Backspace, Char, Delete, Down, End, Enter, Esc, Home, Left, PageDown, PageUp,
    Right, Tab, Up,
};
use crossterm::event::{KeyEvent, KeyEventKind, KeyModifiers};
use tui_input::InputRequest;

use super::action::Action::{self, *};
use super::state::Way::{Back as Backward, Forward};
use super::state::{App, Overlay, Purpose, Screen, Transport};
use crate::analysis::what_if::Allowed;
use crate::progress::Picture;

/// Where a key applies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    Screens,
    Timeline,
    On(Screen),
    /// The list of rules, while it has the focus.
    Rules,
    Tour,
    /// The help or a message.
    Reading,
    Question,
    Picker,
    Marking,
    Form,
    Generator,
    Editor,
    /// The import screen, and its columns while they have the cursor.
    Import,
    Columns,
    /// A question of the quiz, and one with answers to choose among.
    Quiz,
    Choosing,
    /// The screen of the `hunt` command.
    Hunting,
}

pub struct Binding {
    pub scope: Scope,
    pub keys: &'static [(KeyCode, Action)],
    pub label: &'static str,
    /// For the hint line; empty to stay off it.
    pub hint: &'static str,
    pub help: &'static str,
}

const fn bind(
    scope: Scope,
    label: &'static str,
    hint: &'static str,
    help: &'static str,
    keys: &'static [(KeyCode, Action)],
) -> Binding {
    Binding {
        scope,
        keys,
        label,
        hint,
        help,
    }
}

const ROWS: &[(KeyCode, Action)] = &[
    (Up, Move(-1)),
    (Down, Move(1)),
    (PageUp, Move(-10)),
    (PageDown, Move(10)),
];
const ENDS: &[(KeyCode, Action)] = &[(Home, Move(isize::MIN)), (End, Move(isize::MAX))];
const SIDEWAYS: &[(KeyCode, Action)] = &[(Left, Across(Backward)), (Right, Across(Forward))];
const ROLES: &[(KeyCode, Action)] = &[
    (Char('p'), Assign(Role::Profit, false)),
    (Char('w'), Assign(Role::Weight, false)),
    (Char('W'), Assign(Role::Weight, true)),
    (Char('n'), Assign(Role::Name, false)),
    (Char('c'), Assign(Role::Copies, false)),
    (Char('g'), Assign(Role::Group, false)),
    (Char('m'), Assign(Role::Required, false)),
    (Char('r'), Assign(Role::Requires, false)),
    (Char('x'), Assign(Role::Excludes, false)),
    (Char('u'), Assign(Role::Ignored, false)),
];
const DIGITS: &[(KeyCode, Action)] = &[
    (Char('1'), Show(Screen::Run)),
    (Char('2'), Show(Screen::Search)),
    (Char('3'), Show(Screen::Instance)),
    (Char('4'), Show(Screen::Solution)),
    (Char('5'), Show(Screen::Race)),
    (Char('6'), Show(Screen::Sweep)),
    (Char('7'), Show(Screen::Collection)),
];

/// The first binding that applies takes a key, and the hint line shows them in this order as far as it has room.
#[rustfmt::skip]
pub const BINDINGS: &[Binding] = {
    use Scope::{Editor, Form, Generator, Marking, On, Picker, Question, Reading, Screens, Timeline};
    use Screen::{Collection, Instance, Race, Run, Search, Solution, Sweep};
    use Transport::{Milestone, Speed, Step, Toggle};
    &[
        bind(Scope::Tour, "enter", "next", "next stop", &[(Enter, Tour(Forward))]),
        bind(Scope::Tour, "bksp", "previous", "previous stop", &[(Backspace, Tour(Backward))]),
        bind(Scope::Tour, "esc", "leave", "leave the tour", &[(Esc, Back)]),

        bind(Timeline, "space", "pause", "pause, play", &[(Char(' '), Play(Toggle))]),
        bind(Timeline, "←→", "step", "one step back, forward", &[(Left, Play(Step(Backward))), (Right, Play(Step(Forward)))]),
        bind(On(Search), "↑↓", "select", "select a node, cell or state, and read why", ROWS),
        bind(On(Search), ", .", "", "select to the left, right", &[(Char(','), Beside(Backward)), (Char('.'), Beside(Forward))]),
        bind(On(Search), "d", "step into", "step into this step; esc steps out", &[(Char('d'), Detail)]),
        bind(On(Instance), "↑↓", "select", "select an experiment", ROWS),
        bind(On(Instance), "enter", "race it", "race the experiment against the plain run", &[(Enter, Accept)]),
        bind(On(Instance), "> <", "zoom", "fewer, more items in the scatter", &[(Char('>'), Magnify(Forward)), (Char('<'), Magnify(Backward))]),
        bind(On(Instance), ", .", "pan", "lighter, heavier items", &[(Char(','), Beside(Backward)), (Char('.'), Beside(Forward))]),
        bind(On(Instance), "l", "log", "log axes, or linear", &[(Char('l'), LogAxes)]),
        bind(On(Run), "p", "phases", "work, time and memory by phase", &[(Char('p'), Phases)]),
        bind(Timeline, "u", "until", "run until: a better solution, a line, a step", &[(Char('u'), RunUntil)]),
        bind(On(Search), "v", "view", "next view", &[(Char('v'), NextView)]),
        bind(On(Search), "i I", "item", "next, previous item and its test", &[(Char('i'), NextItem(Forward)), (Char('I'), NextItem(Backward))]),
        bind(On(Search), "p", "slope", "profit less the slope, or plain", &[(Char('p'), Relative)]),
        bind(On(Instance), "v", "view", "profits, or distances from the slope", &[(Char('v'), NextView)]),

        bind(Scope::Rules, "↑↓", "rule", "select a rule", ROWS),
        bind(Scope::Rules, "space", "off, on", "switch it off, on", &[(Char(' '), SwitchRule)]),
        bind(Scope::Rules, "enter", "change", "change its limits", &[(Enter, ChangeRule)]),
        bind(Scope::Rules, "+", "add", "add a rule", &[(Char('+'), AddRule)]),
        bind(Scope::Rules, "del", "delete", "delete it", &[(Delete, DeleteRule)]),
        bind(Scope::Rules, "v", "items", "back to the items", &[(Char('v'), NextView)]),
        bind(On(Solution), "↑↓", "item", "select an item", ROWS),
        bind(On(Solution), "home end", "", "first, last item", ENDS),
        bind(On(Solution), "i d", "pin in, out", "pin the item in, out; again to free it", &[(Char('i'), Pin(Allowed::IN)), (Char('d'), Pin(Allowed::OUT))]),
        bind(On(Solution), "v", "rules", "the rules, their slack and their cost", &[(Char('v'), NextView)]),
        bind(On(Solution), "enter", "edit", "edit the item", &[(Enter, Accept)]),
        bind(On(Solution), "+ del", "", "add an item like this one; delete it", &[(Char('+'), AddItem), (Delete, DeleteItem)]),
        bind(On(Solution), "c", "capacity", "edit the capacity", &[(Char('c'), EditLimits)]),
        bind(On(Solution), "u", "undo", "undo a pin or an edit", &[(Char('u'), Undo)]),
        bind(On(Solution), "s", "sort", "sort by the next column", &[(Char('s'), NextSort)]),
        bind(On(Solution), "S", "", "turn the order round", &[(Char('S'), Reverse)]),
        bind(On(Solution), "/", "find", "find items by name", &[(Char('/'), Find)]),
        bind(On(Solution), "w", "save", "save the instance", &[(Char('w'), Save)]),

        bind(On(Race), "a", "entrants", "choose two to four algorithms", &[(Char('a'), ChooseAlgorithm)]),
        bind(On(Race), "v", "axis", "x axis: work, time", &[(Char('v'), NextView)]),
        bind(On(Race), "r", "race again", "race again", &[(Char('r'), RunAgain)]),
        bind(On(Sweep), "↑↓", "row", "select a row", ROWS),
        bind(On(Sweep), "←→", "column", "select a column", SIDEWAYS),
        bind(On(Sweep), "enter", "open", "open the cell's hardest instance", &[(Enter, Accept)]),
        bind(On(Sweep), "s", "set up", "choose the axes and values", &[(Char('s'), SetUp)]),
        bind(On(Sweep), "v", "measure", "time, work, states, core size", &[(Char('v'), NextView)]),
        bind(On(Sweep), "p", "preset", "random instances against n; back", &[(Char('p'), Preset)]),

        bind(On(Collection), "↑↓", "row", "select an instance", ROWS),
        bind(On(Collection), "home end", "", "first, last instance", ENDS),
        bind(On(Collection), "←→", "column", "select a column", SIDEWAYS),
        bind(On(Collection), "enter", "open", "open the instance", &[(Enter, Accept)]),
        bind(On(Collection), "s", "sort", "sort by the column; again turns round", &[(Char('s'), NextSort)]),
        bind(On(Collection), "X Y", "plot", "put the column on the x, y axis", &[(Char('X'), Axis(0)), (Char('Y'), Axis(1))]),
        bind(On(Collection), "v", "colour", "colour by work, by the quickest", &[(Char('v'), NextView)]),
        bind(On(Collection), "a", "algorithms", "measure with one to four algorithms", &[(Char('a'), ChooseAlgorithm)]),
        bind(On(Screen::Hunt), "enter", "open", "open the hardest instance", &[(Enter, Accept)]),
        bind(On(Screen::Hunt), "r", "next seed", "hunt again with the next seed", &[(Char('r'), RunAgain)]),
        bind(On(Screen::Hunt), "x", "stop", "stop the hunt", &[(Char('x'), Stop)]),
        bind(Scope::Hunting, "q", "save and quit", "", &[(Char('q'), Quit), (Char('x'), Quit), (Esc, Quit)]),
        bind(Screens, "a", "algorithm", "choose the algorithm", &[(Char('a'), ChooseAlgorithm)]),
        bind(Screens, "o", "open", "open a file or a built-in instance", &[(Char('o'), Open)]),
        bind(Screens, "O", "", "choose how the open file is read", &[(Char('O'), Action::Import)]),
        bind(Screens, "t", "tours", "guided tours", &[(Char('t'), Tours)]),
        bind(Screens, "g", "generate", "generate an instance", &[(Char('g'), Generate)]),
        bind(Timeline, "[ ]", "milestone", "previous, next milestone", &[(Char('['), Play(Milestone(Backward))), (Char(']'), Play(Milestone(Forward)))]),
        bind(Timeline, "+-", "speed", "faster, slower", &[(Char('+'), Play(Speed(Forward))), (Char('='), Play(Speed(Forward))), (Char('-'), Play(Speed(Backward)))]),
        bind(Timeline, "home end", "", "start; end, or follow live", &[(Home, Play(Transport::Start)), (End, Play(Transport::End))]),
        bind(Timeline, "d", "", "recover every step near here", &[(Char('d'), Detail)]),
        bind(Timeline, "Q", "quiz", "start, end the quiz", &[(Char('Q'), Quiz)]),
        bind(On(Run), "v", "axis", "x axis: steps, work, time", &[(Char('v'), NextView)]),
        bind(Screens, "n", "", "next seed, or next in the file", &[(Char('n'), NextSeed)]),
        bind(Screens, "r x", "", "run again; stop the solver", &[(Char('r'), RunAgain), (Char('x'), Stop)]),
        bind(Screens, "e", "export", "export", &[(Char('e'), Export)]),
        bind(Screens, "E", "edit", "type in or paste the items", &[(Char('E'), EditItems)]),
        bind(Screens, "H", "", "hunt for a hard instance", &[(Char('H'), Action::Hunt)]),
        bind(Screens, "R", "", "record this view for your tour", &[(Char('R'), AddStop)]),
        bind(Screens, "1-7", "", "screen", DIGITS),
        bind(Screens, "tab", "panel", "next panel", &[(Tab, NextPane(Forward)), (BackTab, NextPane(Backward))]),
        bind(Screens, "z", "zoom", "zoom the focused panel", &[(Char('z'), Zoom)]),
        bind(Screens, "↑↓", "", "scroll the focused panel", ROWS),
        bind(Screens, "T", "", "next theme", &[(Char('T'), NextTheme)]),
        bind(Screens, "esc", "", "back", &[(Esc, Back)]),
        bind(Screens, "?", "help", "this help", &[(Char('?'), Help)]),
        bind(Screens, "q", "quit", "quit; also Ctrl-C", &[(Char('q'), Quit)]),

        bind(Reading, "↑↓", "scroll", "", ROWS),
        bind(Reading, "esc", "close", "", &[(Esc, Back), (Enter, Back), (Char(' '), Back), (Char('?'), Back)]),
        bind(Reading, "q", "quit", "", &[(Char('q'), Quit)]),
        bind(Question, "y", "yes", "", &[(Char('y'), Accept)]),
        bind(Question, "n", "no", "", &[(Char('n'), Back), (Esc, Back)]),
        bind(Marking, "space", "mark", "", &[(Char(' '), Mark)]),
        bind(Picker, "↑↓", "select", "", ROWS),
        bind(Picker, "", "", "", ENDS),
        bind(Picker, "enter", "choose", "", &[(Enter, Accept)]),
        bind(Picker, "esc", "close", "", &[(Esc, Back)]),
        bind(Scope::Columns, "←→", "column", "", SIDEWAYS),
        bind(Scope::Columns, "p w …", "role", "", ROLES),
        bind(Scope::Import, "tab", "next choice", "", &[(Tab, NextPane(Forward)), (BackTab, NextPane(Backward))]),
        bind(Scope::Import, "enter", "open", "", &[(Enter, Accept)]),
        bind(Scope::Import, "←→", "change", "", SIDEWAYS),
        bind(Scope::Import, "↑↓", "scroll", "", ROWS),
        bind(Scope::Import, "esc", "cancel", "", &[(Esc, Back)]),
        bind(Editor, "enter", "next cell", "", &[(Enter, Accept), (Tab, NextPane(Forward)), (BackTab, NextPane(Backward))]),
        bind(Editor, "↑↓", "row", "", ROWS),
        bind(Editor, "←→", "column", "", SIDEWAYS),
        bind(Editor, "del", "delete item", "", &[(Delete, DeleteItem)]),
        bind(Editor, "esc", "solve", "", &[(Esc, Back)]),
        bind(Scope::Choosing, "←→", "choose", "", SIDEWAYS),
        bind(Scope::Quiz, "enter", "answer", "", &[(Enter, Accept)]),
        bind(Scope::Quiz, "esc", "show the answer", "", &[(Esc, Back)]),
        bind(Form, "↑↓", "field", "", &[(Up, Move(-1)), (Down, Move(1)), (Tab, Move(1)), (BackTab, Move(-1))]),
        bind(Form, "←→", "change", "", SIDEWAYS),
        bind(Generator, "n", "next seed", "", &[(Char('n'), NextSeed)]),
        bind(Form, "enter", "done", "", &[(Enter, Accept)]),
        bind(Form, "esc", "cancel", "", &[(Esc, Back)]),
    ]
};

impl Scope {
    pub fn applies(self, app: &App) -> bool {
        match (self, &app.overlay) {
            (scope, _) if app.only_hunts() => scope == Self::Hunting,
            (scope, Some(Overlay::Form(form))) if matches!(form.purpose, Purpose::Quiz(..)) => {
                scope == Self::Quiz
                    || (scope == Self::Choosing && !form.fields[0].options.is_empty())
            }
            (Self::Screens, None)
            | (Self::Reading, Some(Overlay::Help(_) | Overlay::Message(_))) => true,
            (Self::Question, Some(Overlay::Question(_)))
            | (Self::Picker, Some(Overlay::Picker(_)))
            | (Self::Form, Some(Overlay::Form(_)))
            | (Self::Editor, Some(Overlay::Editor(_)))
            | (Self::Import, Some(Overlay::Import(_))) => true,
            (Self::Timeline, None) => app.has_timeline(),
            (Self::On(screen), None) => app.screen == screen,
            (Self::Rules, None) => app.focus == Pane::Rules,
            (Self::Tour, None) => app.walk.is_some(),
            (Self::Columns, Some(Overlay::Import(import))) => import.field.is_none(),
            (Self::Marking, Some(Overlay::Picker(picker))) => picker.marks,
            (Self::Generator, Some(Overlay::Form(form))) => {
                matches!(form.purpose, Purpose::Generate)
            }
            _ => false,
        }
    }
}

/// The bindings that do something here, without those whose first key an earlier one takes.
pub fn active(app: &App) -> Vec<&'static Binding> {
    let (mut found, picture) = (
        Vec::<&Binding>::new(),
        if app.screen == Screen::Search {
            app.picture()
        } else {
            None
        },
    );
    let useful = |binding: &&Binding| match (binding.scope, binding.keys[0].1) {
        (Scope::On(Screen::Search), Move(_)) => !app.view_titles().0.is_empty(),
        (Scope::On(Screen::Search), NextView) => app.view_titles().0.len() > 1,
        (Scope::On(Screen::Instance), Beside(_)) => app.insight.lens.is_zoomed(),
        (_, Relative) => matches!(picture, Some(Picture::Staircase { .. })),
        (_, action) => !app.is_idle_on_rolls(action),
    };
    for binding in BINDINGS
        .iter()
        .filter(|binding| binding.scope.applies(app))
        .filter(useful)
    {
        if found
            .iter()
            .all(|earlier| earlier.keys[0].0 != binding.keys[0].0)
        {
            found.push(binding);
        }
    }
    found
}

pub fn action_for(app: &App, key: KeyEvent) -> Option<Action> {
    let typing = matches!(
        app.overlay,
        Some(Overlay::Picker(_) | Overlay::Form(_) | Overlay::Editor(_) | Overlay::Import(_))
    );
    // Windows reports AltGr as Ctrl with Alt.
    let control =
        key.modifiers.contains(KeyModifiers::CONTROL) && !key.modifiers.contains(KeyModifiers::ALT);
    let keys = BINDINGS
        .iter()
        .filter(|binding| !control && binding.scope.applies(app))
        .flat_map(|binding| binding.keys);
    let bound = keys
        .into_iter()
        .find(|(code, _)| *code == key.code)
        .map(|&(_, action)| action);
    let edit = match (key.code, control) {
        _ if key.kind == KeyEventKind::Release => return None,
        (Char('c'), true) => return Some(QuitAtOnce),
        (Char('z'), true) => return Some(Suspend),
        (Char('u'), true) => Some(InputRequest::DeleteLine),
        (Char('w'), true) => Some(InputRequest::DeletePrevWord),
        (Char(letter), false) => Some(InputRequest::InsertChar(letter)),
        (Backspace, _) | (Char('h'), true) => Some(InputRequest::DeletePrevChar),
        (Delete, _) => Some(InputRequest::DeleteNextChar),
        (Home, _) => Some(InputRequest::GoToStart),
        (End, _) => Some(InputRequest::GoToEnd),
        _ => None,
    };
    bound.or(edit.filter(|_| typing).map(Type))
}

/// A key by the name that `snapshot --keys` takes: a character, or a word such as `Tab`.
pub fn named(name: &str) -> Option<KeyEvent> {
    let words = [
        ("space", Char(' ')),
        ("comma", Char(',')),
        ("enter", Enter),
        ("esc", Esc),
        ("tab", Tab),
        ("backtab", BackTab),
        ("delete", Delete),
        ("backspace", Backspace),
        ("delete", Delete),
        ("up", Up),
        ("down", Down),
        ("left", Left),
        ("right", Right),
        ("home", Home),
        ("end", End),
        ("pageup", PageUp),
        ("pagedown", PageDown),
    ];
    let word = words
        .into_iter()
        .find(|(word, _)| word.eq_ignore_ascii_case(name))
        .map(|(_, code)| code);
    word.or(name.parse().ok().map(Char)).map(KeyEvent::from)
}
