/* The documented accuracy of the single calls, on the reference cases. */
#ifndef ACCURACY_H
#define ACCURACY_H

#include <bingham_moments.h>

#include "check.h"
#include "reference_cases.h"

/* max(1, largest |value|) */
static inline double scale_of(const double *values, size_t count) {
    double largest = 1;
    for (size_t i = 0; i < count; i++) largest = fmax(largest, fabs(values[i]));
    return largest;
}

static inline void check_accuracy(void) {
    double out[BINGHAM_COUNT];
    for (size_t i = 0; i < LENGTH(DIAGONAL_CASES); i++) {
        const double *b = DIAGONAL_CASES[i].b, *exact = DIAGONAL_CASES[i].moments;
        CHECK(bingham_moments_diag(b, out) == BINGHAM_OK);
        const double top = fmax(b[0], fmax(b[1], b[2]));
        CHECK_NEAR(out[0], exact[0], 1e-14 * fmax(scale_of(exact, 1), fabs(top)));
        for (int k = 1; k < BINGHAM_DIAG_COUNT; k++) CHECK_NEAR(out[k], exact[k], 1e-14 * exact[k]);
    }
    for (size_t i = 0; i < LENGTH(FULL_CASES); i++) {
        const double *B = FULL_CASES[i].B, *exact = FULL_CASES[i].moments;
        CHECK(bingham_moments(B, out) == BINGHAM_OK);
        CHECK_NEAR(out[0], exact[0], 1e-14 * scale_of(B, 9));
        for (int k = 1; k < BINGHAM_COUNT; k++)
            CHECK_NEAR(out[k], exact[k], 1e-14 + 2e-15 * scale_of(B, 9));
    }
}

#endif /* ACCURACY_H */
