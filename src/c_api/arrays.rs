//! The arguments of batch and field calls, checked and turned into a [`Field`].

use std::ffi::{CStr, c_char, c_int};
use std::ops::Range;

use libc::{ptrdiff_t, size_t};

use super::boundary::{Named, require, status_of};
use super::current::{built_in, current};
use super::{BINGHAM_OK, bingham_tables};
use crate::engine::{Components, Field, Input, InputOrder, Output, Statuses, Strides};
use crate::error::Error;
use crate::rust_api::Tables;

/// A larger count is a negative or uninitialised one.
const MOST_POINTS: u64 = 1 << 40;

/// Whether a call with this `n` may read its other arguments.
pub(super) fn is_count(n: size_t) -> bool {
    (1..=MOST_POINTS).contains(&(n as u64))
}

/// A field of symmetric 3x3 tensors in the caller's own layout. Component c of point i is
/// `data[i * point_stride + c * component_stride]`.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct bingham_input {
    /// The first component of the first point.
    pub data: *const f64,
    /// In doubles. It may be negative, or 0 for one tensor at every point.
    pub point_stride: ptrdiff_t,
    /// In doubles. It may be negative, or BINGHAM_SEPARATE.
    pub component_stride: ptrdiff_t,
    /// The stored components in order: all 9, the 6 of a triangle ("xx yy zz yz xz xy"), or the 5
    /// of a traceless tensor ("xx xy xz yy yz"). NULL stands for all 9. For a second moment D,
    /// five are followed by "trace=0" if they are those of Q = D - I/3, or "trace=1" if D's own.
    pub order: *const c_char,
}

/// Where a field of results goes. Component c of point i is
/// `data[i * point_stride + c * component_stride]`.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct bingham_output {
    /// The first component of the first point, or NULL if this output is not wanted.
    pub data: *mut f64,
    /// In doubles. It may be negative.
    pub point_stride: ptrdiff_t,
    /// In doubles. It may be negative, or BINGHAM_SEPARATE. A scalar output ignores any other.
    pub component_stride: ptrdiff_t,
    /// The components to write, in order: any list, such as "xx yy zz" or "xxxx xyxy". NULL stands
    /// for the order of the batch call. A scalar output ignores it.
    pub order: *const c_char,
}

/// The arrays of one call, which all hold `points` points. Each method takes pointers that are
/// NULL or valid for that many, and `places` among the operation's inputs or outputs.
#[derive(Clone, Copy)]
pub(super) struct Arrays {
    pub points: usize,
}

/// An output that was accepted, is not wanted, or was refused.
pub(super) type MaybeOutput<'a> = Result<Option<Output<'a>>, Error>;

impl Arrays {
    pub unsafe fn packed_input<'a>(
        self,
        data: *const f64,
        name: &str,
        places: Range<usize>,
    ) -> Result<Input<'a>, Error> {
        // SAFETY: the caller's promise.
        unsafe { self.listed_input(data, name, Components::plain(places)) }
    }

    /// Points that follow each other, with these components.
    pub unsafe fn listed_input<'a>(
        self,
        data: *const f64,
        name: &str,
        components: Components,
    ) -> Result<Input<'a>, Error> {
        require(data, name)?;
        let strides = Strides::packed(components.places().len());
        // SAFETY: the caller's promise.
        unsafe { Input::new(data, self.points, strides, InputOrder::whole(components)) }
    }

    pub unsafe fn packed_output<'a>(
        self,
        data: *mut f64,
        name: &str,
        places: Range<usize>,
    ) -> MaybeOutput<'a> {
        require(data, name)?;
        // SAFETY: the caller's promise.
        unsafe { self.optional_output(data, places) }
    }

    /// [`packed_output`](Self::packed_output), where NULL means that it is not wanted.
    pub unsafe fn optional_output<'a>(
        self,
        data: *mut f64,
        places: Range<usize>,
    ) -> MaybeOutput<'a> {
        // SAFETY: the caller's promise.
        unsafe { self.listed_output(data, Components::plain(places)) }
    }

    /// [`optional_output`](Self::optional_output) with these components, if there are any.
    pub unsafe fn listed_output<'a>(
        self,
        data: *mut f64,
        components: Components,
    ) -> MaybeOutput<'a> {
        let count = components.places().len();
        if data.is_null() || count == 0 {
            return Ok(None);
        }
        // SAFETY: the caller's promise.
        unsafe { Output::new(data, self.points, Strides::packed(count), components) }.map(Some)
    }
}

