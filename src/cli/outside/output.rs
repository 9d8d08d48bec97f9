//! The lines that another program prints, in bounded memory.

use std::io::{self, BufRead, BufReader, Read};
use std::process::Child;
use std::sync::mpsc::{Receiver, SyncSender, sync_channel};

use crate::model::text::bytes;

/// A line may have this many bytes, and more for each item, since the last one holds the solution.
const LINE_BYTES: u64 = 1 << 20;
const BYTES_PER_ITEM: u64 = 48;
/// The lines that may wait to be read hold at most about this much; beyond that the program waits.
const WAITING_BYTES: u64 = 32 << 20;

pub struct Line {
    pub text: String,
    /// Whether it came on standard error, where it is never more than a log.
    pub is_error: bool,
}

/// An error completes "Your solver".
pub fn lines(child: &mut Child, items: usize) -> io::Result<Receiver<Result<Line, String>>> {
    let longest = LINE_BYTES + BYTES_PER_ITEM * items as u64;
    let (sender, receiver) = sync_channel((WAITING_BYTES / longest) as usize);
    child
        .stdout
        .take()
        .map(|out| pass_on(out, false, longest, sender.clone()))
        .transpose()?;
    child
        .stderr
        .take()
        .map(|errors| pass_on(errors, true, longest, sender))
        .transpose()?;
    Ok(receiver)
}

fn pass_on(
    stream: impl Read + Send + 'static,
    is_error: bool,
    longest: u64,
    sender: SyncSender<Result<Line, String>>,
) -> io::Result<()> {
    let mut stream = BufReader::new(stream);
    let mut next = move || {
        let mut line = Vec::new();
        match stream
            .by_ref()
            .take(longest)
            .read_until(b'\n', &mut line)
            .ok()? as u64
        {
            0 => None,
            len if len == longest => Some(Err(format!(
                "printed a line of over {}, and was ended",
                bytes(longest)
            ))),
            _ => Some(Ok(Line {
                text: String::from_utf8_lossy(&line).trim().to_owned(),
                is_error,
            })),
        }
    };
    let pass = move || {
        std::iter::from_fn(&mut next)
            .try_for_each(|line| sender.send(line))
            .is_ok()
    };
    std::thread::Builder::new().spawn(pass).map(drop)
}
