// The closure of a field whose components are the real parts of complex arrays.
#include <bingham_moments.hpp>

#include <complex>
#include <cstdio>
#include <vector>

namespace bm = BinghamMoments;

int main() {
    const std::size_t n = 1000;
    std::vector<std::complex<double>> xx(n, 0.6), xy(n), xz(n), yy(n, 0.2), yz(n);
    std::vector<double> Sxxxx(n), Sxxyy(n);
    const auto D = bm::separate({xx.data(), xy.data(), xz.data(), yy.data(), yz.data()}, 1,
                                "xx xy xz yy yz trace=1");
    bm::closure_field(n, D, bm::separate({Sxxxx.data(), Sxxyy.data()}, 1, "xxxx xxyy"));
    std::printf("S_xxxx = %.5f\n", Sxxxx.back());
}
