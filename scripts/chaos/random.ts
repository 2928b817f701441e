/** Seeded choices: a linear congruential generator, read from its high bits. */
export function seededRandom(seed: number) {
  let state = Math.imul(seed, 0x9e3779b1) >>> 0;
  function next(): number {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    return state / 2 ** 32;
  }
  return {
    chance: (probability: number) => next() < probability,
    pick: <T>(items: readonly T[]) => items[Math.floor(next() * items.length)] as T,
    some: <T>(items: readonly T[], probability: number) => items.filter(() => next() < probability),
  };
}

export type Random = ReturnType<typeof seededRandom>;
