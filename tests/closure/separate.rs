//! Fields whose components lie in allocations of their own.

use std::ffi::{CString, c_int};
use std::ptr;

use bingham_moments::internal::c_api::*;

use crate::batch::singles;
use crate::common::calls::{Options, assert_ok, assert_refused};
use crate::common::entries::*;
use crate::common::random::Random;
use crate::common::strided::{Layout, PACKED, Strided, joined};
use crate::common::{all_nan, assert_same};
use crate::field::{Outcome, every_field_call, input_orders, named};

/// The header's `BINGHAM_SEPARATE`, which compiled programs hold.
const SEPARATE: isize = (usize::MAX / 7) as isize;

/// Real arrays and the real parts of complex ones, forwards and backwards.
const PACES: [Layout; 4] = [|_, _| (1, 1), |_, _| (2, 1), |_, _| (-1, 1), |_, _| (-2, 1)];

struct Separate {
    components: Vec<Strided>,
    list: Vec<*mut f64>,
    point_stride: isize,
    order: Option<CString>,
}

impl Separate {
    fn of(mut components: Vec<Strided>) -> Self {
        let list = components.iter_mut().map(|array| array.output().data).collect();
        Self { point_stride: components[0].input().point_stride, components, list, order: None }
    }

    fn new(points: usize, components: usize, pace: Layout) -> Self {
        Self::of((0..components).map(|_| Strided::new(points, 1, pace)).collect())
    }

    fn holding(points: &[impl AsRef<[f64]>], pace: Layout) -> Self {
        let column = |c: usize| points.iter().map(|p| [p.as_ref()[c]]).collect::<Vec<_>>();
        Self::of(
            (0..points[0].as_ref().len()).map(|c| Strided::holding(&column(c), pace)).collect(),
        )
    }

    fn in_order(self, order: &str) -> Self {
        Self { order: Some(CString::new(order).unwrap()), ..self }
    }

    fn output(&self) -> bingham_output {
        bingham_output {
            data: self.list.as_ptr().cast_mut().cast(),
            point_stride: self.point_stride,
            component_stride: SEPARATE,
            order: self.order.as_deref().map_or(ptr::null(), |order| order.as_ptr()),
        }
    }

    fn input(&self) -> bingham_input {
        let bingham_output { data, point_stride, component_stride, order } = self.output();
        bingham_input { data, point_stride, component_stride, order }
    }
}

/// A call with all its arrays separate.
struct Case {
    call: Entry,
    points: Vec<Vec<f64>>,
    inputs: Vec<Separate>,
    outputs: Vec<Separate>,
}

impl Case {
    fn new(call: Entry, points: Vec<Vec<f64>>, [from, to]: [Layout; 2]) -> Self {
        let input = |first: usize| {
            Separate::holding(&points.iter().map(|p| &p[first..][..9]).collect::<Vec<_>>(), from)
        };
        let inputs = starts(call.inputs).map(input).collect();
        let outputs =
            call.outputs.iter().map(|out| Separate::new(points.len(), out.1, to)).collect();
        Self { call, points, inputs, outputs }
    }

    fn good(call: Entry, n: usize, pace: Layout) -> Self {
        Self::new(call, Random(1).inputs_of(&call, n), [pace; 2])
    }

    /// The call's status and each point's.
    fn run(&self, threads: c_int) -> (c_int, Vec<c_int>) {
        let from: Vec<_> = self.inputs.iter().map(Separate::input).collect();
        let to: Vec<_> = self.outputs.iter().map(Separate::output).collect();
        run(&self.call, self.points.len(), &from, &to, threads)
    }

    /// The outputs, point by point. It checks that nothing between them was written.
    fn values(&mut self) -> Vec<f64> {
        joined(&self.outputs.drain(..).flat_map(|out| out.components).collect::<Vec<_>>())
    }

    #[track_caller]
    fn assert_refused(&self, expected: c_int, words: &[&str]) {
        let (status, statuses) = self.run(1);
        assert_refused(status, expected, words);
        assert_eq!(statuses, vec![expected; self.points.len()]);
    }
}

fn run(
    call: &Entry,
    n: usize,
    from: &[bingham_input],
    to: &[bingham_output],
    threads: c_int,
) -> (c_int, Vec<c_int>) {
    let mut statuses = vec![-1; n];
    let options = Options { status: Some(&mut statuses), tables: None, threads };
    // SAFETY: every array that these tests describe holds n points, or is refused.
    (unsafe { call.field.unwrap()(n, &pointers(from), &pointers(to), options) }, statuses)
}

