#!/bin/sh
# Runs each spec file below the given paths in a process of its own, several at once, and sums up.
# Usage: parallel.sh JOBS "PATHS" COMMAND...   where COMMAND runs the spec file that is added to it
set -eu
jobs=$1 paths=$2
shift 2
logs=$(mktemp -d)
trap 'rm -rf "$logs"' EXIT
export logs

# shellcheck disable=SC2086 # one word for each path
find $paths -name '*_spec.lua' >"$logs/files"
# shellcheck disable=SC2016 # for the inner shell
sort "$logs/files" | xargs -r -n 1 -P "$jobs" sh -c '
  for file; do :; done
  log=$(mktemp -p "$logs") start=$(date +%s) status=0
  "$@" >"$log" 2>&1 || status=$?
  counts=$(grep -E "^[0-9]+ passed, [0-9]+ failed" "$log" | tail -n 1)
  # A crash, or a leak that is found at the exit, is a failure that no spec has counted.
  case $status:$counts in
    0:?*) ;;
    *" 0 failed"* | *:) counts="${counts%% *} passed, 1 failed" && cat "$log" ;;
    *) cat "$log" ;;
  esac
  echo "0$counts" >>"$logs/counts"
  echo "$file: $counts, in $(($(date +%s) - start)) s"' sh "$@"

awk '{ passed += $1; failed += $3; skipped += $5 }
  END {
    printf "\n%d passed, %d failed%s\n", passed, failed, skipped ? ", " skipped " skipped" : ""
    exit failed > 0
  }' "$logs/counts"
