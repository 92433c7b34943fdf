/* 3-by-3 matrices go to the field calls, which read and write the arrays where they lie. */
#include "gateway.h"

/* Four letters and a space for each component. */
typedef char Order[5 * MOST_COMPONENTS];

/* Pages are read as the C calls read them, so the library sees their transposes. No result depends
 * on that, and raise_failure.m turns the names of entries back. */
static bingham_input input_of(const Array *array) {
    if (array->is_separate) {
        const double *const *components = (const double *const *)array->first;
        return bingham_input_separate(components, (ptrdiff_t)array->step, NULL);
    }
    return (bingham_input){array->first[0], (ptrdiff_t)array->step, 1, NULL};
}

static const char *write_order(const Layout *layout, Order order) {
    char *next = order;
    for (int c = 0; c < layout->count; c++) {
        if (c > 0) *next++ = ' ';
        /* Backwards, for the transposes. Every result of rank 4 is the same read either way. */
        for (int d = layout->rank; d-- > 0;) *next++ = "xyz"[layout->axes[c][d]];
    }
    *next = '\0';
    return layout->rank > 0 ? order : NULL;
}

static bingham_output output_of(const Array *array, const Layout *layout, Order order) {
    const char *names = write_order(layout, order);
    if (array->is_separate) return bingham_output_separate(array->first, 1, names);
    return (bingham_output){array->first[0], (ptrdiff_t)array->step, 1, names};
}

static int evaluate(const Call *call, const bingham_input *in, const bingham_output *out) {
    size_t n = call->points;
    int threads = call->threads;
    switch (call->operation) {
    case MOMENTS:
        return bingham_moments_field(n, in, out, out + 1, out + 2, NULL, NULL, threads);
    case CLOSURE:
        return call->is_extended
                   ? bingham_closure_extended_field(n, in, NULL, out, NULL, NULL, NULL, threads)
                   : bingham_closure_field(n, in, out, NULL, NULL, threads);
    case CONTRACT:
        return call->is_extended
                   ? bingham_closure_extended_field(n, in, in + 1, NULL, out, NULL, NULL, threads)
                   : bingham_closure_contract_field(n, in, in + 1, out, NULL, NULL, threads);
    case INVERSE:
        return bingham_inverse_field(n, in, out, NULL, NULL, threads);
    case POTENTIAL:
        return bingham_potential_field(n, in, out, out + 1, out + 2, NULL, NULL, threads);
    default:
        return bingham_project_field(n, in, call->margin, out, NULL, NULL, threads);
    }
}

void gateway_on_sphere(const Call *call, Outcome *outcome) {
    bingham_input inputs[MOST_INPUTS];
    bingham_output outputs[MOST_RESULTS];
    Order orders[MOST_RESULTS];
    for (int i = 0; i < MOST_INPUTS; i++) inputs[i] = input_of(&call->inputs[i]);
    for (int r = 0; r < MOST_RESULTS; r++) {
        outputs[r] = output_of(&call->results[r], &call->layouts[r], orders[r]);
    }
    gateway_record(outcome, evaluate(call, inputs, outputs), 0);
}
