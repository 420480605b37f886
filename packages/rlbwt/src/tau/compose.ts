import { checkLimit, checkMemory, integerArray } from '@refrain/core/toolkit';
import { endOf } from '../move/intervals.js';
import type { NamedRuns } from './named-runs.js';

/** Runs whose names are still to be given. The two halves of the name of `byImage[i]` are at index i. */
interface Pieces extends NamedRuns {
  readonly farNames: Uint32Array;
  readonly nearNames: Uint32Array;
}

const MAX_RUNS = 2 ** 31 - 1;
const BYTES_PER_PIECE = 24;

/** Where the pieces of each near run begin in row order, and those of each far run in image order. */
function placePieces(near: NamedRuns, far: NamedRuns) {
  const nearPlaces = new Uint32Array(near.starts.length);
  const farPlaces = new Uint32Array(far.starts.length);
  for (let i = 0, farRun = 0; i < near.byImage.length; i++) {
    const run = near.byImage[i];
    const end = near.images[run] + endOf(near, run) - near.starts[run];
    for (let farEnd = 0; farEnd < end; ) {
      farEnd = endOf(far, farRun);
      nearPlaces[run]++;
      farPlaces[farRun]++;
      if (farEnd <= end) farRun++;
    }
  }
  let count = 0;
  for (let run = 0; run < nearPlaces.length; run++) {
    const pieces = nearPlaces[run];
    nearPlaces[run] = count;
    count += pieces;
  }
  checkLimit('the number of τ-runs', count, MAX_RUNS);
  for (let i = 0, place = 0; i < farPlaces.length; i++) {
    const pieces = farPlaces[far.byImage[i]];
    farPlaces[far.byImage[i]] = place;
    place += pieces;
  }
  return { count, nearPlaces, farPlaces };
}

/** Cuts the image of each near run where far runs start, and moves the pieces on with those. */
function cut(near: NamedRuns, far: NamedRuns): Pieces {
  const { length } = near;
  const { count, nearPlaces, farPlaces } = placePieces(near, far);
  checkMemory(count * BYTES_PER_PIECE);
  const starts = integerArray(count, length);
  const images = integerArray(count, length);
  const [names, byImage, farNames, nearNames] = Array.from({ length: 4 }, () => new Uint32Array(count));
  for (let i = 0, farRun = 0, row = 0; i < near.byImage.length; i++) {
    const run = near.byImage[i];
    const shift = row - near.starts[run];
    const end = endOf(near, run) + shift;
    for (let piece = nearPlaces[run]; row < end; piece++) {
      const place = farPlaces[farRun]++;
      starts[piece] = row - shift;
      images[piece] = far.images[farRun] + (row - far.starts[farRun]);
      byImage[place] = piece;
      farNames[place] = far.names[farRun];
      nearNames[place] = near.names[run];
      const farEnd = endOf(far, farRun);
      row = Math.min(end, farEnd);
      if (farEnd <= end) farRun++;
    }
  }
  return { length, starts, images, names, byImage, farNames, nearNames };
}

/** Numbers the pairs of names in `texts` in ascending order. Each text lists its pairs in that order already. */
function nameTogether(texts: readonly Pieces[]): void {
  const places = new Uint32Array(texts.length);
  for (let name = 0; ; name++) {
    let far = Number.POSITIVE_INFINITY;
    let near = 0;
    for (let text = 0; text < texts.length; text++) {
      const { farNames, nearNames } = texts[text];
      const at = places[text];
      if (at < farNames.length && (farNames[at] < far || (farNames[at] === far && nearNames[at] < near))) {
        far = farNames[at];
        near = nearNames[at];
      }
    }
    if (far === Number.POSITIVE_INFINITY) return;
    for (let text = 0; text < texts.length; text++) {
      const { farNames, nearNames, names, byImage } = texts[text];
      let at = places[text];
      while (at < farNames.length && farNames[at] === far && nearNames[at] === near) names[byImage[at++]] = name;
      places[text] = at;
    }
  }
}

/**
 * The (a + b)-runs of some texts from their a-runs, `near`, and their b-runs, `far`, in linear time. If names compare
 * across the texts in each of the two, they do so in the result.
 */
export function composeRuns(near: readonly NamedRuns[], far: readonly NamedRuns[]): NamedRuns[] {
  const pieces = near.map((runs, text) => cut(runs, far[text]));
  nameTogether(pieces);
  return pieces.map(({ length, starts, images, names, byImage }) => ({ length, starts, images, names, byImage }));
}
