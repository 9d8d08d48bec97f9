//! What can lie over a screen and take the keys.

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
}

impl Export {
    pub const ALL: [Self; 6] = [
        Self::Trace,
        Self::Series,
        Self::SolutionCsv,
        Self::SolutionJson,
        Self::Picture,
        Self::Instance,
    ];
}

/// A finished export.
pub struct Written {
    pub path: PathBuf,
    /// The instance, if the file opens as that.
    pub instance: Option<Arc<Instance>>,
}
