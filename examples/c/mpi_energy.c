/* A field's free energy, with the field split over MPI ranks.
 *
 *   mpicc mpi_energy.c -lbingham_moments -lm && mpirun -n 4 ./a.out
 */
#include <mpi.h>
#include <stdio.h>

#include "twisted_cell.h"

int main(int argc, char **argv) {
    int rank, ranks;
    MPI_Init(&argc, &argv);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);

    const int share = (POINTS + ranks - 1) / ranks;
    const int end = (rank + 1) * share < POINTS ? (rank + 1) * share : POINTS;
    double own = 0, energy = 0;
    for (int first = rank * share; first < end; first += BLOCK) {
        if (add_block_energy(first, end, &own) != BINGHAM_OK) {
            fprintf(stderr, "rank %d: %s\n", rank, bingham_last_error());
            MPI_Abort(MPI_COMM_WORLD, 1);
        }
    }
    MPI_Reduce(&own, &energy, 1, MPI_DOUBLE, MPI_SUM, 0, MPI_COMM_WORLD);
    if (rank == 0) printf("free energy %.11f\n", energy);
    MPI_Finalize();
    return 0;
}
