//! The sizes and efforts at which a solver changes method.
//!
//! Brute force reaches only tiny instances, on which no usual threshold is ever passed. So each
//! threshold has a lowered value too, and the property tests run every algorithm with both. The
//! lowered values exist only in test builds.

/// Declares a solver's thresholds: `name: Type = usual, lowered value;`. `Thresholds::of(run)`
/// gives those in force.
macro_rules! thresholds {
    ($(#[$meta:meta])* $vis:vis struct $name:ident {
        $($(#[$doc:meta])* $field:ident: $type:ty = $usual:expr, lowered $lowered:expr;)+
    }) => {
        $(#[$meta])*
        #[derive(Clone, Copy)]
        $vis struct $name {
            $($(#[$doc])* $vis $field: $type,)+
        }

        impl $name {
            #[inline]
            $vis fn of(_run: &$crate::progress::Run) -> Self {
                #[cfg(test)]
                if _run.settings.lowered {
                    return Self { $($field: $lowered,)+ };
                }
                Self { $($field: $usual,)+ }
            }
        }
    };
}
pub(crate) use thresholds;
