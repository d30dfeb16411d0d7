/* Writes a file whole or not at all.
 *
 * The bytes go to a new file in the target's folder, which then takes the target's name in one
 * rename. On Linux the new file has no name while it is being filled, so that not even SIGKILL
 * leaves a part of it behind. Signals that can be held are held for as long as a temporary name
 * exists. A write that is to outlast a power cut syncs the file before the rename, and the folder
 * after it. */
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "bind/system/system.h"

enum { MOST_LINKS = 40, MOST_NAMES = 1000, NEW_FILE_MODE = 0666, PERMISSION_BITS = 0777 };

/* Every function here that returns an int gives 0 or an errno value. */

typedef struct {
  char path[PATH_MAX]; /* with symbolic links followed */
  const char *bytes;
  size_t size;
  bool sync;
  const struct stat *earlier; /* the file to replace, if there is one */
} target;

static int folder_length(const char *path) {
  const char *slash = strrchr(path, '/');
  return slash ? (int)(slash - path) + 1 : 0;
}

/* The path of `name` in the folder of `path`. */
static int beside(char out[PATH_MAX], const char *path, const char *name) {
  int length = snprintf(out, PATH_MAX, "%.*s%s", folder_length(path), path, name);
  return length < PATH_MAX ? 0 : ENAMETOOLONG;
}

/* Unlike realpath, this also follows a link to a file that does not exist yet. */
static int follow_links(char out[PATH_MAX], const char *path) {
  int failure = beside(out, "", path);
  for (int links = 0; !failure && links < MOST_LINKS; links++) {
    char link[PATH_MAX], next[PATH_MAX];
    ssize_t length = readlink(out, link, sizeof link - 1);
    if (length < 0)
      return 0;
    link[length] = '\0';
    failure = beside(next, link[0] == '/' ? "" : out, link);
    memcpy(out, next, strlen(next) + 1);
  }
  return failure ? failure : ELOOP;
}

static int write_all(int file, const char *bytes, size_t size) {
  while (size > 0) {
    ssize_t written = write(file, bytes, size);
    if (written < 0 && errno != EINTR)
      return errno;
    if (written > 0) {
      bytes += written;
      size -= (size_t)written;
    }
  }
  return 0;
}

static int finish(int file, int failure) {
  return close(file) != 0 && !failure ? errno : failure;
}

static int fill(int file, const target *to) {
  if (to->earlier) {
    /* Only root may give a file away, and some file systems have no modes: keep what can be. */
    if (fchown(file, to->earlier->st_uid, to->earlier->st_gid) != 0)
      (void)!fchown(file, (uid_t)-1, to->earlier->st_gid);
    (void)fchmod(file, to->earlier->st_mode & PERMISSION_BITS);
  }
  int failure = write_all(file, to->bytes, to->size);
  /* EINVAL is from a file system that cannot sync. */
  return !failure && to->sync && fsync(file) != 0 && errno != EINVAL ? errno : failure;
}

/* A filled file with no name, or -1 where the system has no such files. */
static int fill_unnamed(const target *to, int *file) {
  *file = -1;
#ifdef O_TMPFILE
  char folder[PATH_MAX];
  if (beside(folder, to->path, ".") == 0)
    *file = open(folder, O_TMPFILE | O_WRONLY | O_CLOEXEC, NEW_FILE_MODE);
#endif
  return *file < 0 ? 0 : fill(*file, to);
}

/* Makes `name` a file with the target's bytes: the unnamed one if it can be linked, or a new one.
 */
static int create(const char *name, int unnamed, const target *to) {
  if (unnamed >= 0) {
    char handle[64];
    (void)snprintf(handle, sizeof handle, "/proc/self/fd/%d", unnamed);
    if (linkat(AT_FDCWD, handle, AT_FDCWD, name, AT_SYMLINK_FOLLOW) == 0)
      return 0;
  }
  int file = open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, NEW_FILE_MODE);
  if (file < 0)
    return errno;
  int failure = finish(file, fill(file, to));
  if (failure)
    (void)unlink(name);
  return failure;
}

static int publish(int unnamed, const target *to) {
  char temporary[PATH_MAX];
  int failure = EEXIST;
  for (int attempt = 0; failure == EEXIST && attempt < MOST_NAMES; attempt++) {
    char name[64];
    (void)snprintf(name, sizeof name, ".volute-%ld-%d", (long)getpid(), attempt);
    failure = beside(temporary, to->path, name);
    if (!failure)
      failure = create(temporary, unnamed, to);
  }
  if (!failure && rename(temporary, to->path) != 0) {
    failure = errno;
    (void)unlink(temporary);
  }
  return failure;
}

/* The file is whole under either name by now, so a folder that cannot be synced is no failure. */
static void sync_folder(const char *path) {
  char name[PATH_MAX];
  int folder = beside(name, path, ".") == 0 ? open(name, O_RDONLY | O_DIRECTORY | O_CLOEXEC) : -1;
  if (folder >= 0) {
    (void)fsync(folder);
    (void)close(folder);
  }
}

static int replace(const target *to) {
  int unnamed;
  int failure = fill_unnamed(to, &unnamed);
  if (!failure) {
    sigset_t all, before;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &before);
    failure = publish(unnamed, to);
    sigprocmask(SIG_SETMASK, &before, NULL);
  }
  if (unnamed >= 0)
    (void)close(unnamed);
  if (!failure && to->sync)
    sync_folder(to->path);
  return failure;
}

static int write_file(const char *path, const char *bytes, size_t size, bool sync) {
  struct stat earlier;
  bool exists = stat(path, &earlier) == 0;
  if (exists && !S_ISREG(earlier.st_mode)) { /* a pipe or a device is written to, not replaced */
    int file = open(path, O_WRONLY | O_CLOEXEC);
    return file < 0 ? errno : finish(file, write_all(file, bytes, size));
  }
  if (exists && access(path, W_OK) != 0)
    return errno;
  target to = {.bytes = bytes, .size = size, .sync = sync, .earlier = exists ? &earlier : NULL};
  int failure = follow_links(to.path, path);
  return failure ? failure : replace(&to);
}

int vl_lua_system_write(lua_State *L) {
  size_t size;
  const char *path = luaL_checkstring(L, 1), *bytes = luaL_checklstring(L, 2, &size);
  /* Past the limit of `ulimit -f`, fail as on a full disk instead of dying. */
  struct sigaction ignore = {.sa_handler = SIG_IGN}, before;
  sigaction(SIGXFSZ, &ignore, &before);
  int failure = write_file(path, bytes, size, lua_toboolean(L, 3));
  sigaction(SIGXFSZ, &before, NULL);
  errno = failure;
  return luaL_fileresult(L, !failure, NULL);
}
