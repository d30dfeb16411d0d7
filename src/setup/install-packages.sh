#!/bin/sh
# Installs the packages that the given jobs need (see packages.txt) and that are missing.
# Usage: install-packages.sh JOB...
set -eu

installed=$(dpkg-query -W -f='${db:Status-Status} ${Package}\n' 2>/dev/null || true)

is_present() {
  case $1 in
    *=/*) [ -e "${1#*=}" ] && return ;;
    *=*) command -v "${1#*=}" >/dev/null && return ;;
  esac
  printf '%s\n' "$installed" | grep -qxF "installed ${1%=*}"
}

missing=
if_offered=
while read -r job packages; do
  case " $* " in
    *" $job "*)
      for package in $packages; do
        is_present "$package" && continue
        case $package in
          *=/*) if_offered="$if_offered ${package%=*}" ;;
          *) missing="$missing ${package%=*}" ;;
        esac
      done
      ;;
  esac
done <"$(dirname "$0")/packages.txt"
[ -n "$missing$if_offered" ] || exit 0

give_up() {
  echo "These Debian packages, or their like, are needed:$missing$if_offered" >&2
  echo "$1 Install them, and run make again (with PACKAGES=skip if they are there by other names)." >&2
  exit 1
}

command -v apt-get >/dev/null || give_up "There is no apt-get here."
sudo=
if [ "$(id -u)" != 0 ]; then
  command -v sudo >/dev/null || give_up "You are not root, and there is no sudo here."
  sudo=sudo
fi

apt_get() {
  $sudo env DEBIAN_FRONTEND=noninteractive apt-get -q -o DPkg::Lock::Timeout=120 "$@" >&2
}

echo "Installing the missing packages${sudo:+ through sudo}:$missing$if_offered" >&2
apt_get update || echo "Some package lists could not be updated; trying with those at hand." >&2
for package in $if_offered; do
  if LC_ALL=C apt-cache policy "$package" | grep -q 'Candidate: [^(]'; then
    missing="$missing $package"
  fi
done
if_offered=
# shellcheck disable=SC2086 # one word for each package
apt_get install -y --no-install-recommends --no-remove $missing || give_up "apt-get failed."
