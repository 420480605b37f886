import { deserialize, serialize } from 'node:v8';

/** How a value travels to the contestants in a file. */
export interface Format<Value> {
  encode(value: Value): Uint8Array;
  decode(file: Uint8Array): Value;
}

/** The bytes of a typed array, with no header. */
function binary<Values extends ArrayBufferView>(Type: new (buffer: ArrayBuffer) => Values): Format<Values> {
  return {
    encode: (values) => new Uint8Array(values.buffer, values.byteOffset, values.byteLength),
    decode: (file) => new Type(new Uint8Array(file).buffer),
  };
}

export const BYTES = binary<Uint8Array>(Uint8Array);
export const UINT32S = binary<Uint32Array>(Uint32Array);
export const FLOAT64S = binary<Float64Array>(Float64Array);

/** Any value, for a suite that only Refrain takes part in. */
export function cloned<Value>(): Format<Value> {
  return { encode: serialize, decode: deserialize };
}
