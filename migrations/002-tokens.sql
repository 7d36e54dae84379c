CREATE TABLE tokens (
  name TEXT PRIMARY KEY,
  -- SHA-256 of the secret, which is never stored.
  hash TEXT NOT NULL UNIQUE,
  role TEXT NOT NULL CHECK (role IN ('admin', 'dispatcher', 'viewer', 'vehicle', 'gateway')),
  vehicle TEXT CHECK ((vehicle IS NOT NULL) = (role = 'vehicle')),
  created_at REAL NOT NULL,
  -- A revoked token keeps its row, so that its name in the history stays its own.
  revoked_at REAL
) STRICT;
