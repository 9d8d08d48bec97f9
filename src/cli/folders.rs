//! The files that a folder stands for.

use std::path::{Path, PathBuf};

use super::input::label;
use super::{Done, Failure};
use crate::formats::gallery;
use crate::model::text::grouped;

const MOST_FILES: usize = 1_000_000;
const DEEPEST: usize = 32;
/// The beginnings and the endings of the names of files that are about instances, and are none.
const DOCUMENTS: [&str; 3] = ["readme", "licence", "license"];
const DOCUMENT_ENDINGS: [&str; 7] = ["md", "pdf", "html", "png", "jpg", "svg", "docx"];

/// Whether a path stands for several files. `gallery:` alone is the folder of the built-in instances.
pub fn is_folder(path: &Path) -> bool {
    path.is_dir() || path == Path::new(gallery::PREFIX)
}

/// The paths, with each folder replaced by the files in and below it, in the order of their names.
/// Hidden files, documents and links to folders are left out.
pub fn files_in(paths: &[PathBuf]) -> Done<Vec<PathBuf>> {
    let mut files = Vec::new();
    for path in paths {
        let before = files.len();
        if path.is_dir() {
            list(path, DEEPEST, &mut files)?;
        } else if is_folder(path) {
            files.extend(
                gallery::exhibits()
                    .iter()
                    .map(|exhibit| format!("{}{}", gallery::PREFIX, exhibit.name).into()),
            );
        } else {
            files.push(path.clone());
        }
        if files.len() == before {
            return Err(Failure::Input(format!(
                "{}: the folder holds no instance file",
                label(path)
            )));
        }
    }
    Ok(files)
}

fn list(folder: &Path, depth: usize, files: &mut Vec<PathBuf>) -> Done {
    let failed =
        |why: String| Failure::Input(format!("{}: cannot be listed: {why}", label(folder)));
    let depth = depth
        .checked_sub(1)
        .ok_or_else(|| failed(format!("it is over {DEEPEST} folders deep")))?;
    let entries = folder
        .read_dir()
        .and_then(|entries| entries.take(MOST_FILES + 1).collect::<Result<Vec<_>, _>>());
    let entries = entries.map_err(|why| failed(why.to_string()))?;
    let mut named = Vec::from_iter(entries.iter().map(|entry| {
        (
            natural_key(&entry.file_name().to_string_lossy()),
            entry.path(),
            entry,
        )
    }));
    named.sort_by(|a, b| (&a.0, &a.1).cmp(&(&b.0, &b.1)));
    for (name, path, entry) in named
        .into_iter()
        .filter(|(name, ..)| !name.starts_with('.'))
    {
        let is_document = DOCUMENTS.iter().any(|start| name.starts_with(start))
            || name
                .rsplit_once('.')
                .is_some_and(|(_, ending)| DOCUMENT_ENDINGS.contains(&ending));
        if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
            list(&path, depth, files)?;
        } else if !is_document && path.is_file() {
            files.push(path);
        }
        if files.len() > MOST_FILES {
            return Err(failed(format!(
                "there are over {} files; name a part of them",
                grouped(MOST_FILES)
            )));
        }
    }
    Ok(())
}

/// Orders names without regard to case, and the numbers in them by size: `n50` comes before `n100`.
pub fn natural_key(name: &str) -> String {
    let letters = Vec::from_iter(name.to_lowercase().chars());
    let part = |run: &[char]| match run[0].is_ascii_digit() {
        true => format!("{:0>20}", String::from_iter(run)),
        false => String::from_iter(run),
    };
    letters
        .chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit())
        .map(part)
        .collect()
}
