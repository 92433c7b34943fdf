// The Ball-Majumdar potential and its gradient, written straight into a solver's own cells.
#include <bingham_moments.hpp>

#include <cstdio>
#include <vector>

namespace bm = BinghamMoments;

struct Cell {
    double Q[5], psi, gradient[5];
};

int main() {
    // Q = <xx> - I/3 for B = {3, 2, 0, 2, -1, 0, 0, 0, -2}.
    const bm::FullMoments m = bm::moments({{3, 2, 0, 2, -1, 0, 0, 0, -2}});
    std::vector<Cell> cells(10000, {{m.xx - 1.0 / 3, m.xy, m.xz, m.yy - 1.0 / 3, m.yz}, 0, {}});

    const std::ptrdiff_t stride = sizeof(Cell) / sizeof(double);
    const char *five = "xx xy xz yy yz";
    bm::FieldOptions options;
    options.threads = 2;
    bm::potential_field(cells.size(), {cells[0].Q, stride, 1, five},
                        {&cells[0].psi, stride, 0, nullptr}, {cells[0].gradient, stride, 1, five},
                        {}, options);

    const double *B = cells.back().gradient;
    std::printf("B_xx = %.10f, B_xy = %.10f, B_yy = %.10f\n", B[0], B[1], B[3]);
}
