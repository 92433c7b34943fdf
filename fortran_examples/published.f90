! The interface of the routine of Luo, Xu and Zhang, through the module.
program published
  use, intrinsic :: iso_c_binding, only: dp => c_double, c_ptr
  use bingham_mod
  implicit none
  type(c_ptr) :: space
  type(binghamMoments) :: m

  space = initiateBingham()
  m = bingham([-10._dp, -20._dp, 0._dp], space)
  print '(2(a, f15.12))', 'Z =', m%Z, ', <x1^2> =', m%Q_x12
  call binghamDataFree(space)
end program
