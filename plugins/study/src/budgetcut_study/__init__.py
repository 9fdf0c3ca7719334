"""`run-study`: graphs, budgets, pipelines and seeds as one table that can be resumed."""

__all__: list[str] = []
