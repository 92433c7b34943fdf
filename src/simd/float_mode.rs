//! Shields the arithmetic from a host that traps on exceptions or rounds another way.
//!
//! Vector code computes bad points along with good ones, and both sides of every select, so it
//! must run with traps masked. Flushing denormals to zero does no harm and is left as it is.
#![allow(unsafe_code)]

/// While this lives, traps are masked and rounding is to nearest. A host that is in that mode
/// already pays for one read of the control register.
pub(crate) struct StandardMode {
    host: Option<control::Word>,
}

impl StandardMode {
    #[inline(always)]
    pub fn enter() -> Self {
        let host = control::read();
        if host & control::RELEVANT == control::STANDARD {
            return Self { host: None };
        }
        control::write(host & !control::RELEVANT | control::STANDARD);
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

#[cfg(target_arch = "x86_64")]
mod control {
    use std::arch::asm;

    pub type Word = u32;
    /// MXCSR's six exception masks and its rounding direction.
    pub const RELEVANT: Word = 0x7f80;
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

#[cfg(target_arch = "aarch64")]
mod control {
    use std::arch::asm;

    pub type Word = u64;
    /// FPCR's six trap enables and its rounding direction.
    pub const RELEVANT: Word = 0x00c0_9f00;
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
    pub const RELEVANT: Word = 1;
    pub const STANDARD: Word = 0;

    pub fn read() -> Word {
        STANDARD
    }

    pub fn write(_: Word) {}
}
