//! The choice of instruction set, and the vector types that every formula is written over.
//!
//! Whatever runs inside [`dispatch`] must be `#[inline(always)]`, closures included: a function
//! that stays out of line is compiled without the instruction set and runs forty times slower.
//! That rules out `array::map` and its kin, hence [`each`].

mod elementary;
mod real;

pub(crate) use elementary::{ROUNDER, exp, ln, polynomial};
pub(crate) use real::{Group, Quad, Real, Single, to_quads};

use fearless_simd::Level;
use once_cell::sync::Lazy;

/// The portable path: what every processor of the architecture has.
#[cfg(target_arch = "x86_64")]
type Portable = fearless_simd::Sse2;
#[cfg(not(target_arch = "x86_64"))]
type Portable = fearless_simd::Fallback;

fn portable() -> Portable {
    #[cfg(target_arch = "x86_64")]
    return Level::baseline().as_sse2().expect("x86-64 includes SSE2");
    #[cfg(not(target_arch = "x86_64"))]
    return Portable::new();
}

/// An instruction set, with the proof that this processor has it.
#[derive(Clone, Copy)]
pub(crate) enum InstructionSet {
    Scalar(Portable),
    #[cfg(target_arch = "aarch64")]
    Neon(fearless_simd::Neon),
    #[cfg(target_arch = "x86_64")]
    Avx2(fearless_simd::Avx2),
    #[cfg(target_arch = "x86_64")]
    Avx512(fearless_simd::Avx512),
}

impl InstructionSet {
    #[inline(always)]
    pub fn in_use() -> Self {
        static CHOSEN: Lazy<InstructionSet> = Lazy::new(InstructionSet::choose);
        *CHOSEN
    }

    /// The widest set that the processor has and `BINGHAM_SIMD` allows.
    fn choose() -> Self {
        let cap = std::env::var("BINGHAM_SIMD").unwrap_or_default();
        let widest_bits = match cap.trim().to_ascii_lowercase().as_str() {
            "scalar" => 64,
            "neon" => 128,
            "avx2" => 256,
            _ => 512,
        };
        let level = Level::new();
        let candidates = [
            #[cfg(target_arch = "x86_64")]
            (512, level.as_avx512().map(Self::Avx512)),
            #[cfg(target_arch = "x86_64")]
            (256, level.as_avx2().map(Self::Avx2)),
            #[cfg(target_arch = "aarch64")]
            (128, level.as_neon().map(Self::Neon)),
            (64, None),
        ];
        candidates
            .into_iter()
            .find_map(|(bits, set)| set.filter(|_| bits <= widest_bits))
            .unwrap_or_else(|| Self::Scalar(portable()))
    }

    pub fn name(self) -> &'static std::ffi::CStr {
        match self {
            Self::Scalar(_) => c"scalar",
            #[cfg(target_arch = "aarch64")]
            Self::Neon(_) => c"neon",
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(_) => c"avx2",
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(_) => c"avx512",
        }
    }
}

/// Keeps the portable code, and its large stack frame, out of the function that dispatches.
#[inline(never)]
pub(crate) fn out_of_line<R>(work: impl FnOnce() -> R) -> R {
    work()
}

/// Compiles the body for each instruction set and runs the one in use.
macro_rules! dispatch {
    ($simd:ident => $body:expr) => {{
        #[allow(unused_imports)]
        use fearless_simd::Simd;
        use $crate::simd::InstructionSet;
        match InstructionSet::in_use() {
            InstructionSet::Scalar($simd) => $crate::simd::out_of_line(
                #[inline(always)]
                move || $body,
            ),
            #[cfg(target_arch = "aarch64")]
            InstructionSet::Neon($simd) => $simd.vectorize(
                #[inline(always)]
                move || $body,
            ),
            #[cfg(target_arch = "x86_64")]
            InstructionSet::Avx2($simd) => $simd.vectorize(
                #[inline(always)]
                move || $body,
            ),
            #[cfg(target_arch = "x86_64")]
            InstructionSet::Avx512($simd) => $simd.vectorize(
                #[inline(always)]
                move || $body,
            ),
        }
    }};
}
pub(crate) use dispatch;

/// `each!(i < 3 => f(i))` is the array `[f(0), f(1), f(2)]`, written out at compile time.
macro_rules! each {
    ($i:ident < 2 => $e:expr) => { each!($i in [0, 1] => $e) };
    ($i:ident < 3 => $e:expr) => { each!($i in [0, 1, 2] => $e) };
    ($i:ident < 4 => $e:expr) => { each!($i in [0, 1, 2, 3] => $e) };
    ($i:ident < 6 => $e:expr) => { each!($i in [0, 1, 2, 3, 4, 5] => $e) };
    ($i:ident < 8 => $e:expr) => { each!($i in [0, 1, 2, 3, 4, 5, 6, 7] => $e) };
    ($i:ident < 9 => $e:expr) => { each!($i in [0, 1, 2, 3, 4, 5, 6, 7, 8] => $e) };
    ($i:ident < 15 => $e:expr) => {
        each!($i in [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14] => $e)
    };
    ($i:ident in [$($value:expr),*] => $e:expr) => { [$({ let $i = $value; $e }),*] };
}
pub(crate) use each;
