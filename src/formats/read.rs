//! The one way in for every file: size, decoding, detection, and the options that all formats share.

use crate::model::Constraint;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use super::decode::decode;
use super::format::{Found, Reader};
use super::{
    Entry, FORMATS, Format, ReadError, ReadOptions, Setting, find_format, gallery, joined,
};
use crate::model::Instance;
use crate::model::text::counted;

/// The largest file that is read, in bytes.
const FILE_LIMIT: u64 = 2 << 30;

/// What a file holds: at least one instance.
#[derive(Debug)]
pub struct Document {
    pub entries: Vec<Entry>,
    /// What the reader assumed or passed over.
    pub remarks: Vec<String>,
}

/// Reads every instance in a file's bytes, in any of the formats.
///
/// ```
/// use knapscope::{ReadOptions, read};
///
/// let sheet = "Project;Value;Cost\nRoof;15,5;10\nLifts;19;15\n";
/// let instances = read(sheet.as_bytes(), &ReadOptions::default().capacity(20))?;
/// assert_eq!(instances[0].item_name(1), Some("Lifts"));
/// # Ok::<(), knapscope::ReadError>(())
/// ```
///
/// # Errors
/// When the content is malformed, ambiguous or beyond the limits.
pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<Vec<Instance>, ReadError> {
    Ok(read_document(bytes, "", options)?
        .entries
        .into_iter()
        .map(|entry| entry.instance)
        .collect())
}

/// Reads a file, standard input for `-`, or a built-in instance for `gallery:NAME`.
pub fn open(path: &Path, options: &ReadOptions) -> Result<Document, ReadError> {
    match path
        .to_str()
        .and_then(|path| path.strip_prefix(gallery::PREFIX))
    {
        Some(name) => gallery::find(name)?.open(options),
        None => read_document(&read_file(path)?, &stem(path), options),
    }
}

/// What a file's instances are called when they have no name of their own.
pub fn stem(path: &Path) -> String {
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    if stem == "-" {
        "stdin".into()
    } else {
        stem.into_owned()
    }
}

/// The bytes of a file, or of standard input for `-`, within the limit on size.
pub fn read_file(path: &Path) -> Result<Vec<u8>, ReadError> {
    let failed = |why: std::io::Error| ReadError::new(format!("cannot be read: {why}"));
    let too_large = || ReadError::new("the file is larger than the limit of 2 GiB");
    let mut bytes = Vec::new();
    if path == Path::new("-") {
        std::io::stdin()
            .lock()
            .take(FILE_LIMIT + 1)
            .read_to_end(&mut bytes)
            .map_err(failed)?;
    } else {
        let file = File::open(path).map_err(failed)?;
        let size = file.metadata().map_err(failed)?.len();
        if size > FILE_LIMIT {
            return Err(too_large());
        }
        bytes.reserve(size as usize + 1);
        file.take(FILE_LIMIT + 1)
            .read_to_end(&mut bytes)
            .map_err(failed)?;
    }
    if bytes.len() as u64 > FILE_LIMIT {
        Err(too_large())
    } else {
        Ok(bytes)
    }
}

