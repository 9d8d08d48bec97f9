//! Gzip around any format.

use std::borrow::Cow;
use std::io::Read;

use flate2::bufread::MultiGzDecoder;

use super::ReadError;
use crate::model::text;

/// A file may unpack to this many times its size, but always to the first of these limits and never beyond the second.
const MOST_EXPANSION: u64 = 200;
const LIMITS: [u64; 2] = [64 << 20, 2 << 30];

fn is_packed(bytes: &[u8]) -> bool {
    bytes.starts_with(b"\x1f\x8b")
}

/// What a gzipped file holds; any other file as it is.
pub fn unpacked(bytes: &[u8]) -> Result<Cow<'_, [u8]>, ReadError> {
    if !is_packed(bytes) {
        return Ok(Cow::Borrowed(bytes));
    }
    let limit = (bytes.len() as u64 * MOST_EXPANSION).clamp(LIMITS[0], LIMITS[1]);
    unpacked_within(bytes, limit).map(Cow::Owned)
}

pub(super) fn unpacked_within(bytes: &[u8], limit: u64) -> Result<Vec<u8>, ReadError> {
    let mut content = Vec::new();
    MultiGzDecoder::new(bytes)
        .take(limit + 1)
        .read_to_end(&mut content)
        .map_err(|why| ReadError::new(format!("the gzip data is damaged or cut short: {why}")))?;
    if content.len() as u64 > limit {
        let limit = text::bytes(limit);
        Err(ReadError::new(format!(
            "the file unpacks to more than its limit of {limit}; unpack it with gunzip"
        )))
    } else if is_packed(&content) {
        Err(ReadError::new(
            "the file is gzipped twice; unpack it with gunzip",
        ))
    } else {
        Ok(content)
    }
}
