"""Private. Opening, migrating and bulk-writing the database, and running the files in sql/."""
