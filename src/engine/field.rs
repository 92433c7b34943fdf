//! The loop over the points of a field, and its division among threads.

use std::ffi::c_int;
use std::ops::Range;
use std::thread;

use fearless_simd::mask64x8;
use fearless_simd::prelude::*;

use super::array::GROUP;
use super::{Input, Operation, Output, Statuses, explain};
use crate::error::{Error, ErrorKind, Fault};
use crate::simd::{Group, StandardMode, compiled_for, dispatch, is_wide};

/// A thread takes longer to start than fewer points take to compute.
const LEAST_SHARE: usize = 2048;
const MOST_THREADS: usize = 1024;
const MOST_OUTPUTS: usize = 3;

/// The arrays of a batch or field call.
pub(crate) struct Field<'a> {
    pub points: usize,
    pub inputs: &'a [Input<'a>],
    /// `None` stands for an output that is not wanted.
    pub outputs: &'a [Option<Output<'a>>],
    pub statuses: Option<Statuses>,
    pub threads: usize,
}

impl Field<'_> {
    /// A point's results may replace its own input. Any other overlap would give wrong numbers.
    pub fn check_overlap(&self) -> Result<(), Error> {
        let outputs = self.outputs.iter().flatten();
        for (index, output) in outputs.clone().enumerate() {
            if self.inputs.iter().any(|input| output.overwrites(input)) {
                return Err(Error::bad_argument(
                    "an output overlaps the input of another point; in place, the input and the \
                     output need the same point stride",
                ));
            }
            if outputs.clone().take(index).any(|other| output.overlaps(other)) {
                return Err(Error::bad_argument("two outputs overlap"));
            }
        }
        Ok(())
    }
}

/// A point's index, and what is wrong with it.
type BadPoint = (usize, Option<Fault>);

/// Evaluates every point. A bad one gets NaN, and the first of them is the error.
pub(crate) fn field<P: Operation<I, O>, const I: usize, const O: usize>(
    operation: P,
    field: &Field,
) -> Result<(), Error> {
    // For the error's message. Each thread sets its own mode too.
    let _mode = StandardMode::enter();
    let (outputs, count) = join(field.outputs);
    let field = &Field { outputs: &outputs[..count], ..*field };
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

/// Neighbours in a struct are written faster as one output. Returns the outputs and their count.
fn join<'a>(outputs: &[Option<Output<'a>>]) -> ([Option<Output<'a>>; MOST_OUTPUTS], usize) {
    let (mut joined, mut count) = ([None::<Output>; MOST_OUTPUTS], 0);
    for output in outputs.iter().flatten() {
        match joined[..count].last().and_then(|last| last.as_ref()?.joined(output)) {
            Some(both) => joined[count - 1] = Some(both),
            None => (joined[count], count) = (Some(*output), count + 1),
        }
    }
    (joined, count)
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

/// Three groups are under way at once: one is loaded, one prepared and one finished. So the
/// processor has other work while it waits for a division or for memory.
#[inline(always)]
fn run_points<S: Simd, P: Operation<I, O>, const I: usize, const O: usize>(
    isa: S,
    operation: P,
    field: &Field,
    points: Range<usize>,
) -> Option<BadPoint> {
    let group = |index: usize| {
        let start = points.start + index * GROUP;
        start..(start + GROUP).min(points.end)
    };
    // The order of the batch calls is compiled in, where vectors are wide enough to gain by it.
    let tensor = |index: usize| index * I / P::TENSORS..(index + 1) * I / P::TENSORS;
    let plain_in = (0..P::TENSORS).all(|index| field.inputs[index].is_plain(tensor(index)));
    let plain_out = match field.outputs {
        [Some(output)] if output.is_plain(0..O) => Some(output),
        _ => None,
    };

    let zero = Group::splat(isa, 0.0);
    let mut inputs = [zero; I];
    let mut pending = [None, None];
    let mut first_bad = None;
    let (groups, whole_groups) = (points.len().div_ceil(GROUP), points.len() / GROUP);
    for step in 0..groups + 2 {
        if (1..=groups).contains(&step) {
            pending[step % 2] = Some(operation.prepare(&inputs));
        }
        if const { is_wide::<S>() } && plain_in && step < whole_groups {
            for index in 0..P::TENSORS {
                field.inputs[index].load_plain(isa, group(step).start, &mut inputs[tensor(index)]);
            }
        } else if step < groups {
            load(isa, field, group(step), &mut inputs);
        }
        if let Some((prepared, served)) = &pending[(step + 1) % 2] {
            let mut outputs = [zero; O];
            operation.finish(prepared, &mut outputs);
            if let Some(statuses) = field.statuses {
                statuses.set(group(step - 2), 0);
            }
            // Lending a copy lets the outputs stay in registers on the plain path.
            match plain_out {
                _ if !served.all_true() => {
                    let (points, outputs) = (group(step - 2), &mut { outputs });
                    rare_exit(operation, field, points, *served, outputs, &mut first_bad);
                }
                Some(output) if const { is_wide::<S>() } && step - 2 < whole_groups => {
                    output.store_plain(group(step - 2).start, &outputs);
                }
                _ => store(isa, field, group(step - 2), &{ outputs }),
            }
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

/// Completes and stores a group of which only the points that are `done` have their outputs. Its
/// inputs are read again: only its own outputs may overwrite them.
#[cold]
#[inline(never)]
fn rare_exit<S: Simd, const I: usize, const O: usize>(
    operation: impl Operation<I, O>,
    field: &Field,
    points: Range<usize>,
    done: mask64x8<S>,
    outputs: &mut [Group<S>; O],
    first_bad: &mut Option<BadPoint>,
) {
    let isa = outputs[0].simd;
    compiled_for!(isa, {
        let nan = Group::splat(isa, f64::NAN);
        let (mut inputs, mut others) = ([nan; I], [nan; O]);
        load(isa, field, points.clone(), &mut inputs);
        let served = done | operation.rare_exit(&inputs, done, &mut others);
        for (output, other) in outputs.iter_mut().zip(&others) {
            *output = done.select(*output, served.select(*other, nan));
        }
        if !served.all_true() && (first_bad.is_none() || field.statuses.is_some()) {
            let bad = report(operation, field, points.clone(), &inputs, served.to_bitmask());
            *first_bad = first_bad.or(bad);
        }
        store(isa, field, points, outputs);
    });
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
