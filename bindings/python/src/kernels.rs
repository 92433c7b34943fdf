//! The C call behind each function, and the results that it gives.
#![allow(
    clippy::undocumented_unsafe_blocks,
    reason = "each passes on the arrays of `Kernel::run`, whose caller vouches for them"
)]

use std::ffi::{CString, c_int};
use std::ptr::{null, null_mut};

use bingham_moments::internal::c_api::{self as c, bingham_input, bingham_output};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::failure::Failure;
use crate::forms::Kind::{self, Fourth, Hessian, Matrix, Scalar, Second, Vector};
use crate::forms::{Form, Notation};

/// One result, and where the C call puts it.
pub struct Part {
    pub name: &'static str,
    pub form: &'static Form,
    /// Which of the call's outputs holds it, and from which place on.
    pub output: usize,
    pub first: usize,
}

type Run = dyn Fn(usize, &[bingham_input], &[bingham_output]) -> Result<(), Failure> + Sync;

pub struct Kernel {
    pub parts: Vec<Part>,
    /// A field call takes strides and orders. A batch call needs packed arrays.
    pub is_field: bool,
    /// A point takes a quadrature.
    pub is_slow: bool,
    run: Box<Run>,
}

impl Kernel {
    /// # Safety
    /// The arrays are the inputs that the kernel was made for and the outputs that its parts name.
    /// Each holds `n` points, and is packed unless this is a field call.
    pub unsafe fn run(
        &self,
        n: usize,
        inputs: &[bingham_input],
        outputs: &[bingham_output],
    ) -> Result<(), Failure> {
        (self.run)(n, inputs, outputs)
    }

