//! The eigenframe of a symmetric 2×2 tensor.

use fearless_simd::prelude::*;

use crate::simd::Real;
use crate::tensor::Principal;

/// The direction of the upper eigenvector, as the cosine and sine of twice its angle.
#[derive(Clone, Copy)]
pub(crate) struct Director<V> {
    cosine: V,
    sine: V,
}

/// A symmetric 2×2 tensor, taken apart. Its eigenvalues lie `spread` outside its diagonal entries.
pub(super) struct Split<V> {
    pub lower_entry: V,
    pub upper_entry: V,
    pub spread: V,
    pub director: Director<V>,
}

impl<V: Real> Split<V> {
    #[inline(always)]
    pub fn of([xx, xy, yx, yy]: [V; 4]) -> Self {
        /// Gives an isotropic tensor some director.
        const NUDGE: f64 = 1e-100;
        let (h, g) = (((xx - yy) * 0.5).abs() + NUDGE, (xy + yx) * 0.5);
        let radius = h.mul_add(h, g * g).sqrt();
        let per_radius = radius.recip();
        Self {
            lower_entry: xx.min(yy),
            upper_entry: xx.max(yy),
            spread: g * g / (radius + h),
            director: Director { cosine: h.copysign(xx - yy) * per_radius, sine: g * per_radius },
        }
    }
}

impl<V: Real> Director<V> {
    /// xx, xy and yy of the tensor whose eigenvalues are `mean ± half_gap`.
    #[inline(always)]
    pub fn compose(&self, mean: V, half_gap: V) -> [V; 3] {
        let along = half_gap * self.cosine;
        [mean + along, half_gap * self.sine, mean - along]
    }

    /// [`compose`](Self::compose) from the eigenvalues. Along the axes, the lower keeps its digits.
    #[inline(always)]
    pub fn with_eigenvalues(&self, lower: V, upper: V) -> [V; 3] {
        let half_gap = (upper - lower) * 0.5;
        let moved = half_gap * self.versine();
        let [xx, yy] = self.on_axes(lower + moved, upper - moved);
        [xx, half_gap * self.sine, yy]
    }

    /// 1 − |cosine|, without cancellation.
    #[inline(always)]
    fn versine(&self) -> V {
        self.sine * self.sine / (self.cosine.abs() + 1.0)
    }

    /// The values for x and for y, from those for the axis nearer to each eigenvector.
    #[inline(always)]
    fn on_axes(&self, lower: V, upper: V) -> [V; 2] {
        let is_along_x = self.cosine.simd_gt(0.0);
        [is_along_x.select(upper, lower), is_along_x.select(lower, upper)]
    }

    /// The moments of order 2 and 4, from those along axes 2 and 3 of the sphere. Each is a
    /// principal moment and a part that vanishes with the angle, so a small one keeps its digits.
    #[inline(always)]
    pub fn moments(&self, principal: &Principal<V>) -> ([V; 3], [V; 5]) {
        let (&Self { cosine, sine }, Principal { q, pure, mixed }) = (self, principal);
        let [xx, xy, yy] = self.with_eigenvalues(q[1], q[2]);
        let moved = (q[2] - q[1]) * 0.5 * self.versine();
        // ⟨cos 4θ⟩/8 about the director, turned by four times its angle.
        let harmonic = sine.constant(0.125) - mixed[0];
        let turned = harmonic * (sine + sine) * sine;
        let [xxxx, yyyy] = self.on_axes(pure[1] + (moved - turned), pure[2] - (moved + turned));
        let xxxy = (harmonic * cosine).mul_add(sine + sine, xy * 0.5);
        ([xx, xy, yy], [xxxx, xxxy, mixed[0] + turned, xy - xxxy, yyyy])
    }
}
