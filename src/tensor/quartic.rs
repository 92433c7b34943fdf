//! A fully symmetric tensor of order 4 that is made of two tensors of order 2.

use super::Symmetric;
use crate::simd::{Real, each};

/// The form c0 (xᵀDx)² + 2m (xᵀDx)(xᵀAx) + c2 (xᵀAx)² + |x|² xᵀGx.
pub(crate) struct Quartic<'a, V> {
    /// D and A.
    pub pair: [&'a Symmetric<V>; 2],
    /// c0, m and c2.
    pub c: [V; 3],
    /// The coordinates of G/6 on I, D and A.
    pub g: [V; 3],
}

impl<V: Real> Quartic<'_, V> {
    /// Its components S with sorted indices, given its trace S_ijkk.
    #[inline(always)]
    pub fn components(&self, trace: &Symmetric<V>) -> [V; 15] {
        let ([d, a], [c0, m, c2]) = (self.pair, self.c);
        let g = Symmetric::combined(self.g, self.pair);
        // The first three terms pair ij with kl as D_ij P_kl + A_ij R_kl.
        let [p, r] = each!(on in [[c0, m], [m, c2]] => {
            Symmetric(each!(c < 6 => on[0].mul_add(d.0[c], on[1] * a.0[c])))
        });
        macro_rules! paired {
            ($i:expr, $j:expr; $k:expr, $l:expr) => {
                d.at($i, $j).mul_add(p.at($k, $l), a.at($i, $j) * r.at($k, $l))
            };
        }
        let [xxyy, xxzz, yyzz] = each!(axes in [(0, 1), (0, 2), (1, 2)] => {
            let (i, j) = axes;
            let three = paired!(i, j; i, j).mul_add(2.0, paired!(i, i; j, j));
            three.mul_add(1.0 / 3.0, g.at(i, i) + g.at(j, j))
        });
        let [xxxy, xyyy, xxxz, xzzz, yyyz, yzzz] = each!(axes in [(0, 1), (1, 0), (0, 2), (2, 0), (1, 2), (2, 1)] => {
            let (i, j) = axes;
            g.at(i, j).mul_add(3.0, paired!(i, i; i, j))
        });
        // The other six follow from the trace, which so holds to one rounding.
        let [xx, xy, xz, yy, yz, zz] = trace.0;
        let (xxxx, yyyy, zzzz) = (xx - (xxyy + xxzz), yy - (xxyy + yyzz), zz - (xxzz + yyzz));
        let (xyzz, xyyz, xxyz) = (xy - (xxxy + xyyy), xz - (xxxz + xzzz), yz - (yyyz + yzzz));
        [xxxx, xxxy, xxxz, xxyy, xxyz, xxzz, xyyy, xyyz, xyzz, xzzz, yyyy, yyyz, yyzz, yzzz, zzzz]
    }
}
