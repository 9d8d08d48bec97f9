//! The one way in for every file: size, decoding, detection, and the options that all formats share.

use crate::model::Constraint;
use crate::model::Form;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use super::decode::decode;
use super::detect::read_text;
use super::format::{Found, Reader};
use super::{Entry, ReadError, ReadOptions, Setting, find_format, gallery, gzip, note, obey};
use crate::model::Instance;
use crate::model::text::counted;

/// The largest file that is read, in bytes.
const FILE_LIMIT: u64 = 2 << 30;

/// What a file holds: at least one instance.
#[derive(Debug)]
pub struct Document {
    pub entries: Vec<Entry>,
    /// The note on how it was read, and then what the reader assumed or passed over.
    pub remarks: Vec<String>,
    /// What looks wrong.
    pub warnings: Vec<String>,
    /// The same for files that were read in the same way: their format, and what was taken and left.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub manner: String,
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
    let path = if path.extension().is_some_and(|ending| ending == "gz") {
        &path.with_extension("")
    } else {
        path
    };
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
    let options = &*super::adjust::with_roll_as_capacity(options)?;
    let bytes = &*gzip::unpacked(bytes)?;
    let zipped = super::sheet::workbook_format(bytes);
    let named = options
        .format
        .as_deref()
        .or(zipped)
        .map(find_format)
        .transpose()
        .map_err(ReadError::new)?;

    let mut remarks = Vec::new();
    let (format, found) = match named.map(|format| (format, format.reader)) {
        Some((format, Reader::Bytes(read))) => (
            format,
            obey::check(format, options).and_then(|()| read(bytes, options))?,
        ),
        _ => {
            let (text, remark) = decode(bytes, options.encoding.as_deref())?;
            remarks.extend(remark);
            read_text(&text, named, options)?
        }
    };
    if found.is_empty() {
        return Err(ReadError::new("the file holds no instance"));
    }
    let several = found.len() > 1;
    let (mut entries, mut roles, mut warnings) = (Vec::new(), Vec::new(), Vec::new());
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
        warnings.append(&mut found.warnings);
        roles.push(note::roles(&found));
        entries.push(Entry {
            selection: found.selection,
            instance: found.model.finish()?,
            optimum: found.optimum,
            front: found.front,
            table: found.table,
        });
    }
    if options.quiet {
        (remarks, warnings) = (Vec::new(), Vec::new());
    } else {
        remarks.dedup();
        remarks.insert(0, note::note(format, &entries, &roles, options));
        warnings.extend(note::warnings(&entries));
    }
    let manner = format!("{}: {}", format.name, roles[0]);
    Ok(Document {
        entries,
        remarks,
        warnings,
        manner,
    })
}

/// The usual templates for `--layout` that fit a file's numbers, the likeliest first.
#[cfg(any(test, feature = "terminal"))]
pub fn fitting_layouts(bytes: &[u8]) -> Vec<String> {
    let fitting = |bytes: &[u8]| {
        Ok(super::layout::fitting(
            &decode(bytes, None)?.0,
            &ReadOptions::default(),
        ))
    };
    gzip::unpacked(bytes)
        .and_then(|bytes| fitting(&bytes))
        .unwrap_or_default()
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
    } else if capacities.is_empty() && found.model.objective.form == Form::Rolls {
        return Err(fault(
            "the file gives no length of a roll; give it with --roll".into(),
        ));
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
        ))
        .needing_capacities(needed));
    } else if capacities.len() != needed {
        let (hint, count) = (
            if capacities.len() > needed && needed > 0 {
                "; each needs a weight of its own"
            } else {
                ""
            },
            needed,
        );
        let (given, needed) = (counted(capacities.len(), "time"), counted(needed, "limit"));
        let why = fault(format!(
            "--capacity is given {given}, but the instance has {needed}{hint}"
        ));
        let spare: Vec<_> = options
            .capacities
            .iter()
            .skip(count)
            .cloned()
            .map(super::Flag::Capacity)
            .collect();
        return Err(why.needing_capacities(count).remedied_without(&spare));
    }
    found.model = std::mem::take(&mut found.model).with_limits(capacities);
    (found.optimum, found.front) = (None, Vec::new());
    Ok(())
}
