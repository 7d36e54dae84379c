import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { ERROR_CODES } from '../../src/model/errors.js';
import { UNASSIGNED_REASONS } from '../../src/model/plan.js';

const page = (name) => readFileSync(new URL(`../../docs/${name}`, import.meta.url), 'utf8');

it('documents every error code as the registry has it (node scripts/error-docs.mjs)', () => {
  const rows = [...page('errors.md').matchAll(/^\| `(.+?)` +\| (.*?) +\|$/gm)];
  expect(Object.fromEntries(rows.map(([, code, meaning]) => [code, meaning]))).toEqual(ERROR_CODES);
});

it.each(Object.keys(UNASSIGNED_REASONS))('says what to do about %s', (reason) => {
  expect(page('problem.md')).toContain(`\n| \`${reason}\` `);
});