#[test]
fn any_point_strides_give_the_bits_of_single_calls_at_any_length() {
    for (call, n) in
        every_field_call().flat_map(|call| (1..=18).chain([67, 259]).map(move |n| (call, n)))
    {
        let points = Random(2).hard_inputs_of(&call, n);
        let expected = singles(&call, &points);
        let statuses: Vec<_> = points.iter().map(|point| call.try_one(point).0).collect();
        for (from, to) in (0..16).map(|i| (i / 4, i % 4)) {
            let mut case = Case::new(call, points.clone(), [PACES[from], PACES[to]]);
            assert_eq!(case.run(1).1, statuses, "{}", call.name);
            assert_same(&case.values(), &expected, (call.name, n, from, to));
        }
    }
}

#[test]
fn nine_six_or_five_names_give_the_outcome_of_packed_arrays_on_any_number_of_threads() {
    for (call, choice) in every_field_call().flat_map(|call| (0..4).map(move |i| (call, i))) {
        for (n, threads) in [(1, 1), (21, 1), (6203, 3)] {
            let mut case = Case::new(call, Random(3).hard_inputs_of(&call, n), [PACES[choice]; 2]);
            let orders: Vec<_> =
                call.inputs.iter().map(|input| input_orders(input.0)[choice].clone()).collect();
            for ((input, first), order) in
                case.inputs.iter_mut().zip(starts(call.inputs)).zip(&orders)
            {
                *input = Separate::holding(&named(&case.points, first, order), PACES[choice])
                    .in_order(order);
            }
            let (status, statuses) = case.run(threads);
            let got = Outcome::of(status, statuses, &case.values());
            assert!(
                got == Outcome::packed(&call, &case.points, &orders),
                "{} as {orders:?}",
                call.name
            );
        }
    }
}

#[test]
fn separate_and_packed_arrays_go_together() {
    for (call, n) in every_field_call().flat_map(|call| [1, 21].map(|n| (call, n))) {
        let mut case = Case::good(call, n, PACES[1]);
        let expected = singles(&call, &case.points);
        let (inputs, mut out) = call.arrays(&case.points, PACKED);
        let from: Vec<_> = case.inputs.iter().map(Separate::input).collect();
        let to: Vec<_> = out.iter_mut().map(Strided::output).collect();
        assert_ok(run(&call, n, &from, &to, 1).0);
        assert_same(&joined(&out), &expected, call.name);
        let from: Vec<_> = inputs.iter().map(Strided::input).collect();
        let to: Vec<_> = case.outputs.iter().map(Separate::output).collect();
        assert_ok(run(&call, n, &from, &to, 1).0);
        assert_same(&case.values(), &expected, call.name);
    }
}

#[test]
fn an_output_may_name_any_components() {
    let mut case = Case::good(INVERSE, 21, PACES[1]);
    case.outputs[0] = Separate::new(21, 3, PACES[1]).in_order("zy xx zy");
    assert_ok(case.run(1).0);
    let all: Vec<_> = case.points.iter().map(|d| INVERSE.one(d)).collect();
    assert_same(&case.values(), &named(&all, 0, "zy xx zy").concat(), "zy xx zy");
}

#[test]
fn input_components_may_be_one_array_and_one_tensor_may_serve_every_point() {
    for (call, n) in every_field_call().flat_map(|call| [1, 21].map(|n| (call, n))) {
        let mut case = Case::good(call, n, PACES[0]);
        for (lower, upper) in [(3, 1), (6, 2), (7, 5)] {
            case.inputs[0].list[lower] = case.inputs[0].list[upper];
        }
        assert_ok(case.run(1).0);
        assert_same(&case.values(), &singles(&call, &case.points), call.name);

        let mut case = Case::good(call, n, PACES[0]);
        case.inputs.iter_mut().for_each(|input| input.point_stride = 0);
        assert_ok(case.run(1).0);
        assert_same(&case.values(), &call.one(&case.points[0]).repeat(n), call.name);
    }
}

#[test]
fn each_output_component_may_replace_any_input_component() {
    for (call, pace) in every_field_call().flat_map(|call| PACES.map(|pace| (call, pace))) {
        for (n, threads) in [(1, 1), (21, 1), (4203, 2)] {
            let mut case = Case::new(call, Random(4).hard_inputs_of(&call, n), [pace; 2]);
            let mut lent = case
                .inputs
                .iter_mut()
                .flat_map(|input| input.components.drain(..).zip(&input.list))
                .rev();
            for out in &mut case.outputs {
                for ((array, pointer), (input, &address)) in
                    out.components.iter_mut().zip(&mut out.list).zip(&mut lent)
                {
                    (*array, *pointer) = (input, address);
                }
            }
            let _unshared: Vec<_> = lent.map(|(array, _)| array).collect();
            case.run(threads);
            assert_same(&case.values(), &singles(&call, &case.points), (call.name, n));
        }
    }
}

