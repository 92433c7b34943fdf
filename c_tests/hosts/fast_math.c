/* A host built with -ffast-math, which flushes denormals to zero, keeps the accuracy. */
#define _GNU_SOURCE
#include "awkward_inputs.h"

/* The calls whose answer to a tiny D is as good as to a large one. */
static void call_with_d(const double D[9], Results *results) {
    const double E[9] = {1, 2, 3, 2, -4, 5, 3, 5, 6}, plane[4] = {D[0], D[1], D[3], D[4]};
    const double plane_E[4] = {1, 2, 2, -4};
    double all[9 * BATCH], planes[4 * BATCH];
    for (size_t k = 0; k < LENGTH(all); k++) all[k] = D[k % 9];
    for (size_t k = 0; k < LENGTH(planes); k++) planes[k] = plane[k % 4];
    memset(results, 0, sizeof *results);
    RECORD(9, bingham_inverse(D, out));
    RECORD(9 * BATCH, bingham_inverse_batch(BATCH, all, out));
    RECORD(15, bingham_closure(D, out));
    RECORD(15 * BATCH, bingham_closure_batch(BATCH, all, out));
    RECORD(9, bingham_closure_contract(D, E, out));
    RECORD(24, bingham_closure_extended(D, E, out, out + 15));
    RECORD(9, bingham_project(D, 0.2, out));
    RECORD(9 * BATCH, bingham_project_batch(BATCH, all, 0.2, out));
    RECORD(4, bingham_inverse_2d(plane, out));
    RECORD(4 * BATCH, bingham_inverse_2d_batch(BATCH, planes, out));
    RECORD(5, bingham_closure_2d(plane, out));
    RECORD(5 * BATCH, bingham_closure_2d_batch(BATCH, planes, out));
    RECORD(4, bingham_closure_contract_2d(plane, plane_E, out));
    RECORD(9, bingham_closure_extended_2d(plane, plane_E, out, out + 5));
    RECORD(4, bingham_project_2d(plane, 0.4, out));
    RECORD(4 * BATCH, bingham_project_2d_batch(BATCH, planes, 0.4, out));
}

/* A D that is denormal, wholly or in part, gets the default mode's very bits. */
static void check_tiny_d(const fenv_t *host) {
    static Results flushed, standard;
    static const volatile double sizes[] = {5e-324, 1e-320, 1e-310, 5e-308, 1e-300, 1e-160};
    for (size_t size = 0; size < LENGTH(sizes); size++) {
        for (size_t shape = 0; shape < LENGTH(SHAPES); shape++) {
            double D[9];
            for (int k = 0; k < 9; k++) D[k] = SHAPES[shape][k] * sizes[size];
            call_with_d(D, &standard);
            fesetenv(host);
            call_with_d(D, &flushed);
            fesetenv(FE_DFL_ENV);
            if (!CHECK(same_bits(&flushed, &standard)))
                fprintf(stderr, "  for shape %zu at size %g\n", shape, sizes[size]);
            /* The first shape is isotropic, so its B is zero. */
            if (shape > 0) continue;
            for (size_t call = 0; call < flushed.calls; call++)
                CHECK(flushed.statuses[call] == BINGHAM_OK);
            for (int k = 0; k < 9; k++) CHECK_NEAR(flushed.values[k], 0, 1e-12);
        }
    }
}

int main(void) {
    static Results flushed, standard;
    volatile double tiny = DBL_MIN;
    tiny = tiny / 4;
    REQUIRE(tiny * 1e300 == 0);
    check_accuracy();

    fenv_t host;
    fegetenv(&host);
    fesetenv(FE_DFL_ENV);
    check_tiny_d(&host);
    for (size_t index = 0; index < AWKWARD_INPUTS; index++) {
        double B[9];
        awkward_input(index, B);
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
