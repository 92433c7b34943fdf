/* The other closure models. scripts/bench.sh compiles them at -O3 -march=native -ffast-math. */
#include "models.h"

#include "ibof_coefficients.h"

/* A loop over points is vectorised only if its whole body is inlined. */
#define INLINE static inline __attribute__((always_inline))

typedef struct {
    double xx, xy, xz, yy, yz, zz;
} Symmetric;

INLINE Symmetric upper_triangle(const double *m) { return (Symmetric){m[0], m[1], m[2], m[4], m[5], m[8]}; }

INLINE Symmetric symmetric_part(const double *m) {
    return (Symmetric){m[0], (m[1] + m[3]) / 2, (m[2] + m[6]) / 2, m[4], (m[5] + m[7]) / 2, m[8]};
}

INLINE void store(Symmetric a, double *m) {
    m[0] = a.xx, m[1] = a.xy, m[2] = a.xz;
    m[3] = a.xy, m[4] = a.yy, m[5] = a.yz;
    m[6] = a.xz, m[7] = a.yz, m[8] = a.zz;
}

INLINE double trace(Symmetric a) { return a.xx + a.yy + a.zz; }

INLINE double determinant(Symmetric a) {
    return a.xx * (a.yy * a.zz - a.yz * a.yz) + a.xy * (a.xz * a.yz - a.xy * a.zz) +
           a.xz * (a.xy * a.yz - a.xz * a.yy);
}

INLINE double double_dot(Symmetric a, Symmetric b) {
    return a.xx * b.xx + a.yy * b.yy + a.zz * b.zz + 2 * (a.xy * b.xy + a.xz * b.xz + a.yz * b.yz);
}

INLINE Symmetric times(double s, Symmetric a) {
    return (Symmetric){s * a.xx, s * a.xy, s * a.xz, s * a.yy, s * a.yz, s * a.zz};
}

INLINE Symmetric plus(Symmetric a, Symmetric b) {
    return (Symmetric){a.xx + b.xx, a.xy + b.xy, a.xz + b.xz, a.yy + b.yy, a.yz + b.yz, a.zz + b.zz};
}

/* r I + s a + t b. */
INLINE Symmetric combination(double r, double s, Symmetric a, double t, Symmetric b) {
    Symmetric c = plus(times(s, a), times(t, b));
    c.xx += r, c.yy += r, c.zz += r;
    return c;
}

/* The upper triangle of a b, which is all of it if they commute. */
INLINE Symmetric product(Symmetric a, Symmetric b) {
    return (Symmetric){
        a.xx * b.xx + a.xy * b.xy + a.xz * b.xz, a.xx * b.xy + a.xy * b.yy + a.xz * b.yz,
        a.xx * b.xz + a.xy * b.yz + a.xz * b.zz, a.xy * b.xy + a.yy * b.yy + a.yz * b.yz,
        a.xy * b.xz + a.yy * b.yz + a.yz * b.zz, a.xz * b.xz + a.yz * b.yz + a.zz * b.zz,
    };
}

/* a b + b a. */
INLINE Symmetric anticommutator(Symmetric a, Symmetric b) { return plus(product(a, b), product(b, a)); }

INLINE double fitted(const IbofFit fit, double II, double III) {
    double sum = 0;
#pragma GCC unroll 6
    for (int j = IBOF_DEGREE; j >= 0; j--) {
        double row = 0;
#pragma GCC unroll 6
        for (int i = IBOF_DEGREE - j; i >= 0; i--) row = row * II + fit[j][i];
        sum = sum * III + row;
    }
    return sum;
}

/* With P = D D, S is the fully symmetric part of b1 I I + b2 I D + b3 D D + b4 I P + b5 D P + b6 P P.
 * Three of the b are fitted, and S_ijkk = D_ij fixes the others. */
