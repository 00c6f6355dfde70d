/** A decimal such as 0.145 is stored a hair off; this much slack puts its products back on the side they belong. */
export const DECIMAL_SLACK = 2 ** -50;

/** Rounds to the nearest whole number, halves away from zero, as if the operands had been exact decimals. */
export function roundHalfAway(value: number): number {
  const rounded = Math.floor(Math.abs(value) * (1 + DECIMAL_SLACK) + 0.5);
  return value < 0 ? 0 - rounded : rounded;
}

/** Energy and traits are held as whole thousandths, so that sums are exact in any order. */
export function toThousandths(value: number): number {
  return roundHalfAway(value * 1000);
}
