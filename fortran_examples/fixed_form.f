C     The Fortran 77 entry points, which need no module.
      PROGRAM FIXED
      INTEGER LD
      PARAMETER (LD = 100)
      DOUBLE PRECISION B(3,3), OUT(22), D(LD,6), S(LD,15)
      INTEGER ISTAT(LD), IERR, I, J
      CHARACTER TEXT*200
      DATA B /3D0, 2D0, 0D0, 2D0, -1D0, 0D0, 0D0, 0D0, -2D0/
C
C     No compiler checks these calls, so check the kinds.
      IF (DIGITS(B) .NE. 53 .OR. BIT_SIZE(IERR) .NE. 32) THEN
         WRITE (*, '(A)') 'Reals must have 8 bytes, and integers 4.'
         STOP 1
      END IF
      CALL BINGHAM_F77_MOMENTS(1, B, OUT, IERR)
      IF (IERR .NE. 0) THEN
         CALL BINGHAM_F77_LAST_ERROR(TEXT)
         WRITE (*, '(A)') TEXT
         STOP 1
      END IF
      WRITE (*, '(A, F15.12)') '<xx> =', OUT(2)
C
C     The first 40 rows of D hold diag(0.6, 0.2, 0.2) in Voigt order.
      DO 20 I = 1, 40
         D(I,1) = 0.6D0
         D(I,2) = 0.2D0
         D(I,3) = 0.2D0
         DO 10 J = 4, 6
            D(I,J) = 0D0
   10    CONTINUE
   20 CONTINUE
      CALL BINGHAM_F77_CLOSURE_FIELD(40, D, 1, LD, 'xx yy zz yz xz xy',
     &   S, 1, LD, ' ', ISTAT, 1, IERR)
      IF (IERR .NE. 0) STOP 1
      WRITE (*, '(A, F8.5)') 'S_xxxx =', S(40,1)
      END
