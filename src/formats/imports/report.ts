import type { ImportReport } from '../../model/api.js';

export interface Imported<Item> {
  items: Item[];
  report: ImportReport;
}

/** Counts how often each thing happened, so that it makes one note however long the file. */
export class Tally {
  private readonly seen = new Map<string, { count: number; first: string }>();

  add(what: string, example: string): void {
    const entry = this.seen.get(what);
    if (entry) entry.count++;
    else this.seen.set(what, { count: 1, first: example });
  }

  notes(): string[] {
    return [...this.seen].map(
      ([what, { count, first }]) => `${what}: ${first}${count > 1 ? ` and ${count - 1} more` : ''}`,
    );
  }
}
