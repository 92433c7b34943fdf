//! Which strides are acceptable, and when two arrays get in each other's way.

use std::fmt::Display;

use crate::error::Error;

/// No array reaches further than this many doubles from its first element.
const LONGEST_REACH: usize = 1 << 48;

/// As a component stride, it says that each component has an allocation of its own. No array could
/// have this stride, and no common pattern of uninitialised memory is this number.
pub(crate) const SEPARATE: isize = (usize::MAX / 7) as isize;

/// Distances in doubles.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Strides {
    pub point: isize,
    pub component: isize,
}

impl Strides {
    #[inline(always)]
    pub fn packed(components: usize) -> Self {
        Self { point: components as isize, component: 1 }
    }
}

/// The shape of an array, with at least one point and one component.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Layout {
    pub points: usize,
    pub components: usize,
    pub strides: Strides,
}

impl Layout {
    /// Refuses strides that leave the address space or use a place twice.
    pub fn check(self) -> Result<(), Error> {
        let Self { points, mut components, strides } = self;
        if strides.component == SEPARATE {
            components = 1;
        }
        let (point, component) = (strides.point.unsigned_abs(), strides.component.unsigned_abs());
        let reach = point.saturating_mul(points - 1).max(component.saturating_mul(components - 1));
        // i·point = j·component is first solved by i = component/divisor, j = point/divisor.
        let collide = match gcd(point, component) {
            0 => points > 1 || components > 1,
            divisor => component / divisor < points && point / divisor < components,
        };
        let complaint = match (reach > LONGEST_REACH, collide) {
            (true, _) => "reach more than 2^48 doubles",
            (_, true) => "put two values in one place; strides count doubles",
            _ => return Ok(()),
        };
        let component: &dyn Display =
            if strides.component == SEPARATE { &"BINGHAM_SEPARATE" } else { &strides.component };
        Err(Error::bad_argument(format_args!(
            "point_stride {} and component_stride {component} {complaint}",
            strides.point
        )))
    }
}

/// An array's places, counted in doubles from address zero. `start` gives a component's first.
pub(super) struct Footprint<F> {
    start: F,
    per_point: isize,
    to_last_point: isize,
    components: usize,
    /// Its lowest and highest place.
    hull: [isize; 2],
}

impl<F: Fn(usize) -> isize> Footprint<F> {
    /// For a layout that has passed its check.
    #[inline(always)]
    pub fn of(start: F, Layout { points, components, strides }: Layout) -> Self {
        let per_point = if points > 1 { strides.point } else { 0 };
        let to_last_point = per_point * (points as isize - 1);
        let (mut low, mut high) = (start(0), start(0));
        let others = if strides.component == SEPARATE { 1 } else { components - 1 }..components;
        for place in others.map(&start) {
            (low, high) = (low.min(place), high.max(place));
        }
        let hull = [low + to_last_point.min(0), high + to_last_point.max(0)];
        Self { start, per_point, to_last_point, components, hull }
    }

    /// Whether the two share a double. With `same_point_may`, it does not count where the double
    /// belongs to the same point of both.
    ///
    /// The answer is exact where the point strides are equal or one is zero. Otherwise it errs on
    /// the side of overlap, in arrays that are woven through each other at different paces.
    #[inline(always)]
    pub fn overlaps(&self, other: &Self, same_point_may: bool) -> bool {
        let in_step = same_point_may && self.per_point == other.per_point;
        intersect(self.hull, other.hull) && self.meets(other, in_step, |_| other.components)
    }

    /// Whether two of its own components share a double.
    pub fn overlaps_itself(&self) -> bool {
        self.meets(self, false, |component| component)
    }

    /// Compares each component with the first `count(component)` of the other's.
    fn meets(&self, other: &Self, in_step: bool, count: impl Fn(usize) -> usize) -> bool {
        let pace =
            gcd(self.per_point.unsigned_abs(), other.per_point.unsigned_abs()).max(1) as isize;
        (0..self.components).any(|i| {
            (0..count(i)).any(|j| {
                let (one, another) = ((self.start)(i), (other.start)(j));
                if one == another {
                    return !in_step;
                }
                (one - another).abs() >= pace
                    && intersect(self.span(one), other.span(another))
                    && (one - another) % pace == 0
            })
        })
    }

    /// The lowest and highest place of the component that starts there.
    fn span(&self, start: isize) -> [isize; 2] {
        [start + self.to_last_point.min(0), start + self.to_last_point.max(0)]
    }
}

fn intersect(a: [isize; 2], b: [isize; 2]) -> bool {
    a[0] <= b[1] && b[0] <= a[1]
}

fn gcd(a: usize, b: usize) -> usize {
    if b == 0 { a } else { gcd(b, a % b) }
}
