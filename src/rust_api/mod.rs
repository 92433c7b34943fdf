//! The Rust calls, which are methods of [`Tables`](crate::Tables).

mod closure;
mod moments;
mod planar;

pub use closure::Potential;
pub use moments::{DiagonalMoments, Moments};
pub use planar::PlanarMoments;

use bytemuck::Pod;

use crate::engine::{self, Field, Input, Operation, Output, Point};
use crate::error::Error;

/// One point, from `N` values that together make `I` doubles, to a `T` that is made of `O`.
fn single<P: Pod, T: Pod, const N: usize, const I: usize, const O: usize>(
    operation: impl Operation<I, O>,
    inputs: [&P; N],
) -> Result<T, Error> {
    let mut out = [0.0; O];
    let inputs = inputs.map(|input| bytemuck::cast_slice(std::slice::from_ref(input)));
    engine::point(operation, Point::borrowed(inputs, &mut out))?;
    Ok(bytemuck::cast(out))
}

/// Many points, each from one `P` of each of the `N` slices, which together make `I` doubles, to
/// a `T` that is made of `O`.
fn batch<P: Pod, T: Pod, const N: usize, const I: usize, const O: usize>(
    operation: impl Operation<I, O>,
    slices: [&[P]; N],
    out: &mut [T],
) -> Result<(), Error> {
    let points = out.len();
    if let Some(slice) = slices.iter().find(|slice| slice.len() != points) {
        let given = slice.len();
        return Err(Error::bad_argument(format_args!(
            "an input holds {given} points and the output {points}"
        )));
    }
    let inputs: &[Input; N] = &std::array::from_fn(|i| {
        Input::packed(bytemuck::cast_slice(slices[i]), i * I / N..(i + 1) * I / N)
    });
    let outputs = &[Some(Output::packed(bytemuck::cast_slice_mut(out), 0..O))];
    engine::field(operation, &Field { points, inputs, outputs, statuses: None, threads: 1 })
}
