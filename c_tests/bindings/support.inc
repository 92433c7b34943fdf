  ! Assertions and expected values for the Fortran tests, which include this after `contains`.

  subroutine check(fact, text)
    logical, intent(in) :: fact
    character(*), intent(in) :: text
    if (fact) return
    print '(2a)', 'false: ', text
    error stop 1
  end subroutine

  subroutine check_near(values, expected, text)
    real(dp), intent(in) :: values(:), expected(:)
    character(*), intent(in) :: text
    call check(size(values) == size(expected), text // ' has its size')
    call check(all(abs(values - expected) < 2d-12), text)
  end subroutine

  subroutine check_error(status, expected, message, words)
    integer, intent(in) :: status, expected
    character(*), intent(in) :: message, words
    call check(status == expected, 'the status that goes with: ' // words)
    call check(index(message, words) > 0, '"' // trim(message) // '" contains: ' // words)
  end subroutine

  ! A traceless B of size d x d, different for each seed.
  function sample(d, seed) result(B)
    integer, intent(in) :: d, seed
    real(dp) :: B(d, d)
    integer :: i
    B = reshape([(sin(real(seed * i + i * i, dp)), i = 1, d * d)], [d, d])
    B = B + transpose(B)
    B(d, d) = -sum([(B(i, i), i = 1, d - 1)])
  end function

  ! The moments of a small B by plain quadrature: Fejer's rule in z and the trapezoid rule in the
  ! azimuth. list has them in the library's order, and S is the whole fourth moment.
  subroutine integrate(B, list, D, S)
    real(dp), intent(in) :: B(:, :)
    real(dp), intent(out) :: list(:), D(:, :), S(:, :)
    integer, parameter :: nodes = 40
    real(dp), parameter :: pi = acos(-1d0)
    real(dp) :: x(3), xx(size(B)), theta, phi, weight, f, Z
    integer :: n, ring, step, i, j, k, l
    n = size(B, 1)
    Z = 0
    D = 0
    S = 0
    do ring = 1, merge(nodes, 1, n == 3)
      theta = merge(pi * (ring - 0.5d0) / nodes, pi / 2, n == 3)
      weight = 1 - 2 * sum([(cos(2 * k * theta) / (4 * k * k - 1), k = 1, nodes / 2)])
      weight = merge(2 * weight / nodes, 1d0, n == 3) * 2 * pi / nodes
      do step = 1, nodes
        phi = 2 * pi * step / nodes
        x = [sin(theta) * cos(phi), sin(theta) * sin(phi), cos(theta)]
        xx = [(x(:n) * x(i), i = 1, n)]
        f = weight * exp(sum(xx * [B]))
        Z = Z + f
        D = D + f * reshape(xx, [n, n])
        do i = 1, n * n
          S(:, i) = S(:, i) + f * xx * xx(i)
        end do
      end do
    end do
    D = D / Z
    S = S / Z
    list = [log(Z), ((D(i, j), j = i, n), i = 1, n), &
      ((((S(i + n * (j - 1), k + n * (l - 1)), l = k, n), k = j, n), j = i, n), i = 1, n)]
  end subroutine
