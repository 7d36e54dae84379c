// Prints docs/errors.md from the registry of codes; a test holds the two together.
import { ERROR_CODES } from '../dist/model/errors.js';

const rows = Object.entries(ERROR_CODES).map(([code, meaning]) => `| \`${code}\` | ${meaning} |`);
console.log(`# Errors

An error has a \`code\`, a \`message\` and, where it has a place, a \`path\` such as \`orders[3].size\`. When an input has several faults,
\`faults\` lists them all. Nothing of a refused input is applied.

| code | meaning |
| --- | --- |
${rows.sort().join('\n')}`);
