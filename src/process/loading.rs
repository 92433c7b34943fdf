//! Work for the loader to run.

/// Runs the body when the library is loaded, before any thread can call it.
macro_rules! at_load {
    ($body:expr) => {
        // SAFETY: these sections hold pointers to functions that need no arguments.
        #[allow(unsafe_code)]
        const _: () = {
            // The number puts it before the constructors of a host that links statically.
            #[cfg_attr(
                all(unix, not(target_vendor = "apple")),
                unsafe(link_section = ".init_array.00100")
            )]
            #[cfg_attr(target_vendor = "apple", unsafe(link_section = "__DATA,__mod_init_func"))]
            #[cfg_attr(windows, unsafe(link_section = ".CRT$XCU"))]
            #[used]
            static ENTRY: extern "C" fn() = run;
            extern "C" fn run() {
                $body;
            }
        };
    };
}
pub(crate) use at_load;

/// On Linux, runs the body when the library is unloaded, and also when the process exits.
macro_rules! at_unload {
    ($body:expr) => {
        // SAFETY: as in `at_load`.
        #[allow(unsafe_code)]
        const _: () = {
            // The number puts it after the destructors of a plug-in that links statically, which
            // may still evaluate, or wait for threads that do.
            #[cfg_attr(target_os = "linux", unsafe(link_section = ".fini_array.00100"))]
            #[used]
            static ENTRY: extern "C" fn() = run;
            extern "C" fn run() {
                $body;
            }
        };
    };
}
pub(crate) use at_unload;

/// Tells an unloading, when no thread may be in the library, from an exit, when any may be.
///
/// It looks for `dlclose` among its callers, and in doubt says no. A flag set by `atexit` would not
/// do: a handler that is registered from a shared library's constructor runs after the destructors.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
pub(crate) fn is_inside_dlclose() -> bool {
    use std::ffi::{c_int, c_void};

    type Visitor = extern "C" fn(*mut c_void, &mut bool) -> c_int;
    unsafe extern "C" {
        fn _Unwind_Backtrace(visit: Visitor, found: &mut bool) -> c_int;
        fn _Unwind_GetRegionStart(frame: *mut c_void) -> *const c_void;
    }
    extern "C" fn visit(frame: *mut c_void, found: &mut bool) -> c_int {
        // SAFETY: the unwinder's own frame.
        *found |= unsafe { _Unwind_GetRegionStart(frame) } == libc::dlclose as *const c_void;
        // Anything but zero ends the walk.
        c_int::from(*found)
    }
    // A wholly static program has no loader, and by now no unwinding tables: a walk would abort.
    // SAFETY: it reads a number that the kernel left.
    if unsafe { libc::getauxval(libc::AT_BASE) } == 0 {
        return false;
    }
    let mut found = false;
    // SAFETY: it only reads the stack, and hands `found` to `visit`.
    unsafe { _Unwind_Backtrace(visit, &mut found) };
    found
}

#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
pub(crate) fn is_inside_dlclose() -> bool {
    false
}
