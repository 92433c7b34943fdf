//! Shields the arithmetic from a host that traps on exceptions, rounds another way or flushes
//! denormals to zero.
//!
//! Vector code computes bad points along with good ones, and both sides of every select, so it
//! must run with traps masked.
//!
//! A host built with `-ffast-math` always flushes, and should not pay for two changes of mode in
//! every call. So the fast paths run with its flushing, where a denormal input counts as zero and a
//! denormal result becomes zero. Beside a D of ordinary size that is far below rounding. A tiny D
//! means as much as a large one, so no fast path serves it, and the rare exits turn flushing off.
#![allow(unsafe_code)]

/// While this lives, traps are masked and rounding is to nearest. A host that is in that mode
/// already pays for one read of the control register.
pub(crate) struct StandardMode {
    host: Option<control::Word>,
}

impl StandardMode {
    #[inline(always)]
    pub fn enter() -> Self {
        Self::setting(control::TRAPS_AND_ROUNDING)
    }

    /// The same, and denormals are numbers like any other.
    #[inline(always)]
    pub fn with_denormals() -> Self {
        Self::setting(control::TRAPS_AND_ROUNDING | control::FLUSHING)
    }

    #[inline(always)]
    fn setting(bits: control::Word) -> Self {
        let host = control::read();
        if host & bits == control::STANDARD {
            return Self { host: None };
        }
        control::write(host & !bits | control::STANDARD);
        Self { host: Some(host) }
    }
}

impl Drop for StandardMode {
    #[inline(always)]
    fn drop(&mut self) {
        if let Some(host) = self.host {
            control::write(host);
        }
    }
}

#[cfg(all(target_arch = "x86_64", not(all(windows, target_env = "gnu"))))]
use sse as control;

#[cfg(target_arch = "x86_64")]
mod sse {
    use std::arch::asm;

    pub type Word = u32;
    /// MXCSR's six exception masks and its rounding direction.
    pub const TRAPS_AND_ROUNDING: Word = 0x7f80;
    /// Flush-to-zero and denormals-are-zero.
    pub const FLUSHING: Word = 0x8040;
    pub const STANDARD: Word = 0x1f80;

    #[inline(always)]
    pub fn read() -> Word {
        let mut word: Word = 0;
        // SAFETY: stores four bytes to `word`.
        unsafe { asm!("stmxcsr [{}]", in(reg) &raw mut word, options(nostack, preserves_flags)) };
        word
    }

    #[inline(always)]
    pub fn write(word: Word) {
        // SAFETY: loads either the mode that Rust assumes or, once the arithmetic is over, the
        // host's own. The block may touch memory, so no input or output moves across it.
        unsafe { asm!("ldmxcsr [{}]", in(reg) &raw const word, options(nostack)) };
    }
}

/// MinGW's `exp` and `log` run on the x87 unit, whose control word is the upper half here.
#[cfg(all(target_arch = "x86_64", windows, target_env = "gnu"))]
mod control {
    use std::arch::asm;

    use super::sse;

    pub type Word = u64;
    /// With the x87's six masks, its precision and its rounding direction.
    pub const TRAPS_AND_ROUNDING: Word = 0x0f3f << 32 | sse::TRAPS_AND_ROUNDING as Word;
    pub const FLUSHING: Word = sse::FLUSHING as Word;
    pub const STANDARD: Word = 0x033f << 32 | sse::STANDARD as Word;

    #[inline(always)]
    pub fn read() -> Word {
        let mut x87: u16 = 0;
        // SAFETY: stores two bytes to `x87`.
        unsafe { asm!("fnstcw [{}]", in(reg) &raw mut x87, options(nostack, preserves_flags)) };
        Word::from(x87) << 32 | Word::from(sse::read())
    }

    #[inline(always)]
    pub fn write(word: Word) {
        let x87 = (word >> 32) as u16;
        // SAFETY: as for MXCSR. A flag that was left raised would trap as soon as it is unmasked.
        unsafe { asm!("fnclex", "fldcw [{}]", in(reg) &raw const x87, options(nostack)) };
        sse::write(word as sse::Word);
    }
}

#[cfg(target_arch = "aarch64")]
mod control {
    use std::arch::asm;

    pub type Word = u64;
    /// FPCR's six trap enables and its rounding direction.
    pub const TRAPS_AND_ROUNDING: Word = 0x00c0_9f00;
    /// FZ and FIZ.
    pub const FLUSHING: Word = 0x0100_0001;
    pub const STANDARD: Word = 0;

    #[inline(always)]
    pub fn read() -> Word {
        let word: Word;
        // SAFETY: reads a register.
        unsafe { asm!("mrs {}, fpcr", out(reg) word, options(nostack, preserves_flags)) };
        word
    }

    #[inline(always)]
    pub fn write(word: Word) {
        // SAFETY: as on x86-64.
        unsafe { asm!("msr fpcr, {}", in(reg) word, options(nostack)) };
    }
}

/// Elsewhere the host's mode is taken as it comes.
#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
mod control {
    pub type Word = u32;
    pub const TRAPS_AND_ROUNDING: Word = 1;
    pub const FLUSHING: Word = 2;
    pub const STANDARD: Word = 0;

    pub fn read() -> Word {
        STANDARD
    }

    pub fn write(_: Word) {}
}
