//! Doubles in an array's memory, seen as points with components.

use std::ops::Range;

use numpy::{PyArrayDescrMethods, PyUntypedArray, PyUntypedArrayMethods};
use pyo3::prelude::*;

use crate::options::Options;

const DOUBLE: isize = size_of::<f64>() as isize;

/// Distances count doubles.
#[derive(Clone, PartialEq)]
pub struct Strided {
    pub data: *mut f64,
    /// Along each axis of the points. It is 0 where the array is broadcast.
    pub steps: Vec<isize>,
    /// From a point's first component to each, in C order.
    pub offsets: Vec<isize>,
}

// SAFETY: it only describes memory. Each thread writes its own points, which share no double.
unsafe impl Sync for Strided {}
// SAFETY: as above.
unsafe impl Send for Strided {}

/// Whether C can read the array where it is.
pub fn holds_doubles(array: &Bound<PyUntypedArray>) -> bool {
    let mut axes = array.shape().iter().zip(array.strides());
    array.dtype().is_equiv_to(&numpy::dtype::<f64>(array.py()))
        && start(array).is_aligned()
        && axes.all(|(&length, stride)| length < 2 || stride % DOUBLE == 0)
}

fn start(array: &Bound<PyUntypedArray>) -> *mut f64 {
    // SAFETY: the object is an array.
    unsafe { (*array.as_array_ptr()).fields.data.cast() }
}

/// The addresses from an array's lowest byte to its highest.
pub fn hull(array: &Bound<PyUntypedArray>) -> Range<isize> {
    let first = start(array).addr() as isize;
    let mut hull = first..first.saturating_add(array.dtype().itemsize() as isize);
    for (&length, &stride) in array.shape().iter().zip(array.strides()) {
        let reach = stride.saturating_mul(length.saturating_sub(1) as isize);
        hull = hull.start.saturating_add(reach.min(0))..hull.end.saturating_add(reach.max(0));
    }
    hull
}

impl Strided {
    /// An array that [`holds_doubles`], whose tensor has `rank` axes, broadcast to `axes` more.
    pub fn of(array: &Bound<PyUntypedArray>, rank: usize, axes: usize, options: &Options) -> Self {
        let (points, tensor) = options.split(array.shape(), rank);
        let (of_points, of_tensor) = options.split(array.strides(), rank);
        let step =
            |(&length, stride): (&usize, &isize)| if length > 1 { stride / DOUBLE } else { 0 };
        let mut steps = vec![0; axes - points.len()];
        steps.extend(points.iter().zip(of_points).map(step));

        let mut offsets = Vec::with_capacity(tensor.iter().product());
        offsets.push(0);
        for (&length, stride) in tensor.iter().zip(of_tensor).rev() {
            let inner = offsets.len();
            for place in inner..inner * length {
                offsets.push(offsets[place - inner] + stride / DOUBLE);
            }
        }
        Self { data: start(array), steps, offsets }
    }

    /// The part that starts at the first point of these ranges.
    pub fn within(&self, block: &[Range<usize>]) -> Self {
        let skipped =
            block.iter().zip(&self.steps).map(|(range, step)| range.start as isize * step);
        Self { data: self.data.wrapping_offset(skipped.sum()), ..self.clone() }
    }

    /// The first component of the point that comes `index`th in C order.
    pub fn point(&self, shape: &[usize], mut index: usize) -> *mut f64 {
        let mut place = self.data;
        for (length, step) in shape.iter().zip(&self.steps).rev() {
            place = place.wrapping_offset((index % length) as isize * step);
            index /= length;
        }
        place
    }

    /// From one point to the next along the last axis.
    pub fn step(&self) -> isize {
        self.steps.last().copied().unwrap_or(self.offsets.len() as isize)
    }

    /// The distance between neighbouring components, if it is the same for all.
    pub fn component_step(&self) -> Option<isize> {
        let step = self.offsets.get(1).copied().unwrap_or(1);
        self.offsets.windows(2).all(|pair| pair[1] - pair[0] == step).then_some(step)
    }

    /// Whether the points along the last axis lie as a batch call has them.
    pub fn is_packed(&self) -> bool {
        self.component_step() == Some(1) && self.step() == self.offsets.len() as isize
    }
}
