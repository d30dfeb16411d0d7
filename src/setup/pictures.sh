#!/bin/sh
# Draws the pictures of docs/guide.md anew, from its own examples. Run it in the checkout's root.
set -eu

rm -rf build/guide
mkdir -p build/guide docs/pictures
awk '/^```/ { inside = $0 == "```lua"; next } inside' docs/guide.md >build/guide/guide.lua
build/volute run build/guide/guide.lua --out build/guide --format png >/dev/null
for png in build/guide/*.png; do
  convert "$png" -resize 60% -strip -depth 8 -quality 95 "docs/pictures/${png##*/}"
done
cp build/guide/*.gif docs/pictures/
