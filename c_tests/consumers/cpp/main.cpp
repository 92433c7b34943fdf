#include <bingham_moments.hpp>
#include <cmath>
#include <cstdio>

int main() {
    const auto moments = BinghamMoments::moments_diag({{-10, -20, 0}});
    std::printf("%.12f %.12f\n", std::exp(moments.log_z), moments.xx);
}
