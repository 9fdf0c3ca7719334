"""The contract with plugins: hooks, loading, names, options and declared features."""
