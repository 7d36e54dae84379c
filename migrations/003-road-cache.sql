-- Answers of road routers. All of it can be asked for again, and is after a week.

-- A row for each arc would make millions a day, so each request's answer is kept whole.
CREATE TABLE road_tiles (
  id INTEGER PRIMARY KEY,
  router TEXT NOT NULL,
  saved_at REAL NOT NULL,
  sources TEXT NOT NULL, -- "lon,lat" joined by ";"
  targets TEXT NOT NULL,
  meters BLOB NOT NULL, -- 32-bit floats, row by row
  seconds BLOB NOT NULL
) STRICT;

CREATE INDEX road_tiles_by_age ON road_tiles (saved_at);

CREATE TABLE road_tile_points (
  point TEXT NOT NULL,
  tile INTEGER NOT NULL REFERENCES road_tiles (id) ON DELETE CASCADE,
  PRIMARY KEY (point, tile)
) STRICT, WITHOUT ROWID;

CREATE INDEX road_tile_points_by_tile ON road_tile_points (tile);

CREATE TABLE road_lines (
  router TEXT NOT NULL,
  source TEXT NOT NULL,
  target TEXT NOT NULL,
  saved_at REAL NOT NULL,
  polyline TEXT NOT NULL,
  PRIMARY KEY (router, source, target)
) STRICT;

CREATE INDEX road_lines_by_age ON road_lines (saved_at);
