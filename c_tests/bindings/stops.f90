! An error in a call without stat. stops.cmake looks at what this prints and how it ends.
program stops
  use bingham_mod
  implicit none
  double precision :: D(3, 3, 2), B(3, 3, 2)

  D = 0
  call bingham_inverse(D, B)
  print '(a)', 'went on'
end program
