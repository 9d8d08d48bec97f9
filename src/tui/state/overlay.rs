//! What can lie over a screen and take the keys.

use super::Editor;
use super::Import;
use crate::model::Pins;
use std::path::PathBuf;

use std::sync::Arc;

use super::{Form, Picker};
use crate::model::Instance;
use crate::tui::draw::Scroll;

pub enum Overlay {
    Help(Scroll),
    /// An error.
    Message(String),
    Question(Question),
    Picker(Picker),
    Form(Form),
    Editor(Box<Editor>),
    Import(Box<Import>),
}

/// Something that is done only on a yes.
pub enum Question {
    Overwrite(Export, PathBuf),
    QuitUnsaved,
}

/// What can be written to a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Export {
    Trace,
    Series,
    SolutionCsv,
    SolutionJson,
    Picture,
    Instance,
    Animation,
    Tour,
    Answer,
}

impl Export {
    pub const ALL: [Self; 9] = [
        Self::Trace,
        Self::Series,
        Self::SolutionCsv,
        Self::SolutionJson,
        Self::Answer,
        Self::Picture,
        Self::Instance,
        Self::Animation,
        Self::Tour,
    ];
}

/// A finished export.
pub struct Written {
    pub path: PathBuf,
    pub export: Export,
    /// The instance, if the file opens as that.
    pub instance: Option<Arc<Instance>>,
    /// The pins that the file holds too.
    pub pins: Pins,
}
