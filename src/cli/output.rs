//! Writing results: to standard output, or to a file that appears whole or not at all.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::{Done, Failure};

#[derive(Clone, Debug, Default, clap::Args)]
#[command(next_help_heading = "Writing", about = None, long_about = None)]
pub struct Destination {
    /// Write to this file, not to standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Replace a file that exists
    #[arg(long)]
    pub force: bool,
}

impl Destination {
    pub fn file(&self) -> Option<&Path> {
        self.output
            .as_deref()
            .filter(|path| *path != Path::new("-"))
    }

    /// The same, for another file.
    #[cfg(feature = "terminal")]
    pub fn renamed(&self, path: String) -> Self {
        Self {
            output: Some(path.into()),
            force: self.force,
        }
    }

    /// Fails now, before any long work, if the file is in the way, its folder is missing or its ending misleads.
    pub fn check(&self, endings: &[&str]) -> Done {
        let Some(path) = self.file() else {
            return Ok(());
        };
        check_ending(path, endings).map_err(Failure::Input)?;
        check_free(path, self.force)
    }

    pub fn write(&self, bytes: impl AsRef<[u8]>) -> Done {
        match self.file() {
            Some(path) => save(path, self.force, |file| file.write_all(bytes.as_ref())).map(drop),
            None => print(bytes),
        }
    }
}

pub fn print(bytes: impl AsRef<[u8]>) -> Done {
    let mut out = io::stdout().lock();
    out.write_all(bytes.as_ref())
        .and_then(|()| out.flush())
        .map_err(|why| Failure::writing("to standard output", &why))
}

/// Refuses a name that promises a picture or a document other than those of `endings`, which can be written.
pub fn check_ending(path: &Path, endings: &[&str]) -> Result<(), String> {
    const NOT_TEXT: [&str; 10] = [
        "xlsx", "xls", "ods", "docx", "pptx", "pdf", "png", "jpg", "jpeg", "gif",
    ];
    let ending = path
        .extension()
        .unwrap_or_default()
        .to_string_lossy()
        .to_lowercase();
    if NOT_TEXT.contains(&&*ending) && !endings.contains(&&*ending) {
        return Err(format!(
            "this cannot be written as {ending}; end the name in .{}",
            endings.join(" or .")
        ));
    }
    Ok(())
}

fn folder_of(path: &Path) -> &Path {
    path.parent()
        .filter(|parent| !parent.as_os_str().is_empty())
        .unwrap_or(Path::new("."))
}

/// The number of the open stream that a path such as `/dev/stdout` or `/dev/fd/3` stands for.
fn descriptor(path: &Path) -> Option<u32> {
    const MOST_LINKS: usize = 40;
    let links = std::iter::successors(Some(path.to_owned()), |link| {
        Some(folder_of(link).join(link.read_link().ok()?))
    });
    links.take(MOST_LINKS).find_map(|link| {
        let folder = folder_of(&link).canonicalize().ok()?;
        let lists_streams =
            folder.ends_with("fd") && (folder.starts_with("/proc") || folder.starts_with("/dev"));
        link.file_name()?
            .to_str()?
            .parse()
            .ok()
            .filter(|_| lists_streams)
    })
}

/// A stream is written where it stands: the file behind it is neither replaced nor cut short.
fn open_descriptor(number: u32, path: &Path) -> io::Result<File> {
    #[cfg(unix)]
    use std::os::fd::AsFd;
    match number {
        #[cfg(unix)]
        1 => io::stdout().as_fd().try_clone_to_owned().map(File::from),
        #[cfg(unix)]
        2 => io::stderr().as_fd().try_clone_to_owned().map(File::from),
        _ => File::options().append(true).open(path),
    }
}

fn check_free(path: &Path, replace: bool) -> Done {
    if !replace && path.is_file() && descriptor(path).is_none() {
        return Err(Failure::Failed(format!(
            "{} exists; use --force to replace it",
            path.display()
        )));
    } else if !folder_of(path).is_dir() {
        return Err(Failure::Failed(format!(
            "cannot write {}: its folder does not exist",
            path.display()
        )));
    }
    Ok(())
}

/// Fills a temporary file and renames it to `path`, so a failure leaves the old file whole. Returns it, still open.
pub fn save(
    path: &Path,
    replace: bool,
    fill: impl FnOnce(&mut File) -> io::Result<()>,
) -> Done<File> {
    check_free(path, replace)?;
    let write = || {
        if let Some(number) = descriptor(path) {
            let mut stream = open_descriptor(number, path)?;
            return fill(&mut stream).map(|()| stream);
        }
        let old = fs::metadata(path).ok();
        if old.as_ref().is_some_and(|old| !old.is_file()) {
            let mut device = File::options().write(true).open(path)?;
            return fill(&mut device).map(|()| device);
        }
        let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        let mut draft = tempfile::Builder::new()
            .prefix(".knapscope")
            .make_in(folder_of(&target), |path| File::create_new(path))?;
        old.map(|old| draft.as_file().set_permissions(old.permissions()))
            .transpose()?;
        fill(draft.as_file_mut())?;
        draft.as_file().sync_all()?;
        if replace {
            draft.persist(&target)
        } else {
            draft.persist_noclobber(&target)
        }
        .map_err(|why| why.error)
    };
    write().map_err(|why| Failure::writing(&path.display().to_string(), &why))
}
