import { analyse } from 'chardet';
import iconv from 'iconv-lite';

/** The likeliest comes first, and wins a tie. */
const LATIN = ['windows-1252', 'windows-1250', 'macintosh', 'cp850'];
/** A symbol inside a word, or a capital after a small letter. */
const ODDITY = /(?<=\p{L})[^\0-\x7f\p{L}’–—…\u00a0]+(?=\p{L})|(?<=\p{Ll})(?![A-Z])\p{Lu}|(?<=\p{L})[‚„†‡]/gu;
const SAMPLE = 256 * 1024;

function count(text: string, pattern: RegExp): number {
  return text.match(pattern)?.join('').length ?? 0;
}

/** Only an encoding that would save the same bytes again is ever chosen. */
export function guessCodePage(bytes: Buffer): string {
  const keepsBytes = (encoding: string): boolean =>
    iconv.encodingExists(encoding) && iconv.encode(iconv.decode(bytes, encoding), encoding).equals(bytes);
  // Commands would drown the few words that tell the language, so only words with high bytes are judged.
  const words = bytes.toString('latin1', 0, SAMPLE).match(/[@-~\x80-\xff]+/g) ?? [];
  const telling = `${words.filter((word) => /[\x80-\xff]/.test(word)).join(' ')} `;
  const sample = Buffer.from(telling.repeat(8), 'latin1');
  // Latin text has its accents one or two at a time; other alphabets fill whole words.
  const isLatin = 2 * count(telling, /[\x80-\xff]{3,}/g) <= count(telling, /[\x80-\xff]/g);
  const others = (isLatin ? [] : analyse(sample))
    .map(({ name }) => name.toLowerCase())
    .filter((name) => !/^(utf|ascii|iso-2022|iso-8859-[129]$|windows-125[024])/.test(name));
  const oddities = (encoding: string): number => count(iconv.decode(sample, encoding), ODDITY);
  const latin = [...LATIN].sort((first, second) => oddities(first) - oddities(second));
  return [...others, ...latin].find(keepsBytes) ?? 'iso-8859-1';
}
