export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;
}

/** The first few of `count` things. */
export function listed(first: readonly unknown[], count: number): string {
  return first.join(', ') + (count > first.length ? ', ...' : '');
}
