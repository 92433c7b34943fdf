//! The potential in the five independent components of Q.

use super::Potential;
use crate::engine::Operation;
use crate::error::Fault;
use crate::simd::{Real, each};
use crate::tensor::{self, position_of};

/// The axes of each independent component. Q_zz follows from the first two.
const INDEPENDENT: [[usize; 2]; 5] = [[0, 0], [1, 1], [0, 1], [0, 2], [1, 2]];

/// Those components of Q to ψ, the same of B, and the 25 of their Jacobian.
#[derive(Clone, Copy)]
pub(crate) struct Reduced<'a> {
    pub potential: Potential<'a>,
    /// The caller's name for each axis.
    pub axes: [u8; 3],
}

#[inline(always)]
fn matrix<V: Real>(&[xx, yy, xy, xz, yz]: &[V; 5]) -> [V; 9] {
    [xx, xy, xz, xy, yy, yz, xz, yz, -(xx + yy)]
}

#[inline(always)]
fn reduce<V: Real>(all: &[V; 46], out: &mut [V; 31]) {
    out[0] = all[0];
    each!(row in [0, 1, 2, 3, 4] => {
        let [i, j] = INDEPENDENT[row];
        out[1 + row] = all[Potential::B + 3 * i + j];
        let h = &all[Potential::H + 6 * position_of(&[i, j])..];
        // A diagonal entry moves Q_zz against it, and any other its mirror image with it.
        each!(column in [0, 1, 2, 3, 4] => {
            let along = h[position_of(&INDEPENDENT[column])];
            out[6 + 5 * row + column] = if column < 2 { along - h[5] } else { along + along };
        });
    });
}

impl<'a> Operation<5, 31> for Reduced<'a> {
    type Prepared<V: Real> = <Potential<'a> as Operation<9, 46>>::Prepared<V>;

    #[inline(always)]
    fn prepare<V: Real>(&self, q: &[V; 5]) -> (Self::Prepared<V>, V::Mask) {
        self.potential.prepare(&matrix(q))
    }

    #[inline(always)]
    fn look_up<V: Real>(&self, prepared: &Self::Prepared<V>) -> [V; 4] {
        self.potential.look_up(prepared)
    }

    #[inline(always)]
    fn finish<V: Real>(&self, prepared: &Self::Prepared<V>, values: &[V; 4], out: &mut [V; 31]) {
        let mut all = [values[0].constant(0.0); 46];
        self.potential.finish(prepared, values, &mut all);
        reduce(&all, out);
    }

    #[inline(always)]
    fn rare_exit<V: Real>(&self, q: &[V; 5], done: V::Mask, out: &mut [V; 31]) -> V::Mask {
        let mut all = [q[0].constant(0.0); 46];
        let is_served = self.potential.rare_exit(&matrix(q), done, &mut all);
        reduce(&all, out);
        is_served
    }

    fn fault(&self, q: &[f64; 5]) -> Option<Fault> {
        let mut named = [0.0; 9];
        for (value, pair) in q.iter().zip(INDEPENDENT) {
            let [i, j] = pair.map(|axis| usize::from(self.axes[axis]));
            (named[3 * i + j], named[3 * j + i]) = (*value, *value);
        }
        tensor::size_fault('Q', &named).or_else(|| {
            named[4 * usize::from(self.axes[2])] = -(q[0] + q[1]);
            Some(Potential::eigenvalue_fault(&named))
        })
    }
}
