"""Chart parsing that prefers left-branching readings (Shimazu and Naito)."""
