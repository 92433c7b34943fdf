//! The tables of the C calls that take no handle.
//!
//! An evaluation takes no lock and counts no reference. In exchange, tables that were once
//! current stay mapped until the process ends; a file that is chosen again is not mapped again.

use std::path::{self, Path, PathBuf};
use std::ptr;
use std::sync::atomic::{AtomicPtr, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};

use once_cell::sync::Lazy;

use super::bingham_tables;
use crate::error::Error;
use crate::rust_api::{Tables, bad_file};
use crate::simd::StandardMode;
use crate::tables::Shared;

/// NULL until an evaluation has opened the choice.
static CURRENT: AtomicPtr<Tables> = AtomicPtr::new(ptr::null_mut());
static STATE: Mutex<State> = Mutex::new(State { choice: Choice::Environment, opened: Vec::new() });
static BUILT_IN: Lazy<bingham_tables> = Lazy::new(|| bingham_tables(Tables::built_in()));

struct State {
    choice: Choice,
    opened: Vec<(Shared<u8>, &'static Tables)>,
}

enum Choice {
    Environment,
    BuiltIn,
    File(PathBuf),
    /// Remembered, so that a bad file is not read again at every point.
    Failed(Error),
}

impl Choice {
    /// A relative path is fixed now, since the host may change its directory before it evaluates.
    fn of(path: Option<&Path>) -> Self {
        path.map_or(Self::BuiltIn, |path| Self::File(path::absolute(path).unwrap_or(path.into())))
    }
}

/// Chooses a file, or the built-in tables, for every later evaluation.
pub(super) fn choose(path: Option<&Path>) {
    let mut state = lock();
    state.choice = Choice::of(path);
    CURRENT.store(ptr::null_mut(), Ordering::Release);
}

pub(super) fn built_in() -> &'static bingham_tables {
    &BUILT_IN
}

/// The chosen tables, opened if this is their first use.
#[inline(always)]
pub(super) fn current() -> Result<&'static Tables, Error> {
    // SAFETY: the pointer is NULL or comes from a `&'static Tables`.
    match unsafe { CURRENT.load(Ordering::Acquire).as_ref() } {
        Some(tables) => Ok(tables),
        None => open_choice(),
    }
}

#[cold]
#[inline(never)]
fn open_choice() -> Result<&'static Tables, Error> {
    let _mode = StandardMode::enter();
    let mut state = lock();
    let tables = state.open().inspect_err(|error| state.choice = Choice::Failed(error.clone()))?;
    CURRENT.store(ptr::from_ref(tables).cast_mut(), Ordering::Release);
    Ok(tables)
}

impl State {
    fn open(&mut self) -> Result<&'static Tables, Error> {
        match &self.choice {
            Choice::Environment => {
                let path = std::env::var_os("BINGHAM_TABLES").filter(|path| !path.is_empty());
                self.choice = Choice::of(path.as_deref().map(Path::new));
                self.open()
            }
            Choice::BuiltIn => Ok(&BUILT_IN.0),
            Choice::Failed(error) => Err(error.clone()),
            Choice::File(path) => {
                let file = Shared::open(path).map_err(|cause| bad_file(path, cause))?;
                if let Some((_, tables)) =
                    self.opened.iter().find(|(known, _)| known.as_ptr() == file.as_ptr())
                {
                    return Ok(tables);
                }
                let tables = Tables::from_file(&file).map_err(|cause| bad_file(path, cause))?;
                let tables = Box::leak(Box::new(tables));
                self.opened.push((file, tables));
                Ok(tables)
            }
        }
    }
}

fn lock() -> MutexGuard<'static, State> {
    STATE.lock().unwrap_or_else(PoisonError::into_inner)
}
