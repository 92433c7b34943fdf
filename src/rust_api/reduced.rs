//! The potential in a caller's independent components, for Rust and for C.

use super::Tables;
use crate::engine::{self, Components, Field, Independent, Input, Operation, Output, Point};
use crate::error::Error;
use crate::inverse::{Potential, Reduced as OnSphere};
use crate::planar::{Potential as PlanarPotential, Reduced as OnCircle};

/// ψ, b and J.
type Reduced<const M: usize> = (f64, [f64; M], [[f64; M]; M]);

impl Tables {
    /// ψ, b and J for the `M` independent components of a traceless Q that `order` names, such as
    /// `"xx yy xy xz yz"`, `"xx yy xy"` or, on the circle, `"xx xy"`. b holds the same components of
    /// the traceless B, and `J[r][c]` is the derivative of `b[r]` by `q[c]`.
    pub fn potential_reduced<const M: usize>(
        &self,
        order: &str,
        q: [f64; M],
    ) -> Result<Reduced<M>, Error> {
        let (mut psi, mut b, mut jacobian) = (0.0, [0.0; M], [[0.0; M]; M]);
        let take = |part: usize, index: usize, value: f64| match part {
            0 => psi = value,
            1 => b[index] = value,
            _ => jacobian.as_flattened_mut()[index] = value,
        };
        self.reduced_point(&order_of::<M>(order)?, &q, [true; 3], take)?;
        Ok((psi, b, jacobian))
    }

    /// [`potential_reduced`](Self::potential_reduced) for each point.
    pub fn potential_reduced_batch<const M: usize>(
        &self,
        order: &str,
        q: &[[f64; M]],
        psi: &mut [f64],
        b: &mut [[f64; M]],
        jacobian: &mut [[[f64; M]; M]],
    ) -> Result<(), Error> {
        let (order, points) = (order_of::<M>(order)?, q.len());
        for room in [psi.len(), b.len(), jacobian.len()] {
            super::check_lengths(points, room)?;
        }
        let [of_b, of_jacobian] = order.outputs();
        let inputs =
            &[Input::packed(q.as_flattened(), Components::of(order.places().iter().copied()))];
        let outputs = &[
            Some(Output::packed(psi, Components::plain(0..1))),
            Some(Output::packed(b.as_flattened_mut(), of_b)),
            Some(Output::packed(jacobian.as_flattened_mut().as_flattened_mut(), of_jacobian)),
        ];
        self.reduced_field(
            &order,
            &Field { points, inputs, outputs, statuses: None, threads: 1, gathered: None },
        )
    }

    /// `take` gets each number of ψ, b and J that is wanted, with that part's index and its own.
    #[inline(always)]
    pub(crate) fn reduced_point(
        &self,
        order: &Independent,
        q: &[f64],
        wanted: [bool; 3],
        take: impl FnMut(usize, usize, f64),
    ) -> Result<(), Error> {
        match *order.places() {
            [a, b] => point(self.on_circle(order), [a, b], q, wanted, take),
            [a, b, c] => point(self.on_sphere(order, wanted), [a, b, c], q, wanted, take),
            [a, b, c, d, e] => {
                point(self.on_sphere(order, wanted), [a, b, c, d, e], q, wanted, take)
            }
            _ => unreachable!("an order has 2, 3 or 5 components"),
        }
    }

    /// The field has three outputs, of which any may be `None`.
    pub(crate) fn reduced_field(&self, order: &Independent, field: &Field) -> Result<(), Error> {
        let wanted = field.wanted();
        match order.is_planar() {
            true => engine::field(self.on_circle(order), field),
            false => engine::field(self.on_sphere(order, wanted), field),
        }
    }

    #[inline(always)]
    fn on_sphere(&self, order: &Independent, wanted: [bool; 3]) -> OnSphere<'_> {
        let potential = Potential { table: self.inverse_table(), wanted };
        OnSphere { potential, axes: order.axes }
    }

    #[inline(always)]
    fn on_circle(&self, order: &Independent) -> OnCircle<'_> {
        let potential = PlanarPotential(self.inverse_table());
        OnCircle { potential, is_swapped: order.axes[0] != 0 }
    }
}

fn order_of<const M: usize>(order: &str) -> Result<Independent, Error> {
    let parsed = Independent::parse(order.as_bytes())
        .map_err(|error| error.about_order("q", order.as_bytes()))?;
    match parsed.places().len() {
        count if count == M => Ok(parsed),
        count => Err(Error::bad_argument(format_args!(
            "order {order:?} names {count} components, and q holds {M}"
        ))),
    }
}

#[inline(always)]
fn point<const M: usize, const I: usize, const O: usize>(
    operation: impl Operation<I, O>,
    places: [u8; M],
    q: &[f64],
    wanted: [bool; 3],
    mut take: impl FnMut(usize, usize, f64),
) -> Result<(), Error> {
    let (mut input, mut out) = ([0.0; I], [0.0; O]);
    let places = places.map(|place| usize::from(place).min(I - 1));
    for (&place, &value) in places.iter().zip(&q[..M]) {
        input[place] = value;
    }
    engine::point(operation, Point::borrowed([&input], &mut out))?;
    let places = || places.into_iter().enumerate();
    if wanted[0] {
        take(0, 0, out[0]);
    }
    for (r, row) in places() {
        if wanted[1] {
            take(1, r, out[1 + row]);
        }
        if wanted[2] {
            places().for_each(|(c, column)| take(2, M * r + c, out[1 + I + I * row + column]));
        }
    }
    Ok(())
}
