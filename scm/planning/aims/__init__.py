"""What a method wants beyond the rules: targets, penalties and worth that only steer a plan."""
