//! A second Rust library, with its own copy of the allocator and the unwinder.

#[unsafe(no_mangle)]
pub extern "C" fn other_catches_its_panic() -> i32 {
    let outcome = std::panic::catch_unwind(|| std::panic::resume_unwind(Box::new(7)));
    outcome.is_err_and(|payload| payload.downcast_ref() == Some(&7)).into()
}
