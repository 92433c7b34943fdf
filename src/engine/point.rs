//! One point, read from and written to the caller's memory. As with the arrays of a field, the
//! output may be the same memory as an input.
#![allow(unsafe_code)]

use std::marker::PhantomData;

use fearless_simd::prelude::*;

use super::{Operation, explain};
use crate::error::Error;
use crate::simd::{Single, StandardMode, array, compiled_for, dispatch};

/// `N` inputs that share `I` doubles equally, and an output of `O`.
#[derive(Clone, Copy)]
pub(crate) struct Point<'a, const N: usize, const I: usize, const O: usize> {
    inputs: [*const f64; N],
    out: *mut f64,
    borrow: PhantomData<&'a mut [f64]>,
}

impl<'a, const N: usize, const I: usize, const O: usize> Point<'a, N, I, O> {
    pub fn borrowed(inputs: [&'a [f64]; N], out: &'a mut [f64; O]) -> Self {
        let inputs = inputs.map(|input| input[..I / N].as_ptr());
        Self { inputs, out: out.as_mut_ptr(), borrow: PhantomData }
    }

    /// # Safety
    /// Each pointer must be valid for its doubles during `'a`.
    #[inline(always)]
    pub unsafe fn new(inputs: [*const f64; N], out: *mut f64) -> Self {
        Self { inputs, out, borrow: PhantomData }
    }

    #[inline(always)]
    fn read(&self, index: usize) -> f64 {
        // SAFETY: within one of the inputs.
        unsafe { self.inputs[index / (I / N)].add(index % (I / N)).read() }
    }

    #[inline(always)]
    fn load<S: Simd>(&self, isa: S) -> [Single<S>; I] {
        array!(index < I => Single::splat(isa, self.read(index)))
    }

    #[inline(always)]
    fn store<S: Simd>(&self, out: &[Single<S>; O]) {
        for (index, value) in out.iter().enumerate() {
            // SAFETY: within the output. Volatile stores are not gathered into one vector, which
            // would make the first result wait for the last.
            unsafe { self.out.add(index).write_volatile(value[0]) };
        }
    }
}

/// Evaluates the point. On an error its output is left alone.
#[inline(always)]
pub(crate) fn point<P: Operation<I, O>, const N: usize, const I: usize, const O: usize>(
    operation: P,
    point: Point<N, I, O>,
) -> Result<(), Error> {
    let _mode = StandardMode::enter();
    dispatch!(if P::VECTORISES, isa => evaluate(isa, operation, point))
}

#[inline(always)]
fn evaluate<S: Simd, const N: usize, const I: usize, const O: usize>(
    isa: S,
    operation: impl Operation<I, O>,
    point: Point<N, I, O>,
) -> Result<(), Error> {
    let (prepared, served) = operation.prepare(&point.load(isa));
    if !served.all_true() {
        return rare_exit(isa, operation, point);
    }
    let mut out = [Single::splat(isa, 0.0); O];
    operation.complete(&prepared, &mut out);
    point.store(&out);
    Ok(())
}

#[cold]
#[inline(never)]
fn rare_exit<S: Simd, const N: usize, const I: usize, const O: usize>(
    isa: S,
    operation: impl Operation<I, O>,
    point: Point<N, I, O>,
) -> Result<(), Error> {
    compiled_for!(isa, {
        let zero = Single::splat(isa, 0.0);
        let mut out = [zero; O];
        if !operation.rare_exit(&point.load(isa), zero.simd_gt(0.0), &mut out).all_true() {
            return Err(explain(operation.fault(&std::array::from_fn(|index| point.read(index)))));
        }
        point.store(&out);
        Ok(())
    })
}