/// Reads a file's bytes; instances without a name are called after `stem`.
pub fn read_document(
    bytes: &[u8],
    stem: &str,
    options: &ReadOptions,
) -> Result<Document, ReadError> {
    let zipped = super::sheet::workbook_format(bytes);
    let named = options
        .format
        .as_deref()
        .or(zipped)
        .map(find_format)
        .transpose()
        .map_err(ReadError::new)?;

    let (found, mut remarks) = match named.map(|format| (format.name, format.reader)) {
        Some((_, Reader::Bytes(read))) => (read(bytes, options)?, Vec::new()),
        Some((name, Reader::None)) => {
            return Err(ReadError::new(format!("`{name}` is for export only")));
        }
        _ => {
            let (text, remark) = decode(bytes, options.encoding.as_deref())?;
            (read_text(&text, named, options)?, Vec::from_iter(remark))
        }
    };
    if found.is_empty() {
        return Err(ReadError::new("the file holds no instance"));
    }
    let several = found.len() > 1;
    let mut entries = Vec::new();
    for (index, mut found) in found.into_iter().enumerate() {
        super::adjust::before_capacities(&mut found, options)?;
        set_capacities(&mut found, options)?;
        super::adjust::after_capacities(&mut found, options)?;
        if found.model.name.is_empty() {
            found.model.name = if several {
                format!("{stem}-{}", index + 1)
            } else {
                stem.to_owned()
            };
        }
        remarks.append(&mut found.remarks);
        entries.push(Entry {
            instance: found.model.finish()?,
            optimum: found.optimum,
            front: found.front,
            table: found.table,
        });
    }
    Ok(Document { entries, remarks })
}

/// Reads with every format whose look the text has, and takes the result only if exactly one succeeds.
fn read_text(
    text: &str,
    named: Option<&'static Format>,
    options: &ReadOptions,
) -> Result<Vec<Found>, ReadError> {
    if text.trim().is_empty() {
        return Err(ReadError::new("the file is empty"));
    }
    let mut formats: Vec<_> = named.into_iter().collect();
    if formats.is_empty() {
        formats.extend(FORMATS.iter().filter(|format| (format.resembles)(text)));
    }
    if formats.is_empty() {
        formats.extend(find_format("csv"));
    }
    let (mut read, mut first_error) = (Vec::new(), None);
    for format in formats {
        let Reader::Text(reader) = format.reader else {
            continue;
        };
        match reader(text, options) {
            Ok(found) => read.push((format.name, found)),
            Err(mut why) => {
                if named.is_none() && !matches!(format.name, "json" | "csv") {
                    why.cause += &format!(
                        "; the file looks like `{}`, and --format names another format",
                        format.name
                    );
                }
                first_error.get_or_insert(why);
            }
        }
    }
    if read.len() > 1 {
        let names = joined(read.iter().map(|(name, _)| format!("`{name}`")), " and ");
        return Err(ReadError::at(
            1,
            format!("the file fits both {names}; choose with --format"),
        ));
    }
    read.pop()
        .map(|(_, found)| found)
        .ok_or_else(|| first_error.unwrap_or_else(|| ReadError::new("unknown format")))
}

fn set_capacities(found: &mut Found, options: &ReadOptions) -> Result<(), ReadError> {
    let fault = |cause: String| ReadError::new(cause).settled_by(Setting::Capacity);
    let settled = options
        .capacities
        .iter()
        .map(|typed| typed.settle(options.decimal, found.has_decimal_commas));
    let capacities = settled
        .collect::<Result<Vec<_>, _>>()
        .map_err(|why| fault(format!("the capacity {why}")))?;
    let needed = found.model.limits().count();
    if capacities.is_empty() && !found.lacks_capacity {
        return Ok(());
    } else if capacities.is_empty() && found.model.has_rules() && needed == 1 {
        found.model.constraints[0] = Constraint::NoCapacity(found.model.weight_column().clone());
        return Ok(());
    } else if capacities.is_empty() {
        let times = if needed > 1 {
            format!(", once for each of the {needed} weights")
        } else {
            String::new()
        };
        return Err(fault(format!(
            "the file gives no capacity; give it with --capacity{times}"
        )));
    } else if capacities.len() != needed {
        let hint = if capacities.len() > needed {
            "; a sheet takes a --weight column for each"
        } else {
            ""
        };
        let (given, needed) = (counted(capacities.len(), "time"), counted(needed, "limit"));
        return Err(fault(format!(
            "--capacity is given {given}, but the instance has {needed}{hint}"
        )));
    }
    found.model = std::mem::take(&mut found.model).with_limits(capacities);
    (found.optimum, found.front) = (None, Vec::new());
    Ok(())
}
