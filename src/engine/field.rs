//! The loop over the points of a field, and its division among threads.

use std::ffi::c_int;
use std::ops::Range;
use std::thread;

use fearless_simd::prelude::*;

use super::strided::GROUP;
use super::{Input, Operation, Output, Statuses, explain};
use crate::error::{Error, ErrorKind, Fault};
use crate::float_mode::StandardMode;
use crate::simd::{Group, Real, compiled_for, dispatch};

/// A thread takes longer to start than fewer points take to compute.
const LEAST_SHARE: usize = 2048;
const MOST_THREADS: usize = 1024;

/// The arrays of a batch or field call.
pub(crate) struct Field<'a> {
    pub points: usize,
    pub inputs: &'a [Input<'a>],
    /// `None` stands for an output that is not wanted.
    pub outputs: &'a [Option<Output<'a>>],
    pub statuses: Option<Statuses>,
    pub threads: usize,
}

/// A point's index, and what is wrong with it.
type BadPoint = (usize, Option<Fault>);

/// Evaluates every point. A bad one gets NaN, and the first of them is the error.
pub(crate) fn field<P: Operation<I, O>, const I: usize, const O: usize>(
    operation: P,
    field: &Field,
) -> Result<(), Error> {
    let run = |points: Range<usize>| {
        let _mode = StandardMode::enter();
        dispatch!(if P::VECTORISES, isa => run_points(isa, operation, field, points))
    };
    let first_bad = match field.threads.min(field.points / LEAST_SHARE).min(MOST_THREADS) {
        0 | 1 => run(0..field.points),
        threads => share_out(field.points, threads, &run),
    };
    first_bad.map_or(Ok(()), |(index, fault)| Err(explain(fault).at_point(index)))
}

/// No thread outlives the call, so the host may fork. The calling thread does the first share,
/// and any for which the system refuses a thread.
fn share_out(
    points: usize,
    threads: usize,
    run: &(dyn Fn(Range<usize>) -> Option<BadPoint> + Sync),
) -> Option<BadPoint> {
    let size = points.div_ceil(threads).next_multiple_of(GROUP);
    let share = |index: usize| run((index * size).min(points)..((index + 1) * size).min(points));
    thread::scope(|scope| {
        let start = |index| thread::Builder::new().spawn_scoped(scope, move || share(index));
        let workers: Vec<_> = (1..threads).map(start).collect();
        let mut first_bad = share(0);
        for (index, worker) in (1..).zip(workers) {
            first_bad = first_bad.or(match worker {
                Ok(worker) => {
                    worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
                }
                Err(_) => share(index),
            });
        }
        first_bad
    })
}

/// Each group is prepared while the one before it is still to be finished, so the processor has
/// other work while it waits for a division or for the table.
#[inline(always)]
fn run_points<S: Simd, const I: usize, const O: usize>(
    isa: S,
    operation: impl Operation<I, O>,
    field: &Field,
    points: Range<usize>,
) -> Option<BadPoint> {
    let group = |index: usize| {
        let start = points.start + index * GROUP;
        start..(start + GROUP).min(points.end)
    };
    let zero = Group::splat(isa, 0.0);
    let (mut inputs, mut outputs) = ([zero; I], [zero; O]);
    let mut pending = [None, None];
    let mut first_bad = None;
    let groups = points.len().div_ceil(GROUP);
    for index in 0..groups + 1 {
        if index < groups {
            load(isa, field, group(index), &mut inputs);
            let (prepared, valid) = operation.prepare(&inputs);
            pending[index % 2] = Some((prepared, valid));
            if let Some(statuses) = field.statuses {
                statuses.set(group(index), 0);
            }
            if !valid.all_true() && (first_bad.is_none() || field.statuses.is_some()) {
                let bad = report(operation, field, group(index), &inputs, valid.to_bitmask());
                first_bad = first_bad.or(bad);
            }
        }
        if let Some((prepared, valid)) = &pending[(index + 1) % 2] {
            operation.finish(prepared, &mut outputs);
            if !valid.all_true() {
                for output in &mut outputs {
                    *output = valid.select(*output, zero.constant(f64::NAN));
                }
            }
            store(isa, field, group(index - 1), &outputs);
        }
    }
    first_bad
}

#[inline(never)]
fn load<S: Simd>(isa: S, field: &Field, points: Range<usize>, inputs: &mut [Group<S>]) {
    compiled_for!(
        isa,
        for input in field.inputs {
            input.load(isa, points.clone(), inputs);
        }
    );
}

#[inline(never)]
fn store<S: Simd>(isa: S, field: &Field, points: Range<usize>, outputs: &[Group<S>]) {
    compiled_for!(
        isa,
        for output in field.outputs {
            let Some(output) = output else { continue };
            output.store(points.clone(), outputs);
        }
    );
}

/// Sets the status of each bad point of a group, and returns the first.
#[cold]
#[inline(never)]
fn report<S: Simd, const I: usize, const O: usize>(
    operation: impl Operation<I, O>,
    field: &Field,
    points: Range<usize>,
    inputs: &[Group<S>; I],
    valid_bits: u64,
) -> Option<BadPoint> {
    let mut first_bad = None;
    for (lane, point) in points.enumerate().filter(|(lane, _)| valid_bits >> lane & 1 == 0) {
        let fault = operation.fault(&inputs.each_ref().map(|input| input[lane]));
        if let Some(statuses) = field.statuses {
            let kind = fault.map_or(ErrorKind::Internal, |fault| fault.kind());
            statuses.set(point..point + 1, kind as c_int);
        }
        first_bad = first_bad.or(Some((point, fault)));
    }
    first_bad
}
