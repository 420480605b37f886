/** The fewest samples that a median is taken of. */
export const MIN_ROUNDS = 3;

/** The middle value, or the mean of the two middle ones. */
export function median(values: readonly number[]): number {
  const sorted = values.toSorted((left, right) => left - right);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/**
 * Everyone's turns, round by round, each round opened by the next in line.
 * A slow spell of the machine then falls on all alike.
 */
export function* turns<Player>(players: readonly Player[], rounds: number): Generator<Player> {
  for (let round = 0; round < rounds; round++) {
    for (let place = 0; place < players.length; place++) yield players[(round + place) % players.length];
  }
}
