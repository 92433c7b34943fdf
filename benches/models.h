/* S:E by other closure models, with the arguments of bingham_closure_contract and its batch.
 *
 * As in the solvers that use them, D is taken to be symmetric with trace 1, nothing is checked, and
 * the output may not overlap the inputs. The status is always 0.
 */
#ifndef BENCH_MODELS_H
#define BENCH_MODELS_H

#include <stddef.h>

/* The invariant-based optimal fitting closure. */
int ibof_contract(const double D[9], const double E[9], double SE[9]);
int ibof_contract_batch(size_t n, const double *D, const double *E, double *SE);

/* S_ijkl = D_ij D_kl. */
int quadratic_contract(const double D[9], const double E[9], double SE[9]);
int quadratic_contract_batch(size_t n, const double *D, const double *E, double *SE);

#endif
