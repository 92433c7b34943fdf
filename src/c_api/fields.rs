//! The arrays of a field call, as its entry point describes them.

use std::cell::Cell;
use std::ffi::c_int;
use std::ops::Range;

use libc::size_t;

use super::arrays::{Arrays, MaybeOutput, Options, field_call, text};
use super::boundary::require;
use super::{BINGHAM_OK, bingham_input, bingham_output, one_point};
use crate::engine::{Components, Field, Input, InputOrder, Output, Strides};
use crate::error::Error;
use crate::rust_api::Tables;
use crate::tensor::position_of;

/// A matrix whose nine entries start at `first` among the operation's inputs.
pub(super) struct In {
    pub field: *const bingham_input,
    name: &'static str,
    first: usize,
    is_second_moment: bool,
}

impl In {
    #[inline(always)]
    pub fn matrix(field: *const bingham_input, name: &'static str, first: usize) -> Self {
        Self { field, name, first, is_second_moment: false }
    }

    /// D, which always comes first.
    #[inline(always)]
    pub fn second_moment(field: *const bingham_input) -> Self {
        Self { field, name: "D", first: 0, is_second_moment: true }
    }

    /// Reads the caller's order, where `None` stands for NULL.
    #[inline(always)]
    pub fn parse(&self, text: Option<&[u8]>, order: &mut InputOrder) -> Result<(), Error> {
        let Some(text) = text else {
            *order = InputOrder::whole(Components::plain(self.first..self.first + 9));
            return Ok(());
        };
        match self.is_second_moment {
            true => order.read_second_moment(text, self.first),
            false => order.read_matrix(text, self.first),
        }
        .map_err(|error| error.about_order(self.name, text))
    }

    unsafe fn checked<'a>(&self, arrays: Arrays) -> Result<Input<'a>, Error> {
        require(self.field, self.name)?;
        // SAFETY: not NULL.
        let field = unsafe { *self.field };
        require(field.data, self.name)?;
        let mut order = InputOrder::whole(Components::NONE);
        // SAFETY: the caller's promise.
        self.parse(unsafe { text(field.order) }, &mut order)?;
        let strides = Strides { point: field.point_stride, component: field.component_stride };
        // SAFETY: the caller's promise.
        unsafe { Input::new(field.data, arrays.points, strides, order) }
            .map_err(|error| error.about(self.name))
    }
}

/// What an output is, and so how its components are named.
#[derive(Clone, Copy)]
pub(super) enum Kind<'a> {
    Scalar,
    /// Nine entries.
    Matrix,
    /// Nine entries of D. Its order says whether they are to be those of Q.
    SecondMoment {
        is_q: &'a Cell<bool>,
    },
    /// The sorted moments of that order.
    Order2,
    Order4,
    /// Six by six.
    Hessian,
}

/// An output, and its places among the operation's.
pub(super) struct Out<'a> {
    field: *const bingham_output,
    name: &'static str,
    pub places: Range<usize>,
    kind: Kind<'a>,
}

/// For the name of rank 4 whose axes are the digits of the index in base 3: its place in the sorted
/// list of moments, and in the Hessian.
const PLACES_4: [[u8; 2]; 81] = {
    let (mut table, mut index) = ([[0; 2]; 81], 0);
    while index < table.len() {
        let [i, j, k, l] = [index / 27, index / 9 % 3, index / 3 % 3, index % 3];
        table[index] = [
            position_of(&[i, j, k, l]) as u8,
            (6 * position_of(&[i, j]) + position_of(&[k, l])) as u8,
        ];
        index += 1;
    }
    table
};

impl<'a> Out<'a> {
    #[inline(always)]
    pub fn new(
        field: *const bingham_output,
        name: &'static str,
        places: Range<usize>,
        kind: Kind<'a>,
    ) -> Self {
        Self { field, name, places, kind }
    }

    /// The caller's description, if this output is wanted.
    #[inline(always)]
    pub unsafe fn wanted(&self) -> Option<bingham_output> {
        // SAFETY: the caller's promise.
        unsafe { self.field.as_ref() }.filter(|field| !field.data.is_null()).copied()
    }

    /// Reads the caller's order. It returns false, and leaves the list alone, for the usual one.
    #[inline(always)]
    pub unsafe fn parse(
        &self,
        field: &bingham_output,
        list: &mut Components,
    ) -> Result<bool, Error> {
        // SAFETY: the caller's promise. A scalar's order is never read.
        let order = if let Kind::Scalar = self.kind { None } else { unsafe { text(field.order) } };
        let (Some(order), first) = (order, self.places.start) else { return Ok(false) };
        let of_4 = |column: usize| {
            move |[i, j, k, l]: [usize; 4]| {
                first + usize::from(PLACES_4[27 * i + 9 * j + 3 * k + l][column])
            }
        };
        match self.kind {
            Kind::Scalar | Kind::Matrix => list.read(order, |[i, j]| first + 3 * i + j),
            Kind::SecondMoment { is_q } => {
                list.read_second_moment(order).map(|said| is_q.set(said))
            }
            Kind::Order2 => {
                list.read(order, |[i, j]| first + [0, 1, 2, 1, 3, 4, 2, 4, 5][3 * i + j])
            }
            Kind::Order4 => list.read(order, of_4(0)),
            Kind::Hessian => list.read(order, of_4(1)),
        }
        .map(|()| true)
        .map_err(|error| error.about_order(self.name, order))
    }

    unsafe fn checked<'b>(&self, arrays: Arrays) -> MaybeOutput<'b> {
        // SAFETY: the caller's promise, here and below.
        unsafe {
            let Some(field) = self.wanted() else { return Ok(None) };
            let mut components = Components::plain(self.places.clone());
            self.parse(&field, &mut components)?;
            let strides = Strides { point: field.point_stride, component: field.component_stride };
            Output::new(field.data, arrays.points, strides, components)
                .map(Some)
                .map_err(|error| error.about(self.name))
        }
    }
}

/// A field call.
///
/// # Safety
/// Each pointer is NULL, or valid as the header describes.
#[inline(always)]
pub(super) unsafe fn described_call<const N: usize, const M: usize>(
    n: size_t,
    options: Options,
    inputs: [In; N],
    outputs: [Out; M],
    run: impl Fn(&Tables, &Field) -> Result<(), Error>,
) -> c_int {
    // SAFETY: the caller's promise, here and below.
    unsafe {
        if n == 1 && one_point::serves(options, &inputs, &outputs, &run) {
            return BINGHAM_OK;
        }
        let checked = |arrays| {
            let mut checked = [Input::packed(&[], Components::plain(0..9)); N];
            for (slot, input) in checked.iter_mut().zip(&inputs) {
                *slot = input.checked(arrays)?;
            }
            Ok(checked)
        };
        field_call(
            n,
            options,
            checked,
            |arrays| outputs.each_ref().map(|out| out.checked(arrays)),
            run,
        )
    }
}
