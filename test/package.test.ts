import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';

const root = new URL('..', import.meta.url);
const read = (path) => readFileSync(new URL(path, root), 'utf8');
const { dependencies, devDependencies, exports, bin } = JSON.parse(read('package.json'));
const listing = execFileSync('npm', ['pack', '--dry-run', '--json', '--ignore-scripts'], {
  cwd: root,
});
const packed: string[] = JSON.parse(listing.toString())[0].files.map(({ path }) => path);

/** The files that the entries lead to, and the packages that those import. */
function reachedFrom(entries, extension) {
  const files = new Set<string>(entries.map((entry) => posix.normalize(entry)));
  const packages = new Set<string>();
  for (const file of files) {
    for (const [, name] of read(file).matchAll(
      /(?:^(?:import|export) .*from |import\()['"](.+?)['"]/gm,
    )) {
      if (name.startsWith('.')) files.add(posix.join(file, '..', name.replace(/\.js$/, extension)));
      else if (!name.startsWith('node:')) packages.add(/^(@[^/]+\/)?[^/]+/.exec(name)[0]);
    }
  }
  return { files: [...files], packages: [...packages] };
}

test('the package holds the command, the console and what they read, and no sources', () => {
  const needed = [bin.voltroute, 'dist/console/index.html', 'config/default.yaml', 'LICENSE'];
  expect(packed).toEqual(expect.arrayContaining(needed));
  const folders = new Set(packed.flatMap((path) => /^[^/]+(?=\/)/.exec(path) ?? []));
  expect([...folders].sort()).toEqual(['config', 'dist', 'migrations']);
});

test('its dependencies are just those that its code imports', () => {
  const code = packed.filter((path) => /^dist\/(?!console).*\.js$/.test(path));
  expect(reachedFrom(code, '.js').packages.sort()).toEqual(Object.keys(dependencies).sort());
});

test('its types need nothing that a user does not get', () => {
  const entries = Object.values<any>(exports).map(({ types }) => types);
  const { files, packages } = reachedFrom(entries, '.d.ts');
  expect(packed).toEqual(expect.arrayContaining(files));
  expect(
    packages.filter((name) => !dependencies[name] || devDependencies[`@types/${name}`]),
  ).toEqual([]);
});
