//! The C calls in one shape, each with its exact answer and its bounds. A point's inputs, and its
//! outputs, stand one after another in one list.

use std::ffi::c_int;
use std::ptr;

use bingham_moments::internal::{c_api::*, reference};

use super::bounds::{self, Miss};
use super::calls::{self, Options, last_error};
use super::strided::{Strided, UNTOUCHED};
use super::tensor::trace;
use super::{circle, exact};

type Misses = fn(input: &[f64], got: &[f64], exact: &[f64]) -> Vec<Miss>;
type Single = unsafe fn(&[*const f64], &[*mut f64]) -> c_int;
type Batch = unsafe fn(usize, &[*const f64], &[*mut f64]) -> c_int;
type Field = unsafe fn(usize, &[*const bingham_input], &[*const bingham_output], Options) -> c_int;

/// A single call with its batch and field forms.
#[derive(Clone, Copy)]
pub struct Entry {
    pub name: &'static str,
    /// The name and the number of doubles of each array.
    pub inputs: &'static [(&'static str, usize)],
    pub outputs: &'static [(&'static str, usize)],
    pub single: Single,
    pub batch: Batch,
    pub field: Option<Field>,
    pub exact: fn(&[f64]) -> Vec<f64>,
    pub misses: Misses,
}

macro_rules! entry {
    ($single:ident $batch:ident $($field:ident)?, $inputs:tt -> $outputs:tt, $exact:expr, $misses:expr) => {
        Entry {
            name: stringify!($single),
            inputs: entry!(@list $inputs),
            outputs: entry!(@list $outputs),
            single: |i, o| entry!(@call $single() i $inputs o $outputs ()),
            batch: |n, i, o| entry!(@call $batch(n) i $inputs o $outputs ()),
            field: entry!(@field $($field)? $inputs $outputs),
            exact: $exact,
            misses: $misses,
        }
    };
    (@list ($($name:ident $size:literal),*)) => { &[$((stringify!($name), $size)),*] };
    (@field $inputs:tt $outputs:tt) => { None };
    (@field $field:ident $inputs:tt $outputs:tt) => {
        Some(|n, i, o, options| {
            let (status, tables, threads) = options.arguments(n);
            entry!(@call $field(n) i $inputs o $outputs (status, tables, threads))
        })
    };
    (@call $call:ident($($n:ident)?) $i:ident ($($input:ident $_a:literal),*)
        $o:ident ($($output:ident $_b:literal),*) ($($rest:ident),*)) => {{
        #[allow(non_snake_case)]
        let (&[$($input),*], &[$($output),*]) = ($i, $o) else { panic!("wrong arguments") };
        // SAFETY: the caller's promise.
        unsafe { $call($($n,)? $($input,)* $($output,)* $($rest),*) }
    }};
}

pub const MOMENTS: Entry = entry!(bingham_moments bingham_moments_batch, (B 9) -> (out 22),
    |b| reference::moments(&sized(b)).into(),
    |b, got, exact| bounds::full(&sized(b), &sized(got), &sized(exact)).into());
pub const MOMENTS_DIAG: Entry = entry!(bingham_moments_diag bingham_moments_diag_batch, (b 3) -> (out 10),
    |b| reference::moments_diag(&sized(b)).into(),
    |b, got, exact| bounds::diagonal(&sized(b), &sized(got), &sized(exact)).into());
pub const CLOSURE: Entry = entry!(bingham_closure bingham_closure_batch bingham_closure_field,
    (D 9) -> (S 15), exact::closure, bounds::closure);
pub const CONTRACT: Entry = entry!(bingham_closure_contract bingham_closure_contract_batch bingham_closure_contract_field,
    (D 9, E 9) -> (SE 9), exact::contraction, bounds::contraction);
pub const INVERSE: Entry = entry!(bingham_inverse bingham_inverse_batch bingham_inverse_field,
    (D 9) -> (B 9), exact::inverse, bounds::inverse);
pub const POTENTIAL: Entry = entry!(bingham_potential bingham_potential_batch bingham_potential_field,
    (Q 9) -> (psi 1, B 9, H 36), exact::potential, bounds::potential);
pub const MOMENTS_2D: Entry = entry!(bingham_moments_2d bingham_moments_2d_batch,
    (B 4) -> (out 9), exact::planar_moments, bounds::planar_moments);
pub const CLOSURE_2D: Entry = entry!(bingham_closure_2d bingham_closure_2d_batch,
    (D 4) -> (S 5), exact::closure, bounds::closure);
pub const CONTRACT_2D: Entry = entry!(bingham_closure_contract_2d bingham_closure_contract_2d_batch,
    (D 4, E 4) -> (SE 4), exact::contraction, bounds::contraction);
