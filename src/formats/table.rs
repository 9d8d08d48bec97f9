//! The format table. Detection, `convert`, `list` and the tests all read it.

use super::format::Writer;
use super::{
    Entry, Format, ampl, coursera, dzn, jooken, json, kplib, linear, lp, mknap2, mmkp, mobkp,
    multiple, orlib, pabulib, pisinger, qkp, sheet, stanford, ttp, ukp,
};
use crate::model::text;

pub const FORMATS: &[Format] = &[
    json::FORMAT,
    sheet::CSV,
    sheet::XLSX,
    sheet::ODS,
    sheet::XLS,
    pisinger::FORMAT,
    jooken::FORMAT,
    kplib::FORMAT,
    coursera::FORMAT,
    stanford::FORMAT,
    mmkp::FORMAT,
    orlib::FORMAT,
    mknap2::FORMAT,
    ukp::FORMAT,
    multiple::FORMAT,
    qkp::FORMAT,
    mobkp::FORMAT,
    lp::FORMAT,
    linear::MPS,
    dzn::FORMAT,
    ampl::FORMAT,
    pabulib::FORMAT,
    ttp::FORMAT,
    super::binpack::FORMAT,
];

pub fn find_format(name: &str) -> Result<&'static Format, String> {
    let wanted = if name == "tsv" { "csv" } else { name };
    let names = FORMATS.iter().map(|format| format.name);
    FORMATS
        .iter()
        .find(|format| format.name == wanted)
        .ok_or_else(|| text::unknown("format", name, names))
}

/// The file that holds these instances, or why the format cannot.
pub fn write(entries: &[Entry], format: &Format) -> Result<Vec<u8>, String> {
    if let Some(Entry { instance, .. }) = entries
        .iter()
        .find(|entry| !(format.holds)(&entry.instance))
    {
        let others = super::joined(
            FORMATS
                .iter()
                .filter(|other| (other.holds)(instance))
                .map(|other| other.name),
            ", ",
        );
        let cause = match format.writer {
            Writer::None => "is only read, not written".into(),
            _ => format!("cannot hold this {} instance", instance.problem()),
        };
        return Err(format!("`{}` {cause}; use one of {others}", format.name));
    }
    let mut text = String::new();
    match (format.writer, entries) {
        (Writer::Many(write), _) => write(entries, &mut text),
        (Writer::One(write), [entry]) => write(entry, &mut text),
        (Writer::Bytes(write), [entry]) => return write(entry),
        _ => {
            return Err(format!(
                "`{}` holds one instance and there are {}; choose with --index",
                format.name,
                entries.len()
            ));
        }
    }
    Ok(text.into_bytes())
}
