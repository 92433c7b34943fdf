#!/usr/bin/env bash
# Installs the Python package in a fresh virtual environment, and tests it there.
#
#   scripts/test_python.sh [WHAT]    a wheel, a source distribution or a git URL; by default, this folder
#
# PYTHON names the interpreter.
# shellcheck source=scripts/common.sh
. "$(dirname "$0")/common.sh"

make_scratch
make_venv "$scratch/venv" --requirement "$root/bindings/python/requirements-test.txt" "${1:-$root}"
cd "$scratch"
PYTHONDONTWRITEBYTECODE=1 venv/bin/pytest --quiet -p no:cacheprovider "$root/bindings/python/tests"
