import { EliasFano } from '@refrain/bitvectors';
import type { Integers } from '@refrain/core';
import { ByteBuffer, checkLimit, decodeUtf8, startsWith, toBytes } from '@refrain/core/toolkit';
import { isUtf8, type NoticeOptions } from '@refrain/formats';
import { IntegerBuffer } from '../integer-buffer.js';
import { AFTER_NAME, Catalog, MAX_DOCUMENTS, MAX_NAME_BYTES, NameTable, WHOLE } from './catalog.js';
import type { StringList } from './string-list.js';
import { StringListWriter } from './string-list-writer.js';

const NAMES_IN_NOTICE = 3;

/**
 * `names` with each repeat changed to `name~2`, `name~3`, … and the changed ones' indexes. A number is passed over
 * if some document came with that very name, so only repeats ever change. Two new names cannot clash, since each
 * splits at its last `~` into one name and one number.
 */
function withoutRepeats(names: StringList, table: NameTable, renamed: IntegerBuffer): StringList {
  const distinct = new StringListWriter();
  const lastNumbers = new Uint32Array(names.length).fill(1);
  const cursor = names.cursor();
  for (let document = 0; document < names.length; document++) {
    let name = cursor.get(document);
    const first = table.indexOf(name);
    if (first !== document) {
      const stem = decodeUtf8(name);
      while (table.indexOf(name) >= 0) name = toBytes('name', `${stem}~${++lastNumbers[first]}`);
      renamed.push(document);
    }
    distinct.add(name);
  }
  return distinct.finish();
}

/** Makes a `Catalog`. */
export class CatalogWriter {
  length = 0;
  private readonly names = new StringListWriter();
  private readonly headers = new StringListWriter();
  private readonly entry = new ByteBuffer();
  private readonly included: { readonly first: number; readonly catalog: Catalog }[] = [];
  private sawInvalidName = false;

  constructor(private readonly options: NoticeOptions) {}

  /** Either every document has a header, or none has. */
  add(givenName: Uint8Array, header?: Uint8Array): void {
    checkLimit('the number of documents', ++this.length, MAX_DOCUMENTS);
    const name = isUtf8(givenName) ? givenName : this.repair(givenName);
    checkLimit('the length of a name or a header', Math.max(name.length, header?.length ?? 0), MAX_NAME_BYTES);
    this.names.add(name);
    if (header === undefined) return;
    const followsName = startsWith(header, name);
    this.entry.length = 0;
    this.entry.push(followsName ? AFTER_NAME : WHOLE);
    this.entry.append(header, followsName ? name.length : 0);
    this.headers.add(this.entry.view());
  }

  /** Adds the documents of `catalog` under the names that they came with, so that repeats are numbered anew. */
  include(catalog: Catalog): void {
    this.included.push({ first: this.length, catalog });
    for (let document = 0; document < catalog.length; document++) {
      const header = catalog.hasHeaders ? catalog.header(document) : undefined;
      this.add(catalog.ownName(document), header);
    }
  }

  private repair(name: Uint8Array): Uint8Array {
    const repaired = decodeUtf8(name);
    if (!this.sawInvalidName) {
      const message = `names that are not valid UTF-8 get U+FFFD for the bad bytes, as in "${repaired}"`;
      this.options.onNotice?.({ code: 'NAME_NOT_UTF8', message });
    }
    this.sawInvalidName = true;
    return toBytes('name', repaired);
  }

  finish(): Catalog {
    const given = this.names.finish();
    const table = new NameTable(given);
    const renamed = new IntegerBuffer();
    const names = table.repeats === 0 ? given : withoutRepeats(given, table, renamed);
    const catalog = new Catalog(names, this.headers.finish(), EliasFano.from(renamed.view()));
    this.notifyRenamed(catalog, renamed.view());
    return catalog;
  }

  /** Leaves out the documents that had the same name in the catalog from which they came. */
  private notifyRenamed(catalog: Catalog, renamed: Integers): void {
    const { included } = this;
    let source = -1;
    const changed = renamed.filter((document) => {
      while (source + 1 < included.length && included[source + 1].first <= document) source++;
      if (source < 0) return true;
      const { first, catalog: former } = included[source];
      return document - first >= former.length || former.name(document - first) !== catalog.name(document);
    });
    if (changed.length === 0) return;
    const shown = Array.from(changed.subarray(0, NAMES_IN_NOTICE), (document) => catalog.name(document));
    if (changed.length > shown.length) shown.push('…');
    const what = changed.length === 1 ? 'a repeated name was' : `${changed.length} repeated names were`;
    this.options.onNotice?.({ code: 'RENAMED', message: `${what} changed to ${shown.join(', ')}` });
  }
}
