  ! The part of fields.f90 that calls the Fortran 77 entry points, which have no interfaces.

  subroutine fortran_77_arrays_are_right()
    real(dp) :: input(9, n), Es(9, n), out(22 * n), scalars(n), H(36, n), value
    integer :: m
    Es = spread(E, 2, n)
    do m = 1, n, n - 1
      input = transpose(B)
      call bingham_f77_moments(m, input, out, stat)
      call check_near(out(:22 * m), [transpose(list(:m, :))], 'F77 moments')
      input = transpose(D)
      call bingham_f77_inverse(m, input, out, stat)
      call check_near(out(:9 * m), [transpose(B(:m, :))], 'F77 inverse')
      call bingham_f77_closure(m, input, out, stat)
      call check_near(out(:15 * m), [transpose(list(:m, 8:))], 'F77 closure')
      call bingham_f77_contract(m, input, Es, out, stat)
      call check_near(out(:9 * m), [transpose(SE(:m, :))], 'F77 contraction')
      call bingham_f77_potential(m, transpose(Q), scalars, out, H, stat)
      call check_near([scalars(:m), out(:9 * m)], [psi(:m), transpose(B(:m, :))], 'F77 potential')
      call bingham_f77_moments_diag(m, 0 * input, out, stat)
      call check_near(out(10 * m - 2:10 * m), [3, 1, 3] / 15d0, 'F77 diagonal moments')
      call check(stat == 0, 'IERR is 0')
    end do
    call bingham_f77_moment(B(1, :), 1, 2, 1, value, stat)
    call check_near([value], [list(1, BINGHAM_XYYZ)], 'F77 <xyyz>')
    call bingham_f77_project(D(1, :), 1 / 3d0, out, stat)
    call check_near(out(:9), third, 'F77 projection')
    call bingham_f77_legacy([-10d0, -20d0, 0d0], out)
    call check_near(out(:1), [0.463572490309977d0], 'F77 published routine')
  end subroutine

  subroutine fortran_77_planar_arrays_are_right()
    real(dp) :: Bs(2, 2, 2), Ds(2, 2, 2), lists(9, 2), S(4, 4), SB(4, 2), out(18)
    integer :: m
    do m = 1, 2
      Bs(:, :, m) = sample(2, m)
      call integrate(Bs(:, :, m), lists(:, m), Ds(:, :, m), S)
      SB(:, m) = matmul(S, [Bs(:, :, m)])
      call bingham_f77_moments_2d(m, Bs, out, stat)
      call check_near(out(:9 * m), [lists(:, :m)], 'F77 planar moments')
      call bingham_f77_inverse_2d(m, Ds, out, stat)
      call check_near(out(:4 * m), [Bs(:, :, :m)], 'F77 planar inverse')
      call bingham_f77_closure_2d(m, Ds, out, stat)
      call check_near(out(:5 * m), [lists(5:, :m)], 'F77 planar closure')
      call bingham_f77_contract_2d(m, Ds, Bs, out, stat)
      call check_near(out(:4 * m), [SB(:, :m)], 'F77 planar contraction')
    end do
  end subroutine

  subroutine fortran_77_fields_are_right()
    real(dp) :: out(n, 15), scalars(n), unused(1)
    character(40) :: padded
    padded = 'zz xy'
    unused = 7
    call bingham_f77_moments_field(n, B(:, [1, 2, 3, 5, 6]), 1, n, five, scalars, 1, 0, ' ', &
      out, 1, n, padded, unused, 0, 0, ' ', each, 2, stat)
    call check_near([scalars, out(:, :2), unused], [list(:, [1, 7, 3]), 7d0], 'F77 moments field')
    call bingham_f77_inverse_field(n, D, 1, n, ' ', out, 1, n, '', each, 1, stat)
    call check_near([out(:, :9)], [B], 'F77 inverse field')
    call bingham_f77_closure_field(n, D, 1, n, ' ', out, 15, 1, ' ', each, 1, stat)
    call check_near([out], [transpose(list(:, 8:))], 'F77 closure field')
    call bingham_f77_contract_field(n, D, 1, n, ' ', E, 0, 1, ' ', out, 1, n, ' ', each, 1, stat)
    call check_near([out(:, :9)], [SE], 'F77 contraction field')
    each = -1
    call bingham_f77_potential_field(n, Q, 1, n, ' ', scalars, 1, 0, ' ', unused, 0, 0, ' ', &
      unused, 0, 0, ' ', each, 1, stat)
    call check_near([scalars, unused], [psi, 7d0], 'F77 potential field')
    call check(stat == 0 .and. all(each == 0), 'IERR and ISTAT are 0')
  end subroutine

  subroutine fortran_77_jobs_choose_the_outputs()
    real(dp) :: S(15, n), out(9, n)
    integer :: m, job
    do m = 1, n, n - 1
      do job = 0, 4
        S = 7
        out = 7
        call bingham_f77_extended(m, transpose(D), spread(E, 2, n), S, out, job, stat)
        call check(stat == merge(0, bad, job >= 1 .and. job <= 3), 'JOB is 1, 2 or 3')
        call check_near([S(:, :m)], [merge(transpose(list(:m, 8:)), 7d0, btest(job, 0))], 'F77 S')
        call check_near([out(:, :m)], [merge(transpose(SE(:m, :)), 7d0, btest(job, 1))], 'F77 SE')
      end do
    end do
    call bingham_f77_last_error(message)
    call check_error(stat, bad, message, 'JOB is 4')
  end subroutine

  subroutine fortran_77_calls_carry_on_past_the_boundary()
    integer, parameter :: plane(4) = [1, 2, 4, 5]
    real(dp) :: Ds(9, n), flat(4, n), S(5, n)
    ! Of one shape, or flang warns that two calls of one name differ.
    real(dp), dimension(9 * n) :: out, unit, unused
    integer :: m
    Ds = spread(past, 2, n)
    flat = Ds(plane, :)
    do m = 1, n, n - 1
      call bingham_f77_extended_2d(m, flat, spread(3 * third(plane), 2, n), S, out, 3, stat)
      call check_near([out(:4 * m), S(1, :m) + S(3, :m)], [flat(:, :m), flat(1, :m)], 'F77 S_ijkk')
      call bingham_f77_project_batch(m, Ds, 0.1d0, out, stat)
      call check_near(out(:9 * m), [spread(projected, 2, m)], 'F77 projection of N points')
      call bingham_f77_project_2d_batch(m, flat, 0.1d0, out, stat)
      call check_near(out(:4 * m), [spread([9, 0, 0, 1] / 1d1, 2, m)], 'F77 planar projection')
    end do
    unused = 7
    unit(:9) = 3 * third
    call bingham_f77_extended_field(n, Ds, 9, 1, ' ', unit, 0, 1, ' ', unused, 0, 0, ' ', &
      out, 9, 1, ' ', each, 1, stat)
    call check_near([out, unused(1)], [Ds, 7d0], 'F77 S:I in a field')
    call bingham_f77_extended_field(n, Ds, 9, 1, ' ', unused, 0, 0, ' ', &
      out, 3, 1, 'xxxx xxyy xxzz', unused, 0, 0, ' ', each, 1, stat)
    call check_near([sum(out(:3)), unused(1)], [past(1), 7d0], 'F77 S_xxkk in a field, with no E')
    call bingham_f77_project_field(n, Ds, 9, 1, ' ', 0.1d0, out, 5, 1, five // ' trace=0 ', &
      each, 1, stat)
    call check_near(out(5 * n - 4:5 * n), [14, 0, 0, -7, 0] / 3d1, 'F77 projection to Q')
  end subroutine

  subroutine fortran_77_errors_are_reported()
    real(dp) :: input(9, n), out(22 * n)
    character(12) :: short
    input = transpose(B)
    call bingham_f77_moments(0, input, out, stat)
    call check(stat == 0, 'N may be 0')
    message = repeat('#', len(message))
    call bingham_f77_moments(-3, input, out, stat)
    call bingham_f77_last_error(message)
    call check(stat == bad .and. message == 'N is -3, below zero', 'the message is padded')
    short = repeat('#', len(short))
    call bingham_f77_last_error(short(:7))
    call check(short == 'N is -3#####', 'and cut')

    call bingham_f77_set_tables('no such file  ', stat)
    call bingham_f77_moments(n, input, out, stat)
    call bingham_f77_last_error(message)
    call check_error(stat, BINGHAM_ERROR_TABLES, message, 'no such file')
    call bingham_f77_set_tables(path, stat)
    call bingham_f77_moments(n, input, out, stat)
    call check(stat == 0, 'a padded path is found')
    call bingham_f77_set_tables(' ', stat)
    input(2, 4) = 50
    call bingham_f77_moments(n, input, out, stat)
    call bingham_f77_last_error(message)
    call check_error(stat, BINGHAM_ERROR_NOT_SYMMETRIC, message, 'point 4, counting from 1: B')
  end subroutine
