//! Reading, generating and editing instances: the jobs of one worker.

use super::subject::Extras;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::{Edit, Goal, Origin, Subject};
use crate::cli::input::{label, place_of};
use crate::formats::trace::{self, Trace};
use crate::formats::{self, ReadError, ReadOptions, Setting, gallery};
use crate::generate::Recipe;
use crate::model::Instance;
use crate::model::text::counted;

#[derive(Clone, Debug)]
pub enum Source {
    /// Standard input can be read only once, so its bytes come along.
    File {
        path: PathBuf,
        piped: Option<Arc<Vec<u8>>>,
        reading: Box<ReadOptions>,
    },
    Recipe(Recipe),
    Edit(Box<Subject>, Edit),
    /// A whole instance from the editor.
    Typed(Arc<Instance>),
}

impl Source {
    pub fn file(path: impl Into<PathBuf>) -> Self {
        Self::File {
            path: path.into(),
            piped: None,
            reading: Box::default(),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Opening {
    pub source: Source,
    /// 1-based; without it the user is asked which of several instances to open.
    pub index: Option<usize>,
    /// Without it: the gallery's choice, or the algorithm in use if that takes the instance.
    pub algorithm: Option<String>,
    pub pause_at: Option<Goal>,
}

impl From<Source> for Opening {
    fn from(source: Source) -> Self {
        Self {
            source,
            index: None,
            algorithm: None,
            pause_at: None,
        }
    }
}

pub enum Loaded {
    Subject(Subject),
    Trace(PathBuf, Box<Trace>),
    /// The results of `bench`, or a folder.
    Collection(PathBuf, Box<ReadOptions>),
    /// The file is refused for a cause that the user can settle, perhaps by this setting.
    Unsettled(Option<Setting>),
}

impl Opening {
    /// What the header says meanwhile.
    pub fn activity(&self) -> String {
        match &self.source {
            Source::File { path, .. } => format!("opening {}", label(path)),
            Source::Recipe(recipe) => format!("generating {}", recipe.class),
            Source::Edit(..) | Source::Typed(_) => "editing".into(),
        }
    }

    pub fn load(&self) -> Result<Loaded, String> {
        let subject = match &self.source {
            Source::File {
                path,
                piped,
                reading,
            } => {
                return self.read(path, piped.as_ref(), reading).or_else(|why| {
                    let is_open = why.setting.is_some() || !why.remedies.is_empty();
                    let is_own_file = !path.to_string_lossy().starts_with(gallery::PREFIX);
                    (is_open && is_own_file)
                        .then_some(Loaded::Unsettled(why.setting))
                        .ok_or_else(|| format!("{}: {why}", label(path)))
                });
            }
            Source::Recipe(recipe) => Subject::new(
                recipe.generate().map_err(|why| why.to_string())?,
                Origin::Recipe(recipe.clone()),
            ),
            Source::Typed(instance) => Subject::new(Arc::clone(instance), Origin::Edited),
            Source::Edit(subject, edit) => subject.edited(edit).map_err(|why| why.to_string())?,
        };
        Ok(Loaded::Subject(subject))
    }

    fn read(
        &self,
        path: &Path,
        piped: Option<&Arc<Vec<u8>>>,
        reading: &ReadOptions,
    ) -> Result<Loaded, ReadError> {
        let collection = || {
            Ok(Loaded::Collection(
                path.to_owned(),
                Box::new(reading.clone()),
            ))
        };
        if crate::cli::folders::is_folder(path) {
            return collection();
        }
        let document = if path.to_string_lossy().starts_with(gallery::PREFIX) {
            formats::open(path, reading)?
        } else {
            let stored = if piped.is_some() {
                Vec::new()
            } else {
                formats::read_file(path)?
            };
            let bytes = piped.map_or(&stored, Arc::as_ref);
            if piped.is_none()
                && bytes.starts_with(crate::analysis::bench::Record::OPENING.as_bytes())
            {
                return collection();
            } else if trace::is_trace(bytes) {
                return Ok(Loaded::Trace(
                    path.to_owned(),
                    Box::new(trace::read(bytes)?),
                ));
            }
            formats::read_document(bytes, &formats::stem(path), reading)?
        };
        let extras = document
            .entries
            .iter()
            .map(|entry| Extras {
                table: entry.table.clone(),
                selection: entry.selection.clone(),
            })
            .collect();
        let instances: Arc<[_]> = document
            .entries
            .into_iter()
            .map(|entry| Arc::new(entry.instance))
            .collect();
        let (place, count) = (
            place_of(self.index.unwrap_or(1), instances.len())?,
            instances.len(),
        );
        let instance = Arc::clone(&instances[place]);
        let mut subject = Subject::new(
            instance,
            Origin::File {
                path: path.to_owned(),
                piped: piped.cloned(),
                reading: Box::new(reading.clone()),
                instances,
                place,
            },
        );
        (subject.extras, subject.place) = (extras, place);
        subject
            .remarks
            .extend(subject.exhibit().map(|exhibit| exhibit.watch.clone()));
        if subject.exhibit().is_none() && subject.instance.has_names() {
            subject
                .remarks
                .push("This is the solver at work; press 4 for the chosen items.".into());
        }
        subject.remarks.extend(
            document
                .remarks
                .iter()
                .map(|remark| format!("Note: {remark}")),
        );
        subject.remarks.extend(
            document
                .warnings
                .iter()
                .map(|warning| format!("Warning: {warning}")),
        );
        subject.remarks.extend((count > 1).then(|| {
            format!(
                "The file holds {}: n opens the next, o lists them.",
                counted(count, "instance")
            )
        }));
        Ok(Loaded::Subject(subject))
    }
}
