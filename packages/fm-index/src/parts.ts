import type { RecordReader, Structure } from '@refrain/core';
import { report } from '@refrain/core/toolkit';
import { Source } from './source.js';

/** How to build and to load a part that leans on the parts in `Needs`. */
export interface PartType<Part, Needs extends unknown[] = []> {
  from(source: Source, ...needs: Needs): Part;
  fromRecord(record: RecordReader, ...needs: Needs): Part;
}

/**
 * Hands out the stored parts of an index by name, each once built from a text or loaded from a record. So one
 * description of a strategy serves for both.
 */
export class Parts {
  /** All that has been handed out. */
  readonly fields: Record<string, Structure> = {};

  constructor(private readonly origin: Source | RecordReader) {}

  get<Part extends Structure, Needs extends unknown[]>(
    name: string,
    type: PartType<Part, Needs>,
    ...needs: Needs
  ): Part {
    const { origin, fields } = this;
    if (name in fields) return fields[name] as Part;
    if (origin instanceof Source) report(origin.settings.control, 'building the parts', Object.keys(fields).length);
    const part =
      origin instanceof Source ? type.from(origin, ...needs) : type.fromRecord(origin.record(name), ...needs);
    fields[name] = part;
    return part;
  }
}
