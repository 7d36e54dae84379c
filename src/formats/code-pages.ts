import { isUtf8 } from 'node:buffer';
import chardet from 'chardet';
import iconv from 'iconv-lite';
import { InputError } from '../model/errors.js';
import { quote } from './malformed.js';

interface Guess {
  text: string;
  encoding: string;
  /** A note for the user. */
  guess: string;
}

const SAMPLE_BYTES = 16_384;
/** Below this confidence, out of 100, chardet mistakes one Latin code page for another. */
const SURE = 50;

/** What spreadsheets write, the commonest first. */
const USUAL = [
  'windows-1252',
  'windows-1250',
  'cp850',
  'macintosh',
  'windows-1251',
  'shift_jis',
  'cp949',
  'gbk',
];

/** What text looks like in the wrong code page. */
const ODDITIES = [
  /[\uFFFD\u0080-\u009F]/gu,
  /\p{L}[^\p{L}\p{ASCII}\s’–°²]|[^\p{L}\p{ASCII}\s’–°]\p{L}/gu,
  /\p{Ll}(?!\p{ASCII})\p{Lu}|(?!\p{ASCII})\p{Ll}\p{Lu}/gu,
  /[À-ɏ]{4}|[ƒˆªº｡-ﾟ─-▓]/gu,
  /\p{Script=Hangul}\p{Script=Han}|\p{Script=Han}\p{Script=Hangul}/gu,
  /[a-z](?!\p{Script=Latin})\p{L}|(?!\p{Script=Latin})\p{L}[a-z]/gu,
];

export function decodeAs(bytes: Uint8Array, encoding: string): string {
  if (isKnown(encoding)) return iconv.decode(bytes, encoding);
  const message = `no encoding is named ${quote(encoding)}; try utf-8, utf-16le or windows-1252`;
  throw new InputError({ code: 'invalid-option', message, path: '--encoding' });
}

/** Takes the code page in which the text looks least odd, and words a note that says so. */
export function guessCodePage(bytes: Uint8Array): Guess {
  const sample = sampleOf(bytes);
  if (isMostlyUtf8(sample)) return mixedUtf8(bytes);
  const matches = chardet
    .analyse(sample)
    .filter(({ name }) => isKnown(name) && !/^(UTF|ASCII|ISO-8859-1$)/.test(name));
  const names = (sure: boolean) =>
    matches
      .filter(({ confidence }) => confidence >= SURE === sure)
      .map(({ name }) => name.toLowerCase());
  const scored = [...names(true), ...USUAL, ...names(false)].map((name) => {
    const shown = decodeAs(sample, name);
    return {
      name,
      shown,
      oddities: ODDITIES.flatMap((oddity) => shown.match(oddity) ?? []).length,
    };
  });
  const { name, shown } = scored.reduce((best, next) =>
    next.oddities < best.oddities ? next : best,
  );
  const word = /\p{L}{0,20}\P{ASCII}\p{L}{0,20}/u.exec(shown)?.[0] ?? '';
  const guess = `the file is not in UTF-8 and was read as ${name}; if ${quote(word)} looks wrong, name its code page with --encoding`;
  return { text: decodeAs(bytes, name), encoding: name, guess };
}

function isMostlyUtf8(sample: Buffer): boolean {
  const text = sample.toString();
  const strays = text.match(/\uFFFD/g)?.length ?? 0;
  return (text.match(/\P{ASCII}/gu)?.length ?? 0) >= 2 * strays;
}

/** What comes of pasting text from an older program into a UTF-8 file. */
function mixedUtf8(bytes: Uint8Array): Guess {
  const text = decodeAs(bytes, 'latin1').replaceAll(/[\x80-\xFF]+/g, (run) => {
    const part = Buffer.from(run, 'latin1');
    return decodeAs(part, isUtf8(part) ? 'utf-8' : 'windows-1252');
  });
  return {
    text,
    encoding: 'utf-8',
    guess: 'some bytes of the file are not UTF-8, and were read as windows-1252',
  };
}

function isKnown(encoding: string): boolean {
  return iconv.encodingExists(encoding);
}

/** The words that are not plain ASCII: the figures around them would drown the evidence. */
function sampleOf(bytes: Uint8Array): Buffer {
  const first = Math.max(0, bytes.findIndex((byte) => byte > 0x7f) - 40);
  const stretch = Buffer.from(bytes.subarray(first, first + 16 * SAMPLE_BYTES)).toString('latin1');
  const words = stretch.split(/[,;\t\r\n"]+/).filter((cell) => /\P{ASCII}/u.test(cell));
  return Buffer.from(words.join(' ').slice(0, SAMPLE_BYTES), 'latin1');
}
