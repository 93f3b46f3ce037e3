"""How much stock to keep against demand and lead times that do not go to plan."""
