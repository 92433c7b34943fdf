//! Which strides are acceptable, and when two arrays get in each other's way.

use crate::error::Error;

/// No array reaches further than this many doubles from its first element.
const LONGEST_REACH: usize = 1 << 48;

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
        let Self { points, components, strides } = self;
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
        Err(Error::bad_argument(format_args!(
            "point_stride {} and component_stride {} {complaint}",
            strides.point, strides.component
        )))
    }
}

/// Whether two checked arrays, each with its address, share a double. With `same_point_may`, it
/// does not count where the double belongs to the same point of both.
///
/// The answer is exact where the point strides are equal or one is zero. Otherwise it errs on the
/// side of overlap, in arrays that are woven through each other at different paces.
pub(super) fn overlap(arrays: [(usize, Layout); 2], same_point_may: bool) -> bool {
    let [a, b] = arrays.map(|(address, layout)| Footprint::of(address, layout));
    if !intersect(a.span(0..a.components), b.span(0..b.components)) {
        return false;
    }
    let pace = gcd(a.per_point.unsigned_abs(), b.per_point.unsigned_abs()).max(1) as isize;
    let in_step = same_point_may && a.per_point == b.per_point;
    (0..a.components).any(|i| {
        (0..b.components).any(|j| {
            let distance = a.start(i) - b.start(j);
            if distance == 0 {
                return !in_step;
            }
            distance.abs() >= pace
                && intersect(a.span(i..i + 1), b.span(j..j + 1))
                && distance % pace == 0
        })
    })
}

/// An array's places, counted in doubles from address zero.
struct Footprint {
    first: isize,
    per_point: isize,
    to_last_point: isize,
    per_component: isize,
    components: isize,
}

impl Footprint {
    fn of(address: usize, Layout { points, components, strides }: Layout) -> Self {
        let per_point = if points > 1 { strides.point } else { 0 };
        Self {
            first: (address / size_of::<f64>()) as isize,
            per_point,
            to_last_point: per_point * (points as isize - 1),
            per_component: strides.component,
            components: components as isize,
        }
    }

    fn start(&self, component: isize) -> isize {
        self.first + component * self.per_component
    }

    /// The lowest and highest place of these components.
    fn span(&self, components: std::ops::Range<isize>) -> [isize; 2] {
        let (one, other) = (self.start(components.start), self.start(components.end - 1));
        [one.min(other) + self.to_last_point.min(0), one.max(other) + self.to_last_point.max(0)]
    }
}

fn intersect(a: [isize; 2], b: [isize; 2]) -> bool {
    a[0] <= b[1] && b[0] <= a[1]
}

fn gcd(a: usize, b: usize) -> usize {
    if b == 0 { a } else { gcd(b, a % b) }
}
