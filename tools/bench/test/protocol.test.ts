import { describe, expect, it } from 'vitest';
import { parseAnswer } from '../src/protocol/answers.js';
import { Checksum } from '../src/protocol/checksum.js';
import { decodePatterns, decodeRanges, encodePatterns, encodeRanges } from '../src/protocol/query-files.js';
import { formatRequest, parseRequest } from '../src/protocol/requests.js';

describe('requests', () => {
  it.each([
    ['build /a b/c', { verb: 'build', path: '/a b/c' }],
    ['check count-many /a b', { verb: 'check', task: 'count-many', path: '/a b' }],
    ['time locate 12 /3 4', { verb: 'time', task: 'locate', passes: 12, path: '/3 4' }],
  ])('reads and writes %j', (line, request) => {
    expect(parseRequest(line)).toEqual(request);
    expect(formatRequest(request)).toBe(line);
  });

  it('refuses what is not one request', () => {
    expect(() => parseRequest('time locate /file')).toThrow(SyntaxError);
    expect(() => formatRequest({ verb: 'build', path: '/a\nbuild /b' })).toThrow(/line break/);
  });
});

describe('answers', () => {
  it('are figures or a refusal', () => {
    expect(parseAnswer('check', '{"values":2,"checksum":0}')).toEqual({ values: 2, checksum: 0 });
    expect(parseAnswer('build', '{"unsupported":"zero byte"}')).toEqual({ unsupported: 'zero byte' });
  });

  it.each([
    ['time', 'Building...', /not a JSON object/],
    ['time', 'null', /not a JSON object/],
    ['time', '{"seconds":"1"}', /"seconds"/],
    ['time', '{"seconds":-1}', /"seconds"/],
    ['check', '{"values":3}', /"checksum"/],
    ['build', '{"seconds":1,"peakBytes":1,"bytes":1,"runs":null}', /"runs"/],
  ])('to %s may not be %s', (verb, line, message) => {
    expect(() => parseAnswer(verb, line)).toThrow(message);
  });
});

describe('query files', () => {
  it('carry any bytes, and positions past 2^32', () => {
    const patterns = [Uint8Array.of(10, 0), Uint8Array.of(255, 32)];
    expect([...encodePatterns(patterns)]).toEqual([...Buffer.from('2 2\n'), 10, 0, 255, 32]);
    expect(decodePatterns(encodePatterns(patterns))).toEqual(patterns);
    expect(decodeRanges(encodeRanges([[0, 2 ** 40]]))).toEqual([[0, 2 ** 40]]);
  });

  it('are refused when cut', () => {
    expect(() => decodePatterns(Buffer.from('2 2\nabc'))).toThrow(SyntaxError);
  });
});

describe('checksum', () => {
  it("follows the README's formula", () => {
    const mix = (word) => {
      const product = BigInt.asUintN(32, word * 0x9e3779b1n);
      return product ^ (product >> 15n);
    };
    const checksum = new Checksum();
    let expected = 0n;
    for (const [query, value] of [0, 7, 2 ** 31, 2 ** 32 - 1, 2 ** 53 - 1].entries()) {
      checksum.add(query, value);
      expected += mix(mix(BigInt(query)) + BigInt(value));
    }
    expect({ ...checksum }).toEqual({ values: 5, checksum: Number(BigInt.asUintN(32, expected)) });
  });
});
