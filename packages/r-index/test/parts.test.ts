import { buildRuns } from '@refrain/construction';
import { PackedArray, readRecord, Structure } from '@refrain/core';
import { Rlbwt } from '@refrain/rlbwt';
import {
  bytesOf,
  checkTextIndex,
  goldenFile,
  mutatedCopies,
  naiveRows,
  readGolden,
  samplePatterns,
  sampleTexts,
  seededRandom,
} from '@refrain/testkit';
import { describe, expect, it } from 'vitest';
import { PRESET_PARTS, PRESETS, RIndex, RIndexBuilder } from '../src/index.js';
import { RIndex as LoadedIndex } from '../src/load/index.js';
import { checkRows } from './support.js';

/** A locator that needs no toehold: the whole suffix array, found by LF. */
class PlainLocator extends Structure {
  constructor(cells) {
    super();
    this.cells = cells;
  }
  static from(_, bwt) {
    const cells = [];
    for (let position = bwt.length - 1, row = 0; position >= 0; position--, row = bwt.lf(row)) cells[row] = position;
    return new PlainLocator(PackedArray.from(cells));
  }
  static fromRecord = (record) =>
    new PlainLocator(PackedArray.fromRecord(record.expect('test.Locator', 1).record('cells')));
  toRecord = () => ({ kind: 'test.Locator', version: 1, fields: { cells: this.cells } });
  open({ start, end }) {
    let row = start;
    const fill = (positions) => {
      expect(row + positions.length).toBeLessThanOrEqual(end);
      for (let i = 0; i < positions.length; i++) positions[i] = this.cells.get(row++);
    };
    return { fill };
  }
}

/** An extractor without bookmarks: the text itself. */
class PlainText extends Structure {
  constructor(text) {
    super();
    this.text = text;
  }
  static from = (_, bwt) => new PlainText(bwt.extractBefore(0, bwt.length - 1));
  static fromRecord(record) {
    const type = { 1: Uint8Array, 2: Uint16Array, 4: Uint32Array }[record.expect('test.Text', 1).integer('width')];
    return new PlainText(record.array('text', type));
  }
  toRecord = () => ({ kind: 'test.Text', version: 1, fields: { width: this.text.BYTES_PER_ELEMENT, text: this.text } });
  extract = (start, end) => this.text.slice(start, end);
}

/** A BWT with the required members of `IndexBwt`, and no others. */
class BareBwt extends Structure {
  constructor(inner) {
    super();
    Object.assign(this, { length: inner.length, runs: inner.runs });
    const methods = 'get rank lf psi symbolCounts tally extend search reach extractBefore extractAfter toRuns verify';
    for (const name of methods.split(' ')) this[name] = inner[name].bind(inner);
    this.toRecord = () => ({ kind: 'test.Bwt', version: 1, fields: { inner } });
  }
  static from = (runs) => new BareBwt(Rlbwt.from(runs));
  static fromRecord = (record) => new BareBwt(Rlbwt.fromRecord(record.expect('test.Bwt', 1).record('inner')));
}

const OWN = { bwt: BareBwt, locator: PlainLocator, extractor: PlainText };
const TEXT = mutatedCopies(150, 8, 0.02, 1);

function check(index, text) {
  checkTextIndex(index, text);
  checkRows(index, text, samplePatterns(text, 10, seededRandom(1)));
  expect([...index.textChunks()].flatMap((chunk) => [...chunk])).toEqual([...text]);
  expect(index.sentinelRow).toBe(naiveRows(text).indexOf(0));
}

it.each(sampleTexts().slice(0, 7))('indexes %s with three parts of its own', (_, text) => {
  const index = RIndex.fromBytes(RIndex.from(text, { parts: OWN }).toBytes(), { parts: OWN });
  check(index, text);
  index.verify();
  expect(index).toMatchObject({ preset: 'balanced', bookmarkSpacing: 1, customParts: ['bwt', 'locator', 'extractor'] });
});

