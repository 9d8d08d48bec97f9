//! A list to choose from, narrowed by typing.

use std::path::PathBuf;
use std::sync::Arc;

use tui_input::Input;

use super::{Export, Subject, Tour, Until};
use crate::model::Order;
use crate::tui::draw::Scroll;

/// What choosing a row does.
#[derive(Clone, Debug)]
pub enum Choice {
    Algorithm(&'static str),
    File(PathBuf),
    Folder(PathBuf),
    /// Lists the instances of the open file.
    Siblings,
    /// An instance of a file, by its place.
    Sibling(usize),
    Tour(Arc<Tour>),
    Export(Export),
    Until(Until),
    /// Asks for a step by its number.
    Step,
    /// Cannot be chosen; the row's note says why.
    Barred,
}

#[derive(Clone, Debug)]
pub struct Row {
    /// Shown above the first of the rows that share it.
    pub heading: String,
    pub label: String,
    pub summary: String,
    /// Shown in full while the row is selected.
    pub note: String,
    pub choice: Choice,
    pub marked: bool,
    /// Further words that the search finds it by.
    pub keywords: String,
    /// Whether a later row offers the same, so that a search passes over this one.
    pub is_shortcut: bool,
}

impl Row {
    pub fn new(heading: &str, label: &str, summary: &str, choice: Choice) -> Self {
        Self {
            heading: heading.into(),
            label: label.into(),
            summary: summary.into(),
            note: summary.into(),
            choice,
            marked: false,
            keywords: String::new(),
            is_shortcut: false,
        }
    }
}

#[derive(Default)]
pub struct Picker {
    pub title: String,
    pub rows: Vec<Row>,
    pub filter: Input,
    /// A place among the visible rows.
    pub selected: usize,
    pub scroll: Scroll,
    /// Several rows are marked, and then accepted together.
    pub marks: bool,
    /// What is typed may also be a path, from this folder.
    pub folder: Option<PathBuf>,
    /// The file whose instances are listed.
    pub file: Option<Subject>,
}

impl Picker {
    pub fn new(title: &str, rows: Vec<Row>) -> Self {
        Self {
            title: title.into(),
            rows,
            ..Self::default()
        }
    }

    /// The places of the rows that match the filter. The labels that begin with it come first, and last the rows whose
    /// keywords hold each of its words.
    pub fn visible(&self) -> Vec<usize> {
        let typed = self.filter.value().trim().to_lowercase();
        let rank = |row: &Row| {
            if row.is_shortcut && !typed.is_empty() {
                return None;
            }
            let (label, keywords) = (row.label.to_lowercase(), row.keywords.to_lowercase());
            [
                label == typed,
                label.starts_with(&typed),
                label.contains(&typed),
                row.heading.to_lowercase().contains(&typed),
                typed.split_whitespace().all(|word| keywords.contains(word)),
            ]
            .iter()
            .position(|&hit| hit)
        };
        let mut ranked: Vec<_> = self
            .rows
            .iter()
            .enumerate()
            .filter_map(|(place, row)| Some((rank(row)?, place)))
            .collect();
        ranked.order();
        ranked.into_iter().map(|(_, place)| place).collect()
    }

    pub fn current(&self) -> Option<usize> {
        self.visible().get(self.selected).copied()
    }

    /// The path that has been typed, if it is meant as one: it has a slash, or matches no row.
    pub fn typed_path(&self) -> Option<PathBuf> {
        let typed = Some(self.filter.value().trim()).filter(|typed| !typed.is_empty())?;
        let path = self.folder.as_ref()?.join(at_home(typed));
        (typed.contains(['/', '\\']) || self.current().is_none()).then_some(path)
    }
}

/// A typed path, in which `~/` is the home folder.
pub fn at_home(typed: &str) -> PathBuf {
    typed
        .strip_prefix("~/")
        .and_then(|rest| Some(std::env::home_dir()?.join(rest)))
        .unwrap_or_else(|| typed.into())
}
