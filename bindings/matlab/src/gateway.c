/* The entry point:
 *
 *   [status, point, cause, results...] = gateway(name, side, pages, options, inputs...)
 *
 * pages is the size of the field, as a row. Each input is a cell that holds one array of pages, or
 * one array for each entry, row by row. Only the results that are asked for are computed. In the
 * notation "components", each component is a result of its own.
 */
#include <string.h>

#include "gateway.h"

enum { NAME, SIDE, PAGES, OPTIONS, FIRST_INPUT };
enum { STATUS, POINT, CAUSE, FIRST_RESULT };

#define COUNT(list) ((int)(sizeof list / sizeof list[0]))

static const char *const OPERATIONS[] = {
    [MOMENTS] = "moments", [CLOSURE] = "closure",     [CONTRACT] = "closure_contract",
    [INVERSE] = "inverse", [POTENTIAL] = "potential", [PROJECT] = "project",
    [REDUCED] = "potential_reduced",
};

static const char *const NOTATIONS[] = {
    [FULL] = "full",     [PACKED] = "packed",         [VOIGT] = "voigt",
    [MANDEL] = "mandel", [COMPONENTS] = "components",
};

static const struct {
    int inputs;
    int results;
    Tensor tensors[MOST_RESULTS];
} SIGNATURES[] = {
    [MOMENTS] = {1, 3, {SCALAR, MATRIX, FOURTH}},
    [CLOSURE] = {1, 1, {FOURTH}},
    [CONTRACT] = {2, 1, {MATRIX}},
    [INVERSE] = {1, 1, {MATRIX}},
    [POTENTIAL] = {1, 3, {SCALAR, MATRIX, HESSIAN}},
    [PROJECT] = {1, 1, {MATRIX}},
};

/* The caller frees it with mxFree. */
static char *text_of(const mxArray *array) {
    gateway_require(array && mxIsChar(array));
    char *text = mxArrayToString(array);
    gateway_require(text != NULL);
    return text;
}

static int place_among(const char *const *names, int count, const mxArray *name) {
    char *text = text_of(name);
    int place = 0;
    while (place < count && strcmp(text, names[place]) != 0) place++;
    mxFree(text);
    gateway_require(place < count);
    return place;
}

static double number_of(const mxArray *array) { return *gateway_doubles(array, 1); }

static int count_of(const mxArray *array, int least, int most) {
    double number = number_of(array);
    gateway_require(number >= least && number <= most);
    return (int)number;
}

static size_t points_in(const mxArray *pages) {
    size_t dimensions = mxGetNumberOfElements(pages);
    const double *size = gateway_doubles(pages, dimensions);
    double points = 1;
    for (size_t d = 0; d < dimensions; d++) {
        gateway_require(size[d] >= 0);
        points *= size[d];
    }
    gateway_require(dimensions >= 2 && points < 1e15);
    return (size_t)points;
}

static mxArray *new_number(double number) {
    mxArray *array = mxCreateDoubleMatrix(1, 1, mxREAL);
    *mxGetPr(array) = number;
    return array;
}

static void run_on_matrices(Call *call, Outcome *outcome, int wanted, mxArray *made[], int nrhs,
                            const mxArray *prhs[]) {
    const mxArray *options = prhs[OPTIONS];
    int inputs = SIGNATURES[call->operation].inputs;
    Notation notation =
        (Notation)place_among(NOTATIONS, COUNT(NOTATIONS), mxGetField(options, 0, "notation"));
    bool is_separate = notation == COMPONENTS;
    int results = is_separate ? 1 : wanted;
    gateway_require(nrhs == FIRST_INPUT + inputs && results <= SIGNATURES[call->operation].results);

    call->side = count_of(prhs[SIDE], 2, 3);
    call->threads = count_of(mxGetField(options, 0, "threads"), 1, 1024);
    call->is_extended = count_of(mxGetField(options, 0, "extended"), 0, 1) != 0;
    call->margin = number_of(mxGetField(options, 0, "margin"));
    for (int i = 0; i < inputs; i++) {
        call->inputs[i] =
            gateway_input(prhs[FIRST_INPUT + i], call->side * call->side, call->points);
    }
    for (int r = 0; r < results; r++) {
        Layout *layout = &call->layouts[r];
        *layout = gateway_layout(SIGNATURES[call->operation].tensors[r], call->side, notation);
        gateway_require(!is_separate || wanted == layout->count);
        call->results[r] = gateway_result(layout, is_separate, prhs[PAGES], made + r);
    }

    if (call->side == 3) {
        gateway_on_sphere(call, outcome);
    } else {
        gateway_on_circle(call, outcome);
    }
    if (notation == MANDEL) {
        gateway_weigh_as_mandel(&call->results[results - 1], &call->layouts[results - 1],
                                call->points);
    }
}

static void run_on_columns(Call *call, Outcome *outcome, int wanted, mxArray *made[], int nrhs,
                           const mxArray *prhs[]) {
    int m = call->side = count_of(prhs[SIDE], 2, 5);
    gateway_require(nrhs == FIRST_INPUT + 1 && wanted <= MOST_RESULTS);
    call->inputs[0] = gateway_input(prhs[FIRST_INPUT], m, call->points);
    for (int r = 0; r < wanted; r++) {
        /* psi, b and J are 1, m and m-by-m at each point. */
        Layout layout = {.dimensions = r == 2 ? 2 : 1, .size = {r == 0 ? 1 : m, r == 2 ? m : 1}};
        layout.count = layout.size[0] * layout.size[1];
        call->results[r] = gateway_result(&layout, false, prhs[PAGES], made + r);
    }
    char *order = text_of(mxGetField(prhs[OPTIONS], 0, "order"));
    call->order = order;
    gateway_reduced(call, outcome);
    mxFree(order);
}

void mexFunction(int nlhs, mxArray *plhs[], int nrhs, const mxArray *prhs[]) {
    gateway_require(nrhs > FIRST_INPUT && nlhs > FIRST_RESULT);
    gateway_require(mxIsStruct(prhs[OPTIONS]) && mxGetNumberOfElements(prhs[OPTIONS]) == 1);
    Call call = {.operation = (Operation)place_among(OPERATIONS, COUNT(OPERATIONS), prhs[NAME]),
                 .points = points_in(prhs[PAGES])};
    Outcome outcome = {.status = BINGHAM_OK};
    if (call.operation == REDUCED) {
        run_on_columns(&call, &outcome, nlhs - FIRST_RESULT, plhs + FIRST_RESULT, nrhs, prhs);
    } else {
        run_on_matrices(&call, &outcome, nlhs - FIRST_RESULT, plhs + FIRST_RESULT, nrhs, prhs);
    }
    plhs[STATUS] = new_number(outcome.status);
    plhs[POINT] = new_number((double)outcome.point);
    plhs[CAUSE] = mxCreateString(outcome.cause);
}
