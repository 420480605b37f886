import { ByteBuffer, toBytes } from '../bytes.js';
import { LineParser } from './line-parser.js';
import type { DocumentSink } from './parser.js';

const ZERO = 0x30;
const NINE = 0x39;
const COLON = 0x3a;

/** Reads each line as a document named `name:number`. */
export class LinesParser extends LineParser {
  /** The name of the last document. Its number is counted up in place, which spares a string for each line. */
  private readonly label = new ByteBuffer();
  private labelView: Uint8Array;
  private begun = false;

  constructor(
    name: string,
    private readonly sink: DocumentSink,
  ) {
    super(name);
    this.label.append(toBytes('name', `${name}:0`));
    this.labelView = this.label.view();
  }

  protected piece(chunk: Uint8Array, start: number, end: number): void {
    if (!this.begun) this.begin();
    this.sink.append(chunk, start, end);
  }

  protected endLine(): void {
    if (!this.begun) this.begin();
    this.begun = false;
  }

  private begin(): void {
    const { bytes, length } = this.label;
    let digit = length - 1;
    while (bytes[digit] === NINE) bytes[digit--] = ZERO;
    if (bytes[digit] === COLON) {
      bytes[digit + 1]++;
      this.label.push(ZERO);
      this.labelView = this.label.view();
    } else {
      bytes[digit]++;
    }
    this.sink.begin(this.labelView);
    this.begun = true;
  }
}
