FC = gfortran
BINGHAM_FLAGS := $(shell pkg-config --cflags bingham_moments)
BINGHAM_LIBS := $(shell pkg-config --libs bingham_moments)
BINGHAM_RPATH := -Wl,-rpath,$(shell pkg-config --variable=libdir bingham_moments)

all: shared static wholly_static fortran_from_source

shared: ../c/main.c
	$(CC) $(BINGHAM_FLAGS) $< -o $@ $(BINGHAM_LIBS) $(BINGHAM_RPATH)

static: ../c/main.c
	$(CC) $(BINGHAM_FLAGS) $< -o $@ $(shell pkg-config --variable=static_libs bingham_moments)

wholly_static: ../c/main.c
	$(CC) -static $(BINGHAM_FLAGS) $< -o $@ $(shell pkg-config --static --libs bingham_moments)

# With any Fortran compiler.
fortran_from_source: ../fortran/main.f90
	$(FC) $(shell pkg-config --variable=includedir bingham_moments)/bingham_mod.f90 $< -o $@ \
	    $(BINGHAM_LIBS) $(BINGHAM_RPATH)

# With the compiler that built the library.
fortran: ../fortran/main.f90
	$(FC) $< -o $@ $(shell pkg-config --cflags --libs bingham_moments_fortran) $(BINGHAM_RPATH)
