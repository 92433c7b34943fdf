! S:E for a spectral code, whose components are the real parts of complex arrays. Fortran 2008.
program spectral
  use, intrinsic :: iso_c_binding, only: dp => c_double
  use bingham_mod
  implicit none
  integer, parameter :: n = 8
  complex(dp), dimension(:, :, :), allocatable, target :: Dxx, Dxy, Dxz, Dyy, Dyz, SExx, SExy
  real(dp), target :: E(9) = [1, 0, 0, 0, 0, 0, 0, 0, 0]

  allocate (Dxx(n, n, n), source=(0.6_dp, 0._dp))
  allocate (Dyy(n, n, n), source=(0.2_dp, 0._dp))
  allocate (Dxy(n, n, n), Dxz(n, n, n), Dyz(n, n, n), source=(0._dp, 0._dp))
  allocate (SExx(n, n, n), SExy(n, n, n), source=(0._dp, 0._dp))

  call bingham_closure_extended_field( &
    D_layout=bingham_separate('xx xy xz yy yz trace=1', Dxx, Dxy, Dxz, Dyy, Dyz), &
    E=E, E_layout=bingham_strided(n**3, 0, 1), &
    SE_layout=bingham_separate('xx xy', SExx, SExy))

  print '(a, f8.5)', 'S_xxxx =', real(SExx(n, n, n))
end program
