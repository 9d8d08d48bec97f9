//! The flags of every command that reads an instance.

use super::limits::step_range;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use super::{Done, Failure, retry, warn};
use crate::formats::remedy::way_on;
use crate::formats::{
    self, Blanks, DecimalMark, Document, Entry, ReadError, ReadOptions, Totals, Typed,
};
use crate::model::text::counted;

#[derive(Clone, Debug, Default, clap::Args)]
#[command(next_help_heading = "Reading", about = None, long_about = None)]
pub struct Input {
    /// Which instance of a file that holds several, from 1
    #[arg(long, value_name = "K")]
    pub index: Option<usize>,
    /// Do not say how the file was read, or what in it looks wrong
    #[arg(short, long)]
    quiet: bool,
    /// The file's format, in place of detecting it; see `knapscope list formats`
    #[arg(long, value_name = "FORMAT")]
    format: Option<String>,
    /// The capacity, in place of the file's; repeat it for each constraint or knapsack
    #[arg(
        long,
        visible_alias = "budget",
        value_name = "C",
        allow_negative_numbers = true
    )]
    capacity: Vec<Typed>,
    /// Cut a sheet's lengths and quantities from rolls of this length
    #[arg(long, value_name = "LENGTH")]
    roll: Option<Typed>,
    /// A sheet's profit column, by heading or number, or computed, as in 'cost * [return %]'
    #[arg(long, value_name = "COLUMN")]
    profit: Option<String>,
    /// The weight's column or field, or its place in a pair; repeat it for several constraints
    #[arg(long, value_name = "COLUMN")]
    weight: Vec<String>,
    /// A sheet's column of names
    #[arg(long, value_name = "COLUMN")]
    name: Option<String>,
    /// A sheet's column of copies
    #[arg(long, value_name = "COLUMN")]
    copies: Option<String>,
    /// A sheet's column of groups, of each of which one item is taken
    #[arg(long, value_name = "COLUMN")]
    group: Option<String>,
    /// The one sheet of a workbook to read, by its name or number
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// The lines of a sheet that hold the items, such as 2-7
    #[arg(long, value_name = "A-B", value_parser = line_range)]
    rows: Option<RangeInclusive<usize>>,
    /// Round profits to this many decimal places, and weights so that the answer still fits
    #[arg(long, value_name = "PLACES", value_parser = clap::value_parser!(u32).range(0..=30))]
    round: Option<u32>,
    /// Read a stream of numbers by a template, such as 'capacity (profit weight)*'
    #[arg(long, value_name = "TEMPLATE")]
    layout: Option<String>,
    /// A sheet's column to leave unread; repeatable
    #[arg(long, value_name = "COLUMN")]
    ignore: Vec<String>,
    /// A sheet's decimal mark, where numbers such as 1,250 leave it open
    #[arg(long, value_name = "MARK")]
    decimal: Option<DecimalMark>,
    /// What to do with a sheet's row that looks like a total
    #[arg(long, value_name = "ACTION")]
    totals: Option<Totals>,
    /// What to do with a sheet's item that has an empty cell
    #[arg(long, value_name = "ACTION")]
    blanks: Option<Blanks>,
    /// The encoding of text that is neither Unicode nor Windows-1252, such as shift_jis
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
    #[command(flatten)]
    rules: super::rules::Rules,
}

impl Input {
    pub fn options(&self) -> ReadOptions {
        let Self {
            format,
            capacity,
            profit,
            weight,
            name,
            ignore,
            decimal,
            totals,
            blanks,
            encoding,
            layout,
            round,
            rows,
            copies,
            group,
            ..
        } = self.clone();
        ReadOptions {
            quiet: self.quiet,
            format,
            encoding,
            capacities: capacity,
            roll: self.roll.clone(),
            profit,
            weights: weight,
            name,
            ignored: ignore,
            decimal,
            totals,
            blanks,
            layout,
            round,
            rows,
            copies,
            group,
            sheet: self.sheet.clone(),
            ..self.rules.options()
        }
    }

    /// The file's instances, or the one that `--index` names. How it was read goes to standard error.
    pub fn load(&self, path: &Path) -> Done<Vec<Entry>> {
        self.load_among(path, &[])
    }

    /// The instance in a file, for a command that takes just one.
    pub fn load_one(&self, path: &Path) -> Done<crate::model::Instance> {
        match <[Entry; 1]>::try_from(self.load(path)?) {
            Ok([entry]) => Ok(entry.instance),
            Err(all) => Err(Failure::Input(format!(
                "{} holds {} instances; choose one with --index",
                label(path),
                all.len()
            ))),
        }
    }

    /// The same, for one of the `files` of a command.
    pub fn load_among(&self, path: &Path, files: &[PathBuf]) -> Done<Vec<Entry>> {
        let document = self.open(path, files)?;
        tell("note", path, &document.remarks);
        tell("warning", path, &document.warnings);
        Ok(document.entries)
    }

    /// Reads without a word. A refusal ends with a command that reads the file, if one is found.
    pub fn open(&self, path: &Path, files: &[PathBuf]) -> Done<Document> {
        let is_built_in = path.to_string_lossy().starts_with(formats::gallery::PREFIX);
        let stored = if is_built_in {
            Vec::new()
        } else {
            formats::read_file(path).map_err(|why| unreadable(path, &why))?
        };
        let bytes = formats::unpacked(&stored).map_err(|why| unreadable(path, &why))?;
        let read = |options: &ReadOptions| {
            let mut document = if is_built_in {
                formats::open(path, options)?
            } else {
                formats::read_document(&bytes, &formats::stem(path), options)?
            };
            if let Some(index) = self.index {
                let place = place_of(index, document.entries.len())?;
                document.entries = vec![document.entries.swap_remove(place)];
            }
            Ok(document)
        };
        let options = self.options();
        read(&options).map_err(|why| {
            let others = Vec::from_iter(
                files
                    .iter()
                    .map(PathBuf::as_path)
                    .filter(|&other| other != path),
            );
            let way = way_on(&why, &options, bytes.len(), &|options| {
                read(options).map(drop)
            });
            match way.and_then(|way| retry::advice(&options.flags(), &way, &others)) {
                Some(advice) => Failure::Refused(format!("{}: {why}", label(path)), advice),
                None => unreadable(path, &why),
            }
        })
    }
}

/// Prints notes or warnings on a file.
pub fn tell(kind: &str, path: &Path, sentences: &[String]) {
    sentences
        .iter()
        .for_each(|sentence| warn(&format!("{kind}: {}: {sentence}", label(path))));
}

pub fn line_range(text: &str) -> Result<RangeInclusive<usize>, String> {
    let lines = step_range(text).map_err(|_| "expected lines such as 2-7, counted from 1")?;
    Ok(*lines.start() as usize..=*lines.end() as usize)
}

/// The 0-based place of the instance that `--index` names.
pub fn place_of(index: usize, count: usize) -> Result<usize, ReadError> {
    let missing = || {
        ReadError::new(format!(
            "there is no --index {index}: the file holds {}, numbered from 1",
            counted(count, "instance")
        ))
    };
    index
        .checked_sub(1)
        .filter(|&place| place < count)
        .ok_or_else(missing)
}

/// A file as messages name it.
pub fn label(path: &Path) -> String {
    if path == Path::new("-") {
        "standard input".into()
    } else {
        path.display().to_string()
    }
}

pub fn unreadable(path: &Path, why: &ReadError) -> Failure {
    Failure::Input(format!("{}: {why}", label(path)))
}
