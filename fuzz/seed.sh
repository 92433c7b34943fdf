#!/usr/bin/env bash
# Starts each corpus from the tests' fixtures and a few lines of each dialect.
set -euo pipefail
cd "$(dirname "$0")"
mkdir -p corpus/{rows,tables,droplet}

cp ../tests/data/*.bmt ../tests/paper/data/*.bmt corpus/tables
head -c 2048 ../tables/inverse.bmt >corpus/tables/inverse

# The last byte asks for every repair.
for field in ../cli/tests/droplet/data/*.bdf; do
    { cat "$field" && printf '\002'; } >"corpus/droplet/${field##*/}"
done
printf '\357\273\2771.5 -2e1\t1e9\r\n0.25\n\001' >corpus/droplet/text

# The last three bytes ask for the default columns, read seven bytes at a time.
row() {
    { cat && printf ' \006\000'; } >"corpus/rows/$1"
}
npy() {
    printf '\223NUMPY\001\000\106\000%-69s\n%072d' \
        "{'descr': '$1', 'fortran_order': $2, 'shape': ($3), }" 0
}
grep -v '^#' ../tests/data/reference_moments.csv | sed -n 1,3p | row reference
printf 'title\n# xx\nid;B11;B(2,2);b_33\n"a""\n";1,5;2D0;3 # c\n' | row spreadsheet
printf '# t xx xy xz yy yz zz\r\n0 1 0 0 2 0 3\r\n' | row comment
printf '\377\3761\000,\0002\000,\0003\000\n\000' | row utf16
npy '<f8' False '1, 3, 3' | row doubles
npy '>i4' True '2, 3' | row integers
for file in ../cli/tests/rows/data/*; do
    row "${file##*/}" <"$file"
done
printf '# Probe 0 (0 0 0)\n0.1 (1 0 0 1 0 1) (1 0 0 1 0 1)\n' | row probes
printf '# vtk DataFile Version 5.1\n\nBINARY\nCELL_DATA 1\nTENSORS6 A float\n%024d\n' 0 | row binary_vtk
