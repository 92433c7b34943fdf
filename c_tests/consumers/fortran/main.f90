program solver
  use bingham_mod
  implicit none
  double precision :: moments(BINGHAM_DIAG_COUNT)

  call bingham_moments_diag([-10d0, -20d0, 0d0], moments)
  print '(f14.12, 1x, f14.12)', exp(moments(BINGHAM_DIAG_LOG_Z)), moments(BINGHAM_DIAG_XX)
end program
