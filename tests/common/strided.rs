//! Arrays in any layout, with a guard value in every place that belongs to no component.

use std::ffi::{CStr, CString};
use std::ptr;

use bingham_moments::internal::c_api::{bingham_input, bingham_output};

/// No call writes this value.
pub const UNTOUCHED: f64 = -7.25e77;
const MARGIN: isize = 16;

/// From the numbers of points and of components to the strides between them.
pub type Layout = fn(isize, isize) -> (isize, isize);

pub const PACKED: Layout = |_, components| (components, 1);

pub const LAYOUTS: [(&str, Layout); 9] = [
    ("B(3,3,n)", PACKED),
    ("B(n,3,3)", |points, _| (1, points)),
    ("a member of a struct", |_, components| (components + 3, 1)),
    ("one padded array per component", |points, _| (1, points + 5)),
    ("every second double", |_, components| (2 * components + 1, 2)),
    ("points backwards", |_, components| (-components - 1, 1)),
    ("components backwards", |_, components| (components, -1)),
    ("arrays backwards", |points, _| (1, -points - 1)),
    ("everything backwards", |points, _| (-1, -points)),
];

pub struct Strided {
    pub points: usize,
    components: usize,
    strides: (isize, isize),
    order: Option<CString>,
    origin: isize,
    memory: Vec<f64>,
}

impl Strided {
    pub fn new(points: usize, components: usize, layout: Layout) -> Self {
        let strides = layout(points as isize, components as isize);
        let reach = [(points as isize - 1) * strides.0, (components as isize - 1) * strides.1];
        let origin = MARGIN - reach[0].min(0) - reach[1].min(0);
        let length = reach[0].abs() + reach[1].abs() + 1 + 2 * MARGIN;
        let memory = vec![UNTOUCHED; length as usize];
        Self { points, components, strides, order: None, origin, memory }
    }

    pub fn holding(points: &[impl AsRef<[f64]>], layout: Layout) -> Self {
        let mut array = Self::new(points.len(), points[0].as_ref().len(), layout);
        for (point, values) in points.iter().enumerate() {
            for (component, &value) in values.as_ref().iter().enumerate() {
                let index = array.index(point, component);
                array.memory[index] = value;
            }
        }
        array
    }

    /// Room for log Z, the second moment and the fourth.
    pub fn for_moments(points: usize, layout: Layout) -> [Self; 3] {
        [1, 6, 15].map(|components| Self::new(points, components, layout))
    }

    pub fn in_order(self, order: &str) -> Self {
        Self { order: Some(CString::new(order).unwrap()), ..self }
    }

    fn index(&self, point: usize, component: usize) -> usize {
        (self.origin + point as isize * self.strides.0 + component as isize * self.strides.1)
            as usize
    }

    /// The components, point by point. It checks that nothing else was written.
    #[track_caller]
    pub fn values(&self) -> Vec<f64> {
        let mut rest = self.memory.clone();
        let values = (0..self.points * self.components)
            .map(|i| self.index(i / self.components, i % self.components))
            .map(|index| std::mem::replace(&mut rest[index], UNTOUCHED))
            .collect();
        assert!(rest.iter().all(|&value| value == UNTOUCHED), "a gap was written");
        values
    }

    pub fn is_untouched(&self) -> bool {
        self.memory.iter().all(|&value| value == UNTOUCHED)
    }

    pub fn input(&self) -> bingham_input {
        bingham_input {
            data: self.memory.as_ptr().wrapping_offset(self.origin),
            point_stride: self.strides.0,
            component_stride: self.strides.1,
            order: self.order.as_deref().map_or(ptr::null(), CStr::as_ptr),
        }
    }

    pub fn output(&mut self) -> bingham_output {
        let bingham_input { point_stride, component_stride, order, .. } = self.input();
        let data = self.memory.as_mut_ptr().wrapping_offset(self.origin);
        bingham_output { data, point_stride, component_stride, order }
    }
}

/// The values of several arrays, joined point by point.
#[track_caller]
pub fn joined(arrays: &[Strided]) -> Vec<f64> {
    let values: Vec<Vec<f64>> = arrays.iter().map(Strided::values).collect();
    let mut all = Vec::new();
    for point in 0..arrays[0].points {
        for (array, values) in arrays.iter().zip(&values) {
            all.extend(&values[point * array.components..][..array.components]);
        }
    }
    all
}