INLINE Symmetric ibof(Symmetric D, Symmetric E) {
    Symmetric P = product(D, D);
    double II = (1 - trace(P)) / 2, III = determinant(D);
    double b3 = fitted(IBOF_BETA3, II, III), b4 = fitted(IBOF_BETA4, II, III), b6 = fitted(IBOF_BETA6, II, III);
    double b1 = -3. / 35 + b3 * (3. / 175 + 12. / 175 * II + 8. / 25 * III) +
                b4 * (-3. / 25 + 8. / 25 * II + 14. / 25 * III) +
                b6 * (-3. / 175 + 24. / 175 * III + II * (12. / 175 - 24. / 175 * II - 16. / 25 * III));
    double b2 = 6. / 7 - b3 * (6. / 35 + 24. / 35 * II) + b4 * (1. / 5 - 6. / 5 * II) +
                b6 * (6. / 35 - 4. / 7 * III + II * (-24. / 35 + 48. / 35 * II));
    double b5 = -4. / 5 * b3 - 7. / 5 * b4 + b6 * (8. / 5 * II - 6. / 5);

    /* The symmetric part of A B contracts with E to (A:E B + B:E A + 2 A E B + 2 B E A)/6. */
    double e0 = trace(E), e1 = double_dot(D, E), e2 = double_dot(P, E);
    double on_I = 2 * b1 * e0 + b2 * e1 + b4 * e2;
    double on_D = b2 * e0 + 2 * b3 * e1 + b5 * e2;
    double on_P = b4 * e0 + b5 * e1 + 2 * b6 * e2;

    /* Rivlin's identities turn D E D, D E P + P E D and P E P into one product {N, E} = N E + E N:
     *   D E D         = {D - P, E} - II E + (e2 - e1 + II e0) I + (e1 - e0) D + e0 P
     *   D E P + P E D = D E D - III E + III e0 I + (e2 - e1) D + e1 P
     *   P E P         = II D E D - III {D, E} + III e1 I + (III e0 - II e1) D + e2 P  */
    double w2 = 2 * b5, w3 = 4 * b6, w1 = 4 * b3 + w2 + II * w3;
    on_I += w1 * (e2 - e1 + II * e0) + III * (w2 * e0 + w3 * e1);
    on_D += w1 * (e1 - e0) + w2 * (e2 - e1) + w3 * (III * e0 - II * e1);
    on_P += w1 * e0 + w2 * e1 + w3 * e2;
    Symmetric N = combination((2 * b1 - (II * w1 + III * w2) / 2) / 6, (2 * b2 + w1 - III * w3) / 6, D,
                              (2 * b4 - w1) / 6, P);
    return plus(combination(on_I / 6, on_D / 6, D, on_P / 6, P), anticommutator(N, E));
}

int ibof_contract(const double D[9], const double E[9], double SE[9]) {
    store(ibof(upper_triangle(D), symmetric_part(E)), SE);
    return 0;
}

/* GCC does not vectorise a loop whose stride is nine, so the points are transposed in blocks. A
 * block is one vector wide, as longer ones are slower. */
#ifdef __AVX512F__
enum { BLOCK = 8 };
#else
enum { BLOCK = 4 };
#endif

typedef struct {
    double xx[BLOCK], xy[BLOCK], xz[BLOCK], yy[BLOCK], yz[BLOCK], zz[BLOCK];
} Block;

INLINE Symmetric get(const Block *b, int k) {
    return (Symmetric){b->xx[k], b->xy[k], b->xz[k], b->yy[k], b->yz[k], b->zz[k]};
}

INLINE void put(Block *b, int k, Symmetric a) {
    b->xx[k] = a.xx, b->xy[k] = a.xy, b->xz[k] = a.xz, b->yy[k] = a.yy, b->yz[k] = a.yz, b->zz[k] = a.zz;
}

int ibof_contract_batch(size_t n, const double *restrict D, const double *restrict E, double *restrict SE) {
    for (; n >= BLOCK; n -= BLOCK, D += 9 * BLOCK, E += 9 * BLOCK, SE += 9 * BLOCK) {
        Block d, e, se;
        for (int k = 0; k < BLOCK; k++) {
            put(&d, k, upper_triangle(D + 9 * k));
            put(&e, k, symmetric_part(E + 9 * k));
        }
        for (int k = 0; k < BLOCK; k++) put(&se, k, ibof(get(&d, k), get(&e, k)));
        for (int k = 0; k < BLOCK; k++) store(get(&se, k), SE + 9 * k);
    }
    for (size_t i = 0; i < n; i++) ibof_contract(D + 9 * i, E + 9 * i, SE + 9 * i);
    return 0;
}

INLINE void quadratic(const double *restrict D, const double *restrict E, double *restrict SE) {
    double sum = 0;
    for (int k = 0; k < 9; k++) sum += D[k] * E[k];
    for (int k = 0; k < 9; k++) SE[k] = sum * D[k];
}

int quadratic_contract(const double D[9], const double E[9], double SE[9]) {
    quadratic(D, E, SE);
    return 0;
}

int quadratic_contract_batch(size_t n, const double *restrict D, const double *restrict E, double *restrict SE) {
    for (size_t i = 0; i < n; i++) quadratic(D + 9 * i, E + 9 * i, SE + 9 * i);
    return 0;
}
