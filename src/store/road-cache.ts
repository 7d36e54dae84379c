import Sqlite from 'better-sqlite3';
import type { RoadCache, RoadTile } from '../model/roads.js';
import type { Database } from './database.js';

/** Roads change, so an answer is trusted for a week. */
const KEEP_SECONDS = 7 * 86_400;
/** Each write deletes this many old rows at most, so that none takes long. */
const DELETES_PER_WRITE = 4;
const POINTS_PER_QUERY = 100;

interface TileRow {
  sources: string;
  targets: string;
  meters: Buffer;
  seconds: Buffer;
}

const toBlob = (cells: Float32Array) =>
  Buffer.from(cells.buffer, cells.byteOffset, cells.byteLength);
const fromBlob = (blob: Buffer) => new Float32Array(Uint8Array.from(blob).buffer);

export function createRoadCache(database: Database, now = () => Date.now() / 1000): RoadCache {
  const sql = prepare(database);
  const oldest = () => now() - KEEP_SECONDS;
  const write = (change: () => void) => {
    try {
      database.transaction(change)();
    } catch (error) {
      // On a full disk the answer is still in memory, and planning must go on.
      if (!(error instanceof Sqlite.SqliteError)) throw error;
    }
  };
  return {
    *tilesOf(router, points): Iterable<RoadTile> {
      const seen = new Set<number>();
      for (let i = 0; i < points.length; i += POINTS_PER_QUERY) {
        for (const id of sql.tileIds.all(JSON.stringify(points.slice(i, i + POINTS_PER_QUERY)))) {
          const row = seen.has(id) ? undefined : sql.tile.get(id, router, oldest());
          seen.add(id);
          if (row) yield tileOf(row);
        }
      }
    },
    saveTile: (router, { sources, targets, meters, seconds }) =>
      write(() => {
        sql.deleteTiles.run(oldest());
        const cells = [toBlob(meters), toBlob(seconds)];
        const saved = sql.addTile.run(
          router,
          now(),
          sources.join(';'),
          targets.join(';'),
          ...cells,
        );
        sql.addPoints.run(saved.lastInsertRowid, JSON.stringify([...sources, ...targets]));
      }),
    lineOf: (router, source, target) => sql.line.get(router, source, target, oldest()),
    saveLine: (router, source, target, polyline) =>
      write(() => {
        sql.deleteLines.run(oldest());
        sql.addLine.run(router, source, target, now(), polyline);
      }),
  };
}

function tileOf({ sources, targets, meters, seconds }: TileRow): RoadTile {
  return {
    sources: sources.split(';'),
    targets: targets.split(';'),
    meters: fromBlob(meters),
    seconds: fromBlob(seconds),
  };
}

function prepare(database: Database) {
  const deleteOld = (table: string) =>
    database.prepare(
      `DELETE FROM ${table} WHERE rowid IN
       (SELECT rowid FROM ${table} WHERE saved_at < ? LIMIT ${DELETES_PER_WRITE})`,
    );
  return {
    tileIds: database
      .prepare<[string], number>(
        'SELECT DISTINCT tile FROM road_tile_points WHERE point IN (SELECT value FROM json_each(?))',
      )
      .pluck(),
    tile: database.prepare<[number, string, number], TileRow>(
      'SELECT sources, targets, meters, seconds FROM road_tiles WHERE id = ? AND router = ? AND saved_at >= ?',
    ),
    addTile: database.prepare(
      'INSERT INTO road_tiles (router, saved_at, sources, targets, meters, seconds) VALUES (?, ?, ?, ?, ?, ?)',
    ),
    addPoints: database.prepare(
      'INSERT INTO road_tile_points (tile, point) SELECT DISTINCT ?, value FROM json_each(?)',
    ),
    line: database
      .prepare<[string, string, string, number], string>(
        'SELECT polyline FROM road_lines WHERE router = ? AND source = ? AND target = ? AND saved_at >= ?',
      )
      .pluck(),
    addLine: database.prepare('INSERT OR REPLACE INTO road_lines VALUES (?, ?, ?, ?, ?)'),
    deleteTiles: deleteOld('road_tiles'),
    deleteLines: deleteOld('road_lines'),
  };
}
