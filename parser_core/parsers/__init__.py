"""The trained parsers: top-down (Hayashi and colleagues) and shift-reduce (Huang and Sagae)."""
