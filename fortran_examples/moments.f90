! The moments of one matrix and of a grid, the closure, and an error that is caught.
program moments
  use, intrinsic :: iso_c_binding, only: dp => c_double
  use bingham_mod
  implicit none
  integer, parameter :: nx = 8, ny = 4, nz = 2
  real(dp) :: B(3, 3), out(BINGHAM_COUNT), D(3, 3), S(15)
  real(dp) :: field(3, 3, nx, ny, nz), log_z(nx, ny, nz), second(3, 3, nx, ny, nz)
  character(200) :: message
  integer :: stat

  B = reshape([3, 2, 0, 2, -1, 0, 0, 0, -2], [3, 3])
  call bingham_moments(B, out)
  print '(a, f15.12)', '<xx> =', out(BINGHAM_XX)

  field = reshape(B, shape(field), pad=B)
  call bingham_moments(field, log_z=log_z, second=second)
  print '(a, f15.12)', 'mean log Z =', sum(log_z) / size(log_z)
  print '(a, f15.12)', '<xy> =', second(1, 2, nx, ny, nz)

  D = reshape([3, 0, 0, 0, 1, 0, 0, 0, 1], [3, 3]) / 5._dp
  call bingham_closure(D, S)
  print '(a, f8.5)', 'S_xxxx =', S(BINGHAM_ORDER4_XXXX)

  field(1, 2, 5, 3, 2) = 0
  call bingham_moments(field, log_z=log_z, stat=stat, errmsg=message)
  if (stat /= BINGHAM_OK) print '(a)', trim(message)
end program
