//! What the library needs to live in a process that forks, and that loads and unloads it.
//!
//! A forked child has one thread, so whatever another thread held or had half made stays so. The
//! library therefore uses no `Mutex`, `Once` or `Lazy`. A value that is made on first use is
//! published by one atomic store, state that changes is [`Guarded`], and a lock in other code is
//! either avoided or taken [`at_load`].
#![allow(unsafe_code)]

mod guarded;
mod loading;

pub(crate) use guarded::Guarded;
pub(crate) use loading::{at_load, at_unload, is_inside_dlclose};

use std::ffi::{CStr, OsString};
use std::io::Write;

/// An environment variable, or "" if it is not set, without the standard library's lock.
pub(crate) fn variable(name: &CStr) -> OsString {
    #[cfg(unix)]
    // SAFETY: `getenv` returns NULL or a C string, which is copied at once. Whoever changes the
    // environment must see that no other thread reads it.
    return unsafe {
        let value = libc::getenv(name.as_ptr());
        let value = if value.is_null() { c"" } else { CStr::from_ptr(value) };
        std::os::unix::ffi::OsStringExt::from_vec(value.to_bytes().into())
    };
    #[cfg(not(unix))]
    return std::env::var_os(&*name.to_string_lossy()).unwrap_or_default();
}

/// Writes to the standard error, if there is one, without the standard library's lock.
pub(crate) fn print_error(text: &str) {
    #[cfg(unix)]
    // SAFETY: the descriptor is only written to, and is never closed.
    let mut stream = std::mem::ManuallyDrop::new(unsafe {
        <std::fs::File as std::os::fd::FromRawFd>::from_raw_fd(libc::STDERR_FILENO)
    });
    #[cfg(not(unix))]
    let mut stream = std::io::stderr();
    let _ = stream.write_all(text.as_bytes());
}
