// Runs a command, and writes its peak memory in bytes to file descriptor 3.
#include <stdio.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

int main(int argc, char **argv) {
  if (argc < 2) return 2;
  pid_t child = fork();
  if (child == 0) {
    execvp(argv[1], argv + 1);
    return 127;
  }
  int status;
  struct rusage usage;
  wait4(child, &status, 0, &usage);
#ifdef __APPLE__
  dprintf(3, "%ld", usage.ru_maxrss);
#else
  dprintf(3, "%ld", usage.ru_maxrss * 1024);
#endif
  return WIFEXITED(status) ? WEXITSTATUS(status) : 1;
}
