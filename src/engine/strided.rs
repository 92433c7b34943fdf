//! The caller's arrays, moved to and from vectors a group of points at a time.
//!
//! This is the inner edge of the C boundary. Inputs and outputs may be interleaved in one array
//! of structs, or be the same memory, which no Rust slice can describe.
#![allow(unsafe_code)]

use std::ffi::c_int;
use std::marker::PhantomData;
use std::ops::Range;

use fearless_simd::prelude::*;

use super::{Components, InputOrder};
use crate::error::Error;
use crate::simd::{Group, Quad, Real, each, to_quads};

/// The points in a [`Group`].
pub(super) const GROUP: usize = 8;

/// No array reaches further than this many doubles from its first element.
const LONGEST_REACH: usize = 1 << 48;

/// Distances in doubles.
#[derive(Clone, Copy)]
pub(crate) struct Strides {
    pub point: isize,
    pub component: isize,
}

impl Strides {
    pub fn packed(components: usize) -> Self {
        Self { point: components as isize, component: 1 }
    }

    /// Refuses strides that leave the address space or, for `points` points, use a place twice.
    fn check(self, points: usize, components: usize) -> Result<(), Error> {
        let (point, component) = (self.point.unsigned_abs(), self.component.unsigned_abs());
        let reach = |stride: usize, count: usize| stride.saturating_mul(count.saturating_sub(1));
        let complaint = if reach(point, points).max(reach(component, components)) > LONGEST_REACH {
            "reach more than 2^48 doubles"
        } else if collide((point, points), (component, components)) {
            "put two values in one place; strides count doubles"
        } else {
            return Ok(());
        };
        Err(Error::bad_argument(format_args!(
            "point_stride {} and component_stride {} {complaint}",
            self.point, self.component
        )))
    }
}

/// Whether i·a = j·b for some i < m and j < n other than 0 = 0.
fn collide((a, m): (usize, usize), (b, n): (usize, usize)) -> bool {
    if a == 0 || b == 0 {
        return (a == 0 && m > 1) || (b == 0 && n > 1);
    }
    let (mut divisor, mut rest) = (a, b);
    while rest != 0 {
        (divisor, rest) = (rest, divisor % rest);
    }
    b / divisor < m && a / divisor < n
}

#[derive(Clone, Copy)]
struct Array<'a> {
    data: *mut f64,
    points: usize,
    strides: Strides,
    borrow: PhantomData<&'a mut [f64]>,
}

// SAFETY: a field gives each thread its own points, and no two points share an output.
unsafe impl Sync for Array<'_> {}

impl Array<'_> {
    fn new(data: *mut f64, points: usize, strides: Strides) -> Self {
        Self { data, points, strides, borrow: PhantomData }
    }

    #[inline(always)]
    fn at(&self, point: usize, component: usize) -> *mut f64 {
        let Strides { point: per_point, component: per_component } = self.strides;
        self.data.wrapping_offset(point as isize * per_point + component as isize * per_component)
    }

    /// How to move these points, once it is certain that the array holds them.
    #[inline(always)]
    fn access(&self, points: &Range<usize>, components: usize) -> Access {
        assert!(points.start < points.end && points.end <= self.points);
        match self.strides {
            _ if points.len() < GROUP => Access::OneByOne,
            Strides { point: 1, .. } => Access::AlongPoints,
            Strides { component: 1, .. } if components >= 4 => Access::FourComponents,
            _ => Access::OneByOne,
        }
    }
}

enum Access {
    AlongPoints,
    FourComponents,
    OneByOne,
}

/// Where each run of four starts. The last run overlaps the one before, and so stays in bounds.
#[inline(always)]
fn runs_of_four(components: usize) -> impl Iterator<Item = usize> {
    (0..components.div_ceil(4)).map(move |run| (4 * run).min(components - 4))
}

/// An array that is read.
#[derive(Clone, Copy)]
pub(crate) struct Input<'a> {
    array: Array<'a>,
    order: InputOrder,
}

impl<'a> Input<'a> {
    /// Points that follow each other, each holding the inputs in `places`.
    pub fn packed(values: &'a [f64], places: Range<usize>) -> Self {
        let (data, width) = (values.as_ptr().cast_mut(), places.len());
        let array = Array::new(data, values.len() / width, Strides::packed(width));
        Self { array, order: InputOrder::plain(places) }
    }

    /// A point stride of zero gives every point the same tensor.
    ///
    /// # Safety
    /// If the strides are accepted, each component of each point must be readable for `'a`.
    pub unsafe fn new(
        data: *const f64,
        points: usize,
        strides: Strides,
        order: InputOrder,
    ) -> Result<Self, Error> {
        strides.check(if strides.point == 0 { 1 } else { points }, order.stored.places().len())?;
        Ok(Self { array: Array::new(data.cast_mut(), points, strides), order })
    }