pub const INVERSE_2D: Entry = entry!(bingham_inverse_2d bingham_inverse_2d_batch,
    (D 4) -> (B 4), exact::planar_inverse, bounds::inverse);
pub const POTENTIAL_2D: Entry = entry!(bingham_potential_2d bingham_potential_2d_batch,
    (Q 4) -> (psi 1, B 4, H 9), circle::potential, bounds::potential);

pub const EXTENDED: Entry = entry!(bingham_closure_extended bingham_closure_extended_batch bingham_closure_extended_field,
    (D 9, E 9) -> (S 15, SE 9), exact::extended, bounds::extended);
pub const EXTENDED_2D: Entry = entry!(bingham_closure_extended_2d bingham_closure_extended_2d_batch,
    (D 4, E 4) -> (S 5, SE 4), exact::extended, bounds::extended);

/// An extended call with NULL for one output, in the shape of the strict call that gives the other.
macro_rules! one_output {
    ($name:literal, $both:ident as $strict:ident, |$i:ident, $o:ident, $null:ident| $from:expr, $to:expr) => {
        Entry {
            name: $name,
            single: |$i, $o| one_output!(@call $both.single, () $null null_mut $from, $to, ()),
            batch: |n, $i, $o| one_output!(@call $both.batch, (n) $null null_mut $from, $to, ()),
            field: match $both.field {
                Some(_) => Some(|n, $i, $o, options| {
                    one_output!(@call $both.field.unwrap(), (n) $null null $from, $to, (options))
                }),
                None => None,
            },
            ..$strict
        }
    };
    (@call $call:expr, ($($n:ident)?) $null:ident $make:ident $from:expr, $to:expr, ($($rest:ident)?)) => {{
        let $null = ptr::$make();
        let (call, from, to) = ($call, $from, $to);
        // SAFETY: the caller's promise.
        unsafe { call($($n,)? &from, &to, $($rest)?) }
    }};
}

pub const EXTENDED_S: Entry = one_output!(
    "bingham_closure_extended for S",
    EXTENDED as CLOSURE,
    |i, o, null| [i[0], ptr::null()],
    [o[0], null]
);
pub const EXTENDED_SE: Entry = one_output!(
    "bingham_closure_extended for SE",
    EXTENDED as CONTRACT,
    |i, o, null| [i[0], i[1]],
    [null, o[0]]
);
pub const EXTENDED_2D_S: Entry = one_output!(
    "bingham_closure_extended_2d for S",
    EXTENDED_2D as CLOSURE_2D,
    |i, o, null| [i[0], ptr::null()],
    [o[0], null]
);
pub const EXTENDED_2D_SE: Entry = one_output!(
    "bingham_closure_extended_2d for SE",
    EXTENDED_2D as CONTRACT_2D,
    |i, o, null| [i[0], i[1]],
    [null, o[0]]
);

/// The margin of the two projections among the entries.
pub const MARGIN: f64 = 0.01;

pub const PROJECT: Entry = Entry {
    name: "bingham_project",
    inputs: &[("D", 9)],
    outputs: &[("out", 9)],
    // SAFETY: the caller's promise.
    single: |d, out| unsafe { bingham_project(d[0], MARGIN, out[0]) },
    // SAFETY: the caller's promise.
    batch: |n, d, out| unsafe { bingham_project_batch(n, d[0], MARGIN, out[0]) },
    field: Some(|n, d, out, options| {
        let (status, tables, threads) = options.arguments(n);
        // SAFETY: the caller's promise.
        unsafe { bingham_project_field(n, d[0], MARGIN, out[0], status, tables, threads) }
    }),
    exact: |d| exact::projection(d, MARGIN),
    misses: |d, got, exact| vec![Miss::scaled(got, exact, 1e-14, |_| trace(d))],
};
pub const PROJECT_2D: Entry = Entry {
    name: "bingham_project_2d",
    inputs: &[("D", 4)],
    outputs: &[("out", 4)],
    // SAFETY: the caller's promise.
    single: |d, out| unsafe { bingham_project_2d(d[0], MARGIN, out[0]) },
    // SAFETY: the caller's promise.
    batch: |n, d, out| unsafe { bingham_project_2d_batch(n, d[0], MARGIN, out[0]) },
    field: None,
    ..PROJECT
};

#[rustfmt::skip]
pub const ENTRIES: [Entry; 19] = [
    MOMENTS, MOMENTS_DIAG, CLOSURE, CONTRACT, INVERSE, POTENTIAL,
    MOMENTS_2D, CLOSURE_2D, CONTRACT_2D, INVERSE_2D, POTENTIAL_2D,
    EXTENDED, EXTENDED_S, EXTENDED_SE, EXTENDED_2D, EXTENDED_2D_S, EXTENDED_2D_SE,
    PROJECT, PROJECT_2D,
];

