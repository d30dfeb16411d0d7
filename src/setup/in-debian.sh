#!/bin/sh
# Runs a command in a bare Debian, which has `make` and nothing else of what Volute needs. The
# current folder is /volute there. The system is made on first use, from this machine's own mirror.
# Usage, as root: in-debian.sh SUITE ROOT COMMAND...
set -eu
suite=$1 root=$2
shift 2

if [ ! -e "$root/.complete" ]; then
  mirrors() {
    # shellcheck disable=SC2016 # apt fills these in
    apt-get indextargets --format '$(REPO_URI)' 'Origin: Debian' 'Label: Debian'
  }
  [ -n "$(mirrors)" ] || apt-get -q update
  # debootstrap mounts /proc; in a namespace of its own no mount outlasts it.
  unshare --mount debootstrap --variant=minbase --include=make "$suite" "$root" "$(mirrors | head -n 1)" >/dev/null
  apt-config dump Acquire | grep -Ei 'Proxy|Check-' >"$root/etc/apt/apt.conf.d/90host" || true
  cp -L /etc/hosts /etc/resolv.conf "$root/etc/"
  echo force-unsafe-io >"$root/etc/dpkg/dpkg.cfg.d/throwaway"
  mkdir -p "$root/volute"
  touch "$root/.complete"
fi

# shellcheck disable=SC2016 # for the inner shell
exec unshare --mount sh -ec '
  root=$1 && shift
  mount --bind "$root" "$root"
  mount -t proc proc "$root/proc"
  mount --rbind /dev "$root/dev"
  mount --bind . "$root/volute"
  exec chroot "$root" env -i -C /volute HOME=/root LANG=C.UTF-8 PATH=/usr/sbin:/usr/bin \
    ${http_proxy:+"http_proxy=$http_proxy"} "$@"' sh "$root" "$@"
