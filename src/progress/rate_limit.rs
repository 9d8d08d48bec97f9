//! How a remark that could be made millions of times is made a few hundred times.

/// Each kind of remark is passed on this often, and then ever more rarely.
const FREE_REMARKS: u64 = 400;

/// Lets the first [`FREE_REMARKS`] through, and then one for each 2% more.
#[derive(Default)]
pub(super) struct RateLimit {
    seen: u64,
    next: u64,
}

impl RateLimit {
    #[inline]
    pub fn allows(&mut self) -> bool {
        self.seen += 1;
        let allowed = self.seen >= self.next;
        if allowed && self.seen >= FREE_REMARKS {
            self.next = self.seen + self.seen / 50;
        }
        allowed
    }
}
