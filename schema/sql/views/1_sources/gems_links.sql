-- One row for each connection that counts, to join to the raw tables by `conn`.
CREATE VIEW tt_calc.gems_links AS
SELECT file_id, connection_id AS conn, connection, connection_id FROM tt_calc.gems_connections;
