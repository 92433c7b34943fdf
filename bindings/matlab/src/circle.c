/* 2-by-2 matrices go to the batch calls. An array that is laid out as those expect is used where
 * it lies, and any other passes through a small buffer. */
#include "gateway.h"

enum { BLOCK = 256, ENTRIES = 4, WIDEST = 9 };

/* Where the components of a result stand among the outputs of the batch call. */
typedef struct {
    int output; /* which of the call's output arrays */
    int width;  /* that array's doubles per point */
    int places[MOST_COMPONENTS];
    bool is_direct;
} Source;

static Source source_of(const Call *call, int r) {
    static const int WIDTHS[] = {[SCALAR] = 1, [MATRIX] = ENTRIES, [FOURTH] = 5, [HESSIAN] = 9};
    static const int FIRST_MOMENT[] = {BINGHAM_2D_LOG_Z, BINGHAM_2D_XX, BINGHAM_2D_XXXX};
    const Layout *layout = &call->layouts[r];
    bool is_moment = call->operation == MOMENTS;
    Source source = {.output = is_moment ? 0 : r,
                     .width = is_moment ? BINGHAM_2D_COUNT : WIDTHS[layout->tensor]};
    source.is_direct = !call->results[r].is_separate && layout->count == source.width;
    for (int c = 0; c < layout->count; c++) {
        /* In a sorted list, the place of a component is the number of its indices that are y. */
        const unsigned char *axes = layout->axes[c];
        int left = axes[0] + axes[1], right = axes[2] + axes[3];
        source.places[c] = is_moment                   ? FIRST_MOMENT[r] + left + right
                           : layout->tensor == MATRIX  ? axes[0] + 2 * axes[1]
                           : layout->tensor == HESSIAN ? left + 3 * right
                                                       : left + right;
        if (source.places[c] != c) source.is_direct = false;
    }
    return source;
}

static const double *gather(const Array *input, size_t start, size_t n, double *buffer) {
    if (input->count == 0) return NULL;
    if (input->step == ENTRIES) return input->first[0] + start * ENTRIES;
    for (size_t i = 0; i < n; i++) {
        for (int c = 0; c < ENTRIES; c++) {
            buffer[i * ENTRIES + c] = input->first[c][(start + i) * input->step];
        }
    }
    return buffer;
}

static void scatter(const Array *result, const Source *source, size_t start, size_t n,
                    const double *buffer) {
    for (int c = 0; c < result->count; c++) {
        const double *from = buffer + source->places[c];
        double *to = result->first[c] + start * result->step;
        for (size_t i = 0; i < n; i++) to[i * result->step] = from[i * source->width];
    }
}

static bool needs_buffer(const Call *call, const Source *sources, int results) {
    for (int i = 0; i < MOST_INPUTS; i++) {
        if (call->inputs[i].count > 0 && call->inputs[i].step != ENTRIES) return true;
    }
    for (int r = 0; r < results; r++) {
        if (!sources[r].is_direct) return true;
    }
    return false;
}

static int evaluate(const Call *call, size_t n, const double *const *in, double *const *out) {
    switch (call->operation) {
    case MOMENTS:
        return bingham_moments_2d_batch(n, in[0], out[0]);
    case CLOSURE:
        return call->is_extended ? bingham_closure_extended_2d_batch(n, in[0], NULL, out[0], NULL)
                                 : bingham_closure_2d_batch(n, in[0], out[0]);
    case CONTRACT:
        return call->is_extended ? bingham_closure_extended_2d_batch(n, in[0], in[1], NULL, out[0])
                                 : bingham_closure_contract_2d_batch(n, in[0], in[1], out[0]);
    case INVERSE:
        return bingham_inverse_2d_batch(n, in[0], out[0]);
    case POTENTIAL:
        return bingham_potential_2d_batch(n, in[0], out[0], out[1], out[2]);
    default:
        return bingham_project_2d_batch(n, in[0], call->margin, out[0]);
    }
}

void gateway_on_circle(const Call *call, Outcome *outcome) {
    double gathered[MOST_INPUTS][BLOCK * ENTRIES], computed[MOST_RESULTS][BLOCK * WIDEST];
    Source sources[MOST_RESULTS];
    int results = 0;
    for (; results < MOST_RESULTS && call->results[results].count > 0; results++) {
        sources[results] = source_of(call, results);
    }
    size_t block = needs_buffer(call, sources, results) ? BLOCK : call->points;
    for (size_t start = 0; start < call->points; start += block) {
        size_t n = call->points - start < block ? call->points - start : block;
        const double *in[MOST_INPUTS];
        double *out[MOST_RESULTS] = {NULL};
        for (int i = 0; i < MOST_INPUTS; i++) {
            in[i] = gather(&call->inputs[i], start, n, gathered[i]);
        }
        for (int r = 0; r < results; r++) {
            const Array *result = &call->results[r];
            int output = sources[r].output;
            out[output] =
                sources[r].is_direct ? result->first[0] + start * result->step : computed[output];
        }
        gateway_record(outcome, evaluate(call, n, in, out), start);
        for (int r = 0; r < results; r++) {
            if (sources[r].is_direct) continue;
            scatter(&call->results[r], &sources[r], start, n, out[sources[r].output]);
        }
    }
}
