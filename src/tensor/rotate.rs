//! From principal values back to the caller's axes.

use super::{Frame, Principal, Symmetric, dot};
use crate::simd::{Real, each};

impl<V: Real> Frame<V> {
    /// The tensor with these eigenvalues: Σ values_i P_i.
    #[inline(always)]
    pub fn compose(&self, values: &[V; 3]) -> Symmetric<V> {
        Symmetric(each!(c < 6 => dot(values, &each!(i < 3 => self.0[i].0[c]))))
    }

    /// The fourth moment, with sorted indices.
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
        let weighted = each!(a < 3 => each!(i < 3 => weight[i] * self.0[i].at(a, a)));
        let sixfold = each!(a < 3 => g.at(a, a) * 6.0);
        let threefold = each!(c in [1, 2, 4] => g.0[c] * 3.0);
        let ([gxx, gxy, gxz, gyy, gyz, gzz], [xy, xz, yz]) = (g.0, threefold);
        // Each component has some axis `a` twice, then a pair `c`, and its share of I and G.
        #[rustfmt::skip]
        let terms = [
            (0, 0, sixfold[0]), (0, 1, xy), (0, 2, xz), (0, 3, gxx + gyy), (0, 4, gyz),
            (0, 5, gxx + gzz), (1, 1, xy), (1, 2, gxz), (2, 1, gxy), (2, 2, xz),
            (1, 3, sixfold[1]), (1, 4, yz), (1, 5, gyy + gzz), (2, 4, yz), (2, 5, sixfold[2]),
        ];
        let [p1, p2, p3] = &self.0;
        each!(component < 15 => {
            let (a, c, pairings) = terms[component];
            let [w1, w2, w3] = weighted[a];
            w3.mul_add(p3.0[c], w2.mul_add(p2.0[c], w1.mul_add(p1.0[c], pairings)))
        })
    }
}
