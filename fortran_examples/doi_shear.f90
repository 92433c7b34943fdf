! Rigid rods in simple shear: the Doi equation with the Maier-Saupe potential -(3/2) U D:xx and the
! Bingham closure. With time in units of 1 / (rotational diffusivity), velocity gradient K and
! strain rate E, the second moment D obeys
!
!   dD/dt = K D + D K' - 6 (D - I/3) + 6 U D D - S:(2 E + 6 U D).
program doi_shear
  use bingham_mod
  implicit none
  double precision, parameter :: third(3, 3) = reshape([1, 0, 0, 0, 1, 0, 0, 0, 1], [3, 3]) / 3d0
  double precision, parameter :: aligned(3, 3) = reshape([8, 0, 0, 0, 1, 0, 0, 0, 1], [3, 3]) / 1d1
  double precision :: D(3, 3)
  integer :: time

  D = aligned
  call advance(D, U=6d0, shear=0d0, duration=10d0)
  call compare('order parameter at rest', 1.5d0 * D(1, 1) - 0.5d0, self_consistent(6d0), 1d-10)

  ! In the isotropic phase, weak shear gives D_xy = shear / (30 - 6 U).
  D = third
  call advance(D, U=2d0, shear=1d-5, duration=10d0)
  call compare('response to weak shear ', D(1, 2) / 1d-5, 1 / 18d0, 1d-9)

  print '(a)', 'time  order parameter  angle to the flow in degrees'
  D = aligned
  do time = 1, 12
    call advance(D, U=6d0, shear=2d0, duration=1d0)
    print '(i4, f17.4, f10.1)', time, sqrt(1.5d0 * sum((D - third)**2)), &
      atan2(2 * D(1, 2), D(1, 1) - D(2, 2)) * 90 / acos(-1d0)
  end do

contains

  function rate(D, U, shear)
    double precision, intent(in) :: D(3, 3), U, shear
    double precision :: rate(3, 3), K(3, 3), SE(3, 3)
    K = 0
    K(1, 2) = shear
    ! A Runge-Kutta stage may leave the physical range, where bingham_closure_contract would stop.
    call bingham_closure_extended(D, K + transpose(K) + 6 * U * D, SE=SE)
    rate = matmul(K, D) + matmul(D, transpose(K)) - 6 * (D - third) + 6 * U * matmul(D, D) - SE
  end function

  ! The classical Runge-Kutta method.
  subroutine advance(D, U, shear, duration)
    double precision, intent(inout) :: D(3, 3)
    double precision, intent(in) :: U, shear, duration
    double precision, parameter :: dt = 0.005d0
    double precision, dimension(3, 3) :: k1, k2, k3, k4
    integer :: step
    do step = 1, nint(duration / dt)
      k1 = rate(D, U, shear)
      k2 = rate(D + dt / 2 * k1, U, shear)
      k3 = rate(D + dt / 2 * k2, U, shear)
      k4 = rate(D + dt * k3, U, shear)
      D = D + dt / 6 * (k1 + 2 * k2 + 2 * k3 + k4)
      ! The equation does not damp rounding errors in the antisymmetric part of D.
      D = (D + transpose(D)) / 2
    end do
  end subroutine

  ! The nematic root of s = <(3 z^2 - 1) / 2> under the weight exp(3 U s z^2 / 2), by iteration
  ! and Simpson's rule. It does not use the library.
  double precision function self_consistent(U) result(s)
    double precision, intent(in) :: U
    integer, parameter :: n = 4000
    double precision :: z(0:n), simpson(0:n), weight(0:n)
    integer :: i
    z = [(dble(i) / n, i = 0, n)]
    simpson = [1, (3 - (-1)**i, i = 1, n - 1), 1]
    s = 1
    do i = 1, 100
      weight = simpson * exp(1.5d0 * U * s * z**2)
      s = sum(weight * (1.5d0 * z**2 - 0.5d0)) / sum(weight)
    end do
  end function

  subroutine compare(what, computed, expected, tolerance)
    character(*), intent(in) :: what
    double precision, intent(in) :: computed, expected, tolerance
    print '(2(a, f14.10))', what, computed, ', expected', expected
    if (.not. abs(computed - expected) < tolerance) stop 1
  end subroutine
end program
