// Formulas that always give a finite number, mostly a small one. A scope says what they may name:
//   numbers   of the whole world          cell      x, y and layers, if there is a cell
//   own       of the creature itself      counted   what a look may count
//   members   by species, what a look or an aggregate may name of its creatures
//   draws, noise, heading                 whether it may draw, use noise(), and look ahead

export function formulasFrom({ oneOf, anyOf, maybe }) {
  const has = (list) => list?.length > 0;

  function membersOf({ members, numbers, cell }) {
    const owner = oneOf(...Object.keys(members));
    const own = [...members[owner], ...cell].map((name) => `${owner}.${name}`);
    return { owner, inner: { numbers, cell, own }, first: oneOf(...own) };
  }

  function field(scope) {
    const { numbers, cell, counted, members } = scope;
    return anyOf(
      () => oneOf(...cell),
      () => `${oneOf(...cell)} ${oneOf('+', '>')} ${number({ numbers, cell }, 1)}`,
      () => oneOf(...counted),
      () => oneOf(...counted),
      has(Object.keys(members)) &&
        (() => {
          const { inner, first } = membersOf(scope);
          return oneOf(first, `${first} ${oneOf('*', '<')} ${number(inner, 1)}`);
        }),
    );
  }

  function look(scope) {
    const radius = () => maybe(0.01, () => 12) ?? oneOf(0, 1, 1, 1, 1, 2, 3, 'reach');
    const part = () => oneOf(0, 90, 1, -2.5, number({ ...scope, counted: [] }, 0));
    const ahead = scope.heading && (() => `ahead(${field(scope)}, 45 * ${part()}, ${part()})`);
    return anyOf(
      () => `here(${field(scope)})`,
      () => `near(${field(scope)}, ${radius()}) / 8`,
      () => `highest(${field(scope)}, ${radius()})`,
      ahead,
      ahead,
    );
  }

  function draw(scope, depth) {
    const part = () => number(scope, depth - 1);
    return anyOf(
      () => `uniform(-1, ${part()})`,
      () => `normal(${part()}, 0.7)`,
      () => `exponential(${part()})`,
      () => `poisson(min(50, abs(${part()})))`,
      () => `chance(${part()} / 3)`,
    );
  }

  function number(scope, depth = 2) {
    const { numbers, cell, own, counted } = scope;
    const leaves = [
      () => `${oneOf(0, 1, 2, 0.3, 1.7)}`,
      () => oneOf(...numbers),
      has(cell) && (() => oneOf(...cell)),
      ...(has(own) ? [() => oneOf(...own), () => oneOf(...own)] : []),
      ...(has(counted) ? [() => look(scope), () => look(scope)] : []),
      scope.noise && (() => `3 * noise(${oneOf('1', '4', 'reach', '5, 7')})`),
    ];
    if (depth <= 0) return anyOf(...leaves);
    const part = () => number(scope, depth - 1);
    return anyOf(
      () => anyOf(...leaves),
      () => `(${part()} ${oneOf('+', '+', '-', '*')} ${part()})`,
      () => `(${part()} ${oneOf('+', '<', '<=', '>=', '==', '!=', 'and', 'or')} ${part()})`,
      scope.draws && (() => draw(scope, depth)),
      () =>
        anyOf(
          () => `ceil(${part()})`,
          () => `clamp(${part()}, -1, 2)`,
          () => `ifelse(${part()} > 1, ${part()}, ${part()})`,
          () => `(tick < 0 ? log(-abs(${part()})) : ${part()})`,
          () => `${oneOf('min', 'max')}(${part()}, ${part()})`,
          () => `sin(${part()})`,
          () => `(not ${part()})`,
        ),
    );
  }

  /** An aggregate over creatures, or over cells if `overCells`. */
  function aggregate(scope, overCells) {
    const name = oneOf('sum', 'mean', 'sd', 'min', 'max', 'median', 'quantile', 'distinct');
    const { inner, first } = overCells ? { inner: scope, first: number(scope, 0) } : membersOf(scope);
    const term = oneOf(first, `${first} + ${number(inner, 1)}`).replace(/^([a-d]|population)$/, '$1 + 0');
    const where = maybe(0.4, () => ` where ${number(inner, 1)} > 0.5`) ?? '';
    return `${name}(${term}${where}${name === 'quantile' ? `, ${oneOf(0, 0.3, 1)}` : ''})`;
  }

  return {
    number,
    aggregate,
    /** From 0 to below `top`. */
    below: (top, scope) => `abs(${number(scope)} + 0.6) % ${top}`,
    /** Holds now and then, whatever the scope's values are like. */
    condition: (scope) => `(7.3 * ${number(scope)} + 0.61 * x + 0.37 * y) % 1 < ${oneOf(0.3, 0.7)}`,
  };
}
