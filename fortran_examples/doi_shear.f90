! Rigid rods in simple shear: the Doi equation with the Maier-Saupe potential -(3/2) U D:xx and the
! Bingham closure. With time in units of 1 / (rotational diffusivity), velocity gradient K and
! strain rate E, the second moment D obeys
!
!   dD/dt = K D + D K' - 6 (D - I/3) + 6 U D D - S:(2 E + 6 U D).
program doi_shear
  use, intrinsic :: iso_c_binding, only: dp => c_double
  use bingham_mod
  implicit none
  real(dp), parameter :: third(3, 3) = reshape([1, 0, 0, 0, 1, 0, 0, 0, 1], [3, 3]) / 3._dp
  real(dp), parameter :: aligned(3, 3) = reshape([8, 0, 0, 0, 1, 0, 0, 0, 1], [3, 3]) / 10._dp
  real(dp) :: D(3, 3)
  integer :: time

  D = aligned
  call advance(D, U=6._dp, shear=0._dp, duration=10._dp)
  call compare('order parameter at rest', 1.5_dp * D(1, 1) - 0.5_dp, self_consistent(6._dp), &
    1e-10_dp)

  ! In the isotropic phase, weak shear gives D_xy = shear / (30 - 6 U).
  D = third
  call advance(D, U=2._dp, shear=1e-5_dp, duration=10._dp)
  call compare('response to weak shear ', D(1, 2) / 1e-5_dp, 1 / 18._dp, 1e-9_dp)

  print '(a)', 'time  order parameter  angle to the flow in degrees'
  D = aligned
  do time = 1, 12
    call advance(D, U=6._dp, shear=2._dp, duration=1._dp)
    print '(i4, f17.4, f10.1)', time, sqrt(1.5_dp * sum((D - third)**2)), &
      atan2(2 * D(1, 2), D(1, 1) - D(2, 2)) * 90 / acos(-1._dp)
  end do

contains

  function rate(D, U, shear)
    real(dp), intent(in) :: D(3, 3), U, shear
    real(dp) :: rate(3, 3), K(3, 3), SE(3, 3)
    K = 0
    K(1, 2) = shear
    ! A Runge-Kutta stage may leave the physical range, where bingham_closure_contract would stop.
    call bingham_closure_extended(D, K + transpose(K) + 6 * U * D, SE=SE)
    rate = matmul(K, D) + matmul(D, transpose(K)) - 6 * (D - third) + 6 * U * matmul(D, D) - SE
  end function

  ! The classical Runge-Kutta method.
  subroutine advance(D, U, shear, duration)
    real(dp), intent(inout) :: D(3, 3)
    real(dp), intent(in) :: U, shear, duration
    real(dp), parameter :: dt = 0.005_dp
    real(dp), dimension(3, 3) :: k1, k2, k3, k4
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
  real(dp) function self_consistent(U) result(s)
    real(dp), intent(in) :: U
    integer, parameter :: n = 4000
    real(dp) :: z(0:n), simpson(0:n), weight(0:n)
    integer :: i
    z = [(real(i, dp) / n, i = 0, n)]
    simpson = [1, (3 - (-1)**i, i = 1, n - 1), 1]
    s = 1
    do i = 1, 100
      weight = simpson * exp(1.5_dp * U * s * z**2)
      s = sum(weight * (1.5_dp * z**2 - 0.5_dp)) / sum(weight)
    end do
  end function

  subroutine compare(what, computed, expected, tolerance)
    character(*), intent(in) :: what
    real(dp), intent(in) :: computed, expected, tolerance
    print '(2(a, f14.10))', what, computed, ', expected', expected
    if (.not. abs(computed - expected) < tolerance) stop 1
  end subroutine
end program
