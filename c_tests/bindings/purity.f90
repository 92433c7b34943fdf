! The calls of bingham_mod in pure and elemental procedures and in do concurrent, against quadrature.
! It is optimised, because a compiler may drop or merge the calls that it takes for pure.
program purity
  use, intrinsic :: ieee_arithmetic, only: ieee_is_nan
  use, intrinsic :: iso_c_binding, only: c_null_ptr
  use bingham_mod
  implicit none
  integer, parameter :: dp = kind(1d0), n = 5
  real(dp), parameter :: third(3, 3) = reshape([1, 0, 0, 0, 1, 0, 0, 0, 1], [3, 3]) / 3d0
  real(dp) :: B(3, 3, n), D(3, 3, n), list(22, n), whole(9, 9), SB(9, n)
  integer :: p

  do p = 1, n
    B(:, :, p) = sample(3, p)
    call integrate(B(:, :, p), list(:, p), D(:, :, p), whole)
    SB(:, p) = matmul(whole, [B(:, :, p)])
  end do
  call every_single_call_runs_concurrently()
  call each_iteration_has_its_own_error()
  call check_near(log_z_of(B), list(1, :), 'a grid in a pure function')
  call check_near(published_z([0d0, 1d0]), 4 * acos(-1d0) * exp([0d0, 1d0]), 'an elemental function')

contains

  subroutine every_single_call_runs_concurrently()
    real(dp), dimension(3, 3, n) :: inverse, contracted, extended, projected
    real(dp) :: out(22, n), diagonal(10, n), S(15, n), xyyz(n), psi(n)
    integer :: i, stat(n)
    do concurrent (i = 1:n)
      call bingham_moments(B(:, :, i), out(:, i), stat=stat(i))
      call bingham_moments_diag([1d0, 1d0, 1d0] * i, diagonal(:, i))
      call bingham_moment(B(:, :, i), 1, 2, 1, xyyz(i))
      call bingham_inverse(D(:, :, i), inverse(:, :, i))
      call bingham_closure(D(:, :, i), S(:, i))
      call bingham_closure_contract(D(:, :, i), B(:, :, i), contracted(:, :, i))
      call bingham_closure_extended(D(:, :, i), B(:, :, i), SE=extended(:, :, i))
      call bingham_potential(D(:, :, i) - third, psi(i))
      call bingham_project(D(:, :, i), 0d0, projected(:, :, i))
    end do
    call check(all(stat == BINGHAM_OK), 'stat is set')
    call check_near([out, xyyz], [list, list(BINGHAM_XYYZ, :)], 'the moments')
    call check_near(diagonal(1, :), [(log(4 * acos(-1d0)) + i, i = 1, n)], 'the diagonal call')
    call check_near([inverse, projected], [B, D], 'the inverse and the projection')
    call check_near([S, contracted, extended], [list(8:, :), SB, SB], 'the closures')
    call check_near(psi, sum(sum(B * D, 1), 1) - list(1, :), 'the potential')
  end subroutine

  subroutine each_iteration_has_its_own_error()
    real(dp) :: S(15, 3)
    character(200) :: message(3)
    integer :: i, stat(3)
    do concurrent (i = 1:3)
      call bingham_closure(merge(-1, 1, i == 1) * D(:, :, i), S(:merge(14, 15, i == 2), i), &
        stat(i), message(i))
    end do
    call check_error(stat(1), BINGHAM_ERROR_NOT_PHYSICAL, message(1), 'D')
    call check_error(stat(2), BINGHAM_ERROR_BAD_ARGUMENT, message(2), 'S has shape (14)')
    call check(all(ieee_is_nan(S(:14, :2))) .and. stat(3) == BINGHAM_OK, 'only those two fail')
    call check_near(S(:, 3), list(8:, 3), 'the good iteration')
  end subroutine

  pure function log_z_of(grid) result(log_z)
    real(dp), intent(in) :: grid(:, :, :)
    real(dp) :: log_z(size(grid, 3))
    call bingham_moments(grid, log_z=log_z)
  end function

  elemental real(dp) function published_z(shift)
    real(dp), intent(in) :: shift
    type(binghamMoments) :: m
    m = bingham([shift, shift, shift], c_null_ptr)
    published_z = m%Z
  end function

  include 'support.inc'
end program