    /// A C call with one output for each result.
    fn new(
        is_field: bool,
        results: &[(&'static str, Kind)],
        call: impl Fn(usize, &[bingham_input], &[bingham_output]) -> c_int + Sync + 'static,
    ) -> Self {
        let part = |(output, &(name, kind)): (_, &(_, Kind))| Part {
            name,
            form: kind.form(),
            output,
            first: 0,
        };
        Self {
            parts: results.iter().enumerate().map(part).collect(),
            is_field,
            is_slow: false,
            run: Box::new(move |n, inputs, outputs| Failure::check(call(n, inputs, outputs))),
        }
    }

    /// The results follow each other in the call's one output.
    fn in_one_list(mut self) -> Self {
        let mut next = 0;
        for part in &mut self.parts {
            (part.output, part.first, next) = (0, next, next + part.form.width);
        }
        self
    }
}

pub fn moments(side: usize, notation: Notation) -> Kernel {
    let results = [("log_z", Scalar), ("second", Second(side)), ("fourth", Fourth(side, notation))];
    if side == 2 {
        return Kernel::new(false, &results, |n, i, o| unsafe {
            c::bingham_moments_2d_batch(n, i[0].data, o[0].data)
        })
        .in_one_list();
    }
    Kernel::new(true, &results, |n, i, o| unsafe {
        c::bingham_moments_field(n, &i[0], &o[0], &o[1], &o[2], null_mut(), null(), 1)
    })
}

pub fn moments_diag() -> Kernel {
    Kernel::new(false, &[("log_z", Scalar), ("second", Vector(3)), ("fourth", Second(3))], {
        |n, i, o| unsafe { c::bingham_moments_diag_batch(n, i[0].data, o[0].data) }
    })
    .in_one_list()
}

/// C has no batch form of this one.
pub fn moment([n1, n2, n3]: [c_int; 3]) -> Kernel {
    let one = move |b, out| Failure::check(unsafe { c::bingham_moment(b, n1, n2, n3, out) });
    let run = move |n, i: &[bingham_input], o: &[bingham_output]| {
        let mut outcome = Ok(());
        for point in 0..n {
            let result = one(i[0].data.wrapping_add(9 * point), o[0].data.wrapping_add(point));
            outcome = outcome.and(result.map_err(|mut failure| {
                failure.point = Some(point);
                failure
            }));
        }
        // What fails at B = 0 too is no fault of a point's.
        outcome.or_else(|failure| one([0.0; 9].as_ptr(), &mut 0.0).and(Err(failure)))
    };
    Kernel {
        parts: vec![Part { name: "moment", form: Scalar.form(), output: 0, first: 0 }],
        is_field: false,
        is_slow: n1.saturating_add(n2).saturating_add(n3) > 4,
        run: Box::new(run),
    }
}

pub fn closure(side: usize, extended: bool, notation: Notation) -> Kernel {
    Kernel::new(side == 3, &[("S", Fourth(side, notation))], move |n, i, o| unsafe {
        let (d, s) = (&i[0], &o[0]);
        match (side, extended) {
            (2, false) => c::bingham_closure_2d_batch(n, d.data, s.data),
            (2, true) => {
                c::bingham_closure_extended_2d_batch(n, d.data, null(), s.data, null_mut())
            }
            (_, false) => c::bingham_closure_field(n, d, s, null_mut(), null(), 1),
            (_, true) => {
                c::bingham_closure_extended_field(n, d, null(), s, null(), null_mut(), null(), 1)
            }
        }
    })
}

pub fn contraction(side: usize, extended: bool) -> Kernel {
    Kernel::new(side == 3, &[("SE", Matrix(side))], move |n, i, o| unsafe {
        let (d, e, se) = (&i[0], &i[1], &o[0]);
        match (side, extended) {
            (2, false) => c::bingham_closure_contract_2d_batch(n, d.data, e.data, se.data),
            (2, true) => {
                c::bingham_closure_extended_2d_batch(n, d.data, e.data, null_mut(), se.data)
            }
            (_, false) => c::bingham_closure_contract_field(n, d, e, se, null_mut(), null(), 1),
            (_, true) => {
                c::bingham_closure_extended_field(n, d, e, null(), se, null_mut(), null(), 1)
            }
        }
    })
}

pub fn inverse(side: usize) -> Kernel {
    Kernel::new(side == 3, &[("B", Matrix(side))], move |n, i, o| unsafe {
        match side {
            2 => c::bingham_inverse_2d_batch(n, i[0].data, o[0].data),
            _ => c::bingham_inverse_field(n, &i[0], &o[0], null_mut(), null(), 1),
        }
    })
}

pub fn project(side: usize, margin: f64) -> Kernel {
    Kernel::new(side == 3, &[("D", Matrix(side))], move |n, i, o| unsafe {
        match side {
            2 => c::bingham_project_2d_batch(n, i[0].data, margin, o[0].data),
            _ => c::bingham_project_field(n, &i[0], margin, &o[0], null_mut(), null(), 1),
        }
    })
}

pub fn potential(side: usize, notation: Notation) -> Kernel {
    let results = [("psi", Scalar), ("B", Matrix(side)), ("H", Hessian(side, notation))];
    Kernel::new(side == 3, &results, move |n, i, o| unsafe {
        match side {
            2 => c::bingham_potential_2d_batch(n, i[0].data, o[0].data, o[1].data, o[2].data),
            _ => c::bingham_potential_field(n, &i[0], &o[0], &o[1], &o[2], null_mut(), null(), 1),
        }
    })
}

/// Also gives the number of components that the order names.
pub fn potential_reduced(order: &str) -> PyResult<(Kernel, usize)> {
    let count = order.split([' ', ',']).filter(|name| !name.is_empty()).count();
    let (2 | 3 | 5, Ok(order)) = (count, CString::new(order)) else {
        return Err(PyValueError::new_err(format!(
            "order must name 5, 3 or 2 components, as 'xx xy xz yy yz' does, not {order:?}"
        )));
    };
    let results = [("psi", Scalar), ("b", Vector(count)), ("jacobian", Matrix(count))];
    let kernel = Kernel::new(false, &results, move |n, i, o| unsafe {
        let [psi, b, jacobian] = [o[0].data, o[1].data, o[2].data];
        c::bingham_potential_reduced_batch(n, order.as_ptr(), i[0].data, psi, b, jacobian)
    });
    Ok((kernel, count))
}
