export type Matrix = number[][];

/** The lower triangle L for which L times its transpose is this symmetric matrix. It has NaN if that is singular. */
export function cholesky(matrix: Matrix): Matrix {
  const lower: Matrix = [];
  for (const [i, row] of matrix.entries()) {
    lower.push([]);
    for (let j = 0; j <= i; j++) {
      let rest = row[j];
      for (let k = 0; k < j; k++) rest -= lower[i][k] * lower[j][k];
      lower[i].push(j < i ? rest / lower[j][j] : rest > 1e-11 * row[i] ? Math.sqrt(rest) : NaN);
    }
  }
  return lower;
}

/** The vector that `lower` turns into `product`. */
export function solveLower(lower: Matrix, product: readonly number[]): number[] {
  const vector: number[] = [];
  for (const [i, row] of lower.entries()) vector.push((product[i] - dot(vector, row)) / row[i]);
  return vector;
}

/** Over the length of `a`. */
export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}
