! The closure of a grid that stores five components of Q = D - I/3, with the points first.
program field
  use, intrinsic :: iso_c_binding, only: dp => c_double, c_int
  use bingham_mod
  implicit none
  integer, parameter :: nx = 32, ny = 16, nz = 8
  real(dp), allocatable, target :: Q(:, :, :, :), S(:, :, :, :)
  integer(c_int), target :: status(nx * ny * nz)
  integer :: stat

  allocate (Q(nx, ny, nz, 5), S(nx, ny, nz, 2))
  Q = 0
  Q(:, :, :, 1) = 0.6_dp - 1 / 3._dp
  Q(:, :, :, 4) = 0.2_dp - 1 / 3._dp
  Q(7, 1, 1, 1) = 0.9_dp ! No distribution has this Q.

  call bingham_closure_field(Q, bingham_points_first(shape(Q), 'xx xy xz yy yz trace=0'), &
    S, bingham_points_first(shape(S), 'xxxx xxyy'), status=status, threads=2, stat=stat)

  print '(a, f8.5)', 'S_xxxx =', S(nx, ny, nz, 1)
  print '(a, i0)', 'bad points: ', count(status /= BINGHAM_OK)
  if (stat /= BINGHAM_OK) print '(a)', bingham_last_error()
end program
