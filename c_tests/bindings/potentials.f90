! The planar and the reduced potential, in the module and in Fortran 77, against quadrature.
program potentials
  use, intrinsic :: ieee_arithmetic, only: ieee_is_nan
  use bingham_mod
  implicit none
  integer, parameter :: dp = kind(1d0), n = 4, bad = BINGHAM_ERROR_BAD_ARGUMENT
  character(300) :: message
  integer :: stat

  call the_planar_potential_is_right()
  call the_reduced_potential_is_right(3, 'yz xx xy zz xz', [2, 1, 1, 3, 1], [3, 1, 2, 3, 3], 2)
  call the_reduced_potential_is_right(3, 'xx,xy,yy   ', [1, 1, 2], [1, 2, 2], 3)
  call the_reduced_potential_is_right(2, 'xy yy', [1, 2], [2, 2], 1)
  call wrong_orders_and_shapes_are_refused()
  call a_bad_point_fails_alone()

contains

  ! The change in Q that goes with a small change dB is the covariance times dB.
  function change_in_q(D, whole, dB) result(dQ)
    real(dp), intent(in) :: D(:, :), whole(:, :), dB(:, :)
    real(dp) :: dQ(size(D, 1), size(D, 1))
    dQ = reshape(matmul(whole, [dB]), shape(D)) - D * sum(D * dB)
  end function

  subroutine the_planar_potential_is_right()
    integer, parameter :: pair(4) = [1, 2, 2, 3]
    real(dp), dimension(2, 2, n) :: Bs, Q, dQ, B
    real(dp) :: list(9), D(2, 2), whole(4, 4), psis(n), psi(n), H(3, 3, n)
    integer :: p, way, last
    do p = 1, n
      Bs(:, :, p) = sample(2, p)
      call integrate(Bs(:, :, p), list, D, whole)
      Q(:, :, p) = D - reshape([1, 0, 0, 1], [2, 2]) / 2d0
      dQ(:, :, p) = change_in_q(D, whole, sample(2, 20))
      psis(p) = sum(Bs(:, :, p) * D) - list(1)
    end do
    do way = 1, 4
      last = merge(1, n, way <= 2)
      psi = 0
      B = 0
      H = 0
      if (way == 1) call bingham_potential(Q(:, :, 1), psi(1), B(:, :, 1), H(:, :, 1))
      if (way == 3) call bingham_potential(Q, psi, B, H)
      if (mod(way, 2) == 0) call bingham_f77_potential_2d(last, Q, psi, B, H, stat)
      call check_near([psi(:last), B(:, :, :last)], [psis(:last), Bs(:, :, :last)], 'planar psi, B')
      do p = 1, last
        call check_near(matmul(H(pair, pair, p), [dQ(:, :, p)]), [sample(2, 20)], 'planar H')
      end do
    end do
  end subroutine

  ! Component c is the entry (i(c), k(c)), and the order leaves out the diagonal entry `missing`.
  subroutine the_reduced_potential_is_right(side, order, i, k, missing)
    integer, intent(in) :: side, i(:), k(:), missing
    character(*), intent(in) :: order
    real(dp), dimension(size(i), n) :: q, b, bs
    real(dp), dimension(size(i), size(i), n) :: J, dq_db
    real(dp) :: list(merge(22, 9, side == 3)), whole(side**2, side**2), D(side, side)
    real(dp) :: matrices(side, side, size(i)), matrix(side, side), unit(size(i), size(i))
    real(dp) :: psis(n), psi(n), grid(size(i), 2, 1, 2)
    integer :: m, c, e, p, way, last
    m = size(i)
    matrices = 0
    unit = 0
    do c = 1, m
      unit(c, c) = 1
      matrices(i(c), k(c), c) = 1
      matrices(k(c), i(c), c) = 1
      if (i(c) == k(c)) matrices(missing, missing, c) = -1
    end do
    do p = 1, n
      bs(:, p) = [(sin(real(3 * p + c * c, dp)), c = 1, m)]
      matrix = reshape(matmul(reshape(matrices, [side**2, m]), bs(:, p)), shape(matrix))
      call integrate(matrix, list, D, whole)
      psis(p) = sum(matrix * D) - list(1)
      q(:, p) = [(D(i(c), k(c)) - merge(1d0 / side, 0d0, i(c) == k(c)), c = 1, m)]
      do c = 1, m
        matrix = change_in_q(D, whole, matrices(:, :, c))
        dq_db(:, c, p) = [(matrix(i(e), k(e)), e = 1, m)]
      end do
    end do
    call check(m == 2 .or. any(abs(dq_db(:, :, 1) - transpose(dq_db(:, :, 1))) > 1d-3), &
      'a transposed J would show')

    do way = 1, 4
      last = merge(1, n, way <= 2)
      psi = 0
      b = 0
      J = 0
      if (way == 1) then
        last = n
        do concurrent (p = 1:n)
          call bingham_potential_reduced(order, q(:, p), psi(p), b(:, p), J(:, :, p))
        end do
      end if
      if (way == 3) call bingham_potential_reduced(order, q, psi, b, J)
      if (mod(way, 2) == 0) call reduced_77(last, order, q, psi, b, J)
      call check_near([psi(:last), b(:, :last)], [psis(:last), bs(:, :last)], 'psi, b of ' // order)
      do p = 1, last
        call check_near([matmul(J(:, :, p), dq_db(:, :, p))], [unit], 'J of ' // order)
      end do
    end do
    call bingham_potential_reduced(order, reshape(q, shape(grid)), b=grid)
    call check_near([grid], [bs], 'b alone, on a grid')
  end subroutine

  subroutine reduced_77(points, order, q, psi, b, J)
    integer, intent(in) :: points
    character(*), intent(in) :: order
    real(dp) :: q(*), psi(*), b(*), J(*)
    call bingham_f77_potential_reduced(points, order, q, psi, b, J, stat)
  end subroutine

  subroutine wrong_orders_and_shapes_are_refused()
    real(dp) :: q(5), b(5), J(5, 5)
    q = 0
    b = 7
    call bingham_potential_reduced('xx xy trace=0', q(:2), b=b(:2), stat=stat, errmsg=message)
    call check_error(stat, bad, message, 'q has 2 components, but its order names 3')
    call check(all(ieee_is_nan(b) .eqv. [1, 2, 3, 4, 5] <= 2), 'b is NaN, and nothing beyond it')
    call bingham_potential_reduced('xx yy xy xz', q(:4), stat=stat, errmsg=message)
    call check_error(stat, bad, message, 'q has shape (4), but must start with 5, 3 or 2')
    call bingham_potential_reduced('xx yy xy', q(:3), J=J, stat=stat, errmsg=message)
    call check_error(stat, bad, message, 'J has shape (5,5), but must have shape (3,3)')
    call bingham_potential_reduced('xx yy xy', q(:3), b=b, stat=stat, errmsg=message)
    call check_error(stat, bad, message, 'b has shape (5), but must have shape (3)')
    J = 0
    call bingham_potential_reduced('xx yy zz xy xz', q, J=J, stat=stat, errmsg=message)
    call check_error(stat, bad, message, 'name two of xx yy zz')
    call check(all(ieee_is_nan(J)), 'J is NaN')
    b = 0
    J = 0
    call bingham_potential_reduced('xx yy xy xz yzz', q, b=b, J=J, stat=stat, errmsg=message)
    call check_error(stat, bad, message, '"yzz" is not a component')
    call check(all(ieee_is_nan([b, J])), 'a misspelt order leaves NaN too')
  end subroutine

  ! At Q = 0 the covariance of an off-diagonal entry gives J = 15/2.
  subroutine a_bad_point_fails_alone()
    real(dp) :: q(3, 2, 2), psi(2, 2), b(3, 2, 2), J(3, 3, 2, 2)
    q = 0
    q(1, 2, 1) = 0.9d0
    call bingham_potential_reduced('xx yy xy', q, J=J, stat=stat, errmsg=message)
    call check_error(stat, BINGHAM_ERROR_NOT_PHYSICAL, message, 'point (2,1), counting from 1')
    call check(count(ieee_is_nan(J)) == 9, 'one J is NaN')
    call check_near(J(3, 3, :, 2), [7.5d0, 7.5d0], 'the others')
    call reduced_77(4, 'xx yy xy', q, psi, b, J)
    call bingham_f77_last_error(message)
    call check_error(stat, BINGHAM_ERROR_NOT_PHYSICAL, message, 'point 2, counting from 1')
  end subroutine

  include 'support.inc'
end program
