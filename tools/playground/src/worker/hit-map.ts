// Sums up any number of hits in a grid of fixed size: bands of documents down, and the place in a document across.
import type { Collection, Hits } from '@refrain/collection';
import type { Band, HitMap } from '../protocol.js';
import { shortName } from './excerpts.js';

const MAX_BANDS = 24;
const COLUMNS = 96;

export function mapHits(collection: Collection, { length, documents, starts }: Hits): HitMap {
  const { documentCount } = collection;
  const bandCount = Math.min(MAX_BANDS, documentCount);
  const bands: Band[] = [];
  let documentsWithHits = 0;
  let documentLength = 0;
  for (let band = 0, hit = 0; band < bandCount; band++) {
    const [first, end] = [band, band + 1].map((border) => Math.ceil((border * documentCount) / bandCount));
    const cells = new Uint32Array(COLUMNS);
    const firstHit = hit;
    for (; hit < length && documents[hit] < end; hit++) {
      if (hit === 0 || documents[hit] !== documents[hit - 1]) {
        documentsWithHits++;
        documentLength = collection.lengthOf(documents[hit]);
      }
      cells[Math.floor((starts[hit] * COLUMNS) / documentLength)]++;
    }
    bands.push({ name: shortName(collection, first), documents: end - first, hits: hit - firstHit, firstHit, cells });
  }
  return { documentsWithHits, bands };
}
