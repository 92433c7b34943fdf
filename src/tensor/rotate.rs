//! From principal values back to the caller's axes.

use super::{Frame, ORDER_4, Principal, Symmetric, dot};
use crate::simd::{Real, each};

impl<V: Real> Frame<V> {
    /// The tensor with these eigenvalues: Σ values_i P_i.
    #[inline(always)]
    pub fn compose(&self, values: &[V; 3]) -> Symmetric<V> {
        Symmetric(each!(c < 6 => dot(values, &each!(i < 3 => self.0[i].0[c]))))
    }

    /// The fourth moment, in the order of [`ORDER_4`].
    ///
    /// As Σ P_i = I, it is Σ (m_ii − 6 g_i) v_i⁴ plus the six pairings of I with G = Σ g_i P_i,
    /// where g_i = (m_ij + m_ik − m_jk)/2.
    #[inline(always)]
    pub fn fourth_moment(&self, moments: &Principal<V>) -> [V; 15] {
        let mixed = &moments.mixed;
        let half_sum = (mixed[0] + mixed[1] + mixed[2]) * 0.5;
        let g = each!(i < 3 => half_sum - mixed[i]);
        let weight = each!(i < 3 => g[i].mul_add(-6.0, moments.pure[i]));
        let g = self.compose(&g);
        each!(component < 15 => {
            // Four indices on three axes: some axis `a` comes twice, and `c`, `d` are the rest.
            let (a, c, d) = match ORDER_4[component] {
                [i, j, k, l] if i == j => (i, k, l),
                [i, j, k, l] if j == k => (j, i, l),
                [i, j, k, _] => (k, i, j),
            };
            let mut sum = match (c == d, c == a || d == a) {
                (true, true) => g.at(a, a) * 6.0,
                (true, false) => g.at(a, a) + g.at(c, c),
                (false, true) => g.at(c, d) * 3.0,
                (false, false) => g.at(c, d),
            };
            for (projector, weight) in self.0.iter().zip(weight) {
                sum = (weight * projector.at(a, a)).mul_add(projector.at(c, d), sum);
            }
            sum
        })
    }
}
