//! A field call on one point, as element routines make it, at little more than a single call's cost.
//!
//! It takes only calls that are plainly in order. Any other it leaves, with nothing written, to the
//! general way, which has the exact checks and the words for each refusal.

use std::mem::MaybeUninit;

use super::BINGHAM_OK;
use super::arrays::{Options, text};
use super::boundary::succeeds;
use super::fields::{In, Out};
use crate::engine::{Components, Field, Gathered, InputOrder};
use crate::error::Error;
use crate::rust_api::Tables;
use crate::simd::each;

const MOST_INPUTS: usize = 18;
const MOST_OUTPUTS: usize = 46;

/// Whether a stride between components is one of an ordinary array.
#[inline(always)]
fn is_ordinary(stride: isize, components: usize) -> bool {
    stride.unsigned_abs() <= 1 << 40 && (stride != 0 || components == 1)
}

/// Whether it has made the call.
///
/// # Safety
/// Each pointer is NULL, or valid as the header describes.
#[inline(always)]
pub(super) unsafe fn serves<const N: usize, const M: usize>(
    options: Options,
    inputs: &[In; N],
    outputs: &[Out; M],
    run: impl Fn(&Tables, &Field) -> Result<(), Error>,
) -> bool {
    succeeds(
        #[inline(always)]
        // SAFETY: the caller's promise.
        || unsafe {
            let mut values = [0.0; MOST_INPUTS];
            each!(i < 2 => if i < N { gather(&inputs[i], &mut values)? });
            let mut lists = [Components::NONE; M];
            let targets =
                each!(i < 3 => if i < M { Target::of(&outputs[i], &mut lists[i])? } else { None });
            let meet =
                |i: usize, j: usize| targets[i].zip(targets[j]).is_some_and(|(a, b)| a.meets(&b));
            if meet(0, 1) || meet(0, 2) || meet(1, 2) || options.threads < 0 {
                return None;
            }

            let mut results = MaybeUninit::<[f64; MOST_OUTPUTS]>::uninit();
            let results = results.as_mut_ptr().cast::<f64>();
            let gathered = Gathered::new(&values, results, each!(i < 3 => targets[i].is_some()));
            run(options.tables().ok()?, &Field::of_one(gathered)).ok()?;
            each!(i < 3 => if let Some(target) = targets[i] {
                target.scatter(results, &outputs[i], &lists[i]);
            });
            if !options.status.is_null() {
                options.status.write(BINGHAM_OK);
            }
            Some(())
        },
    )
}

#[inline(always)]
unsafe fn gather(input: &In, values: &mut [f64; MOST_INPUTS]) -> Option<()> {
    let mut order = InputOrder::whole(Components::NONE);
    // SAFETY: the caller's promise, here and below.
    unsafe {
        let field = input.field.as_ref().filter(|field| !field.data.is_null())?;
        input.parse(text(field.order), &mut order).ok()?;
        is_ordinary(field.component_stride, 9).then_some(())?;
        for (component, &place) in (0..).zip(order.stored.places()) {
            values[usize::from(place)] =
                field.data.offset(component * field.component_stride).read();
        }
    }
    order.fill_in_one(values);
    Some(())
}

/// An output that is wanted.
#[derive(Clone, Copy)]
struct Target {
    data: *mut f64,
    stride: isize,
    count: usize,
    is_listed: bool,
}

impl Target {
    /// The outer `None` leaves the call to the general way.
    #[inline(always)]
    unsafe fn of(output: &Out, list: &mut Components) -> Option<Option<Self>> {
        // SAFETY: the caller's promise.
        let Some(field) = (unsafe { output.wanted() }) else { return Some(None) };
        // SAFETY: the caller's promise.
        let is_listed = unsafe { output.parse(&field, list) }.ok()?;
        let count = if is_listed { list.places().len() } else { output.places.len() };
        let (data, stride) = (field.data, field.component_stride);
        is_ordinary(stride, count).then_some(Some(Self { data, stride, count, is_listed }))
    }

    /// Whether the two reach into each other's span.
    #[inline(always)]
    fn meets(&self, other: &Self) -> bool {
        let [a, b] = each!(target in [self, other] => {
            let last = target.data.wrapping_offset(target.stride * (target.count as isize - 1));
            (target.data.min(last), target.data.max(last))
        });
        a.0 <= b.1 && b.0 <= a.1
    }

    #[inline(always)]
    unsafe fn scatter(&self, results: *const f64, output: &Out, list: &Components) {
        let copy = |component: usize, place: usize| {
            // SAFETY: a component of the caller's point, and a result that the operation has just
            // stored. A load wider than that store would stall.
            unsafe {
                self.data
                    .offset(component as isize * self.stride)
                    .write(results.add(place).read_volatile())
            }
        };
        if self.is_listed {
            list.places()
                .iter()
                .enumerate()
                .for_each(|(component, &place)| copy(component, place.into()));
        } else {
            output.places.clone().enumerate().for_each(|(component, place)| copy(component, place));
        }
    }
}
