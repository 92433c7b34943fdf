/* The interpreter's arrays, described where they lie. */
#include "gateway.h"

/* The .m files keep these conditions. They stand here so that a slip there cannot reach past the
 * end of an array. */
void gateway_require(bool condition) {
    if (!condition) {
        /* Octave's manual lacks mexErrMsgIdAndTxt. This call does not return. */
        mxArray *words[] = {
            mxCreateString("bingham:internal"),
            mxCreateString("these arguments do not suit the MEX file; run build_bingham again")};
        mexCallMATLAB(0, NULL, 2, words, "error");
    }
}

const double *gateway_doubles(const mxArray *array, size_t count) {
    gateway_require(array && mxIsDouble(array) && !mxIsComplex(array) && !mxIsSparse(array));
    gateway_require((size_t)mxGetNumberOfElements(array) == count);
    return count ? mxGetPr(array) : NULL;
}

/* `list` holds one array of pages, or one array for each component. A tensor that stands alone
 * serves every point. */
Array gateway_input(const mxArray *list, int count, size_t points) {
    gateway_require(mxIsCell(list));
    size_t arrays = mxGetNumberOfElements(list);
    gateway_require((arrays == 1 || arrays == (size_t)count) && mxGetCell(list, 0));
    size_t width = arrays == 1 ? (size_t)count : 1;
    bool is_alone = points != 1 && (size_t)mxGetNumberOfElements(mxGetCell(list, 0)) == width;
    Array input = {.count = count, .step = is_alone ? 0 : width, .is_separate = arrays > 1};
    for (int c = 0; c < count; c++) {
        const double *data = gateway_doubles(mxGetCell(list, input.is_separate ? c : 0),
                                             is_alone ? width : width * points);
        /* Nothing writes through an input. */
        if (data) input.first[c] = (double *)data + (input.is_separate ? 0 : c);
    }
    return input;
}

#ifdef HAVE_OCTAVE
/* Octave copies an array from mxCreateNumericArray when the gateway returns, which on a large
 * field takes longer than the closure. One from its own zeros() is handed over as it is. */
static mxArray *new_array(size_t dimensions, const mwSize *size) {
    mxArray *row = mxCreateDoubleMatrix(1, (mwSize)dimensions, mxREAL), *array = NULL;
    for (size_t d = 0; d < dimensions; d++) mxGetPr(row)[d] = (double)size[d];
    gateway_require(mexCallMATLAB(1, &array, 1, &row, "zeros") == 0);
    return array;
}
#else
static mxArray *new_array(size_t dimensions, const mwSize *size) {
    return mxCreateNumericArray((mwSize)dimensions, size, mxDOUBLE_CLASS, mxREAL);
}
#endif

/* Sets made[0] to a new array of pages, or each made[c] to a new array for component c. */
Array gateway_result(const Layout *layout, bool is_separate, const mxArray *pages, mxArray **made) {
    size_t leading = is_separate ? 0 : (size_t)layout->dimensions;
    size_t dimensions = leading + mxGetNumberOfElements(pages), elements = 1;
    mwSize *size = mxMalloc(dimensions * sizeof *size);
    for (size_t d = 0; d < dimensions; d++) {
        size[d] = d < leading ? (mwSize)layout->size[d] : (mwSize)mxGetPr(pages)[d - leading];
        elements *= (size_t)size[d];
    }
    Array result = {.count = layout->count,
                    .step = is_separate ? 1 : (size_t)layout->count,
                    .is_separate = is_separate};
    for (int c = 0; c < layout->count; c++) {
        if (is_separate || c == 0) {
            made[c] = new_array(dimensions, size);
            result.first[c] = (double *)gateway_doubles(made[c], elements);
        } else if (elements > 0) {
            result.first[c] = result.first[0] + c;
        }
    }
    mxFree(size);
    return result;
}
