//! A field of one point takes a path of its own, which must not show.

use std::ptr;

use bingham_moments::internal::c_api::*;

use crate::common::calls::Options;
use crate::common::entries::pointers;
use crate::common::random::Random;
use crate::common::strided::{PACKED, Strided, joined};
use crate::field::{Outcome, every_field_call, input_orders};

#[test]
fn one_point_has_the_bits_status_and_message_that_it_has_in_a_longer_field() {
    for call in every_field_call() {
        let (mut random, mut served) = (Random(1), 0);
        let mut points = random.hard_inputs_of(&call, 200);
        for (point, value) in points.iter_mut().zip([f64::NAN, 2e150, 7.0, 5e-324].repeat(9)) {
            let place = random.below(point.len());
            point[place] = value;
        }
        for (point, choice) in points.iter().flat_map(|point| (0..4).map(move |i| (point, i))) {
            let orders: Vec<_> =
                call.inputs.iter().map(|input| input_orders(input.0)[choice].clone()).collect();
            let one = Outcome::packed(&call, std::slice::from_ref(point), &orders);
            let three = Outcome::packed(&call, &vec![point.clone(); 3], &orders);
            served += usize::from(one.status == BINGHAM_OK);
            let repeated =
                Outcome { statuses: one.statuses.repeat(3), bits: one.bits.repeat(3), ..one };
            assert_eq!(repeated, three, "{} of {point:?} as {orders:?}", call.name);
        }
        assert!((200..800).contains(&served), "{} served {served}", call.name);
    }
}

#[test]
fn one_point_is_refused_for_the_arguments_that_a_longer_field_is() {
    type Spoil = fn(&mut bingham_input, &mut bingham_output, &mut i32);
    let spoils: [Spoil; 9] = [
        |from, _, _| from.data = ptr::null(),
        |from, _, _| from.component_stride = 0,
        |from, _, _| from.component_stride = isize::MIN,
        |from, _, _| from.order = c"xx yy zz".as_ptr(),
        |from, _, _| from.order = c"xx yy zz xy xz yzz".as_ptr(),
        |_, to, _| to.component_stride = 0,
        |_, to, _| to.component_stride = 1 << 50,
        |_, to, _| to.order = c"x".as_ptr(),
        |_, _, threads| *threads = -1,
    ];
    for (call, spoil) in every_field_call().flat_map(|call| spoils.map(|spoil| (call, spoil))) {
        let [one, two] = [1, 2].map(|n| {
            let (inputs, mut out) = call.arrays(&Random(2).inputs_of(&call, n), PACKED);
            let mut from: Vec<_> = inputs.iter().map(Strided::input).collect();
            let mut to: Vec<_> = out.iter_mut().map(Strided::output).collect();
            let (mut statuses, mut threads) = (vec![-1; n], 1);
            spoil(&mut from[0], to.last_mut().unwrap(), &mut threads);
            let options = Options { status: Some(&mut statuses), tables: None, threads };
            // SAFETY: the spoilt argument is refused, and the rest hold n points.
            let status =
                unsafe { call.field.unwrap()(n, &pointers(&from), &pointers(&to), options) };
            Outcome::of(status, statuses, &joined(&out))
        });
        assert_ne!(one.status, BINGHAM_OK);
        let repeated =
            Outcome { statuses: one.statuses.repeat(2), bits: one.bits.repeat(2), ..one };
        assert_eq!(repeated, two, "{}", call.name);
    }
}
