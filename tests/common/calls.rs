//! The C calls, over arrays and slices.

use std::ffi::{CStr, CString, c_char, c_int};
use std::path::Path;
use std::ptr;

use bingham_moments::internal::c_api::*;

use super::strided::{Strided, UNTOUCHED};
use super::tensor::Matrix;

pub type SingleCall = unsafe extern "C" fn(*const f64, *mut f64) -> c_int;
pub type BatchCall = unsafe extern "C" fn(usize, *const f64, *mut f64) -> c_int;

/// A single call and its batch form, from `I` doubles to `O` at each point.
#[derive(Clone, Copy)]
pub struct Call<const I: usize, const O: usize> {
    pub single: SingleCall,
    pub batch: BatchCall,
}

pub const FULL: Call<9, 22> = Call { single: bingham_moments, batch: bingham_moments_batch };
pub const DIAGONAL: Call<3, 10> =
    Call { single: bingham_moments_diag, batch: bingham_moments_diag_batch };

impl<const I: usize, const O: usize> Call<I, O> {
    pub fn try_one(self, input: &[f64; I]) -> (c_int, [f64; O]) {
        let mut out = [UNTOUCHED; O];
        // SAFETY: the arrays have the call's sizes.
        (unsafe { (self.single)(input.as_ptr(), out.as_mut_ptr()) }, out)
    }

    #[track_caller]
    pub fn one(self, input: &[f64; I]) -> [f64; O] {
        let (status, out) = self.try_one(input);
        assert_eq!(status, BINGHAM_OK, "{input:?}: {}", last_error());
        out
    }

    pub fn many_into(self, inputs: &[[f64; I]], out: &mut [[f64; O]]) -> c_int {
        assert_eq!(inputs.len(), out.len());
        // SAFETY: both slices hold that many points.
        unsafe { (self.batch)(inputs.len(), inputs.as_ptr().cast(), out.as_mut_ptr().cast()) }
    }

    pub fn try_many(self, inputs: &[[f64; I]]) -> (c_int, Vec<[f64; O]>) {
        let mut out = vec![[UNTOUCHED; O]; inputs.len()];
        (self.many_into(inputs, &mut out), out)
    }

    #[track_caller]
    pub fn many(self, inputs: &[[f64; I]]) -> Vec<[f64; O]> {
        let (status, out) = self.try_many(inputs);
        assert_ok(status);
        out
    }
}

pub fn try_moment(b: &Matrix, [n1, n2, n3]: [c_int; 3]) -> (c_int, f64) {
    let mut out = UNTOUCHED;
    // SAFETY: nine doubles and one.
    (unsafe { bingham_moment(b.as_ptr(), n1, n2, n3, &mut out) }, out)
}

#[track_caller]
pub fn moment(b: &Matrix, powers: [usize; 3]) -> f64 {
    let (status, value) = try_moment(b, powers.map(|n| n as c_int));
    assert_ok(status);
    value
}

pub fn try_project(d: &Matrix, margin: f64) -> (c_int, Matrix) {
    let mut out = [UNTOUCHED; 9];
    // SAFETY: nine doubles each.
    (unsafe { bingham_project(d.as_ptr(), margin, out.as_mut_ptr()) }, out)
}

/// The fields of `bingham()`, in the published order.
pub fn legacy(b: &[f64; 3]) -> [f64; 8] {
    // SAFETY: three doubles; the data space may be NULL.
    let m = unsafe { bingham(b.as_ptr(), ptr::null()) };
    [m.Z, m.Z_x12, m.Z_x22, m.Q_x12, m.Q_x22, m.Q_x12x22, m.Q_x14, m.Q_x24]
}

/// The last three arguments of a field call.
#[derive(Default)]
pub struct Options<'a> {
    pub status: Option<&'a mut [c_int]>,
    pub tables: Option<&'a Handle>,
    pub threads: c_int,
}

impl Options<'_> {
    pub fn arguments(self, n: usize) -> (*mut c_int, *const bingham_tables, c_int) {
        (
            self.status.map_or(ptr::null_mut(), |status| status[..n].as_mut_ptr()),
            self.tables.map_or(ptr::null(), |handle| handle.0),
            self.threads,
        )
    }
}

/// `bingham_moments_field` on descriptors, with `None` for NULL.
///
/// # Safety
/// Each descriptor that the call accepts holds `n` points.
pub unsafe fn raw_field(
    n: usize,
    b: Option<bingham_input>,
    outputs: [Option<bingham_output>; 3],
    options: Options,
) -> c_int {
    let b = b.as_ref().map_or(ptr::null(), ptr::from_ref);
    let [log_z, second, fourth] =
        outputs.each_ref().map(|output| output.as_ref().map_or(ptr::null(), ptr::from_ref));
    let (status, tables, threads) = options.arguments(n);
    // SAFETY: the caller's promise.
    unsafe { bingham_moments_field(n, b, log_z, second, fourth, status, tables, threads) }
}

/// `bingham_moments_field` into log Z, the second moment and the fourth.
pub fn field(b: &Strided, outputs: &mut [Strided; 3], options: Options) -> c_int {
    assert!(outputs.iter().all(|output| output.points == b.points));
    let outputs = outputs.each_mut().map(|output| Some(output.output()));
    // SAFETY: each array holds that many points.
    unsafe { raw_field(b.points, Some(b.input()), outputs, options) }
}

/// Tables from `bingham_tables_open`.
pub struct Handle(*mut bingham_tables);

impl Handle {
    pub fn open(path: Option<&Path>) -> Result<Self, c_int> {
        let mut handle = ptr::dangling_mut();
        // SAFETY: NULL or a C string, and room for a pointer.
        let status = with_path(path, |path| unsafe { bingham_tables_open(path, &mut handle) });
        assert_eq!(handle.is_null(), status != BINGHAM_OK);
        if status == BINGHAM_OK { Ok(Self(handle)) } else { Err(status) }
    }
}

impl Drop for Handle {
    fn drop(&mut self) {
        // SAFETY: it came from `bingham_tables_open`.
        unsafe { bingham_tables_close(self.0) }
    }
}

#[track_caller]
pub fn set_tables(path: Option<&Path>) {
    // SAFETY: NULL or a C string.
    assert_ok(with_path(path, |path| unsafe { bingham_set_tables(path) }));
}

fn with_path(path: Option<&Path>, call: impl FnOnce(*const c_char) -> c_int) -> c_int {
    let path = path.map(|path| CString::new(path.as_os_str().as_encoded_bytes()).unwrap());
    call(path.as_deref().map_or(ptr::null(), CStr::as_ptr))
}

pub fn last_error() -> String {
    text(|| bingham_last_error())
}

/// The string that one of the library's calls returns. It must be UTF-8.
pub fn text(call: impl FnOnce() -> *const c_char) -> String {
    // SAFETY: those calls return C strings, never NULL.
    unsafe { CStr::from_ptr(call()) }.to_str().unwrap().to_owned()
}

#[track_caller]
pub fn assert_ok(status: c_int) {
    assert_eq!(status, BINGHAM_OK, "{}", last_error());
}

/// The call that has just returned `status` failed as expected, with these words in its message.
#[track_caller]
pub fn assert_refused(status: c_int, expected: c_int, words: &[&str]) {
    let message = last_error();
    assert_eq!(status, expected, "expected {words:?}; the last message is {message:?}");
    assert!(words.iter().all(|word| message.contains(word)), "{message:?} lacks one of {words:?}");
}
