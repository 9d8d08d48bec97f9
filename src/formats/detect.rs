//! Which format a text is in, and what to offer when it is in none.

use super::format::{Columns, Found, Reader};
use super::scan::shape;
use super::{FORMATS, Flag, Format, ReadError, ReadOptions, joined, layout, obey, sheet};

/// The most templates that a refusal lists.
const MOST_OFFERED: usize = 6;

pub type Detected = (&'static Format, Vec<Found>);

/// Reads text with a format that takes all the flags given.
pub fn read_as(
    format: &'static Format,
    text: &str,
    options: &ReadOptions,
) -> Result<Detected, ReadError> {
    obey::check(format, options)?;
    let mut found = match format.reader {
        Reader::Text(read) => read(text, options)?,
        Reader::Bytes(read) => read(text.as_bytes(), options)?,
    };
    for found in &mut found {
        match format.columns {
            Columns::Pair(pair) => obey::order_pair(found, pair, options)?,
            Columns::Fixed(taken) if found.taken.is_empty() => found.taken = taken.into(),
            _ => {}
        }
    }
    Ok((format, found))
}

/// Reads with the format named or else with every format whose look the text has, of which exactly one must succeed.
pub fn read_text(
    text: &str,
    named: Option<&'static Format>,
    options: &ReadOptions,
) -> Result<Detected, ReadError> {
    if text.trim().is_empty() {
        return Err(ReadError::new("the file is empty"));
    } else if let Some(format) = named {
        let flag = Flag::Format(format.name.into());
        return read_as(format, text, options).map_err(|why| {
            if why.is_remedied() {
                why
            } else {
                why.remedied_without(&[flag])
            }
        });
    } else if options.layout.is_some() {
        let takes_flags = obey::check(&layout::FORMAT, options).is_ok();
        return read_as(&layout::FORMAT, text, options).map_err(|why| {
            if takes_flags && !why.is_remedied() {
                with_layouts(why, text, options)
            } else {
                why
            }
        });
    }
    let (mut read, mut failures) = (Vec::new(), Vec::new());
    // JSON may be one huge line, which the other formats need not search.
    let is_json = text.trim_start().starts_with('{');
    for format in FORMATS
        .iter()
        .filter(|format| (!is_json || format.name == "json") && (format.resembles)(text))
    {
        match read_as(format, text, options) {
            Ok(detected) => read.push(detected),
            Err(why) => failures.push((format, why)),
        }
    }
    if read.len() > 1 {
        let names = joined(
            read.iter().map(|(format, _)| format!("`{}`", format.name)),
            " and ",
        );
        let why = ReadError::at(
            1,
            format!("the file fits both {names}; choose with --format"),
        );
        return Err(read.iter().fold(why, |why, (format, _)| {
            why.remedied_by([Flag::Format(format.name.into())])
        }));
    }
    if let Some(detected) = read.pop() {
        return Ok(detected);
    }
    // The text is in a format that only the flags stand in the way of.
    if let Some((_, why)) = failures
        .iter()
        .find(|(format, why)| why.is_remedied() && read_as_is(format, text))
    {
        return Err(why.clone());
    }
    match failures.into_iter().next() {
        Some((format, why)) if starts_with_numbers(text) => {
            read_as_table(text, format, why, options)
        }
        // A sheet may have the title "Maximum", and a row that starts as a section of an LP file does.
        Some((format, why)) if format.name == "lp" => {
            read_as(&sheet::CSV, text, options).map_err(|_| guessed(why, format))
        }
        Some((format, why)) => Err(guessed(why, format)),
        None => read_as(&sheet::CSV, text, options).map_err(|why| with_layouts(why, text, options)),
    }
}

fn starts_with_numbers(text: &str) -> bool {
    shape(text).first().is_some_and(|&numbers| numbers > 0)
}

fn guessed(mut why: ReadError, format: &Format) -> ReadError {
    if format.name != "json" && !why.is_remedied() {
        why.cause += &format!(" (reading it as `{}`, which it begins like)", format.name);
    }
    why
}

/// Lines of numbers that began like a format and failed as it may be a table without a header.
fn read_as_table(
    text: &str,
    format: &Format,
    why: ReadError,
    options: &ReadOptions,
) -> Result<Detected, ReadError> {
    let refuses_flags = !why.needless.is_empty();
    match read_as(&sheet::CSV, text, options) {
        Ok(table) if refuses_flags => Ok(table),
        Ok((_, found))
            if options.capacities.is_empty() && found.iter().any(|one| one.lacks_capacity) =>
        {
            let mut why = guessed(why, format);
            why.cause += "; if every line is an item, give --capacity";
            Err(with_layouts(why, text, options))
        }
        Ok((csv, mut found)) => {
            let doubt = format!(
                "the first line may be no item: the file begins like `{}`, but is not ({why})",
                format.name
            );
            found
                .iter_mut()
                .for_each(|one| one.warnings.push(doubt.clone()));
            Ok((csv, found))
        }
        Err(of_table) if refuses_flags => Err(with_layouts(of_table, text, options)),
        Err(_) => Err(with_layouts(guessed(why, format), text, options)),
    }
}

/// Whether the format reads the text when no flag is in the way.
fn read_as_is(format: &Format, text: &str) -> bool {
    matches!(format.reader, Reader::Text(read) if read(text, &ReadOptions::default()).is_ok())
}

/// Adds the templates that fit the text's numbers, ahead of any other way on.
fn with_layouts(mut why: ReadError, text: &str, options: &ReadOptions) -> ReadError {
    let mut templates = layout::fitting(text, options);
    templates.truncate(MOST_OFFERED);
    if templates.is_empty() {
        return why;
    }
    let listed = joined(
        templates.iter().map(|template| format!("'{template}'")),
        ", ",
    );
    let flag = if options.layout.is_some() {
        ""
    } else {
        "with --layout, "
    };
    why.cause += &format!("; {flag}these templates fit its numbers: {listed}");
    why.remedies.splice(
        ..0,
        templates
            .into_iter()
            .map(|template| vec![Flag::Layout(template)]),
    );
    why
}
