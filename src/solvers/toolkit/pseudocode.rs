//! An algorithm's pseudocode, and how an explanation finds its line.

/// 5 to 20 lines, each with the keys of the explanations that it stands for, parted by spaces.
///
/// The key `*` takes every explanation that no other line names, which suits a line that calls another algorithm.
/// Unless a line names them, `presolve` belongs to the first line and `end` to the last.
#[derive(Clone, Copy, Debug)]
pub struct Pseudocode(pub &'static [(&'static str, &'static str)]);

#[cfg(any(test, feature = "cli"))]
impl Pseudocode {
    pub fn lines(self) -> impl ExactSizeIterator<Item = &'static str> {
        self.0.iter().map(|line| line.1)
    }

    /// The 0-based line of a key.
    pub fn line_of(self, key: &str) -> Option<usize> {
        let named = |key: &str| {
            self.0
                .iter()
                .position(|line| line.0.split(' ').any(|own| own == key))
        };
        named(key).or_else(|| match key {
            "presolve" => Some(0),
            "end" => self.0.len().checked_sub(1),
            _ => named("*"),
        })
    }
}
