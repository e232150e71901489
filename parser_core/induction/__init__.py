"""Grammar induction: the DMV, learned by EM under constraints (Noji and colleagues)."""
