//! Doubles at two strides in the caller's memory, moved to and from vectors a group at a time.
//!
//! This is the inner edge of the C boundary. Inputs and outputs may be interleaved in one array
//! of structs, or be the same memory, which no Rust slice can describe.
#![allow(unsafe_code)]

use std::marker::PhantomData;
use std::ops::Range;

use fearless_simd::prelude::*;

use super::layout::{Layout, Strides};
use crate::simd::{Group, Quad, Real, each, to_quads};

/// The points in a [`Group`].
pub(super) const GROUP: usize = 8;

/// Each component of each point of the layout is readable. The methods that write are called
/// only on an array that came from an output.
#[derive(Clone, Copy)]
pub(super) struct Array<'a> {
    data: *mut f64,
    layout: Layout,
    borrow: PhantomData<&'a mut [f64]>,
}

// SAFETY: a field gives each thread its own points, and no two points share an output.
unsafe impl Sync for Array<'_> {}

impl Array<'_> {
    /// # Safety
    /// Each component of each point must be valid for the array's lifetime.
    #[inline(always)]
    pub unsafe fn new(data: *mut f64, layout: Layout) -> Self {
        Self { data, layout, borrow: PhantomData }
    }

    pub fn placed(&self) -> (usize, Layout) {
        (self.data.addr(), self.layout)
    }

    /// Whether each point's components are adjacent. Fewer than four must also adjoin the next
    /// point's, so that they too can be moved in whole vectors.
    pub fn is_dense(&self) -> bool {
        let Layout { components, strides, .. } = self.layout;
        strides.component == 1 && (components >= 4 || strides.point == components as isize)
    }

    /// One array of this one's components and then `next`'s, where they adjoin within each point.
    pub fn joined(&self, next: &Self) -> Option<Self> {
        let is_adjacent =
            |Layout { components, strides, .. }| components == 1 || strides.component == 1;
        let Layout { points, components, strides } = self.layout;
        // With several points the two are woven together, and so belong to one allocation.
        let adjoins = points > 1
            && (next.layout.points, next.layout.strides.point) == (points, strides.point)
            && next.data == self.data.wrapping_add(components);
        let strides = Strides { component: 1, ..strides };
        let layout = Layout { points, components: components + next.layout.components, strides };
        (adjoins && is_adjacent(self.layout) && is_adjacent(next.layout))
            .then_some(Self { layout, ..*self })
    }

    /// The part that holds these points.
    #[inline(always)]
    pub fn part(&self, points: Range<usize>) -> Self {
        assert!(points.start < points.end && points.end <= self.layout.points);
        let layout = Layout { points: points.len(), ..self.layout };
        Self { data: self.at(points.start, 0), layout, ..*self }
    }

    /// A whole group of a dense array, with as much of its layout as the compiler can know.
    #[inline(always)]
    pub fn dense_group(&self, first: usize, components: usize) -> Self {
        let point = if components >= 4 { self.layout.strides.point } else { components as isize };
        let layout = Layout {
            points: self.layout.points,
            components,
            strides: Strides { point, component: 1 },
        };
        assert!(self.layout == layout && first + GROUP <= layout.points);
        let data = Self { layout, ..*self }.at(first, 0);
        Self { data, layout: Layout { points: GROUP, ..layout }, ..*self }
    }

    #[inline(always)]
    fn at(&self, point: usize, component: usize) -> *mut f64 {
        let strides = self.layout.strides;
        self.data.wrapping_offset(
            point as isize * strides.point + component as isize * strides.component,
        )
    }

    /// Loads up to a group of points, component c into `vectors[place(c)]`.
    #[inline(always)]
    pub fn load<S: Simd>(&self, isa: S, vectors: &mut [Group<S>], place: impl Fn(usize) -> usize) {
        let Layout { points, components, strides } = self.layout;
        if points >= GROUP && strides.point == 1 {
            for component in 0..components {
                // SAFETY: a whole group of the array's points lies side by side there.
                let values = unsafe { self.at(0, component).cast::<[f64; GROUP]>().read() };
                vectors[place(component)] = Group::load_array(isa, values);
            }
        } else {
            self.load_across(isa, vectors, place);
        }
    }

    /// [`load`](Self::load) at any point stride. The last point is repeated to fill the group.
    #[inline(always)]
    pub fn load_across<S: Simd>(
        &self,
        isa: S,
        vectors: &mut [Group<S>],
        place: impl Fn(usize) -> usize,
    ) {
        let Layout { points, components, strides } = self.layout;
        let in_fours = if points >= GROUP && strides.component == 1 { components / 4 } else { 0 };
        for run in 0..in_fours {
            let four = Group::from_quads(
                #[inline(always)]
                |point| {
                    // SAFETY: four components of one of the array's points lie there.
                    Quad::load_array(isa, unsafe {
                        self.at(point, 4 * run).cast::<[f64; 4]>().read()
                    })
                },
            );
            each!(i < 4 => vectors[place(4 * run + i)] = four[i]);
        }
        for component in 4 * in_fours..components {
            let values = each!(point < 8 => {
                // SAFETY: a component of one of the array's points.
                unsafe { self.at(point.min(points - 1), component).read() }
            });
            vectors[place(component)] = Group::load_array(isa, values);
        }
    }

    /// Stores up to a group of points, component c from `vectors[place(c)]`.
    #[inline(always)]
    pub fn store<S: Simd>(&self, vectors: &[Group<S>], place: impl Fn(usize) -> usize) {
        let Layout { points, components, strides } = self.layout;
        if points >= GROUP && strides.point == 1 {
            for component in 0..components {
                let values = vectors[place(component)].to_array();
                // SAFETY: a whole group of the array's points lies side by side there.
                unsafe { self.at(0, component).cast::<[f64; GROUP]>().write(values) };
            }
        } else if points >= GROUP && strides.component == 1 && components >= 4 {
            self.store_in_fours(vectors, place);
        } else {
            for component in 0..components {
                let values = vectors[place(component)].as_slice();
                for (point, &value) in values.iter().enumerate().take(points) {
                    // SAFETY: a component of one of the array's points.
                    unsafe { self.at(point, component).write(value) };
                }
            }
        }
    }

    /// [`store`](Self::store) for a whole group with four or more adjacent components. The last
    /// four overlap those before them, and so stay in bounds.
    #[inline(always)]
    pub fn store_in_fours<S: Simd>(&self, vectors: &[Group<S>], place: impl Fn(usize) -> usize) {
        let Layout { points, components, strides } = self.layout;
        assert!(points >= GROUP && strides.component == 1 && components >= 4);
        for run in 0..components.div_ceil(4) {
            let first = (4 * run).min(components - 4);
            let quads = to_quads(each!(i < 4 => vectors[place(first + i)]));
            let mut address = self.at(0, first);
            for quad in quads {
                // SAFETY: four components of one of the array's points lie there.
                unsafe { address.cast::<[f64; 4]>().write(quad.to_array()) };
                address = address.wrapping_offset(strides.point);
            }
        }
    }

    pub fn fill(&self, value: f64) {
        for point in 0..self.layout.points {
            for component in 0..self.layout.components {
                // SAFETY: a component of one of the array's points.
                unsafe { self.at(point, component).write(value) };
            }
        }
    }

    /// Starts to fetch the group of points that begins at `first`, which may lie past the end.
    #[inline(always)]
    pub fn prefetch(&self, first: usize) {
        /// The doubles in a cache line.
        const LINE: usize = 8;
        let Layout { components, strides, .. } = self.layout;
        if strides.point == 1 {
            for component in 0..components {
                prefetch(self.at(first + GROUP - 1, component));
            }
        } else if strides.point == components as isize {
            for line in 0..components {
                prefetch(self.at(first, 0).wrapping_add(LINE * line));
            }
        } else if strides.component == 1 {
            for line in 0..components.div_ceil(LINE) {
                let start = self.at(first, LINE * line);
                each!(point < 8 => prefetch(start.wrapping_offset(point * strides.point)));
            }
        }
    }
}

/// Asks for a cache line. Any address will do, for nothing is read.
#[inline(always)]
fn prefetch(address: *const f64) {
    // SAFETY: a prefetch changes no memory or register, and never faults.
    #[cfg(target_arch = "x86_64")]
    unsafe {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(address.cast());
    }
    // SAFETY: as on x86-64.
    #[cfg(target_arch = "aarch64")]
    unsafe {
        std::arch::asm!("prfm pldl1keep, [{}]", in(reg) address, options(readonly, nostack, preserves_flags));
    }
    let _ = address;
}
