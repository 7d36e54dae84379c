import { isRecord } from '../document.js';

/**
 * A record of an outside list, in which any field may be absent or odd, and keys differ in case.
 */
export class Loose {
  private readonly fields: Map<string, unknown>;

  constructor(value: unknown) {
    const entries = Object.entries(isRecord(value) ? value : {});
    this.fields = new Map(entries.map(([key, field]) => [key.toLowerCase(), field]));
  }

  has(key: string): boolean {
    return this.get(key) !== undefined;
  }

  get(key: string): unknown {
    return this.fields.get(key.toLowerCase()) ?? undefined;
  }

  text(key: string): string {
    const value = this.get(key);
    return typeof value === 'string' || typeof value === 'number' ? String(value).trim() : '';
  }

  number(key: string): number | undefined {
    const value = Number(this.text(key) || Number.NaN);
    return Number.isFinite(value) ? value : undefined;
  }

  record(key: string): Loose {
    return new Loose(this.get(key));
  }

  records(key: string): Loose[] {
    const value = this.get(key);
    return Array.isArray(value) ? value.map((item) => new Loose(item)) : [];
  }
}
