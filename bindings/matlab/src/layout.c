/* Which component of a tensor stands where, in each notation. */
#include <string.h>

#include "gateway.h"

/* The rows and columns of a square notation, on the circle and then on the sphere. */
typedef unsigned char Pairs[6][2];
static const Pairs SORTED_PAIRS[2] = {{{0, 0}, {0, 1}, {1, 1}},
                                      {{0, 0}, {0, 1}, {0, 2}, {1, 1}, {1, 2}, {2, 2}}};
static const Pairs VOIGT_PAIRS[2] = {{{0, 0}, {1, 1}, {0, 1}},
                                     {{0, 0}, {1, 1}, {2, 2}, {1, 2}, {0, 2}, {0, 1}}};

static int entries(int side, int rank) { return rank == 0 ? 1 : side * entries(side, rank - 1); }

/* Every entry, with the first index running fastest. A scalar is a page of 1-by-1. */
static void list_all(Layout *layout, int side) {
    layout->count = entries(side, layout->rank);
    layout->dimensions = layout->rank == 0 ? 2 : layout->rank;
    for (int d = 0; d < layout->dimensions; d++) layout->size[d] = layout->rank == 0 ? 1 : side;
    for (int c = 0; c < layout->count; c++) {
        for (int d = 0; d < layout->rank; d++) {
            layout->axes[c][d] = (unsigned char)(c / entries(side, d) % side);
        }
    }
}

/* The entries whose indices are sorted, in alphabetical order. */
static void list_sorted(Layout *layout, int side) {
    int rank = layout->rank;
    for (int entry = 0; entry < entries(side, rank); entry++) {
        unsigned char *axes = layout->axes[layout->count];
        bool is_sorted = true;
        for (int d = 0; d < rank; d++) {
            axes[d] = (unsigned char)(entry / entries(side, rank - 1 - d) % side);
            if (d > 0 && axes[d] < axes[d - 1]) is_sorted = false;
        }
        if (is_sorted) layout->count++;
    }
    layout->dimensions = 1;
    layout->size[0] = layout->count;
}

static void list_square(Layout *layout, int side, const Pairs pairs) {
    int rows = side * (side + 1) / 2;
    layout->count = rows * rows;
    layout->dimensions = 2;
    layout->size[0] = layout->size[1] = rows;
    for (int c = 0; c < layout->count; c++) {
        memcpy(layout->axes[c], pairs[c % rows], 2);
        memcpy(layout->axes[c] + 2, pairs[c / rows], 2);
    }
}

Layout gateway_layout(Tensor tensor, int side, Notation notation) {
    Layout layout = {.tensor = tensor, .rank = tensor == SCALAR ? 0 : tensor == MATRIX ? 2 : 4};
    if (notation == COMPONENTS || (notation == PACKED && tensor == FOURTH)) {
        list_sorted(&layout, side);
    } else if (notation == FULL || layout.rank < 4) {
        list_all(&layout, side);
    } else {
        list_square(&layout, side, (notation == PACKED ? SORTED_PAIRS : VOIGT_PAIRS)[side - 2]);
    }
    return layout;
}

/* Each pair of unequal indices brings a factor of the square root of 2. */
void gateway_weigh_as_mandel(const Array *array, const Layout *layout, size_t points) {
    static const double FACTORS[3] = {1, 1.4142135623730951, 2};
    if (layout->rank < 4) return;
    double weights[MOST_COMPONENTS];
    for (int c = 0; c < layout->count; c++) {
        const unsigned char *axes = layout->axes[c];
        weights[c] = FACTORS[(axes[0] != axes[1]) + (axes[2] != axes[3])];
    }
    for (size_t i = 0; i < points; i++) {
        double *page = array->first[0] + i * array->step;
        for (int c = 0; c < layout->count; c++) page[c] *= weights[c];
    }
}
