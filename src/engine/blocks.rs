//! The loop over the points of a field.
//!
//! A block of points goes through five short loops: load, prepare, look up, finish and store. The
//! turns of each are independent, so the processor overlaps them, and each fits its registers.

use std::ffi::c_int;
use std::hint::black_box;
use std::ops::Range;

use fearless_simd::prelude::*;
use fearless_simd::{f64x4, f64x8};

use super::field::MOST_OUTPUTS;
use super::prefetch::Lines;
use super::{Field, Operation};
use crate::error::{ErrorKind, Fault};
use crate::simd::{Group, StandardMode, compiled_for, width};

/// So many points keep their inputs, outputs and cells in the first-level cache.
pub(super) const BLOCK: usize = 32;
const MOST_INPUTS: usize = 2;

/// A point's index, and what is wrong with it.
pub(super) type BadPoint = (usize, Option<Fault>);

/// Evaluates these points, and returns the first bad one.
#[inline(always)]
pub(super) fn run_points<S: Simd, const I: usize, const O: usize>(
    isa: S,
    operation: impl Operation<I, O>,
    field: &Field,
    points: Range<usize>,
) -> Option<BadPoint> {
    if const { width::<S>() == 8 } {
        run::<_, I, O, { BLOCK / 8 }>(f64x8::splat(isa, 0.0), operation, field, points)
    } else {
        run::<_, I, O, { BLOCK / 4 }>(f64x4::splat(isa, 0.0), operation, field, points)
    }
}

#[inline(always)]
fn run<V: Group, const I: usize, const O: usize, const GROUPS: usize>(
    zero: V,
    operation: impl Operation<I, O>,
    field: &Field,
    points: Range<usize>,
) -> Option<BadPoint> {
    let (mut inputs, mut outputs) = ([[zero; I]; GROUPS], [[zero; O]; GROUPS]);
    let (mut prepared, mut values) = ([const { None }; GROUPS], [[zero; 4]; GROUPS]);
    let (mut next_inputs, mut these_outputs) =
        ([Lines::NONE; MOST_INPUTS], [Lines::NONE; MOST_OUTPUTS]);
    for (lines, input) in next_inputs.iter_mut().zip(field.inputs) {
        *lines = input.lines(points.start + BLOCK, V::POINTS);
    }
    for (lines, output) in these_outputs.iter_mut().zip(field.outputs.iter().flatten()) {
        *lines = output.lines(points.start, V::POINTS);
    }

    let mut first_bad = None;
    for start in points.clone().step_by(BLOCK) {
        let block = start..(start + BLOCK).min(points.end);
        let groups = block.len().div_ceil(V::POINTS).min(GROUPS);
        load(field, block.clone(), &mut inputs[..groups]);
        for group in 0..groups {
            prepared[group] = Some(operation.prepare(&inputs[group]));
            for lines in &mut these_outputs[..field.outputs.len()] {
                lines.fetch();
            }
        }
        for group in 0..groups {
            let Some((prepared, _)) = &prepared[group] else { break };
            values[group] = operation.look_up(prepared);
        }
        if let Some(statuses) = field.statuses {
            statuses.set(block.clone(), 0);
        }
        for group in 0..groups {
            let Some((prepared, done)) = &prepared[group] else { break };
            for lines in &mut next_inputs[..field.inputs.len()] {
                lines.fetch();
            }
            operation.finish(prepared, &values[group], &mut outputs[group]);
            if !done.all_true() {
                let first = start + group * V::POINTS;
                let points = first..(first + V::POINTS).min(block.end);
                let (inputs, outputs) = (&inputs[group], &mut outputs[group]);
                let served = rare_exit(operation, inputs, *done, outputs);
                if served != (1 << V::POINTS) - 1
                    && (first_bad.is_none() || field.statuses.is_some())
                {
                    first_bad = first_bad.or(report(operation, field, points, inputs, served));
                }
            }
        }
        store(field, block, &outputs[..groups]);
    }
    first_bad
}

#[inline(never)]
fn load<V: Group, const W: usize>(field: &Field, points: Range<usize>, rows: &mut [[V; W]]) {
    compiled_for!(
        rows[0][0].token(),
        for input in field.inputs {
            input.load(points.clone(), rows);
        }
    );
}

#[inline(never)]
fn store<V: Group, const W: usize>(field: &Field, points: Range<usize>, rows: &[[V; W]]) {
    compiled_for!(
        rows[0][0].token(),
        for output in field.outputs {
            let Some(output) = output else { continue };
            output.store(points.clone(), rows);
        }
    );
}

/// Gives the points that are not `done` their outputs, or NaN. Returns a bit for each good point.
#[cold]
#[inline(never)]
fn rare_exit<V: Group, const I: usize, const O: usize>(
    operation: impl Operation<I, O>,
    inputs: &[V; I],
    done: V::Mask,
    outputs: &mut [V; O],
) -> u64 {
    let _mode = StandardMode::with_denormals();
    // This keeps the arithmetic inside the guard.
    let (inputs, outputs) = black_box((inputs, outputs));
    compiled_for!(inputs[0].token(), {
        let nan = inputs[0].constant(f64::NAN);
        let mut others = [nan; O];
        let served = done | operation.rare_exit(inputs, done, &mut others);
        for (output, other) in outputs.iter_mut().zip(&others) {
            *output = done.select(*output, served.select(*other, nan));
        }
        served.to_bitmask()
    })
}

/// Sets the status of each bad point of a group, and returns the first.
#[cold]
#[inline(never)]
fn report<V: Group, const I: usize, const O: usize>(
    operation: impl Operation<I, O>,
    field: &Field,
    points: Range<usize>,
    inputs: &[V; I],
    good_bits: u64,
) -> Option<BadPoint> {
    let _mode = StandardMode::with_denormals();
    let (inputs, mut first_bad) = (black_box(inputs), None);
    for (lane, point) in points.enumerate().filter(|(lane, _)| good_bits >> lane & 1 == 0) {
        let fault = operation.fault(&inputs.each_ref().map(|input| input[lane]));
        if let Some(statuses) = field.statuses {
            let kind = fault.map_or(ErrorKind::Internal, |fault| fault.kind());
            statuses.set(point..point + 1, kind as c_int);
        }
        first_bad = first_bad.or(Some((point, fault)));
    }
    first_bad
}
