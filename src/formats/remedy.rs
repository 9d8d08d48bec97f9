//! From a refusal to flags with which the file does read.

use super::{Flag, ReadError, ReadOptions};
use crate::model::Decimal;

/// A file is read again until this many bytes are spent, within these numbers of times.
const BYTES_TO_SPEND: usize = 64 << 20;
const ATTEMPTS: [usize; 2] = [3, 40];

/// All the reading flags of a command that works.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct WayOn {
    pub flags: Vec<Flag>,
    /// How many more capacities it needs, which only the user knows.
    pub missing_capacities: usize,
}

/// Follows the remedies of `why`, and those of the refusals that they lead to, until `read` succeeds. `size` is the
/// file's, in bytes.
pub fn way_on(
    why: &ReadError,
    options: &ReadOptions,
    size: usize,
    read: &dyn Fn(&ReadOptions) -> Result<(), ReadError>,
) -> Option<WayOn> {
    let attempts = (BYTES_TO_SPEND / size.max(1)).clamp(ATTEMPTS[0], ATTEMPTS[1]);
    let given = WayOn {
        flags: options.flags(),
        missing_capacities: 0,
    };
    let (mut waiting, mut tried) = (given.after(why), vec![given]);
    while let Some(way) = waiting.pop().filter(|_| tried.len() <= attempts) {
        if tried.contains(&way) {
            continue;
        }
        match read(&way.options()) {
            Ok(()) => return Some(way),
            Err(why) => waiting.extend(way.after(&why)),
        }
        tried.push(way);
    }
    None
}

impl WayOn {
    fn options(&self) -> ReadOptions {
        let mut options = ReadOptions {
            quiet: true,
            ..ReadOptions::default()
        };
        let stand_ins = std::iter::repeat_n(
            Flag::Capacity(Decimal::from(1).into()),
            self.missing_capacities,
        );
        self.flags
            .iter()
            .cloned()
            .chain(stand_ins)
            .for_each(|flag| options.set(flag));
        options
    }

    /// What to try after this was refused, the likeliest last.
    fn after(&self, why: &ReadError) -> Vec<Self> {
        let mut ways: Vec<Self> = why
            .remedies
            .iter()
            .map(|remedy| self.with(remedy))
            .collect();
        if !why.needless.is_empty() {
            let mut way = self.clone();
            way.flags.retain(|flag| !why.needless.contains(flag));
            ways.push(way);
        }
        let given = self
            .flags
            .iter()
            .filter(|flag| matches!(flag, Flag::Capacity(_)))
            .count();
        if why.capacities_needed > given {
            ways.push(Self {
                missing_capacities: why.capacities_needed - given,
                ..self.clone()
            });
        }
        ways.reverse();
        ways
    }

    fn with(&self, remedy: &[Flag]) -> Self {
        let is_replaced = |flag: &Flag| {
            !matches!(flag, Flag::Ignore(_))
                && remedy.iter().any(|new| new.words().0 == flag.words().0)
        };
        let kept = self
            .flags
            .iter()
            .filter(|flag| !is_replaced(flag) && !remedy.contains(flag));
        Self {
            flags: kept.chain(remedy).cloned().collect(),
            missing_capacities: 0,
        }
    }
}
