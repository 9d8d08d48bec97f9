//! Lets the compiler use wide vector instructions where the processor has them.

/// Runs `kernel`, compiled for AVX2 if that is available. Mark the closure `#[inline(always)]`.
/// The result is the same either way, for the compiler reorders no floating-point operation.
#[inline(always)]
pub fn vectorised<T>(kernel: impl FnOnce() -> T) -> T {
    #[cfg(target_arch = "x86_64")]
    if std::arch::is_x86_feature_detected!("avx2") {
        #[target_feature(enable = "avx2")]
        fn wide<T>(kernel: impl FnOnce() -> T) -> T {
            kernel()
        }
        // SAFETY: `wide` needs only AVX2, which has just been detected.
        #[allow(unsafe_code)]
        return unsafe { wide(kernel) };
    }
    kernel()
}
