! The closure of a grid that stores five components of Q = D - I/3, with the points first.
program field
  use, intrinsic :: iso_c_binding, only: c_int
  use bingham_mod
  implicit none
  integer, parameter :: nx = 32, ny = 16, nz = 8
  double precision, allocatable :: Q(:, :, :, :), S(:, :, :, :)
  integer(c_int) :: status(nx * ny * nz)
  integer :: stat

  allocate (Q(nx, ny, nz, 5), S(nx, ny, nz, 2))
  Q = 0
  Q(:, :, :, 1) = 0.6d0 - 1 / 3d0
  Q(:, :, :, 4) = 0.2d0 - 1 / 3d0
  Q(7, 1, 1, 1) = 0.9d0 ! No distribution has this Q.

  call bingham_closure_field(Q, bingham_points_first(shape(Q), 'xx xy xz yy yz trace=0'), &
    S, bingham_points_first(shape(S), 'xxxx xxyy'), status=status, threads=2, stat=stat)

  print '(a, f8.5)', 'S_xxxx =', S(nx, ny, nz, 1)
  print '(a, i0)', 'bad points: ', count(status /= BINGHAM_OK)
  if (stat /= BINGHAM_OK) print '(a)', bingham_last_error()
end program