    /// Loads up to a group of points. The last one is repeated to fill the group.
    #[inline(always)]
    pub fn load<S: Simd>(&self, isa: S, points: Range<usize>, inputs: &mut [Group<S>]) {
        let (array, places) = (self.array, self.order.stored.places());
        match array.access(&points, places.len()) {
            Access::AlongPoints => {
                for (component, &place) in places.iter().enumerate() {
                    // SAFETY: a whole group of the array's points lies side by side there.
                    let values =
                        unsafe { array.at(points.start, component).cast::<[f64; GROUP]>().read() };
                    inputs[usize::from(place)] = Group::load_array(isa, values);
                }
            }
            Access::FourComponents => {
                for first in runs_of_four(places.len()) {
                    let four = Group::from_quads(
                        #[inline(always)]
                        |point| {
                            let start = array.at(points.start + point, first).cast::<[f64; 4]>();
                            // SAFETY: four components of one of the array's points lie there.
                            Quad::load_array(isa, unsafe { start.read() })
                        },
                    );
                    each!(i < 4 => inputs[usize::from(places[first + i])] = four[i]);
                }
            }
            Access::OneByOne => {
                let point = each!(i < 8 => (points.start + i).min(points.end - 1));
                for (component, &place) in places.iter().enumerate() {
                    // SAFETY: each is a component of one of the array's points.
                    let values = each!(i < 8 => unsafe { array.at(point[i], component).read() });
                    inputs[usize::from(place)] = Group::load_array(isa, values);
                }
            }
        }
        self.order.fill_in(inputs);
    }
}

/// An array that is written.
#[derive(Clone, Copy)]
pub(crate) struct Output<'a> {
    array: Array<'a>,
    components: Components,
}

impl<'a> Output<'a> {
    /// Points that follow each other, each taking the outputs in `places`.
    pub fn packed(values: &'a mut [f64], places: Range<usize>) -> Self {
        let (points, strides) = (values.len() / places.len(), Strides::packed(places.len()));
        Self {
            array: Array::new(values.as_mut_ptr(), points, strides),
            components: Components::plain(places),
        }
    }

    /// # Safety
    /// If the strides are accepted, each component of each point must be writable for `'a`.
    pub unsafe fn new(
        data: *mut f64,
        points: usize,
        strides: Strides,
        components: Components,
    ) -> Result<Self, Error> {
        strides.check(points, components.places().len())?;
        Ok(Self { array: Array::new(data, points, strides), components })
    }

    /// Stores up to a group of points.
    #[inline(always)]
    pub fn store<S: Simd>(&self, points: Range<usize>, outputs: &[Group<S>]) {
        let (array, places) = (self.array, self.components.places());
        match array.access(&points, places.len()) {
            Access::AlongPoints => {
                for (component, &place) in places.iter().enumerate() {
                    let values = outputs[usize::from(place)].to_array();
                    // SAFETY: a whole group of the array's points lies side by side there.
                    unsafe {
                        array.at(points.start, component).cast::<[f64; GROUP]>().write(values)
                    };
                }
            }
            Access::FourComponents => {
                for first in runs_of_four(places.len()) {
                    let quads = to_quads(each!(i < 4 => outputs[usize::from(places[first + i])]));
                    each!(point < 8 => {
                        let start = array.at(points.start + point, first).cast::<[f64; 4]>();
                        // SAFETY: four components of one of the array's points lie there.
                        unsafe { start.write(quads[point].to_array()) }
                    });
                }
            }
            Access::OneByOne => {
                for (component, &place) in places.iter().enumerate() {
                    for (point, &value) in
                        points.clone().zip(outputs[usize::from(place)].as_slice())
                    {
                        // SAFETY: a component of one of the array's points.
                        unsafe { array.at(point, component).write(value) };
                    }
                }
            }
        }
    }

    /// Sets every component of every point to NaN.
    pub fn blank(&self) {
        for point in 0..self.array.points {
            for component in 0..self.components.places().len() {
                // SAFETY: a component of one of the array's points.
                unsafe { self.array.at(point, component).write(f64::NAN) };
            }
        }
    }
}

/// One status for each point.
#[derive(Clone, Copy)]
pub(crate) struct Statuses {
    data: *mut c_int,
    points: usize,
}

// SAFETY: a field gives each thread its own points.
unsafe impl Sync for Statuses {}

impl Statuses {
    /// # Safety
    /// `data` must be NULL, or have room for `points` values for as long as the result is used.
    pub unsafe fn new(data: *mut c_int, points: usize) -> Option<Self> {
        (!data.is_null()).then_some(Self { data, points })
    }

    #[inline(always)]
    pub fn set(&self, points: Range<usize>, status: c_int) {
        assert!(points.end <= self.points);
        for point in points {
            // SAFETY: within the array, as just checked.
            unsafe { self.data.add(point).write(status) };
        }
    }
}
