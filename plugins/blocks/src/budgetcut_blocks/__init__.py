"""Block decomposition and safe contraction."""
