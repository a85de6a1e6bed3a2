-- Version 1 of the library. A later version is a new script that migrates from this one.
-- docs/library-format.md describes every column.
CREATE TABLE compound (
    id INTEGER PRIMARY KEY,
    name TEXT NOT NULL,
    formula TEXT,
    charge INTEGER,
    multiplicity INTEGER,
    geometry TEXT
);

CREATE TABLE calculation (
    id INTEGER PRIMARY KEY,
    compound_id INTEGER NOT NULL REFERENCES compound (id),
    entry VARCHAR(16) NOT NULL,
    superseded INTEGER NOT NULL,
    origin VARCHAR(16) NOT NULL CHECK (origin IN ('computed', 'published', 'experimental', 'estimated')),
    program TEXT,
    method TEXT,
    basis TEXT,
    source_hash TEXT,
    lowest_frequency DOUBLE,
    contributor TEXT NOT NULL,
    added TEXT NOT NULL,
    reference TEXT
);

CREATE TABLE site (
    id INTEGER PRIMARY KEY,
    calculation_id INTEGER NOT NULL REFERENCES calculation (id),
    atom INTEGER NOT NULL,
    metal VARCHAR(2) NOT NULL,
    oxidation_state INTEGER,
    coordination INTEGER,
    shape TEXT,
    donors TEXT
);

CREATE TABLE term (
    id INTEGER PRIMARY KEY,
    calculation_id INTEGER NOT NULL REFERENCES calculation (id),
    site_id INTEGER REFERENCES site (id),
    kind VARCHAR(8) NOT NULL CHECK (kind IN ('bond', 'angle', 'torsion')),
    elements VARCHAR(11) NOT NULL,
    atoms TEXT,
    members INTEGER NOT NULL,
    value DOUBLE,
    force_constant DOUBLE NOT NULL CHECK (force_constant > 0),
    frequency DOUBLE,
    donor_class TEXT,
    trans_partner TEXT,
    environment TEXT
);

CREATE TABLE retraction (
    entry VARCHAR(16) NOT NULL,
    reason VARCHAR(10000) NOT NULL,
    contributor VARCHAR(1000) NOT NULL,
    added VARCHAR(10) NOT NULL,
    PRIMARY KEY (entry, reason, contributor, added)
);

CREATE INDEX calculation_by_entry ON calculation (entry);
CREATE INDEX site_by_calculation ON site (calculation_id);
CREATE INDEX site_by_metal ON site (metal);
CREATE INDEX term_by_calculation ON term (calculation_id);
CREATE INDEX term_by_site ON term (site_id);
CREATE INDEX term_by_elements ON term (elements);

CREATE VIEW flat_all AS
SELECT t.kind, t.elements, t.atoms, t.members, t.value, t.force_constant, t.frequency,
    t.donor_class, t.trans_partner, t.environment,
    s.metal, s.oxidation_state, s.coordination, s.shape, s.donors,
    m.name, m.formula, m.charge, m.multiplicity,
    c.entry, c.origin, c.program, c.method, c.basis, c.contributor, c.added, c.reference,
    (SELECT MIN(r.reason) FROM retraction r WHERE r.entry = c.entry) AS retracted
FROM term t
JOIN calculation c ON c.id = t.calculation_id
JOIN compound m ON m.id = c.compound_id
LEFT JOIN site s ON s.id = t.site_id
WHERE c.superseded = 0;

CREATE VIEW flat AS SELECT * FROM flat_all WHERE retracted IS NULL;
