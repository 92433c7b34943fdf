/* A host built with -ffast-math, which flushes denormals to zero, keeps the accuracy. */
#define _GNU_SOURCE
#include "awkward_inputs.h"

int main(void) {
    static Results flushed, standard;
    volatile double tiny = DBL_MIN;
    tiny = tiny / 4;
    REQUIRE(tiny * 1e300 == 0);
    check_accuracy();

    fenv_t host;
    fegetenv(&host);
    fesetenv(FE_DFL_ENV);
    for (size_t index = 0; index < AWKWARD_INPUTS; index++) {
        double B[9];
        awkward_input(index, B);
        /* To such a host a denormal is zero. */
        for (int k = 0; k < 9; k++)
            if (fabs(B[k]) < DBL_MIN) memset(B + k, 0, sizeof *B);
        call_everything(B, &standard);
        fesetenv(&host);
        call_everything(B, &flushed);
        fesetenv(FE_DFL_ENV);
        CHECK(memcmp(flushed.statuses, standard.statuses, sizeof standard.statuses) == 0);
        for (size_t k = 0; k < standard.count; k++) {
            /* The tightest bound that any call documents. */
            const double *value = flushed.values + k, *expected = standard.values + k;
            if (memcmp(value, expected, sizeof *value) != 0)
                CHECK_NEAR(*value, *expected, 1e-14 * scale_of(expected, 1));
        }
        /* The diagonal calls promise a relative error. */
        const double b[3] = {B[0], B[4], B[8]};
        if (bingham_moments_diag(b, standard.values) != BINGHAM_OK) continue;
        fesetenv(&host);
        CHECK(bingham_moments_diag(b, flushed.values) == BINGHAM_OK);
        fesetenv(FE_DFL_ENV);
        for (int k = 1; k < BINGHAM_DIAG_COUNT; k++)
            CHECK_NEAR(flushed.values[k], standard.values[k], 1e-15 * standard.values[k]);
    }
    return verdict();
}
