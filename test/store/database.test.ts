import { mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { openDatabase } from '../../src/store/database.js';
import { formatOf, listMigrations } from '../../src/store/migrate.js';

let folder;
let path;
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'voltroute-'));
  path = join(folder, 'fleet.db');
});
afterEach(() => rmSync(folder, { recursive: true }));

function withMigrations(...scripts) {
  for (const [i, sql] of scripts.entries()) writeFileSync(join(folder, `${i + 1}-step.sql`), sql);
  return { migrations: listMigrations(folder).slice(0, scripts.length) };
}

function expectRefusedUntouched(code, options?) {
  const before = readFileSync(path);
  const refusal = { code, message: expect.stringContaining(path) };
  expect(() => openDatabase(path, options)).toThrow(expect.objectContaining(refusal));
  expect(readFileSync(path).equals(before)).toBe(true);
}

const NOTES = "CREATE TABLE notes (text TEXT); INSERT INTO notes VALUES ('kept');";

test('commits are synced to the disk', () => {
  const database = openDatabase(path);
  expect(database.pragma('journal_mode', { simple: true })).toBe('wal');
  expect(database.pragma('synchronous', { simple: true })).toBe(2);
  database.close();
});

test('a second daemon is refused until the first closes, while a command may share the file', () => {
  const first = openDatabase(path);
  expectRefusedUntouched('database-in-use');
  symlinkSync(path, join(folder, 'alias.db'));
  expect(() => openDatabase(join(folder, 'alias.db'))).toThrow(/in use/);
  openDatabase(path, { shared: true }).close();
  first.close();
  openDatabase(path).close();
});

test('a command does not upgrade the file under a running daemon', () => {
  const older = openDatabase(path, withMigrations(NOTES));
  const newer = withMigrations(NOTES, 'DROP TABLE notes;');
  expectRefusedUntouched('database-in-use', { ...newer, shared: true });
  older.close();
});

test.each([
  ['text', () => Buffer.from('id,lat,lon\n'.repeat(100))],
  ['cut short', (bytes) => bytes.subarray(0, bytes.length - 4096)],
  ['overwritten in the middle', (bytes) => bytes.fill(0xab, 4096, 8192)],
])('a file that is %s is refused', (_name, damage) => {
  openDatabase(path).close();
  writeFileSync(path, damage(readFileSync(path)));
  expectRefusedUntouched('database-damaged');
});

test("another program's database is refused", () => {
  new Sqlite(path).exec(NOTES).close();
  expectRefusedUntouched('database-damaged');
});

test('a folder is refused', () => {
  expect(() => openDatabase(folder)).toThrow(`${folder}: it is not a file`);
});

test('a file from a newer release is refused', () => {
  openDatabase(path, withMigrations(NOTES, 'CREATE TABLE later (id);')).close();
  expectRefusedUntouched('database-too-new', withMigrations(NOTES));
});

test('an upgrade leaves a copy of the old format', () => {
  openDatabase(path, withMigrations(NOTES)).close();
  const database = openDatabase(path, withMigrations(NOTES, 'DROP TABLE notes;'));
  expect(formatOf(database)).toBe(2);
  database.close();
  const copy = openDatabase(`${path}.format-1.bak`, withMigrations(NOTES));
  expect(copy.prepare('SELECT text FROM notes').pluck().all()).toEqual(['kept']);
  copy.close();
});

test('an upgrade that fails halfway is undone', () => {
  openDatabase(path, withMigrations(NOTES)).close();
  const broken = withMigrations(NOTES, 'DROP TABLE notes;', 'NOT SQL;');
  expect(() => openDatabase(path, broken)).toThrow(/failed and was undone/);
  const database = openDatabase(path, withMigrations(NOTES));
  expect(database.prepare('SELECT text FROM notes').pluck().all()).toEqual(['kept']);
  database.close();
});
