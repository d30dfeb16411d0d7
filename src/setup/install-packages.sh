#!/bin/sh
# Installs the packages that the given jobs need (see packages.txt) and that are missing.
# Usage: install-packages.sh JOB...
set -eu

installed=$(dpkg-query -W -f='${db:Status-Status} ${Package}\n' 2>/dev/null || true)

is_present() {
  case $1 in
    *=*) command -v "${1#*=}" >/dev/null ;;
    *) printf '%s\n' "$installed" | grep -qxF "installed $1" ;;
  esac
}

missing=
while read -r job packages; do
  case " $* " in
    *" $job "*)
      for package in $packages; do
        is_present "$package" || missing="$missing ${package%=*}"
      done
      ;;
  esac
done <"$(dirname "$0")/packages.txt"
[ -n "$missing" ] || exit 0

give_up() {
  echo "These Debian packages, or their like, are needed:$missing" >&2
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

echo "Installing the missing packages${sudo:+ through sudo}:$missing" >&2
apt_get update || echo "Some package lists could not be updated; trying with those at hand." >&2
# shellcheck disable=SC2086 # one word for each package
apt_get install -y --no-install-recommends --no-remove $missing || give_up "apt-get failed."
