"""Plan a supply chain day by day, and simulate what each way of planning earns."""
