//! From principal values back to the caller's axes.

use fearless_simd::prelude::*;

use super::{Frame, Principal, Quartic, Symmetric};
use crate::simd::{Real, each};

impl<V: Real> Frame<V> {
    /// Values that belong to the ascending axes, for the isolated, the middle and the far one.
    #[inline(always)]
    pub fn ordered(&self, [first, middle, third]: [V; 3]) -> [V; 3] {
        [self.is_prolate.select(third, first), middle, self.is_prolate.select(first, third)]
    }

    /// The tensor with these eigenvalues: Σ values_i P_i.
    #[inline(always)]
    pub fn compose(&self, values: &[V; 3]) -> Symmetric<V> {
        Symmetric::combined(coordinates(self.ordered(*values)), [&self.isolated, &self.split])
    }

    /// The fourth moment with sorted indices, given the second.
    ///
    /// As Σ P_i = I, it is Σ w_i v_i⁴ plus the six pairings of I with Σ g_i P_i, where
    /// g_i = (m_ij + m_ik − m_jk)/2 and w_i = m_ii − 6 g_i.
    #[inline(always)]
    pub fn fourth_moment(&self, moments: &Principal<V>, second: &Symmetric<V>) -> [V; 15] {
        let (pure, mixed) = (self.ordered(moments.pure), self.ordered(moments.mixed));
        let half_sum = (moments.mixed[2] + moments.mixed[1] + moments.mixed[0]) * 0.5;
        let g = each!(i < 3 => half_sum - mixed[i]);
        let w = each!(i < 3 => g[i].mul_add(-6.0, pure[i]));
        // The last two v_i⁴ are (|x|² − xᵀPx ± xᵀMx)²/4.
        let (sum, difference) = ((w[1] + w[2]) * 0.25, (w[2] - w[1]) * 0.25);
        let [on_i, on_p, on_m] = coordinates(g);
        let g = [
            sum.mul_add(1.0 / 6.0, on_i),
            sum.mul_add(-1.0 / 3.0, on_p),
            difference.mul_add(-1.0 / 3.0, on_m),
        ];
        let pair = [&self.isolated, &self.split];
        Quartic { pair, c: [w[0] + sum, difference, sum], g }.components(second)
    }
}

/// Those on I, P and M, from the isolated, the middle and the far eigenvalue.
#[inline(always)]
fn coordinates<V: Real>([isolated, middle, far]: [V; 3]) -> [V; 3] {
    let mean = (middle + far) * 0.5;
    [mean, isolated - mean, (middle - far) * 0.5]
}
