! Stand-ins for two C functions, which the linker prefers to the library's. They note the addresses
! that bingham_mod hands them.
module stand_ins
  use, intrinsic :: iso_c_binding
  implicit none
  type(c_ptr) :: seen(4)
contains
  integer(c_int) function moments_batch(n, B, out) bind(c, name='bingham_moments_batch')
    integer(c_size_t), value :: n
    type(c_ptr), value :: B, out
    seen(:2) = [B, out]
    moments_batch = merge(0, 7, n == 24)
  end function

  integer(c_int) function potential_batch(n, Q, psi, B, H) bind(c, name='bingham_potential_batch')
    integer(c_size_t), value :: n
    type(c_ptr), value :: Q, psi, B, H
    seen = [Q, psi, B, H]
    potential_batch = merge(0, 7, n == 24)
  end function
end module

program no_copy
  use bingham_mod
  use stand_ins
  implicit none
  real(c_double), target :: Q(3, 3, 2, 3, 5), out(22, 2, 3, 4), psi(2, 3, 4), H(6, 6, 2, 3, 4)

  Q = 0
  call bingham_moments(Q(:, :, :, :, 2:), out)
  if (.not. c_associated(seen(1), c_loc(Q(1, 1, 1, 1, 2)))) error stop 'B was copied'
  if (.not. c_associated(seen(2), c_loc(out))) error stop 'out was copied'
  call bingham_potential(Q(:, :, :, :, :4), psi, H=H)
  if (.not. c_associated(seen(1), c_loc(Q))) error stop 'Q was copied'
  if (.not. c_associated(seen(2), c_loc(psi))) error stop 'psi was copied'
  if (c_associated(seen(3))) error stop 'B was not asked for'
  if (.not. c_associated(seen(4), c_loc(H))) error stop 'H was copied'
end program
