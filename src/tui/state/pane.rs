//! The screens, and the panels of each.

pub use crate::cli::explore::Screen;

pub const SCREENS: [Screen; 8] = [
    Screen::Run,
    Screen::Search,
    Screen::Instance,
    Screen::Solution,
    Screen::Race,
    Screen::Sweep,
    Screen::Collection,
    Screen::Hunt,
];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Pane {
    #[default]
    Bounds,
    Gap,
    Core,
    States,
    Story,
    Inside,
    Why,
    Pseudocode,
    Roster,
    Scatter,
    Ladder,
    Measures,
    Diagnoses,
    Items,
    Packing,
    WhatIf,
    Rules,
    Curve,
    Ranking,
    RaceGaps,
    RaceSizes,
    RaceResults,
    Heat,
    Phases,
    Members,
    Comparison,
    Hardest,
    Distances,
    Climb,
}

/// In the order that `Tab` visits them.
pub fn panes(screen: Screen) -> &'static [Pane] {
    match screen {
        Screen::Run => &[
            Pane::Bounds,
            Pane::Gap,
            Pane::Core,
            Pane::States,
            Pane::Story,
            Pane::Phases,
        ],
        Screen::Search => &[
            Pane::Inside,
            Pane::Why,
            Pane::Pseudocode,
            Pane::Roster,
            Pane::Story,
        ],
        Screen::Instance => &[Pane::Scatter, Pane::Ladder, Pane::Measures, Pane::Diagnoses],
        Screen::Solution => &[
            Pane::Items,
            Pane::Packing,
            Pane::WhatIf,
            Pane::Rules,
            Pane::Curve,
            Pane::Ranking,
        ],
        Screen::Race => &[Pane::RaceGaps, Pane::RaceSizes, Pane::RaceResults],
        Screen::Sweep => &[Pane::Heat],
        Screen::Collection => &[Pane::Members, Pane::Comparison],
        Screen::Hunt => &[Pane::Hardest, Pane::Distances, Pane::Climb],
    }
}

pub fn screen_name(screen: Screen) -> &'static str {
    [
        "Run",
        "Search",
        "Instance",
        "Solution",
        "Race",
        "Sweep",
        "Collection",
        "Hunt",
    ][screen as usize]
}
