/* Worker processes that never outlive their parent.
 *
 * Each worker leads a process group, so that whatever its script starts ends with it. It ends that
 * group on SIGTERM, which a write in progress holds back until the file is whole. A parent that is
 * told to stop sends SIGTERM and waits; if it is killed outright, Linux sends it instead. */
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

#include "bind/system/system.h"

enum { MOST_WORKERS = 1024 };

static const int STOP_SIGNALS[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE};

/* The ids of the running workers, with 0 in free slots. The signal handler reads them. */
static volatile sig_atomic_t workers[MOST_WORKERS];

static volatile sig_atomic_t *find_slot(pid_t id) {
  for (int i = 0; i < MOST_WORKERS; i++)
    if (workers[i] == id)
      return &workers[i];
  return NULL;
}

static void ask_to_stop(pid_t id) {
  kill(id, SIGTERM);
  kill(id, SIGCONT);
}

/* Waits for a worker and gives its status. Its group is ended while its id is still taken. */
static int reap(volatile sig_atomic_t *slot) {
  pid_t id = *slot;
  siginfo_t ended;
  while (waitid(P_PID, (id_t)id, &ended, WEXITED | WNOWAIT) != 0 && errno == EINTR)
    continue;
  kill(-id, SIGKILL);
  *slot = 0;
  int status = 0;
  waitpid(id, &status, 0);
  return status;
}

static void stop_parent(int number) {
  for (int i = 0; i < MOST_WORKERS; i++)
    if (workers[i])
      ask_to_stop(workers[i]);
  for (int i = 0; i < MOST_WORKERS; i++)
    if (workers[i])
      reap(&workers[i]);
  (void)signal(number, SIG_DFL);
  (void)raise(number);
}

static void stop_worker(int number) {
  (void)number;
  kill(0, SIGKILL);
}

/* A signal that is ignored, as under nohup, stays so. */
static void on_stop_signals(void (*handler)(int)) {
  struct sigaction action = {.sa_handler = handler}, before;
  sigfillset(&action.sa_mask);
  for (size_t i = 0; i < sizeof STOP_SIGNALS / sizeof *STOP_SIGNALS; i++)
    if (sigaction(STOP_SIGNALS[i], NULL, &before) == 0 && before.sa_handler != SIG_IGN)
      sigaction(STOP_SIGNALS[i], &action, NULL);
}

static void become_worker(pid_t parent, int out, int err) {
  for (int i = 0; i < MOST_WORKERS; i++)
    workers[i] = 0;
  if (setpgid(0, 0) != 0)
    _exit(1);
  on_stop_signals(SIG_DFL);
  (void)signal(SIGTERM, stop_worker);
  (void)signal(SIGTTOU, SIG_IGN); /* its group is not the terminal's, yet it may print there */
#ifdef __linux__
  prctl(PR_SET_PDEATHSIG, SIGTERM);
#endif
  int nothing = open("/dev/null", O_RDONLY);
  if (getppid() != parent || dup2(nothing, STDIN_FILENO) < 0 || dup2(out, STDOUT_FILENO) < 0 ||
      dup2(err, STDERR_FILENO) < 0)
    _exit(1);
  if (nothing > STDERR_FILENO)
    (void)close(nothing);
}

static int optional_descriptor(lua_State *L, int index, int otherwise) {
  if (lua_isnoneornil(L, index))
    return otherwise;
  luaL_Stream *stream = luaL_checkudata(L, index, LUA_FILEHANDLE);
  luaL_argcheck(L, stream->closef, index, "the file is closed");
  return fileno(stream->f);
}

int vl_lua_system_fork(lua_State *L) {
  int out = optional_descriptor(L, 1, STDOUT_FILENO);
  int err = optional_descriptor(L, 2, STDERR_FILENO);
  volatile sig_atomic_t *slot = find_slot(0);
  if (!slot)
    vl_lua_raise(L, "there can be at most %d workers", MOST_WORKERS);
  (void)fflush(NULL);
  (void)signal(SIGCHLD, SIG_DFL); /* if it were ignored, exit statuses would be lost */
  sigset_t all, before;
  sigfillset(&all);
  sigprocmask(SIG_BLOCK, &all, &before);
  on_stop_signals(stop_parent);
  pid_t parent = getpid(), id = fork();
  int failure = errno;
  if (id == 0)
    become_worker(parent, out, err);
  else if (id > 0)
    *slot = id;
  sigprocmask(SIG_SETMASK, &before, NULL);
  errno = failure;
  if (id < 0)
    return luaL_fileresult(L, false, NULL);
  lua_pushinteger(L, id);
  return 1;
}

int vl_lua_system_wait(lua_State *L) {
  int options = WEXITED | WNOWAIT | (lua_toboolean(L, 1) ? 0 : WNOHANG);
  for (;;) {
    siginfo_t ended = {0};
    if (waitid(P_ALL, 0, &ended, options) != 0 && errno == EINTR)
      continue;
    if (ended.si_pid == 0)
      return 0;
    volatile sig_atomic_t *slot = find_slot(ended.si_pid);
    if (!slot) { /* a child from before this program was started in the process */
      waitpid(ended.si_pid, NULL, 0);
      continue;
    }
    int status = reap(slot);
    lua_pushinteger(L, ended.si_pid);
    lua_pushinteger(L, WIFEXITED(status) ? WEXITSTATUS(status) : 1);
    lua_pushstring(L, WIFSIGNALED(status) ? strsignal(WTERMSIG(status)) : NULL);
    lua_pushboolean(L, WIFSIGNALED(status) && WTERMSIG(status) == SIGALRM);
    return 4;
  }
}

int vl_lua_system_stop(lua_State *L) {
  pid_t id = (pid_t)luaL_checkinteger(L, 1);
  volatile sig_atomic_t *slot = id > 0 ? find_slot(id) : NULL;
  if (!slot)
    return luaL_argerror(L, 1, "not a running worker");
  ask_to_stop(id);
  reap(slot);
  return 0;
}

int vl_lua_system_limit_time(lua_State *L) {
  double seconds = luaL_checknumber(L, 1);
  luaL_argcheck(L, seconds >= 1e-3 && seconds <= 1e9, 1, "out of range");
  long long micro = (long long)(1e6 * seconds);
  sigset_t alarm_only;
  sigemptyset(&alarm_only);
  sigaddset(&alarm_only, SIGALRM);
  sigprocmask(SIG_UNBLOCK, &alarm_only, NULL);
  (void)signal(SIGALRM, SIG_DFL);
  setitimer(ITIMER_REAL, &(struct itimerval){.it_value = {micro / 1000000, micro % 1000000}}, NULL);
  return 0;
}

int vl_lua_system_leave(lua_State *L) {
  int status = (int)luaL_checkinteger(L, 1);
  _exit(fflush(NULL) == 0 ? status : 1);
}
