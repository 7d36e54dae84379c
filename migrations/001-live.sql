-- Times are epoch seconds, and days are dates in the fleet's zone.

-- Single values as JSON: the fleet without its vehicles and chargers, the day, and so on.
CREATE TABLE facts (name TEXT PRIMARY KEY, value TEXT NOT NULL) STRICT;

-- As they were written, and in that order.
CREATE TABLE vehicles (id TEXT NOT NULL UNIQUE, input TEXT NOT NULL) STRICT;
CREATE TABLE chargers (id TEXT NOT NULL UNIQUE, input TEXT NOT NULL) STRICT;

CREATE TABLE vehicle_records (id TEXT PRIMARY KEY, record TEXT NOT NULL) STRICT;

-- closed_at is null until the order is finished and its goods are off every vehicle.
CREATE TABLE orders (id TEXT NOT NULL UNIQUE, closed_at REAL, record TEXT NOT NULL) STRICT;
CREATE INDEX orders_by_closing ON orders (closed_at);

CREATE TABLE finished_stops (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  day TEXT NOT NULL,
  vehicle TEXT NOT NULL,
  report_id TEXT,
  record TEXT NOT NULL,
  UNIQUE (vehicle, report_id)
) STRICT;
CREATE INDEX finished_stops_by_day ON finished_stops (day);

CREATE TABLE readings (
  vehicle TEXT NOT NULL,
  at REAL NOT NULL,
  lat REAL,
  lon REAL,
  soc REAL,
  PRIMARY KEY (vehicle, at)
) STRICT, WITHOUT ROWID;

-- summary and body are deflated JSON. The body holds the plan and its snapshot, and names by id
-- the parts that it shares with other versions of its day.
CREATE TABLE plan_versions (
  version INTEGER PRIMARY KEY,
  day TEXT NOT NULL,
  created_at REAL NOT NULL,
  last_stop_id INTEGER NOT NULL,
  summary BLOB NOT NULL,
  body BLOB NOT NULL
) STRICT;
CREATE INDEX plan_versions_by_day ON plan_versions (day, created_at);
CREATE INDEX plan_versions_by_time ON plan_versions (created_at);

-- A part is JSON text or, where that is long, a blob of it deflated.
CREATE TABLE plan_parts (id INTEGER PRIMARY KEY, day TEXT NOT NULL, part ANY NOT NULL) STRICT;
CREATE INDEX plan_parts_by_day ON plan_parts (day);

-- The versions that changed a vehicle's route, and those that gave it an order or took one away.
CREATE TABLE route_changes (
  vehicle TEXT NOT NULL,
  version INTEGER NOT NULL REFERENCES plan_versions ON DELETE CASCADE,
  PRIMARY KEY (vehicle, version)
) STRICT, WITHOUT ROWID;
CREATE INDEX route_changes_by_version ON route_changes (version);

CREATE TABLE order_moves (
  order_id TEXT NOT NULL,
  version INTEGER NOT NULL REFERENCES plan_versions ON DELETE CASCADE,
  vehicle TEXT NOT NULL, -- empty where the version left it unassigned
  PRIMARY KEY (order_id, version, vehicle)
) STRICT, WITHOUT ROWID;
CREATE INDEX order_moves_by_version ON order_moves (version);

CREATE TABLE night_plans (day TEXT PRIMARY KEY, plan BLOB NOT NULL) STRICT;

CREATE TABLE alerts (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  cleared_at REAL,
  alert TEXT NOT NULL
) STRICT;
CREATE INDEX alerts_by_clearing ON alerts (cleared_at);

CREATE TABLE actions (id INTEGER PRIMARY KEY AUTOINCREMENT, at REAL NOT NULL, action TEXT NOT NULL) STRICT;
