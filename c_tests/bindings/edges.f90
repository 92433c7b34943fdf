! bingham_mod on sections, empty arrays and bad input, and its calls that are not generic.
program edges
  use, intrinsic :: ieee_arithmetic, only: ieee_is_nan
  use, intrinsic :: iso_c_binding, only: c_associated, c_ptr
  use bingham_mod
  implicit none
  integer, parameter :: dp = kind(1d0), bad = BINGHAM_ERROR_BAD_ARGUMENT
  real(dp) :: one(3, 3), list(22), D(3, 3), S(9, 9)
  character(200) :: message
  integer :: stat

  one = sample(3, 1)
  call integrate(one, list, D, S)
  call sections_are_read_and_written_in_place()
  call empty_arrays_succeed()
  call wrong_shapes_are_refused()
  call bad_points_are_named_from_one()
  call single_calls_are_right()
  call the_published_routine_is_right()
  call each_thread_has_its_own_message()

contains

  subroutine sections_are_read_and_written_in_place()
    real(dp) :: B(0:3, 4, -1:8), out(23, 10), log_z(3, 5)
    B = 7
    B(1:, :3, -1::2) = spread(one, 3, 5)
    out = -1
    log_z = -1
    call bingham_moments(B(1:, :3, -1::2), out(2:, 10:1:-2), log_z=log_z(2, :))
    call check_near([out(2:, 2::2)], [spread(list, 2, 5)], 'a section of out')
    call check_near(log_z(2, :), spread(list(1), 1, 5), 'a row as log_z')
    call check(count(abs(out + 1) > 0) == 110 .and. count(abs(log_z + 1) > 0) == 5, 'no more')
  end subroutine

  subroutine empty_arrays_succeed()
    real(dp) :: B(3, 3, 4, 0, 2), second(3, 3, 4, 0, 2), psi(4, 0, 2), fourth(15, 1)
    call bingham_moments(B, second=second)
    call bingham_potential(B, psi, stat=stat)
    call check(stat == BINGHAM_OK, 'an empty grid succeeds')
    call bingham_closure(B(:, :, 1, :, 1), fourth, stat, message)
    call check_error(stat, bad, message, 'S has shape (15,1), but must have shape (15,0)')
  end subroutine

  subroutine wrong_shapes_are_refused()
    real(dp) :: B(3, 3, 4, 5), swapped(3, 3, 5, 4), log_z(4, 5), soa(10, 3, 3), out(22, 3), psi
    B = 0
    soa = 0
    call bingham_moments(B, log_z=log_z, second=swapped, stat=stat, errmsg=message)
    call check_error(stat, bad, message, 'second has shape (3,3,5,4), but must have shape (3,3,4,5)')
    call check(bingham_last_error() == message, 'bingham_last_error() knows of it')
    call check(all(ieee_is_nan(log_z)) .and. all(ieee_is_nan(swapped)), 'the outputs are NaN')
    call bingham_moments(soa, out, stat=stat, errmsg=message)
    call check_error(stat, bad, message, 'B has shape (10,3,3), but must start with (3,3)')
    call bingham_closure_contract(B, B(:, :, :, :4), swapped, stat, message)
    call check_error(stat, bad, message, 'E has shape (3,3,4,4)')
    call bingham_closure_extended(B, B(:, :, :, :4), SE=swapped, stat=stat, errmsg=message)
    call check_error(stat, bad, message, 'E has shape (3,3,4,4)')
    call bingham_closure_extended(B(:, :, :3, 1), S=out, stat=stat, errmsg=message)
    call check_error(stat, bad, message, 'S has shape (22,3), but must have shape (15,3)')
    call check(all(ieee_is_nan(out)), 'S is NaN')
    call bingham_potential(one(:2, :), psi, stat=stat, errmsg=message)
    call check_error(stat, bad, message, 'Q has shape (2,3)')
    call check(ieee_is_nan(psi), 'psi is NaN')
    call bingham_moment(one(:2, :), 2, 0, 0, psi, stat, message)
    call check_error(stat, bad, message, 'B has shape (2,3)')
    call bingham_project(one, 0d0, out, stat, message)
    call check_error(stat, bad, message, 'out has shape (22,3)')
  end subroutine

  subroutine bad_points_are_named_from_one()
    real(dp) :: B(3, 3, 10, 8, 5), log_z(10, 8, 5), out(22, 10), lists(22, 10, 8, 5)
    character(5) :: short
    B = reshape(one, shape(B), one)
    B(1, 2, 2, 7, 3) = 50
    B(1, 1, 9, 8, 5) = 1d300
    call bingham_moments(B, log_z=log_z, stat=stat, errmsg=message)
    call check_error(stat, BINGHAM_ERROR_NOT_SYMMETRIC, message, 'point (2,7,3), counting from 1: B')
    call check(ieee_is_nan(log_z(2, 7, 3)), 'the bad point is NaN')
    call check_near(pack(log_z, .not. ieee_is_nan(log_z)), spread(list(1), 1, 398), 'the others')
    call bingham_moments(B, lists, log_z, stat=stat, errmsg=message)
    call check_error(stat, BINGHAM_ERROR_NOT_SYMMETRIC, message, 'point (2,7,3), counting from 1: B')
    call check_near([log_z(10, 8, 5), lists(:, 10, 8, 5)], [list(1), list], 'the last point')
    call bingham_moments(B(:, :, :, 8, 5), out, stat=stat, errmsg=short)
    call check_error(stat, bad, bingham_last_error(), 'point 9, counting from 1: B_xx is 1e300')
    call check(short == 'point', 'a short errmsg takes the start')
  end subroutine

  subroutine single_calls_are_right()
    real(dp) :: value, out(3, 3)
    procedure(bingham_project), pointer :: project
    call bingham_moment(one, 1, 2, 1, value)
    call check_near([value], [list(BINGHAM_XYYZ)], '<xyyz>')
    call bingham_moment(one, BINGHAM_MAX_ORDER, 1, 0, value, stat)
    call check(stat == bad, 'the order has its limit')
    call bingham_project(reshape([1.1d0, 0d0, 0d0, 0d0, -0.1d0], [3, 3], [0d0]), 0.1d0, out)
    call check_near([out], [0.8d0, 0d0, 0d0, 0d0, 0.1d0, 0d0, 0d0, 0d0, 0.1d0], 'the projection')
    project => bingham_project
    call project(D, 1 / 3d0, out)
    call check_near([out], [1, 0, 0, 0, 1, 0, 0, 0, 1] / 3d0, 'a pointer to the projection')
    call check(bingham_status_message(BINGHAM_OK) // '.' == 'success.', 'text has no padding')
    call check(verify(bingham_version(), '0123456789.') == 0, 'the version is a number')
    call check(len(bingham_version()) > 4, 'of three parts')
    call check(any(bingham_simd() == ['avx512', 'avx2  ', 'neon  ', 'scalar']), 'simd is known')
  end subroutine

  subroutine the_published_routine_is_right()
    type(c_ptr) :: space
    type(binghamMoments) :: m
    real(dp) :: Z
    call integrate(reshape([-1d0, 0d0, 0d0, 0d0, -3d0], [3, 3], [0d0]), list, D, S)
    Z = exp(list(BINGHAM_LOG_Z))
    space = initiateBingham()
    call check(c_associated(space), 'initiateBingham succeeds')
    m = bingham([-1d0, -3d0, 0d0], space)
    call binghamDataFree(space)
    call check_near([m%Z, m%Z_x12, m%Z_x22, m%Q_x12, m%Q_x22, m%Q_x12x22, m%Q_x14, m%Q_x24], &
      [Z, Z * D(1, 1), Z * D(2, 2), D(1, 1), D(2, 2), S(1, 5), S(1, 1), S(5, 5)], 'its fields')
  end subroutine

  subroutine each_thread_has_its_own_message()
    integer :: n
    !$omp parallel do num_threads(4) schedule(static, 1)
    do n = 4, 200
      call refuse_a_size(n)
    end do
  end subroutine

  recursive subroutine refuse_a_size(n)
    integer, intent(in) :: n
    real(dp) :: out(n + 22)
    character(40) :: words
    integer :: status
    write (words, '(a, i0, a)') 'out has shape (', size(out), ')'
    call bingham_moments(one, out, stat=status)
    call check_error(status, bad, bingham_last_error(), trim(words))
  end subroutine

  include 'support.inc'
end program