describe.each(PRESETS)('preset %s', (preset) => {
  const stock = RIndex.from(TEXT, { preset });

  it.each(Object.keys(OWN))('takes another %s, and keeps the rest', (name) => {
    const parts = { [name]: OWN[name] };
    const index = RIndex.from(TEXT, { preset, parts });
    const bytes = index.toBytes();
    expect(RIndex.fromParts({ ...stock.parts, [name]: index.parts[name] }).toBytes()).toEqual(bytes);
    for (const type of [RIndex, LoadedIndex]) check(type.fromBytes(bytes, { parts }), TEXT);
    expect([index.preset, index.customParts, readRecord(bytes).version]).toEqual([preset, [name], 3]);
    expect(index.toSampledRuns()).toEqual(stock.toSampledRuns());
    index.verify();
    const message = expect.stringMatching(`kind "test\\.\\w+".*the option parts.${name}$`);
    expect(() => RIndex.fromBytes(bytes)).toThrow(expect.objectContaining({ code: 'WRONG_KIND', message }));
  });

  it.each(PRESETS)('takes the locator of %s, and loads without help', (other) => {
    const index = RIndex.from(TEXT, { preset, parts: { locator: PRESET_PARTS[other].locator } });
    check(RIndex.fromBytes(index.toBytes()), TEXT);
    expect(index.customParts).toEqual(other === preset ? [] : ['locator']);
  });

  it('keeps its bytes when it is taken apart and put together', () => {
    const loaded = LoadedIndex.fromBytes(stock.toBytes(), { parts: OWN });
    check(loaded, TEXT);
    expect(RIndex.fromParts(loaded.parts).toBytes()).toEqual(stock.toBytes());
  });
});

it('subsamples on a BWT that does not know its runs', () => {
  const parts = { bwt: PRESET_PARTS.balanced.bwt };
  const index = RIndex.fromBytes(RIndex.from(TEXT, { subsampling: 5, parts }).toBytes());
  check(index, TEXT);
  expect(index.subsampling).toBe(5);
});

it('grows an index of other parts into one with the parts of the builder', () => {
  const text = mutatedCopies(50, 400, 0, 1);
  for (const options of [{}, { parts: OWN }]) {
    const grown = new RIndexBuilder(options)
      .appendIndex(RIndex.from(text, { parts: OWN }))
      .append('end')
      .finish();
    expect(grown.toBytes()).toEqual(RIndex.from(Uint8Array.of(...text, ...bytesOf('end')), options).toBytes());
  }
});

it('opens the golden file of version 3', () => {
  const index = RIndex.from('abracadabra', { preset: 'compact', parts: { locator: PRESET_PARTS.balanced.locator } });
  const bytes = readGolden(goldenFile(import.meta.url, 'r-index-parts-3'), () => index);
  check(RIndex.fromBytes(bytes), bytesOf('abracadabra'));
  expect(Buffer.from(index.toBytes())).toEqual(bytes);
});

it('refuses parts that lack a method, or are of another text', () => {
  const { parts } = RIndex.from('banana');
  expect(() => RIndex.fromParts({ ...parts, locator: undefined })).toThrow(
    'locator must be a Structure with the method open',
  );
  expect(() => RIndex.fromParts({ ...parts, extractor: { extract() {} } })).toThrow('the method toRecord');
  expect(() => RIndex.fromParts({ ...parts, preset: 'own' })).toThrow('preset must be');
  expect(() => RIndex.fromParts({ ...parts, locator: RIndex.from('bananas').parts.locator })).toThrow('locator is not');
  expect(() => RIndex.fromParts({ ...parts, extractor: new PlainText(bytesOf('banans')) })).toThrow('extractor is not');
  expect(() => new RIndexBuilder({ parts: { locator: parts.locator } })).toThrow('parts.locator must be a class');
  expect(() => new RIndexBuilder({ parts: { ...OWN, sequence: PlainText } })).toThrow('need the preset compact');
});

it('finds by verifying what a glance at the parts misses', () => {
  const { parts } = RIndex.from('banana');
  const locator = PlainLocator.from(buildRuns('bahama'), RIndex.from('bahama').parts.bwt);
  expect(() => RIndex.fromParts({ ...parts, locator }).verify()).toThrow(expect.objectContaining({ code: 'DAMAGED' }));
  expect(() => RIndex.fromParts({ ...parts, extractor: new PlainText(bytesOf('bandna')) }).verify()).toThrow(
    'symbol at 3',
  );
});
