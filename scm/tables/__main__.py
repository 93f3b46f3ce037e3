"""`python -m scm.tables` prints the DDL of the declared tables, from which a migration is written."""

from scm.tables import STORED
from scm.tables.ddl import schema_sql

print(schema_sql(STORED.values()), end="")
