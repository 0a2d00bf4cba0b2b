#!/usr/bin/env bash
# Run the checkout that you stand in on Windows' Python and Windows' wheels, under wine:
#
#   scripts/wine.sh FOLDER python -m pytest tests/cli
#   scripts/wine.sh FOLDER python -m kinship app --no-browser
#   scripts/wine.sh FOLDER cmd /c "Start on Windows.bat"
#
# FOLDER keeps the environment, about 1 GB. It is made on the first call, and follows
# pyproject.toml. The script needs uv, micromamba and, on Debian 12 with its wine 8:
#
#   apt-get install --no-install-recommends wine wine64 binutils-mingw-w64-x86-64 \
#     fonts-liberation fonts-dejavu-core
set -euo pipefail

if [ $# -lt 2 ] || [ ! -f pyproject.toml ]; then
  echo "Usage, from the top of a checkout: scripts/wine.sh FOLDER PROGRAM [ARGUMENT...]" >&2
  exit 2
fi
for tool in wine uv micromamba x86_64-w64-mingw32-ld; do
  command -v $tool >/dev/null || { echo "$tool is missing; see the top of $0." >&2; exit 2; }
done
home=$(realpath -m "$1")
shift
python=$home/python
version=3.12
export WINEPREFIX=$home/prefix WINEDEBUG=-all
export WINEDLLOVERRIDES="mscoree=;mshtml=;winedbg.exe=d"
# uv leaves compiling to the first import, which must keep it or every start is slow.
unset PYTHONDONTWRITEBYTECODE

make_python() {
  [ -f "$python/python.exe" ] ||
    micromamba create -q -y -p "$python" --platform win-64 --override-channels -c conda-forge \
      python=$version
  # wine 8 lacks VariantToString, which this module needs. Python does without it.
  rm -f "$python/DLLs/_wmi.pyd"
  # It lacks CopyFile2, without which shutil copies as Python 3.11 did.
  sed -i 's/hasattr(_winapi, "CopyFile2")/False/' "$python/Lib/shutil.py"
}

make_prefix() {
  local windows=$WINEPREFIX/drive_c/windows
  wine wineboot --init
  wine winecfg -v win10
  # wine 8 lacks ProcessPrng, which wheels built with Rust import.
  printf 'LIBRARY bcryptprimitives.dll\nEXPORTS\nProcessPrng = advapi32.SystemFunction036\n' \
    >"$home/prng.def"
  x86_64-w64-mingw32-as /dev/null -o "$home/empty.o"
  x86_64-w64-mingw32-ld --shared -e 0 -o "$windows/system32/bcryptprimitives.dll" \
    "$home/empty.o" "$home/prng.def"
  cp /usr/share/fonts/truetype/liberation/LiberationSans-*.ttf \
    /usr/share/fonts/truetype/dejavu/DejaVuSans.ttf "$windows/Fonts/"
}

if [ ! -f "$home/made" ]; then
  make_python
  make_prefix
  touch "$home/made"
fi >&2

if ! cmp -s pyproject.toml "$home/installed.toml"; then
  # We do not need SciPy, but many users have it, and numba then loads its libraries.
  uv pip install --quiet --target "$python/Lib/site-packages" --only-binary :all: \
    --python-platform x86_64-pc-windows-msvc --python-version $version \
    -r pyproject.toml --extra test scipy
  # Dask waits to see the same time twice, as on Windows. wine's clock is too fine for that.
  sed -i 's/^if WINDOWS and sys.version_info < (3, 13):/if False:/' \
    "$python/Lib/site-packages/distributed/metrics.py"
  cp pyproject.toml "$home/installed.toml"
fi

# wine 8 lacks crealf, which numpy needs, so take the C library that came with Python.
WINEDLLOVERRIDES+=";ucrtbase=n,b"
# Its manager of disks is asked at every look at a file, which then takes ten times as long.
WINEDLLOVERRIDES+=";mountmgr.sys=d"
export WINEPATH="Z:${python//\//\\}" PYTHONPATH="Z:${PWD//\//\\}"
# Under wine, Python starts only if its standard streams are pipes or a terminal.
: | wine "$@" 2>&1 | cat
