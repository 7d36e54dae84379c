import { type Fault, InputError } from '../../model/errors.js';
import { type Read, readUpload, type Upload } from './read-upload.js';

const ITEMS_IN_A_PART = 1000;

/** The items come in parts of JSON, which the main thread can take in one at a time. */
export type WorkerAnswer = (Omit<Read, 'items'> & { parts: string[] }) | { faults: Fault[] };

export default async function work(upload: Upload): Promise<WorkerAnswer> {
  try {
    const { items, ...rest } = await readUpload(upload);
    const parts = Array.from({ length: Math.ceil(items.length / ITEMS_IN_A_PART) }, (_, i) =>
      JSON.stringify(items.slice(i * ITEMS_IN_A_PART, (i + 1) * ITEMS_IN_A_PART)),
    );
    return { ...rest, parts };
  } catch (error) {
    // An error loses its class on the way between threads.
    if (error instanceof InputError) return { faults: error.faults };
    throw error;
  }
}