#[test]
fn an_output_may_go_to_the_imaginary_parts_of_its_input() {
    let mut case = Case::good(INVERSE, 21, PACES[1]);
    case.outputs[0].list = case.inputs[0].list.iter().map(|real| real.wrapping_add(1)).collect();
    assert_ok(case.run(1).0);
    // SAFETY: each array has a margin past its last real part.
    let read = |i: usize| unsafe { case.outputs[0].list[i % 9].add(2 * (i / 9)).read() };
    let got: Vec<_> = (0..21 * 9).map(read).collect();
    assert_same(&got, &singles(&INVERSE, &case.points), "imaginary parts");
}

#[test]
fn a_null_in_a_list_is_refused_by_its_place() {
    const NULL: c_int = BINGHAM_ERROR_NULL_POINTER;
    for (call, n) in every_field_call().flat_map(|call| [1, 11].map(|n| (call, n))) {
        for (i, place) in (0..call.inputs.len()).flat_map(|i| [(i, 0), (i, 8)]) {
            let mut case = Case::good(call, n, PACES[1]);
            case.inputs[i].list[place] = ptr::null_mut();
            case.assert_refused(
                NULL,
                &[&format!("{}: component {place} is NULL", call.inputs[i].0)],
            );
            assert!(all_nan(&case.values()));
        }
        for (i, &(name, size)) in call.outputs.iter().enumerate() {
            let mut case = Case::good(call, n, PACES[1]);
            case.outputs[i].list[size - 1] = ptr::null_mut();
            case.assert_refused(NULL, &[&format!("{name}: component {} is NULL", size - 1)]);
            assert!(case.outputs.remove(i).components.iter().all(Strided::is_untouched));
            assert!(case.outputs.is_empty() || all_nan(&case.values()));
        }
    }
}

#[test]
fn strides_that_collide_or_overflow_are_refused() {
    for call in every_field_call() {
        for (stride, words) in
            [(0, "two values in one place"), (isize::MIN, "2^48"), (1 << 47, "2^48")]
        {
            let mut case = Case::good(call, 11, PACES[0]);
            case.outputs[0].point_stride = stride;
            case.assert_refused(BINGHAM_ERROR_BAD_ARGUMENT, &[words]);
            assert!(case.outputs[0].components.iter().all(Strided::is_untouched));
        }
        let mut case = Case::good(call, 11, PACES[0]);
        case.inputs[0].point_stride = isize::MAX;
        case.assert_refused(BINGHAM_ERROR_BAD_ARGUMENT, &["2^48"]);
    }
}

/// Two components are moved into one array, at every distance and pace. The oracle compares their
/// places one by one.
#[test]
fn overlap_is_refused_exactly_where_two_components_share_a_double() {
    let kinds = ["B: two of its components overlap", "two outputs overlap", "overlaps the input"];
    for (n, pace) in [1, 2, 5].into_iter().flat_map(|n| PACES.map(|pace| (n, pace))) {
        for (kind, distance) in (0..3).flat_map(|kind| (-11..=11).map(move |d| (kind, d))) {
            let mut case = Case::new(POTENTIAL, vec![vec![0.0; 9]; n], [pace; 2]);
            let mut shared = [0.0; 64];
            let (middle, stride) =
                (shared.as_mut_ptr().wrapping_add(32), case.inputs[0].point_stride);
            case.outputs[1].list[4] = middle;
            *match kind {
                0 => &mut case.outputs[1].list[7],
                1 => &mut case.outputs[0].list[0],
                _ => &mut case.inputs[0].list[2],
            } = middle.wrapping_offset(distance);
            let mut pairs = (0..n as isize).flat_map(|i| (0..n as isize).map(move |j| (i, j)));
            match pairs.any(|(i, j)| i * stride == distance + j * stride && (kind < 2 || i != j)) {
                true => case.assert_refused(BINGHAM_ERROR_BAD_ARGUMENT, &[kinds[kind]]),
                false => assert_ok(case.run(1).0),
            }
        }
    }
}

#[test]
fn an_output_at_another_pace_or_in_a_packed_array_may_not_overlap_the_input() {
    const BAD: c_int = BINGHAM_ERROR_BAD_ARGUMENT;
    for pace in [0, 2] {
        let mut case = Case::new(INVERSE, Random(5).inputs_of(&INVERSE, 11), [PACES[1], PACES[0]]);
        case.inputs[0].point_stride = pace;
        case.outputs[0].list[8] = case.inputs[0].list[3];
        case.assert_refused(BAD, &["overlaps the input"]);
    }
    let mut case = Case::good(INVERSE, 11, PACES[0]);
    let mut packed = Strided::holding(&case.points, PACKED);
    let inside = packed.output().data.wrapping_add(40);
    (case.inputs[0].list[5], case.outputs[0].list[5]) = (inside, inside);
    let to = [packed.output()];
    assert_refused(
        run(&INVERSE, 11, &[case.inputs[0].input()], &to, 1).0,
        BAD,
        &["overlaps the input"],
    );
    let to = [case.outputs[0].output()];
    assert_refused(run(&INVERSE, 11, &[packed.input()], &to, 1).0, BAD, &["overlaps the input"]);
}
