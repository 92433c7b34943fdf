/* MPI ranks that use one table file hold one copy of it.
 *
 *   mpirun -n 4 mpi_memory TABLES
 *
 * The proportional set size (PSS) charges each process its share of a page, so the sum over the
 * ranks is the memory that they really take.
 */
#define _GNU_SOURCE
#include <bingham_moments.h>
#include <mpi.h>
#include <sys/stat.h>

#include "../check.h"

/* A line of the kernel's account of this process, in MB, read while all ranks stand still. */
static double megabytes(const char *format) {
    double kib = -1;
    char line[256];
    MPI_Barrier(MPI_COMM_WORLD);
    FILE *account = fopen("/proc/self/smaps_rollup", "r");
    REQUIRE(account != NULL);
    while (fgets(line, sizeof line, account) && sscanf(line, format, &kib) != 1) continue;
    fclose(account);
    REQUIRE(kib >= 0);
    MPI_Barrier(MPI_COMM_WORLD);
    return kib * 1024 / 1e6;
}

static void sweep_the_tables(void) {
    for (int i = 0; i < 1300; i++) {
        for (int j = 0; j < 1300; j += 10) {
            const double b[3] = {-0.025 * i, -0.025 * j, 0};
            double out[BINGHAM_DIAG_COUNT];
            REQUIRE(bingham_moments_diag(b, out) == BINGHAM_OK);
        }
    }
}

int main(int argc, char **argv) {
    int rank, ranks;
    struct stat file;
    MPI_Init(&argc, &argv);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
    REQUIRE(argc == 2 && stat(argv[1], &file) == 0);
    const double size = (double)file.st_size / 1e6;

    double growth[2] = {-megabytes("Rss: %lf"), -megabytes("Pss: %lf")}, total[2];
    REQUIRE(bingham_set_tables(argv[1]) == BINGHAM_OK);
    sweep_the_tables();
    growth[0] += megabytes("Rss: %lf");
    growth[1] += megabytes("Pss: %lf");

    MPI_Reduce(growth, total, 2, MPI_DOUBLE, MPI_SUM, 0, MPI_COMM_WORLD);
    if (rank == 0) {
        printf("%d ranks, a file of %.1f MB: RSS grew by %.1f MB in all, PSS by %.1f MB\n", ranks,
               size, total[0], total[1]);
        CHECK(ranks == 4 && size > 70);
        CHECK(total[0] > 0.9 * ranks * size);
        CHECK(total[1] < 1.1 * size);
    }
    MPI_Finalize();
    return verdict();
}
