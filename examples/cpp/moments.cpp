// The moments of one matrix and of many, the closure, and an error that is caught.
#include <bingham_moments.hpp>

#include <cstdio>
#include <vector>

namespace bm = BinghamMoments;

int main() {
    const bm::Matrix B = {{3, 2, 0, 2, -1, 0, 0, 0, -2}};
    const bm::FullMoments m = bm::moments(B);
    std::printf("<xx> = %.12f\n", m.xx);

    std::vector<bm::Matrix> field(1000, B);
    std::vector<bm::FullMoments> results(field.size());
    bm::moments_batch(field, results);
    std::printf("log Z = %.12f\n", results.back().log_z);

    const bm::Matrix D = {{0.6, 0, 0, 0, 0.2, 0, 0, 0, 0.2}};
    std::printf("S_xxxx = %.5f\n", bm::closure(D).xxxx);

    field[17][1] = 0;
    try {
        bm::moments_batch(field, results);
    } catch (const bm::Error &error) {
        std::printf("status %d, %s\n", error.status(), error.what());
    }
}
