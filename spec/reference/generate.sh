#!/bin/sh
# Writes each NAME.lua of this folder anew by its NAME.py; with arguments, only those names.
# shapes.lua has no generator, as it holds formulas and no results.
set -eu
cd "$(dirname "$0")"
[ $# -gt 0 ] || set -- *.lua
for name in "$@"; do
  name=${name%.lua}
  if [ -e "$name.py" ]; then
    echo "$name.lua" >&2
    "${PYTHON:-/usr/bin/python3}" -B "$name.py" >"$name.new" || { rm "$name.new" && exit 1; }
    mv "$name.new" "$name.lua"
  fi
done
