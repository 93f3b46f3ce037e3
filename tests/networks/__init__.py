"""Seeded synthetic networks, each as {table: rows} for `support.write_tables`. None is a blank cell."""

from tests.networks.paper_shaped import generate
from tests.networks.varied import small, with_orders, with_rules, with_shop

__all__ = ["generate", "small", "with_orders", "with_rules", "with_shop"]
