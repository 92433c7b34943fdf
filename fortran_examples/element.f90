! The potential at one quadrature point of a finite-element code, in five components of Q.
program element
  use, intrinsic :: iso_c_binding, only: dp => c_double
  use bingham_mod
  implicit none
  real(dp) :: q(5), psi, b(5), J(5, 5), log_z

  q = [0.69602017920048784_dp - 1 / 3._dp, 0.20461067386178_dp - 1 / 3._dp, &
    0.24570475266934773_dp, 0._dp, 0._dp]
  call bingham_potential_reduced('xx yy xy xz yz', q, psi, b, J)
  log_z = 2 * sum(b * q) + b(1) * q(2) + b(2) * q(1) - psi

  print '(a, 3f9.5)', 'B_xx, B_yy, B_xy =', b(:3)
  print '(a, f12.9)', 'log Z =', log_z
end program
