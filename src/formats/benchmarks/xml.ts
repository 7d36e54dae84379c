import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { checkSize, FILE_LIMITS } from '../limits.js';
import { malformed } from '../malformed.js';
import { numberOf, type Range } from './lines.js';

type Parsed = Record<string | symbol, unknown>;

const METADATA = XMLParser.getMetaDataSymbol() as unknown as symbol;

/** An element that knows its line, so that whatever is wrong below it can be placed. */
export class Element {
  private constructor(
    private readonly name: string,
    private readonly parsed: Parsed,
    private readonly lines: (offset: number) => number,
  ) {}

  static parse(xml: string): Element {
    checkSize('the XML file', xml.length, FILE_LIMITS.markupBytes);
    // The parser's offsets count in text whose line ends are single characters.
    const text = xml.replaceAll(/\r\n?/g, '\n');
    const verdict = XMLValidator.validate(text);
    if (verdict !== true) {
      throw malformed(`this is not valid XML: ${verdict.err.msg.slice(0, 200)}`, verdict.err.line);
    }
    const parser = new XMLParser({
      ignoreAttributes: false,
      parseTagValue: false,
      processEntities: false,
      captureMetaData: true,
      alwaysCreateTextNode: true,
      maxNestedTags: FILE_LIMITS.nesting,
    });
    try {
      return new Element('file', parser.parse(text) as Parsed, lineFinder(text));
    } catch (error) {
      throw malformed(`this XML cannot be read: ${(error as Error).message.slice(0, 200)}`);
    }
  }

  get line(): number {
    const metadata = this.parsed[METADATA] as { startIndex?: number } | undefined;
    return this.lines(metadata?.startIndex ?? 0);
  }

  get text(): string {
    return this.stringAt('#text');
  }

  attribute(name: string): string {
    const value = this.stringAt(`@_${name}`);
    if (!value) throw malformed(`<${this.name}> has no attribute "${name}"`, this.line);
    return value;
  }

  children(name: string): Element[] {
    const found = [this.parsed[name] ?? []].flat() as Parsed[];
    return found.map((parsed) => new Element(name, parsed, this.lines));
  }

  child(name: string): Element {
    const [first] = this.children(name);
    if (!first) throw malformed(`<${this.name}> has no <${name}>`, this.line);
    return first;
  }

  value(name: string, range: Range = 'amount'): number {
    const child = this.child(name);
    return numberOf(child.text, `<${name}>`, range, child.line);
  }

  private stringAt(key: string): string {
    const value = this.parsed[key];
    return typeof value === 'string' ? value : '';
  }
}

function lineFinder(text: string): (offset: number) => number {
  const lines = new Uint32Array(text.length);
  let line = 1;
  for (let at = 0; at < text.length; at++) lines[at] = text[at] === '\n' ? line++ : line;
  return (offset) => lines[offset] ?? line;
}
