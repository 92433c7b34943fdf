! The generic calls of bingham_mod at one rank, against quadrature. GRID is the shape of the grid.
#if RANK == 0
#define GRID
#define SCALARS
#elif RANK == 2
#define GRID , 3, 2
#define SCALARS (3, 2)
#elif RANK == 3
#define GRID , 1, 2, 3
#define SCALARS (1, 2, 3)
#else
#define GRID , 6
#define SCALARS (6)
#endif
program arrays
  use bingham_mod
  implicit none
  integer, parameter :: dp = kind(1d0), points = product([1 GRID])

  call test(3, BINGHAM_COUNT, 15)
  call test(2, BINGHAM_2D_COUNT, 5)

contains

  subroutine test(n, count, fourths)
    integer, intent(in) :: n, count, fourths
    real(dp) :: Bs(n, n, points), Ds(n, n, points), Es(n, n, points), SEs(n * n, points)
    real(dp) :: lists(count, points), whole(n * n, n * n, points)
    real(dp), dimension(n, n GRID) :: B, D, E, matrix
    real(dp) :: out(count GRID), S(fourths GRID), log_z SCALARS
    character(200) :: message
    integer :: p, stat
    do p = 1, points
      Bs(:, :, p) = sample(n, p)
      Es(:, :, p) = matmul(sample(n, p + 9), Bs(:, :, p))
      call integrate(Bs(:, :, p), lists(:, p), Ds(:, :, p), whole(:, :, p))
      SEs(:, p) = matmul(whole(:, :, p), [Es(:, :, p)])
    end do
    B = reshape(Bs, shape(B))
    D = reshape(Ds, shape(D))
    E = reshape(Es, shape(E))

    call bingham_moments(B, out)
    call check_near([out], [lists], 'out')
    out = 0
    message = 'untouched'
    call bingham_moments(B, out, log_z, matrix, S, stat, message)
    call check(stat == BINGHAM_OK .and. message == 'untouched', 'success leaves errmsg alone')
    call check_near([out], [lists], 'out beside the others')
    call check_near([log_z], lists(1, :), 'log_z')
    call check_near([matrix], [Ds], 'second')
    call check_near([S], [lists(count - fourths + 1:, :)], 'fourth')
    matrix = 0
    call bingham_moments(B, second=matrix)
    call check_near([matrix], [Ds], 'second alone')
    S = 0
    log_z = 0
    call bingham_moments(B, log_z=log_z, fourth=S)
    call check_near([log_z, S], [lists(1, :), lists(count - fourths + 1:, :)], 'log_z and fourth')
    call bingham_inverse(D, matrix)
    call check_near([matrix], [Bs], 'the inverse')
    call bingham_closure(2 * D, S)
    call check_near([S], [2 * lists(count - fourths + 1:, :)], 'the closure')
    call bingham_closure_contract(D, E, matrix)
    call check_near([matrix], [SEs], 'the contraction')
    call bingham_closure(D, out, stat, message)
    call check_error(stat, BINGHAM_ERROR_BAD_ARGUMENT, message, 'S has shape')
    S = 0
    matrix = 0
    call bingham_closure_extended(D, E, S, matrix)
    call check_near([S, matrix], [lists(count - fourths + 1:, :), SEs], 'the extended closure')
    call test_past_the_boundary(n, fourths)
    if (n == 3) call test_sphere_only(Bs, Ds, lists(1, :), whole)
  end subroutine

  ! Each D has the eigenvalues 1.1 and -0.1, and on the sphere 0, times its point's number.
  subroutine test_past_the_boundary(n, fourths)
    integer, intent(in) :: n, fourths
    real(dp), dimension(n, n GRID) :: D, unit, matrix
    real(dp) :: S(fourths GRID), Ss(fourths, points), axis(n), along(n, n), across(n, n), one(n, n)
    character(200) :: message
    integer :: p, stat
    axis = reshape([0.6d0, 0.8d0], [n], [0d0])
    along = spread(axis, 1, n) * spread(axis, 2, n)
    axis(:2) = [-0.8d0, 0.6d0]
    across = spread(axis, 1, n) * spread(axis, 2, n)
    one = reshape([1d0], [n, n], [spread(0d0, 1, n), 1d0])
    D = reshape([(p * (1.1d0 * along - 0.1d0 * across), p = 1, points)], shape(D))
    unit = reshape(one, shape(unit), one)

    call bingham_closure(D, S, stat, message)
    call check_error(stat, BINGHAM_ERROR_NOT_PHYSICAL, message, 'bingham_closure_extended')
    call bingham_closure_extended(D, unit, SE=matrix)
    call check_near([matrix], [D], 'S:I is D past the boundary')
    call bingham_closure_extended(D, S=S)
    Ss = reshape(S, shape(Ss))
    call check_near(sum(Ss(pack(merge([1, 4, 6], [1, 3, 0], n == 3), [1, 2, 3] <= n), :), 1), &
      [(p * 0.332d0, p = 1, points)], 'S_xxkk is D_xx past the boundary')
    call bingham_closure_extended(D, SE=matrix, stat=stat, errmsg=message)
    call check_error(stat, BINGHAM_ERROR_NULL_POINTER, message, 'E is NULL')
    call bingham_closure_extended(-D, S=S, stat=stat)
    call check(stat == BINGHAM_ERROR_NOT_PHYSICAL, 'a negative trace is refused')

    call bingham_project(D, 0.1d0, matrix)
    call check_near([matrix], [(p * (0.1d0 * one + (1 - 0.1d0 * n) * along), p = 1, points)], &
      'the projection')
    call bingham_project(D, 0.6d0, matrix, stat, message)
    call check_error(stat, BINGHAM_ERROR_BAD_ARGUMENT, message, 'margin')
  end subroutine

  subroutine test_sphere_only(Bs, Ds, log_z, whole)
    real(dp), intent(in) :: Bs(3, 3, points), Ds(9, points), log_z(points), whole(9, 9, points)
    integer, parameter :: pair(9) = [1, 2, 3, 2, 4, 5, 3, 5, 6]
    real(dp), parameter :: third(9) = [1, 0, 0, 0, 1, 0, 0, 0, 1] / 3d0
    real(dp) :: Q(3, 3 GRID), B(3, 3 GRID), H(6, 6 GRID), psi SCALARS, Hs(6, 6, points)
    real(dp) :: eigenvalues(3 GRID), out(BINGHAM_DIAG_COUNT GRID), dB(9), dQ(9)
    real(dp) :: list(22), D(3, 3), S(9, 9)
    integer :: p
    Q = reshape(Ds - spread(third, 2, points), shape(Q))
    call bingham_potential(Q, psi)
    call check_near([psi], sum(reshape(Bs, [9, points]) * Ds, 1) - log_z, 'psi')
    call bingham_potential(Q, B=B, H=H)
    call check_near([B], [Bs], 'the gradient of psi')
    Hs = reshape(H, shape(Hs))
    dB = [sample(3, 20)]
    do p = 1, points
      dQ = matmul(whole(:, :, p), dB) - Ds(:, p) * sum(Ds(:, p) * dB)
      call check_near(matmul(Hs(pair, pair, p), dQ), dB, 'H inverts the covariance')
    end do

    eigenvalues = reshape([(1, -2, 0, p = 1, points)], shape(eigenvalues))
    call integrate(reshape([1d0, 0d0, 0d0, 0d0, -2d0], [3, 3], [0d0]), list, D, S)
    call bingham_moments_diag(eigenvalues, out)
    call check_near([out], [(list([BINGHAM_LOG_Z, BINGHAM_XX, BINGHAM_YY, BINGHAM_ZZ, &
      BINGHAM_XXXX, BINGHAM_XXYY, BINGHAM_XXZZ, BINGHAM_YYYY, BINGHAM_YYZZ, BINGHAM_ZZZZ]), &
      p = 1, points)], 'the diagonal call')
  end subroutine

  include 'support.inc'
end program
