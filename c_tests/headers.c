/* Both C headers, twice over, in a source that is C89, C11 and C++ alike. */
#include <bingham.h>
#include <bingham_moments.h>

#include <bingham.h>
#include <bingham_moments.h>

int main(void) {
    double b[3] = {0, 0, 0}, out[BINGHAM_DIAG_COUNT];
    binghamDataSpace *data = initiateBingham();
    const double sphere = bingham(b, data).Z / (4 * PI);
    binghamDataFree(data);
    return bingham_moments_diag(b, out) == BINGHAM_OK && sphere > 0.999 && sphere < 1.001 ? 0 : 1;
}
