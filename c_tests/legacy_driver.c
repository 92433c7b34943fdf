/* A client of the published routine: initiate, evaluate, free. */
#include <bingham.h>

#include "check.h"
#include "reference_cases.h"

static void fields_match_the_reference(binghamDataSpace *data) {
    for (size_t i = 0; i < LENGTH(DIAGONAL_CASES); i++) {
        const double *exact = DIAGONAL_CASES[i].moments;
        double b[3];
        memcpy(b, DIAGONAL_CASES[i].b, sizeof b);
        const Moments m = bingham(b, data);
        printf("b = (%g, %g, %g): Z = %.15g, <x1^2> = %.15g\n", b[0], b[1], b[2], m.Z, m.Q_x12);
        CHECK(memcmp(b, DIAGONAL_CASES[i].b, sizeof b) == 0);

        /* These hold even where Z is out of a double's range. */
        CHECK_NEAR(m.Q_x12 / exact[1], 1, 1e-14);
        CHECK_NEAR(m.Q_x22 / exact[2], 1, 1e-14);
        CHECK_NEAR(m.Q_x14 / exact[4], 1, 1e-14);
        CHECK_NEAR(m.Q_x12x22 / exact[5], 1, 1e-14);
        CHECK_NEAR(m.Q_x24 / exact[7], 1, 1e-14);
        if (fabs(exact[0]) < 700) {
            const double Z = exp(exact[0]), bound = 1e-14 * fmax(1, fabs(exact[0]));
            CHECK_NEAR(m.Z / Z, 1, bound);
            CHECK_NEAR(m.Z_x12 / (Z * exact[1]), 1, bound);
            CHECK_NEAR(m.Z_x22 / (Z * exact[2]), 1, bound);
        }
    }
}

static void a_nan_gives_nan_fields(binghamDataSpace *data) {
    double b[3] = {-1, NAN, 0}, fields[8];
    const Moments m = bingham(b, data);
    REQUIRE(sizeof m == sizeof fields);
    memcpy(fields, &m, sizeof m);
    CHECK(all_nan(fields, 8));
}

static void the_helpers_keep_their_published_names(void) {
    double columns[2][3] = {{3, 1, 2}, {30, 10, 20}};
    const double sorted[2][3] = {{1, 2, 3}, {10, 20, 30}};
    sort(columns, 2);
    CHECK(memcmp(columns, sorted, sizeof sorted) == 0);

    /* f = 2x + 3y on the unit square. */
    CHECK_NEAR(hermiteInterpolate(1, 0, 1, 0, 1, 0, 3, 2, 5, 2, 2, 2, 2, 3, 3, 3, 3, 0.25, 0.5), 2,
               1e-15);

    static double row[InterpNodesNumAxis_1D] = {0, 10, 20};
    double *table[2] = {NULL, row};
    CHECK_NEAR(calcDerivative(-1.5 * LinearSpacing, 2, table), 15, 1e-13);
}

int main(void) {
    binghamDataSpace *data = initiateBingham();
    REQUIRE(data != NULL);
    fields_match_the_reference(data);
    a_nan_gives_nan_fields(data);
    the_helpers_keep_their_published_names();
    binghamDataFree(data);
    binghamDataFree(NULL);
    return verdict();
}
