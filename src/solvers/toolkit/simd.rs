//! Chooses vector instructions at run time, by what the processor has.

#![allow(unsafe_code, reason = "calls into code for a detected instruction set")]

#[derive(Clone, Copy, Debug)]
pub enum InstructionSet {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
}

/// An instruction set that this processor has. Only [`Simd::available`] makes one that is not
/// portable.
#[derive(Clone, Copy, Debug)]
pub struct Simd(InstructionSet);

impl Simd {
    /// The fastest comes first.
    pub fn available() -> impl Iterator<Item = Self> {
        let sets = [
            #[cfg(target_arch = "x86_64")]
            is_x86_feature_detected!("avx512f").then_some(InstructionSet::Avx512),
            #[cfg(target_arch = "x86_64")]
            is_x86_feature_detected!("avx2").then_some(InstructionSet::Avx2),
            Some(InstructionSet::Portable),
        ];
        sets.into_iter().flatten().map(Self)
    }

    pub fn fastest() -> Self {
        Self::available()
            .next()
            .unwrap_or(Self(InstructionSet::Portable))
    }

    pub fn set(self) -> InstructionSet {
        self.0
    }

    /// Runs `kernel`, compiled for this instruction set. Mark the closure `#[inline(always)]`.
    #[inline]
    pub fn compile<T>(self, kernel: impl FnOnce() -> T) -> T {
        match self.0 {
            InstructionSet::Portable => kernel(),
            // SAFETY: `available` has detected the instruction set.
            #[cfg(target_arch = "x86_64")]
            InstructionSet::Avx2 => unsafe { with_avx2(kernel) },
            // SAFETY: as above.
            #[cfg(target_arch = "x86_64")]
            InstructionSet::Avx512 => unsafe { with_avx512(kernel) },
        }
    }
}

/// As [`Simd::compile`], but with AVX2 at most. The result is the same on every processor, because
/// the compiler reorders no floating-point operation.
#[inline(always)]
pub fn vectorised<T>(kernel: impl FnOnce() -> T) -> T {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2") {
        // SAFETY: AVX2 has just been detected.
        return unsafe { with_avx2(kernel) };
    }
    kernel()
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2")]
fn with_avx2<T>(kernel: impl FnOnce() -> T) -> T {
    kernel()
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx512f")]
fn with_avx512<T>(kernel: impl FnOnce() -> T) -> T {
    kernel()
}
