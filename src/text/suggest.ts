/** What is left of a key once letter case, spaces, `_` and `-` are set aside. */
export function looseKey(key: string): string {
  return key
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s_-]/g, '');
}

/** The edits that turn one word into another; swapping two neighbors counts as one. */
export function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const replace = rows[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1);
      row[j] = Math.min(replace, rows[i - 1][j] + 1, row[j - 1] + 1, swapped ? rows[i - 2][j - 2] + 1 : Infinity);
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}

/** The choice that was most likely meant, if any is near enough. */
export function suggest(word: string, choices: readonly string[]): string | undefined {
  const typed = looseKey(word);
  if (typed.length > 200) return undefined;
  let best: string | undefined;
  let fewest = Infinity;
  for (const choice of choices) {
    const meant = looseKey(choice);
    const edits = editDistance(typed, meant);
    const shorter = Math.min(typed.length, meant.length);
    const isNear = edits <= Math.max(typed.length, meant.length, 3) / 3 && edits < Math.max(shorter, 1);
    const isPart = shorter >= 3 && (meant.includes(typed) || typed.includes(meant));
    if ((isNear || isPart) && edits < fewest) [best, fewest] = [choice, edits];
  }
  return best;
}

/** A sentence to add to a message, with the space before it, or nothing. */
export function didYouMean(word: string, choices: readonly string[]): string {
  const meant = suggest(word, choices);
  return meant === undefined ? '' : ` Did you mean "${meant}"?`;
}
