#include <bingham.h>
#include <bingham_moments.h>
#include <stdio.h>

int main(void) {
    double b[3] = {-10, -20, 0}, moments[BINGHAM_DIAG_COUNT];
    binghamDataSpace *data = initiateBingham();
    if (bingham_moments_diag(b, moments) != BINGHAM_OK) {
        fprintf(stderr, "%s\n", bingham_last_error());
        return 1;
    }
    printf("%.12f %.12f\n", bingham(b, data).Z, moments[BINGHAM_DIAG_XX]);
    binghamDataFree(data);
    return 0;
}
