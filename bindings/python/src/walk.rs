//! Evaluates a block of points, with no Python object in reach.
//!
//! The C call gets an array where it lies if it can stride over it. Any other goes through a buffer
//! that stays in the cache.

use std::ops::Range;
use std::ptr::{null, null_mut};
use std::thread;

use bingham_moments::internal::c_api::{bingham_input, bingham_output};

use crate::failure::Failure;
use crate::kernels::Kernel;
use crate::strided::Strided;

/// As in the C header.
const BINGHAM_SEPARATE: isize = (usize::MAX / 7) as isize;
const BUFFER_POINTS: usize = 256;
/// Shorter rows are gathered, to save a call for each.
const LEAST_ROW: usize = 32;
/// As in the field calls.
const LEAST_SHARE: usize = 2048;

const NO_INPUT: bingham_input =
    bingham_input { data: null(), point_stride: 0, component_stride: 1, order: null() };
const NO_OUTPUT: bingham_output =
    bingham_output { data: null_mut(), point_stride: 0, component_stride: 1, order: null() };

pub struct Walk<'a> {
    kernel: &'a Kernel,
    /// With as few axes as the strides allow. A row is a line of points along the last.
    shape: Vec<usize>,
    /// The inputs, and then one for each of the kernel's parts.
    arrays: Vec<Strided>,
    buffers_results: bool,
}

/// How the C call reaches one of its arrays.
enum Way {
    /// At this distance between components.
    Strided(isize),
    /// Through a list of each component's first point.
    Separate(Vec<*mut f64>),
    /// Through a buffer, with this many doubles a point.
    Buffer(Vec<f64>, usize),
}

impl<'a> Walk<'a> {
    /// # Safety
    /// The arrays are those of the kernel, valid for every point of the shape for as long as this
    /// lives. A result overlaps nothing but its own point's input.
    pub unsafe fn new(
        kernel: &'a Kernel,
        shape: &[usize],
        mut arrays: Vec<Strided>,
        buffers_results: bool,
    ) -> Self {
        let mut merged: Vec<usize> = Vec::new();
        for (axis, &length) in shape.iter().enumerate().filter(|&(_, &length)| length > 1) {
            let continues = |last: usize, array: &Strided| {
                array.steps[last] == array.steps[axis].wrapping_mul(length as isize)
            };
            match merged.len().checked_sub(1) {
                Some(last) if arrays.iter().all(|a| continues(last, a)) => merged[last] *= length,
                _ => merged.push(length),
            }
            arrays.iter_mut().for_each(|array| array.steps[merged.len() - 1] = array.steps[axis]);
        }
        arrays.iter_mut().for_each(|array| array.steps.truncate(merged.len()));
        Self { kernel, shape: merged, arrays, buffers_results }
    }

    pub fn points(&self) -> usize {
        self.shape.iter().product()
    }

    /// Every point gets its value or NaN. No thread outlives the call.
    pub fn run(&self, threads: usize) -> Result<(), Failure> {
        let (points, least) = (self.points(), if self.kernel.is_slow { 1 } else { LEAST_SHARE });
        let threads = threads.min(points / least);
        if threads < 2 {
            return self.share(0..points);
        }
        let share = |index| self.share(points * index / threads..points * (index + 1) / threads);
        thread::scope(|scope| {
            let start = |index| thread::Builder::new().spawn_scoped(scope, move || share(index));
            let workers: Vec<_> = (1..threads).map(start).collect();
            (1..).zip(workers).fold(share(0), |outcome, (index, worker)| {
                outcome.and(match worker {
                    Ok(worker) => {
                        worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
                    }
                    Err(_) => share(index),
                })
            })
        })
    }

    fn row(&self) -> usize {
        self.shape.last().copied().unwrap_or(1)
    }

    fn goes_by_rows(&self) -> bool {
        self.shape.len() < 2 || self.row() >= LEAST_ROW
    }

    fn inputs_and_results(&self) -> (&[Strided], &[Strided]) {
        self.arrays.split_at(self.arrays.len() - self.kernel.parts.len())
    }

    /// One for each input of the C call, and then one for each of its outputs.
    fn ways(&self, points: usize) -> Vec<Way> {
        let (is_field, (inputs, results)) = (self.kernel.is_field, self.inputs_and_results());
        let buffer = |width| Way::Buffer(vec![0.0; width * points.min(BUFFER_POINTS)], width);
        let separate = |array: &Strided| Way::Separate(vec![null_mut(); array.offsets.len()]);
        let mut ways = Vec::with_capacity(self.arrays.len());
        for input in inputs {
            // An input's values may coincide, which C allows only of separate components.
            let is_apart = input.step() == 0 || input.step().unsigned_abs() >= input.offsets.len();
            ways.push(match input.component_step() {
                _ if !self.goes_by_rows() => buffer(input.offsets.len()),
                Some(1) if input.is_packed() || (is_field && is_apart) => Way::Strided(1),
                _ if is_field => separate(input),
                _ => buffer(input.offsets.len()),
            });
        }
        let mut results = results.iter();
        for parts in self.kernel.parts.chunk_by(|a, b| a.output == b.output) {
            let (form, result) = (parts[0].form, results.nth(parts.len() - 1));
            let is_direct = parts.len() == 1 && self.goes_by_rows() && !self.buffers_results;
            ways.push(match result.filter(|_| is_direct && !form.has_factors) {
                Some(result) if is_field => {
                    result.component_step().map_or_else(|| separate(result), Way::Strided)
                }
                Some(result) if result.is_packed() && form.order.is_none() => Way::Strided(1),
                _ => buffer(parts.iter().map(|part| part.form.width).sum()),
            });
        }
        ways
    }

