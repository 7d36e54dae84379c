import { FILE_LIMITS } from '../../formats/limits.js';
import { type Fault, InputError } from '../../model/errors.js';
import { checkFleet, type Read, readUpload, type Upload } from './read-upload.js';

const ITEMS_IN_A_PART = 1000;

/** An error loses its class on the way between threads, so its faults travel as an answer. */
export type Outcome<Answer> = { answer: Answer } | { faults: Fault[] };

/** The items come in parts of JSON, which the main thread can take in one at a time. */
export type ReadInParts = Omit<Read, 'items'> & { parts: string[] };

export function items(upload: Upload): Promise<Outcome<ReadInParts>> {
  return outcomeOf(async () => {
    const { items: all, ...rest } = await readUpload(upload);
    const parts = Array.from({ length: Math.ceil(all.length / ITEMS_IN_A_PART) }, (_, i) =>
      JSON.stringify(all.slice(i * ITEMS_IN_A_PART, (i + 1) * ITEMS_IN_A_PART)),
    );
    return { ...rest, parts };
  });
}

export function fleet(bytes: Uint8Array): Promise<Outcome<void>> {
  return outcomeOf(() => checkFleet(bytes));
}

async function outcomeOf<Answer>(work: () => Answer | Promise<Answer>): Promise<Outcome<Answer>> {
  try {
    return { answer: await work() };
  } catch (error) {
    if (error instanceof InputError) return { faults: error.faults.slice(0, FILE_LIMITS.faults) };
    throw error;
  }
}
