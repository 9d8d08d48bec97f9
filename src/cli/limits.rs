//! The flags that limit and tune a solve, and Ctrl-C.

use std::sync::Arc;
use std::time::Duration;

use signal_hook::consts::SIGINT;

use crate::model::Decimal;
use crate::progress::Interrupt;
use crate::solvers::Options;

#[derive(Clone, Debug, Default, clap::Args)]
#[command(next_help_heading = "Solving", about = None, long_about = None)]
pub struct Solving {
    /// Stop each solve after this many seconds, with the best found
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    time_limit: Option<Duration>,
    /// Stop each solve after this much work, at the same point on every machine
    #[arg(long, value_name = "N", value_parser = whole::<u64>)]
    work_limit: Option<u64>,
    /// Stop rather than hold more memory, such as 2GiB [default: half of what the system allows]
    #[arg(long, value_name = "SIZE", value_parser = size)]
    memory_limit: Option<u64>,
    /// Threads, shared over the instances or over one multidimensional search [default: 1]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    /// The relative error that ptas, ckpp and the two fptas may make [default: 0.1]
    #[arg(long, value_name = "E")]
    epsilon: Option<f64>,
    /// Prune by bounds that are not rounded down, in kolesar, greenberg-hegerich and cascading-tree
    #[arg(long)]
    unrounded: bool,
    /// The steps of balev's list, in place of the paper's formula
    #[arg(long, value_name = "S")]
    list_steps: Option<u32>,
}

impl Solving {
    pub fn threads(&self) -> usize {
        self.threads.map_or(1, usize::from)
    }

    pub fn options(&self, algorithm: &str) -> Options {
        let mut options = Options::default()
            .algorithm(algorithm)
            .threads(self.threads());
        (
            options.limits.time,
            options.limits.work,
            options.limits.memory,
        ) = (self.time_limit, self.work_limit, self.memory_limit);
        options.settings.epsilon = self.epsilon.unwrap_or(options.settings.epsilon);
        options.settings.list_steps = self.list_steps;
        options.settings.unrounded = self.unrounded;
        options
    }
}

/// A switch that Ctrl-C raises; a second Ctrl-C ends the process.
pub fn interrupt_on_ctrl_c() -> Interrupt {
    let interrupt = Interrupt::default();
    // Without the handlers Ctrl-C keeps its usual meaning.
    let _ = signal_hook::flag::register_conditional_shutdown(SIGINT, 130, Arc::clone(&interrupt.0));
    let _ = signal_hook::flag::register(SIGINT, Arc::clone(&interrupt.0));
    interrupt
}

pub fn seconds(text: &str) -> Result<Duration, String> {
    let seconds = text
        .parse()
        .ok()
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    seconds.ok_or_else(|| "expected a number of seconds, such as 2.5".into())
}

/// A whole number, which may be written as `1e6` or `1_000_000`.
pub fn whole<T: TryFrom<u64>>(text: &str) -> Result<T, String> {
    let number = text
        .replace('_', "")
        .parse::<Decimal>()
        .ok()
        .and_then(Decimal::to_count);
    number
        .and_then(|number| T::try_from(number).ok())
        .ok_or_else(|| "expected a whole number, such as 1000 or 1e6".into())
}

/// Steps from A to B as `A-B`, or one step.
pub fn step_range(text: &str) -> Result<std::ops::RangeInclusive<u64>, String> {
    let (first, last) = text.split_once('-').unwrap_or((text, text));
    match (whole(first), whole(last)) {
        (Ok(first @ 1..), Ok(last)) if first <= last => Ok(first..=last),
        _ => Err("expected steps such as 30-40, counted from 1".into()),
    }
}

fn size(text: &str) -> Result<u64, String> {
    let figures = text.trim_end_matches(char::is_alphabetic);
    let unit = text[figures.len()..].to_lowercase();
    let bytes_in = |(power, letter): (u32, &str)| match unit.strip_prefix(letter)? {
        "" | "ib" => Some(1024_u64.pow(power)),
        "b" => Some(1000_u64.pow(power)),
        _ => None,
    };
    let scale = (0..).zip(["", "k", "m", "g", "t"]).find_map(bytes_in);
    match (figures.trim().parse::<f64>(), scale) {
        (Ok(count), Some(scale)) if count >= 0.0 => Ok((count * scale as f64) as u64),
        _ => Err("expected a size such as 500MB or 2GiB".into()),
    }
}

#[cfg(test)]
mod tests {
    use super::size;

    #[test]
    fn sizes_take_decimal_and_binary_units() {
        assert_eq!(
            ["1.5GiB", "500 MB", "64m", "12"].map(size),
            [3 << 29, 500_000_000, 64 << 20, 12].map(Ok)
        );
        assert!(
            ["", "GiB", "-1", "2 parsecs"]
                .iter()
                .all(|text| size(text).is_err())
        );
    }
}
