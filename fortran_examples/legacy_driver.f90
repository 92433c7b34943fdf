! The published routine from Fortran, through iso_c_binding alone: initiate, evaluate, free.
!
! bingham() returns a struct by value, which not every Fortran compiler receives as C sends it.
! The module bingham_mod has the same interface without that risk.
program legacy_driver
  use, intrinsic :: iso_c_binding, only: c_associated, c_double, c_ptr
  implicit none

  type, bind(c) :: moments
    real(c_double) :: Z, Z_x12, Z_x22, Q_x12, Q_x22, Q_x12x22, Q_x14, Q_x24
  end type

  interface
    type(c_ptr) function initiateBingham() bind(c, name='initiateBingham')
      import
    end function
    type(moments) function bingham(b, space) bind(c, name='bingham')
      import
      real(c_double), intent(in) :: b(3)
      type(c_ptr), value :: space
    end function
    subroutine binghamDataFree(space) bind(c, name='binghamDataFree')
      import
      type(c_ptr), value :: space
    end subroutine
  end interface

  ! The inputs of the published sample program, with Z and <x2^4> from an independent quadrature.
  real(c_double), parameter :: b(3, 3) = reshape([-50, -60, 0, -50, -10, 0, -10, -20, 0], [3, 3])
  real(c_double), parameter :: Z(3) = [0.115796770328997d0, 0.290649907692876d0, 0.463572490309977d0]
  real(c_double), parameter :: x24(3) = &
    [2.1201598397617032d-4, 8.6585762670867130d-3, 1.9943854483032660d-3]
  type(c_ptr) :: space
  type(moments) :: m
  integer :: i

  space = initiateBingham()
  if (.not. c_associated(space)) error stop 1
  do i = 1, 3
    m = bingham(b(:, i), space)
    print '(a, 3f6.1, 2(a, f18.15))', 'b =', b(:, i), '  Z =', m%Z, '  <x1^2> =', m%Q_x12
    if (.not. abs(m%Z - Z(i)) < 1d-14) error stop 'Z is wrong'
    if (.not. abs(m%Q_x24 / x24(i) - 1) < 1d-14) error stop '<x2^4> is wrong'
  end do
  call binghamDataFree(space)
end program
