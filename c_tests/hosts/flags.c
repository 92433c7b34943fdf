/* GFortran reports each floating-point flag that is set when a program stops. Only the optimised
 * library shows whether the compiler has moved arithmetic onto lanes that hold no point. */
#include <fenv.h>

#include "../check.h"
#include "bingham_moments.h"

enum { POINTS = 61 };

#define CHECK_QUIET(call)                                                                  \
    (feclearexcept(FE_ALL_EXCEPT), CHECK((call) == BINGHAM_OK &&                           \
                                         !fetestexcept(FE_ALL_EXCEPT & ~FE_INEXACT)))

int main(void) {
    static double D[POINTS][9], Q[POINTS][9], first[POINTS * 22], second[POINTS * 36];
    srand(1);
    for (size_t round = 0; round < 500; round++) {
        for (size_t i = 0; i < POINTS; i++) {
            double r[5];
            for (size_t k = 0; k < LENGTH(r); k++) r[k] = rand() / (double)RAND_MAX;
            const double x = 0.02 + 0.3 * r[0], y = 0.02 + 0.3 * r[1];
            const double xy = 0.009 * r[2], xz = 0.009 * r[3], yz = -0.009 * r[4];
            const double d[9] = {x, xy, xz, xy, y, yz, xz, yz, 1 - x - y};
            for (size_t k = 0; k < 9; k++) D[i][k] = d[k], Q[i][k] = d[k] - (k % 4 == 0) / 3.0;
        }
        const size_t n = 1 + round % POINTS;
        CHECK_QUIET(bingham_closure(D[0], first));
        CHECK_QUIET(bingham_closure_contract(D[0], Q[0], first));
        CHECK_QUIET(bingham_closure_batch(n, D[0], first));
        CHECK_QUIET(bingham_closure_contract_batch(n, D[0], Q[0], first));
        CHECK_QUIET(bingham_closure_extended_batch(n, D[0], Q[0], first, second));
        CHECK_QUIET(bingham_inverse_batch(n, D[0], first));
        CHECK_QUIET(bingham_potential_batch(n, Q[0], NULL, first, second));
        CHECK_QUIET(bingham_moments_batch(n, Q[0], first));
    }
    return verdict();
}
