#!/bin/sh
# Writes the manual page of the .deb, from the program's own help, and its changelog.
# Usage: deb-docs.sh PROGRAM SHARE-FOLDER MAINTAINER
set -eu
umask 022
volute=$1 share=$2 maintainer=$3
version=$("$volute" --version | cut -d ' ' -f 2)
mkdir -p "$share/man/man1" "$share/doc/volute"

help() {
  printf '.nf\n'
  "$volute" "$@" --help | sed 's/\\/\\e/g; s/-/\\-/g; s/^/\\\&/'
  printf '.fi\n'
}

{
  printf '.TH VOLUTE 1 "" "volute %s"\n' "$version"
  printf '.SH NAME\nvolute \\- exact control points and figures from parametric formulas\n.SH DESCRIPTION\n'
  help
  for command in $("$volute" --help | sed -n '/^Commands/,/^$/s/^   \([a-z]\+\) .*/\1/p'); do
    printf '.SS volute %s\n' "$command"
    help "$command"
  done
  printf '.SH SEE ALSO\nThe manual is in /usr/share/doc/volute/docs.\n'
} | gzip -9n >"$share/man/man1/volute.1.gz"

printf 'volute (%s) unstable; urgency=medium\n\n  * Built from the source.\n\n -- %s  %s\n' \
  "$version" "$maintainer" "$(date -R ${SOURCE_DATE_EPOCH:+-d "@$SOURCE_DATE_EPOCH"})" |
  gzip -9n >"$share/doc/volute/changelog.gz"
