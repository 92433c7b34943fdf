! A layout of separate arrays is made once, and written through later. An optimiser that sees the
! whole program must not keep the old values. The isotropic S_xxxx is 1/5.
subroutine closure_into(S_layout)
  use bingham_mod
  implicit none
  type(bingham_layout), intent(in) :: S_layout
  call bingham_closure_field([1, 0, 0, 0, 1, 0, 0, 0, 1] / 3d0, bingham_strided(2, 0, 1), &
    S_layout=S_layout)
end subroutine

subroutine step()
  use bingham_mod
  implicit none
  interface
    subroutine closure_into(S_layout)
      import
      type(bingham_layout), intent(in) :: S_layout
    end subroutine
  end interface
  double precision, target :: xxxx(2)
  type(bingham_layout) :: layout
  layout = bingham_separate('xxxx', xxxx)
  xxxx = 7
  call closure_into(layout)
  if (abs(xxxx(1) - 0.2d0) > 1d-14) error stop 'the old value was kept'
  print '(a)', 'written'
end subroutine

program kept_layout
  call step()
end program
