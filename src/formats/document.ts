import { looksLikeJson, parseJson } from './json.js';

export interface Document {
  format: 'JSON' | 'YAML';
  value: unknown;
}

// A sheet's title may well read "Orders: Monday", so YAML is known by the product's own lists.
const YAML_LIST_KEY = /^["']?(depots|vehicleTypes|vehicles|chargers|orders)["']?:[ \t]*($|[[#&*])/m;
const YAML_LIST_ITEM = /^[ \t]{0,8}-\s{1,20}(\{|["']?\w[\w ]{0,40}["']?:\s)/m;

/** The value of a JSON or YAML text. Undefined: it is neither. */
export async function parseDocument(text: string): Promise<Document | undefined> {
  if (looksLikeJson(text)) return { format: 'JSON', value: parseJson(text) };
  if (!YAML_LIST_KEY.test(text) && !startsWithListItem(text)) return undefined;
  const { parseYaml } = await import('./yaml.js');
  return { format: 'YAML', value: parseYaml(text) };
}

function startsWithListItem(text: string): boolean {
  const firstContent = text.search(/^(?!---|%YAML|[ \t]*(#|$))/m);
  return text.slice(firstContent, firstContent + 100).search(YAML_LIST_ITEM) === 0;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
