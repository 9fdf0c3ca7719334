import budgetcut as bc


class ConnectedSets:
    def solve(self, problem: bc.Problem, search: bc.Search) -> None:
        search.skip("not built yet")