#[track_caller]
pub fn sized<const N: usize>(values: &[f64]) -> [f64; N] {
    values.try_into().unwrap()
}

/// Where each array starts in a point's list.
pub fn starts(arrays: &[(&str, usize)]) -> impl Iterator<Item = usize> {
    (0..arrays.len()).map(|index| total(&arrays[..index]))
}

pub fn total(arrays: &[(&str, usize)]) -> usize {
    arrays.iter().map(|array| array.1).sum()
}

impl Entry {
    /// Strict or extended.
    pub fn is_closure(&self) -> bool {
        self.name.starts_with("bingham_closure")
    }

    pub fn is_extended(&self) -> bool {
        self.name.starts_with("bingham_closure_extended")
    }

    pub fn is_potential(&self) -> bool {
        self.name.starts_with("bingham_potential")
    }

    pub fn is_projection(&self) -> bool {
        self.name.starts_with("bingham_project")
    }

    pub fn try_one(&self, input: &[f64]) -> (c_int, Vec<f64>) {
        assert_eq!(input.len(), total(self.inputs));
        let mut out = vec![UNTOUCHED; total(self.outputs)];
        let first = out.as_mut_ptr();
        let inputs: Vec<_> = starts(self.inputs).map(|at| input[at..].as_ptr()).collect();
        let outputs: Vec<_> = starts(self.outputs).map(|at| first.wrapping_add(at)).collect();
        // SAFETY: the arrays have the call's sizes.
        (unsafe { (self.single)(&inputs, &outputs) }, out)
    }

    #[track_caller]
    pub fn one(&self, input: &[f64]) -> Vec<f64> {
        let (status, out) = self.try_one(input);
        assert_eq!(status, BINGHAM_OK, "{} of {input:?}: {}", self.name, last_error());
        out
    }

    /// The call's input arrays for these points, and room for its outputs.
    pub fn arrays(
        &self,
        points: &[Vec<f64>],
        layout: super::strided::Layout,
    ) -> (Vec<Strided>, Vec<Strided>) {
        let input = |(at, &(_, size)): (usize, &(&str, usize))| {
            Strided::holding(&points.iter().map(|p| &p[at..][..size]).collect::<Vec<_>>(), layout)
        };
        (
            starts(self.inputs).zip(self.inputs).map(input).collect(),
            self.outputs.iter().map(|array| Strided::new(points.len(), array.1, layout)).collect(),
        )
    }

    /// The batch call's status, and its outputs point by point.
    pub fn try_many(&self, points: &[Vec<f64>]) -> (c_int, Vec<f64>) {
        let (inputs, mut out) = self.arrays(points, super::strided::PACKED);
        let from: Vec<_> = inputs.iter().map(|array| array.input().data).collect();
        let to: Vec<_> = out.iter_mut().map(|array| array.output().data).collect();
        // SAFETY: each array holds that many points.
        (unsafe { (self.batch)(points.len(), &from, &to) }, super::strided::joined(&out))
    }

    pub fn try_field(&self, inputs: &[Strided], out: &mut [Strided], options: Options) -> c_int {
        let n = inputs[0].points;
        assert!(inputs.iter().chain(&*out).all(|array| array.points == n));
        let inputs: Vec<_> = inputs.iter().map(Strided::input).collect();
        let outputs: Vec<_> = out.iter_mut().map(Strided::output).collect();
        // SAFETY: each array holds n points.
        unsafe { self.field.unwrap()(n, &pointers(&inputs), &pointers(&outputs), options) }
    }

    /// The single call keeps to its bounds at this input.
    #[track_caller]
    pub fn check(&self, input: &[f64]) {
        let (got, exact) = (self.one(input), (self.exact)(input));
        let misses = (self.misses)(input, &got, &exact);
        bounds::assert_within(&misses, (self.name, input, got, exact));
    }
}

pub fn pointers<T>(values: &[T]) -> Vec<*const T> {
    values.iter().map(ptr::from_ref).collect()
}

/// The published routine's call, which has no status and no batch, and so is not among the entries.
pub const LEGACY: Entry = Entry {
    name: "bingham",
    outputs: &[("result", 8)],
    // SAFETY: the caller's promise of three doubles and room for eight.
    single: |b, out| unsafe {
        out[0].cast::<[f64; 8]>().write(calls::legacy(&*b[0].cast()));
        0
    },
    exact: |b| bounds::exact_legacy(&sized(b)),
    misses: |_, got, exact| bounds::legacy_against(got, exact).into(),
    ..MOMENTS_DIAG
};
