#!/usr/bin/env bash
# Builds programs on the Windows archive in the folder $1 with MinGW, and runs them under Wine.
# shellcheck source=c_tests/packaging/common.sh
. "$(dirname "$0")/common.sh"

mingw=x86_64-w64-mingw32
need $mingw-gcc:gcc-mingw-w64-x86-64-win32 $mingw-g++:g++-mingw-w64-x86-64-win32 \
    $mingw-gfortran:gfortran-mingw-w64-x86-64-win32 wine
[ -e /usr/lib/wine/wine64 ] || install_packages wine64
unpack "$1" windows-x86_64.zip
hide_rust
# Wine is kept from fetching its Mono and Gecko.
export WINEPREFIX=$cross/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml=' LC_ALL=C.UTF-8
WINEPATH="$scratch;$prefix/bin;$(dirname "$($mingw-gfortran -print-file-name=libgfortran-5.dll)")"
export WINEPATH

# Wine 8 lacks the DLL from which Rust takes its random numbers.
printf '%s\n' 'LIBRARY bcryptprimitives.dll' EXPORTS 'ProcessPrng = advapi32.SystemFunction036' >random.def
$mingw-gcc -shared random.def -o bcryptprimitives.dll

say "The DLL exports what the .def file lists"
diff <($mingw-objdump -p "$prefix/bin/bingham_moments.dll" | sed -n 's/^\t\[ *[0-9]*\] \([a-zA-Z_0-9]*\)$/\1/p' | sort) \
    <(sed 1,2d "$prefix/lib/bingham_moments.def" | sort)
$mingw-dlltool --input-def "$prefix/lib/bingham_moments.def" --output-lib from_def.a
$mingw-gcc -I"$prefix/include" consumers/c/main.c from_def.a -o from_def.exe
expect_result wine from_def.exe

# run COMPILER ARGUMENT... builds and runs a program on each library.
run() {
    local linkage
    for linkage in libs variable=static_libs; do
        say "${*##*/}, by pkg-config --$linkage"
        # shellcheck disable=SC2046
        "$mingw-$1" -O1 -I"$prefix/include" "${@:2}" -o program.exe \
            $(PKG_CONFIG_LIBDIR=$prefix/lib/pkgconfig pkg-config --$linkage bingham_moments)
        wine program.exe
    done
}
for driver in legacy_driver moments_driver fortran77_refusals hosts/float_modes; do
    run gcc "$root/c_tests/$driver.c"
done
wine program.exe inexact
run gfortran "$prefix/include/bingham_mod.f90" "$root/fortran_examples/legacy_driver.f90"
run gfortran "$prefix/include/bingham_mod.f90" "$root/fortran_examples/moments_driver.f90"
run gfortran "$prefix/include/bingham_mod.f90" "$root/fortran_examples/moments_driver.f90" \
    -ffpe-trap=invalid,zero,overflow

for consumer in c cpp fortran; do
    say "find_package from $consumer"
    cmake -S consumers/$consumer -B $consumer -DCMAKE_PREFIX_PATH="$prefix" -DCMAKE_SYSTEM_NAME=Windows \
        -DCMAKE_C_COMPILER=$mingw-gcc -DCMAKE_CXX_COMPILER=$mingw-g++ -DCMAKE_Fortran_COMPILER=$mingw-gfortran \
        --no-warn-unused-cli >/dev/null
    cmake --build $consumer >/dev/null
    expect_result wine $consumer/shared.exe
    WINEPATH=${WINEPATH/$prefix\/bin;/} expect_result wine $consumer/static.exe
done

say "The command, and table files with awkward paths"
try_command wine "$prefix/bin/bingham.exe"
western="données für Å/my table.bmt" wider="таблицы 表/my table.bmt"
for path in "$western" "$wider"; do
    install -D "$prefix/share/bingham_moments/forward.bmt" "$path"
    wine "$prefix/bin/bingham.exe" tables info "$path"
done
$mingw-gcc -I"$prefix/include" "$root/c_tests/packaging/table_path.c" -L"$prefix/lib" -lbingham_moments -o path.exe
printf %s "$wider" | wine path.exe "$western"
BINGHAM_TABLES=$wider expect_result wine from_def.exe
BINGHAM_TABLES=$wider.absent expect_refusal "${wider%/*}\\my table.bmt.absent" wine from_def.exe
wineserver --wait
