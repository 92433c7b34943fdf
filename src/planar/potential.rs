//! The Ball-Majumdar potential on the circle, along one edge of the sphere's table.

use super::director::{Director, Split};
use crate::engine::Operation;
use crate::error::Fault;
use crate::inverse::{self, InverseTable, Located, NOISE, TRACE_ROUNDING};
use crate::simd::{Real, each};
use crate::tensor::{self, Matrix};

/// A traceless Q to ψ, the four entries of B, and the nine of H over xx xy yy.
#[derive(Clone, Copy)]
pub(crate) struct Potential<'a>(pub InverseTable<'a>);

impl Potential<'_> {
    /// Where B and H start among the outputs.
    pub const B: usize = 1;
    pub const H: usize = 5;
}

impl Operation<4, 14> for Potential<'_> {
    /// The last is the upper eigenvalue of Q.
    type Prepared<V: Real> = (Located<V>, Director<V>, V);
    const ENDS: &'static [usize] = &[Self::B, Self::H, 14];

    #[inline(always)]
    fn prepare<V: Real>(&self, q: &[V; 4]) -> (Self::Prepared<V>, V::Mask) {
        let Split { lower_entry, upper_entry, spread, director } = Split::of(*q);
        let top = (upper_entry - lower_entry).mul_add(0.5, spread);
        let (q, lowest) = (Matrix(*q), top.constant(0.5) - top);
        let is_physical = q.trace().abs().simd_le(TRACE_ROUNDING) & lowest.simd_gt(NOISE);
        let located = self.0.locate([top.constant(0.0), lowest, top + 0.5]);
        ((located, director, top), q.is_valid(top.constant(1.0)) & is_physical)
    }

    #[inline(always)]
    fn look_up<V: Real>(&self, (located, ..): &Self::Prepared<V>) -> [V; 4] {
        self.0.look_up_planar(located)
    }

    #[inline(always)]
    fn finish<V: Real>(
        &self,
        (located, director, top): &Self::Prepared<V>,
        values: &[V; 4],
        out: &mut [V; 14],
    ) {
        let solution = self.0.evaluate(located, values);
        let (moments, zero) = (&solution.moments, top.constant(0.0));
        // H is `shear` times the identity on traceless tensors, but `stretch` times it along Q.
        let shear = zero.constant(0.25) / moments.mixed[0];
        let stretch = zero.constant(0.25) / (-moments.q[1]).mul_add(moments.q[1], moments.pure[1]);
        let [cosine, sine, _] = director.compose(zero, zero.constant(1.0));
        let [xx, xy] = each!(entry in [cosine, sine] => entry * (*top * (shear + shear)));
        let [even, odd] = each!(entry in [cosine, sine] => entry * (stretch - shear));
        let (xxxx, xxxy, xyxy) =
            (even.mul_add(cosine, shear), even * sine, odd.mul_add(sine, shear));
        *out = [
            solution.planar_psi(),
            xx,
            xy,
            xy,
            -xx,
            xxxx,
            xxxy,
            -xxxx,
            xxxy,
            xyxy,
            -xxxy,
            -xxxx,
            -xxxy,
            xxxx,
        ];
    }

    fn fault(&self, q @ &[xx, xy, yx, yy]: &[f64; 4]) -> Option<Fault> {
        tensor::size_fault('Q', q).or_else(|| tensor::asymmetry('Q', q, 1.0)).or_else(|| {
            if (xx + yy).abs() > TRACE_ROUNDING {
                return Some(Fault::NotTraceless { trace: xx + yy });
            }
            // A third eigenvalue of one half is never the lowest.
            let half_gap = (xx - yy) / 2.0;
            let d = [0.5 + half_gap, xy, 0.0, yx, 0.5 - half_gap, 0.0, 0.0, 0.0, 0.5];
            Some(inverse::eigenvalue_fault("Q + I/2", &d, true))
        })
    }
}

/// Q_xx and Q_xy to ψ, the same of B, and the four entries of their Jacobian.
#[derive(Clone, Copy)]
pub(crate) struct Reduced<'a> {
    pub potential: Potential<'a>,
    /// Whether the caller's names for x and y are exchanged.
    pub is_swapped: bool,
}

impl<'a> Operation<2, 7> for Reduced<'a> {
    type Prepared<V: Real> = <Potential<'a> as Operation<4, 14>>::Prepared<V>;

    #[inline(always)]
    fn prepare<V: Real>(&self, &[xx, xy]: &[V; 2]) -> (Self::Prepared<V>, V::Mask) {
        self.potential.prepare(&[xx, xy, xy, -xx])
    }

    #[inline(always)]
    fn look_up<V: Real>(&self, prepared: &Self::Prepared<V>) -> [V; 4] {
        self.potential.look_up(prepared)
    }

    #[inline(always)]
    fn finish<V: Real>(&self, prepared: &Self::Prepared<V>, values: &[V; 4], out: &mut [V; 7]) {
        let mut all = [values[0]; 14];
        self.potential.finish(prepared, values, &mut all);
        // Each independent entry moves two of Q's.
        let [xxxx, xxxy, xyxy] = each!(place in [0, 1, 4] => all[Potential::H + place] * 2.0);
        *out = [all[0], all[1], all[2], xxxx, xxxy, xxxy, xyxy];
    }

    fn fault(&self, &[given, xy]: &[f64; 2]) -> Option<Fault> {
        let [xx, yy] = if self.is_swapped { [0.0, given] } else { [given, 0.0] };
        tensor::size_fault('Q', &[xx, xy, xy, yy])
            .or_else(|| self.potential.fault(&[given, xy, xy, -given]))
    }
}
