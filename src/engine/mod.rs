//! Runs an [`Operation`] on one point or on a field, in the instruction set that is in use.

mod components;
mod field;
mod strided;

pub(crate) use components::{Components, InputOrder};
pub(crate) use field::{Field, field};
pub(crate) use strided::{Input, Output, Statuses, Strides};

use fearless_simd::prelude::*;

use crate::error::{Error, ErrorKind, Fault};
use crate::float_mode::StandardMode;
use crate::simd::{Real, Single, dispatch};

/// A map from `I` numbers to `O` numbers at each point, in two stages that a batch overlaps.
pub(crate) trait Operation<const I: usize, const O: usize>: Copy + Sync {
    type Prepared<V: Real>: Copy;

    /// The work up to the table, and which points are valid.
    fn prepare<V: Real>(&self, input: &[V; I]) -> (Self::Prepared<V>, V::Mask);

    /// The table and the rest. It may leave alone an output that nobody wants.
    fn finish<V: Real>(&self, prepared: &Self::Prepared<V>, out: &mut [V; O]);

    /// What is wrong with a point that `prepare` found invalid.
    fn fault(&self, input: &[f64; I]) -> Option<Fault>;
}

/// Evaluates one point. All of the input is read before `write` is called, and on an error it is
/// not called.
#[inline(always)]
pub(crate) fn point<const I: usize, const O: usize>(
    operation: impl Operation<I, O>,
    read: impl Fn(usize) -> f64 + Copy,
    write: impl FnOnce([f64; O]),
) -> Result<(), Error> {
    let _mode = StandardMode::enter();
    if dispatch!(isa => point_in(isa, operation, read, write)) {
        return Ok(());
    }
    Err(refusal(operation, read))
}

#[inline(always)]
fn point_in<S: Simd, const I: usize, const O: usize>(
    isa: S,
    operation: impl Operation<I, O>,
    read: impl Fn(usize) -> f64,
    write: impl FnOnce([f64; O]),
) -> bool {
    let zero = Single::splat(isa, 0.0);
    let mut input = [zero; I];
    for (index, value) in input.iter_mut().enumerate() {
        *value = Single::splat(isa, read(index));
    }
    let (prepared, valid) = operation.prepare(&input);
    if !valid.all_true() {
        return false;
    }
    let (mut out, mut values) = ([zero; O], [0.0; O]);
    operation.finish(&prepared, &mut out);
    for (value, out) in values.iter_mut().zip(&out) {
        *value = out[0];
    }
    write(values);
    true
}

#[cold]
#[inline(never)]
fn refusal<const I: usize, const O: usize>(
    operation: impl Operation<I, O>,
    read: impl Fn(usize) -> f64,
) -> Error {
    explain(operation.fault(&std::array::from_fn(read)))
}

fn explain(fault: Option<Fault>) -> Error {
    match fault {
        Some(fault) => fault.into(),
        None => Error::new(
            ErrorKind::Internal,
            "an input was refused for no known cause; please report it",
        ),
    }
}
