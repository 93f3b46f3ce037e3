"""The database file: opening, locking, migrating and bulk-writing it, and creating its views."""