    fn share(&self, points: Range<usize>) -> Result<(), Failure> {
        let mut ways = self.ways(points.len());
        let has_buffer = ways.iter().any(|way| matches!(way, Way::Buffer(..)));
        let (mut first, mut outcome) = (points.start, Ok(()));
        while first < points.end {
            let mut end = points.end;
            if self.goes_by_rows() {
                end = end.min((first + 1).next_multiple_of(self.row()));
            }
            if has_buffer {
                end = end.min(first + BUFFER_POINTS);
            }
            let result = self.call(&mut ways, first..end).map_err(|failure| failure.after(first));
            (outcome, first) = (outcome.and(result), end);
        }
        outcome
    }

    /// One C call. The points are in one row unless every array has a buffer, and fit any buffer.
    fn call(&self, ways: &mut [Way], points: Range<usize>) -> Result<(), Failure> {
        let ((inputs, results), parts) = (self.inputs_and_results(), &self.kernel.parts);
        let (ways_in, ways_out) = ways.split_at_mut(inputs.len());
        let (mut from, mut to) = ([NO_INPUT; 2], [NO_OUTPUT; 3]);
        for ((input, way), from) in inputs.iter().zip(ways_in).zip(&mut from) {
            if let Way::Buffer(buffer, width) = way {
                let buffer = &mut buffer[..];
                self.each_value(input, &points, *width, |component, value, slot| {
                    // SAFETY: a component of one of the array's points.
                    buffer[slot + component] = unsafe { value.read() };
                });
            }
            let (data, point_stride, component_stride) = self.describe(way, input, points.start);
            *from = bingham_input { data, point_stride, component_stride, order: null() };
        }
        for (part, result) in parts.iter().zip(results) {
            let way = &mut ways_out[part.output];
            let order = part.form.order.as_ref().filter(|_| !matches!(way, Way::Buffer(..)));
            let order = order.map_or(null(), |order| order.as_ptr());
            let (data, point_stride, component_stride) = self.describe(way, result, points.start);
            to[part.output] = bingham_output { data, point_stride, component_stride, order };
        }
        // SAFETY: the promise to `new`, and `ways` gives a batch call only packed arrays.
        let outcome = unsafe { self.kernel.run(points.len(), &from, &to) };
        if outcome.as_ref().is_err_and(|failure| failure.point.is_none()) {
            return outcome;
        }
        for (part, result) in parts.iter().zip(results) {
            let Way::Buffer(buffer, width) = &ways_out[part.output] else { continue };
            let (values, entries) = (&buffer[part.first..], &part.form.entries[..]);
            self.each_value(result, &points, *width, |component, value, slot| {
                let (place, factor) = entries[component];
                // SAFETY: a component of one of the array's points.
                unsafe { value.write(factor * values[slot + place]) };
            });
        }
        outcome
    }

    /// The data, point stride and component stride of an array from its point `first` on.
    fn describe(&self, way: &mut Way, array: &Strided, first: usize) -> (*mut f64, isize, isize) {
        let start = array.point(&self.shape, first);
        match way {
            Way::Strided(step) => (start, array.step(), *step),
            Way::Separate(list) => {
                for (component, &offset) in list.iter_mut().zip(&array.offsets) {
                    *component = start.wrapping_offset(offset);
                }
                (list.as_mut_ptr().cast(), array.step(), BINGHAM_SEPARATE)
            }
            Way::Buffer(buffer, width) => (buffer.as_mut_ptr(), *width as isize, 1),
        }
    }

    /// Visits each value in about the order of memory, with the number of its component and the
    /// start of its point in a buffer of this width.
    #[inline(always)]
    fn each_value(
        &self,
        array: &Strided,
        points: &Range<usize>,
        width: usize,
        mut visit: impl FnMut(usize, *mut f64, usize),
    ) {
        let (mut first, step, offsets) = (points.start, array.step(), &array.offsets[..]);
        while first < points.end {
            let end = points.end.min((first + 1).next_multiple_of(self.row()));
            let (start, slot) = (array.point(&self.shape, first), (first - points.start) * width);
            let mut one = |point: usize, component: usize, offset: isize| {
                let value = start.wrapping_offset(point as isize * step + offset);
                visit(component, value, slot + point * width);
            };
            if step.abs() == 1 {
                for (component, &offset) in offsets.iter().enumerate() {
                    (0..end - first).for_each(|point| one(point, component, offset));
                }
            } else {
                for point in 0..end - first {
                    (0..).zip(offsets).for_each(|(component, &at)| one(point, component, at));
                }
            }
            first = end;
        }
    }
}