#[inline(always)]
pub(super) unsafe fn text<'a>(pointer: *const c_char) -> Option<&'a [u8]> {
    // SAFETY: not NULL, so a C string.
    (!pointer.is_null()).then(|| unsafe { CStr::from_ptr(pointer) }.to_bytes())
}

/// The last three arguments of a field call.
#[derive(Clone, Copy)]
pub(super) struct Options {
    pub status: *mut c_int,
    pub tables: *const bingham_tables,
    pub threads: c_int,
}

impl Options {
    pub const BATCH: Self =
        Self { status: std::ptr::null_mut(), tables: std::ptr::null(), threads: 1 };

    /// # Safety
    /// The handle is NULL or valid.
    #[inline(always)]
    pub unsafe fn tables<'a>(self) -> Result<&'a Tables, Error> {
        // SAFETY: the caller's promise.
        match unsafe { self.tables.as_ref() } {
            Some(handle) => Ok(&handle.0),
            None => current(),
        }
    }

    /// For a batch that reads no table, and so must not fail on a bad file.
    pub fn without_tables() -> Self {
        Self { tables: built_in(), ..Self::BATCH }
    }
}

/// A batch or field call. If it fails as a whole, each output that was accepted is set to NaN and
/// each point's status to the call's.
///
/// # Safety
/// The pointers in `options` are NULL or valid.
pub(super) unsafe fn field_call<'a, const I: usize, const O: usize>(
    n: size_t,
    options: Options,
    inputs: impl FnOnce(Arrays) -> Result<[Input<'a>; I], Error>,
    outputs: impl FnOnce(Arrays) -> [MaybeOutput<'a>; O],
    run: impl FnOnce(&Tables, &Field) -> Result<(), Error>,
) -> c_int {
    if n == 0 {
        return BINGHAM_OK;
    }
    let (mut accepted, mut statuses, mut points_decided) = ([None; O], None, false);
    let status = status_of(|| {
        if !is_count(n) {
            return Err(Error::bad_argument(format_args!(
                "n is {n}, past the limit of 2^40 points"
            )));
        }
        let arrays = Arrays { points: n };
        // SAFETY: NULL or valid.
        statuses = unsafe { Statuses::new(options.status, n) };
        let mut refusal = Ok(());
        for (slot, output) in accepted.iter_mut().zip(outputs(arrays)) {
            refusal = refusal.and(output.map(|output| *slot = output));
        }
        let inputs = &inputs(arrays)?;
        refusal?;
        let threads = usize::try_from(options.threads).map_err(|_| {
            Error::bad_argument(format_args!("threads is {}, below zero", options.threads))
        })?;
        // SAFETY: NULL or valid.
        let tables = unsafe { options.tables() }?;
        let field =
            Field { points: n, inputs, outputs: &accepted, statuses, threads, gathered: None };
        field.check_overlap()?;
        let outcome = run(tables, &field);
        points_decided = outcome.as_ref().is_err_and(|error| error.point().is_some());
        outcome
    });
    if status != BINGHAM_OK && !points_decided {
        accepted.iter().flatten().for_each(Output::blank);
        statuses.inspect(|statuses| statuses.set(0..n, status));
    }
    status
}

/// A batch call with `N` inputs that share `I` doubles a point equally, and one output of `O`.
///
/// # Safety
/// Each pointer is NULL, or has room for `n` points.
pub(super) unsafe fn batch_call<const I: usize, const O: usize, const N: usize>(
    n: size_t,
    inputs: [Named<*const f64>; N],
    (out, out_name): Named<*mut f64>,
    run: impl FnOnce(&Tables, &Field) -> Result<(), Error>,
) -> c_int {
    let checked = |arrays: Arrays| {
        let mut checked = [Input::packed(&[], Components::plain(0..I)); N];
        for (i, (data, name)) in inputs.into_iter().enumerate() {
            // SAFETY: the caller's promise.
            checked[i] = unsafe { arrays.packed_input(data, name, i * I / N..(i + 1) * I / N)? };
        }
        Ok(checked)
    };
    // SAFETY: the caller's promise.
    unsafe {
        field_call(
            n,
            Options::BATCH,
            checked,
            |arrays| [arrays.packed_output(out, out_name, 0..O)],
            run,
        )
    }
}
