! The calls of bingham_moments.h from Fortran, through iso_c_binding alone.
program moments_driver
  use, intrinsic :: ieee_arithmetic, only: ieee_is_nan
  use, intrinsic :: iso_c_binding, only: c_double, c_int, c_int64_t, c_size_t
  implicit none

  interface
    integer(c_int) function bingham_moments(B, out) bind(c)
      import
      real(c_double), intent(in) :: B(3, 3)
      real(c_double), intent(out) :: out(22)
    end function
    integer(c_int) function bingham_moments_batch(n, B, out) bind(c)
      import
      integer(c_size_t), value :: n
      real(c_double), intent(in) :: B(3, 3, n)
      real(c_double), intent(out) :: out(22, n)
    end function
    integer(c_int) function bingham_moments_diag(b, out) bind(c)
      import
      real(c_double), intent(in) :: b(3)
      real(c_double), intent(out) :: out(10)
    end function
  end interface

  integer(c_int), parameter :: ok = 0, not_finite = 2, bad_argument = 5
  real(c_double), parameter :: nan = transfer(-1_c_int64_t, 1.0_c_double)
  ! With log Z, <xx> and <xy> from an independent quadrature.
  real(c_double), parameter :: B(3, 3) = reshape([3, 2, 0, 2, -1, 0, 0, 0, -2], [3, 3])
  real(c_double), parameter :: exact(3) = &
    [4.0407960492965172d0, 0.69602017920048784d0, 0.24570475266934773d0]
  real(c_double) :: one(22), diagonal(10), field(3, 3, 40), many(22, 40)
  integer :: power

  call check(bingham_moments(B, one) == ok, 'a single call succeeds')
  print '(a, 3f19.15)', 'log Z, <xx>, <xy> =', one(1:3)
  call check(all(abs(one(1:3) - exact) < 1d-14), 'it gives the reference values')

  call check(bingham_moments_diag([real(c_double) :: -10, -20, 0], diagonal) == ok, &
    'a diagonal call succeeds')
  call check(abs(exp(diagonal(1)) - 0.463572490309977d0) < 1d-14, 'it gives the reference Z')

  field = spread(B, 3, 40)
  field(2, 2, 40) = nan
  call check(bingham_moments_batch(40_c_size_t, field, many) == not_finite, 'a NaN has its status')
  call check(all(ieee_is_nan(many(:, 40))), 'the bad point is NaN')
  call check(all(abs(many(1:3, :39) - spread(exact, 2, 39)) < 1d-14), 'the others are right')

  do power = -300, 100, 10
    call check(bingham_moments(B * 10.0_c_double**power, one) == ok, 'B may have any size')
    call check(abs(one(2) + one(5) + one(7) - 1) < 1d-14, '<xx> + <yy> + <zz> is 1')
  end do
  call check(bingham_moments(B * 5e307_c_double, one) == bad_argument, &
    'a B near overflow has its status')

contains

  subroutine check(fact, text)
    logical, intent(in) :: fact
    character(*), intent(in) :: text
    if (fact) return
    print '(2a)', 'false: ', text
    error stop 1
  end subroutine
end program
