//! Why some numbers make no instance.

/// Why some numbers make no instance.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct ModelError(String);

impl ModelError {
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self(message.into())
    }

    /// For two features, by their names in JSON, that no solver takes together.
    pub(crate) fn unsupported(one: &str, other: &str) -> Self {
        Self(format!("no solver handles {one} together with {other}"))
    }
}
