/* [reused, fresh] = c_batch(D, E) times the C batch contraction on the caller's arrays, in seconds:
 * into an array that is already in use, and into a new one from malloc, which it then frees. */
#include <stdlib.h>
#include <time.h>

#include "bingham_moments.h"
#include "mex.h"

static double now(void) {
    struct timespec time;
    timespec_get(&time, TIME_UTC);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static int contract(const mxArray *D, const mxArray *E, double *SE) {
    size_t doubles = mxGetNumberOfElements(D);
    return mxGetM(D) == 3
               ? bingham_closure_contract_batch(doubles / 9, mxGetPr(D), mxGetPr(E), SE)
               : bingham_closure_contract_2d_batch(doubles / 4, mxGetPr(D), mxGetPr(E), SE);
}

void mexFunction(int nlhs, mxArray *plhs[], int nrhs, const mxArray *prhs[]) {
    if (nlhs != 2 || nrhs != 2 || !mxIsDouble(prhs[0]) || !mxIsDouble(prhs[1]) ||
        mxGetNumberOfElements(prhs[0]) != mxGetNumberOfElements(prhs[1])) {
        mexErrMsgTxt("expected [reused, fresh] = c_batch(D, E), with doubles of one size");
    }
    double start = now();
    double *SE = malloc(mxGetNumberOfElements(prhs[0]) * sizeof *SE);
    int failed = contract(prhs[0], prhs[1], SE);
    double filled = now();
    failed |= contract(prhs[0], prhs[1], SE);
    double refilled = now();
    free(SE);
    double seconds[2] = {refilled - filled, (filled - start) + (now() - refilled)};
    if (failed) mexErrMsgTxt(bingham_last_error());
    for (int k = 0; k < 2; k++) {
        plhs[k] = mxCreateDoubleMatrix(1, 1, mxREAL);
        *mxGetPr(plhs[k]) = seconds[k];
    }
}
