// Life alone, in plain C and on doubles: the speed baseline for layers. It starts as open/life.yaml does.
//
//   life SIDE TICKS      prints the number of living cells after each tick
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
  if (argc != 3) return fputs("usage: life SIDE TICKS\n", stderr), 2;
  long side = atol(argv[1]), ticks = atol(argv[2]);
  double *now = malloc(side * side * sizeof *now), *next = malloc(side * side * sizeof *next);
  for (long y = 0; y < side; y++)
    for (long x = 0; x < side; x++) now[x + y * side] = (x * x * x + 7 * x * y * y + 13 * y * y * y + 5 * x * y) % 1009 < 504;

  while (ticks-- > 0) {
    double living = 0;
    for (long y = 0; y < side; y++) {
      const double *up = now + (y ? y - 1 : side - 1) * side, *row = now + y * side;
      const double *down = now + (y + 1 < side ? y + 1 : 0) * side;
      for (long x = 0; x < side; x++) {
        long left = x ? x - 1 : side - 1, right = x + 1 < side ? x + 1 : 0;
        double around = up[left] + up[x] + up[right] + row[left] + row[right] + down[left] + down[x] + down[right];
        living += next[x + y * side] = (around == 3) | ((row[x] != 0) & (around == 2));
      }
    }
    double *old = now;
    now = next, next = old;
    printf("%.0f\n", living);
  }
}
