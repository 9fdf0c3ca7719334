#include "priced.hpp"

#include <budgetcut/incumbent.hpp>
#include <budgetcut/multipliers.hpp>

#include "beam.hpp"
#include "listing.hpp"
#include "table.hpp"

namespace budgetcut::treewidth {
namespace {

constexpr int kFirstBits = 10, kBitsPerRound = 3;

class PricedTables {
 public:
  PricedTables(const Problem& given, Meter& meter, Host& host)
      : meter_(meter), incumbent_(given, host) {
    const std::vector<Linear> wholes = orientations(given);
    labels_ = wholes[0].uncuttable().labels();
    for (const Linear& whole : wholes) {
      Linear linear = whole.contracted(labels_);
      Multipliers multipliers(linear);
      searches_.push_back({std::move(linear), std::move(multipliers), incumbent_.bound()});
    }
    problem_.graph = searches_[0].linear.graph.view();
    problem_.source =
        given.has_terminals() ? labels_.of[given.source] : busiest_vertex(problem_.graph);
    if (given.has_terminals()) problem_.target = labels_.of[given.target];
  }

  // Where exact tables would be large, each round has larger inexact ones and a broader beam.
  void run(std::size_t most_states) {
    if (labels_.count == 1 || problem_.source == problem_.target) return;
    std::optional<Order> order;
    for (int bits = kFirstBits; open_searches() > 0; bits += kBitsPerRound) {
      improve_order(problem_, order, meter_);
      Tree tree(problem_, *order, meter_);
      const Plan plan(tree, order->states < 2 << bits << 3 ? kWidest : bits, meter_);
      if (plan.states > most_states) throw Ending::kOutOfMemory;
      Table table(tree, plan, meter_);
      const Value edge_weight = magnitude(problem_.graph.weight) / std::ssize(tree.nodes);
      for (Search& search : searches_) search.step = GoalStep(1 + edge_weight / 256);
      do {
        for (Search& search : searches_) {
          if (is_open(search)) close_gap(search, tree, table, std::size_t{1} << bits >> 3);
        }
      } while (plan.splits == 0 && open_searches() > 0);
    }
  }

 private:
  // One for each orientation of the rows. They share the tree and the tables.
  struct Search {
    Linear linear;
    Multipliers multipliers;
    Value bound;
    GoalStep step = GoalStep();
  };

  bool is_open(const Search& search) const { return search.bound < incumbent_.cutoff(); }
  std::ptrdiff_t open_searches() const {
    return std::ranges::count_if(searches_, [&](const Search& search) { return is_open(search); });
  }

  void close_gap(Search& search, Tree& tree, Table& table, std::size_t breadth) {
    const Value& cutoff = incumbent_.cutoff();
    std::optional<Beam> beam;
    const Relaxation* relaxation = &table;
    const auto complete_below = [&] { return beam ? beam->complete_below() : kRuledOut; };
    const auto widen = [&](std::size_t states) {
      if (table.plan().splits > 0)
        relaxation = &beam.emplace(tree, table, kMaxTotal, states, meter_);
      return std::min(relaxation->least(), complete_below());
    };
    const auto oracle = [&](const Prices& prices) -> std::optional<Priced> {
      tree.reweigh(prices.of_edges, prices.of_vertices);
      table.refill();
      const Value least = widen(breadth / 16 + 1);
      // A beam's cut guides the multipliers as if it were the best.
      Side side = relaxation->trace().side;
      raise(search, prices.bound(exact(table, least)));
      return Priced{std::move(side), exact(table, relaxation->least())};
    };
    search.multipliers.bound = -kMaxTotal;
    const Value unreachable = kMaxTotal + 2;
    const auto dual =
        search.multipliers.raise(search.linear, table.plan().splits > 0 ? unreachable : cutoff, 0,
                                 oracle, [&](const Sample& sample) { offer(search, sample); });
    const Prices& prices = dual->prices;
    if (!is_open(search)) return;
    widen(breadth);
    const Value provable = beam ? prices.bound(exact(table, complete_below())) : cutoff;
    Value reached = std::max(search.bound, prices.bound(exact(table, relaxation->least())));
    raise(search, std::min(reached, provable));

    Listing listing(tree, *relaxation, search.linear, meter_);
    // It stops once it has doubled the work, if a better beam or the other orientation is waiting.
    const std::int64_t most_work = beam || open_searches() > 1 ? 2 * meter_.work() : kMaxTotal;
    while (reached < cutoff && meter_.work() < most_work) {
      const std::int64_t started = meter_.work();
      reached = search.step.goal(reached, cutoff);
      Value limit = prices.ceiling(reached) >> table.price.shift;
      const bool is_complete =
          listing.run(limit, beam ? 2 * most_work : kMaxTotal, [&](const Sample& sample) {
            if (!offer(search, sample)) return;
            // Nothing is lighter than the bound, however many cuts tie with it.
            limit = is_open(search) ? std::min(limit, prices.ceiling(cutoff) >> table.price.shift)
                                    : -kMaxTotal;
          });
      if (!is_complete) return;
      raise(search, std::min(reached, provable));
      search.step.adapt(meter_.work() - started);
    }
  }

  // Inexact tables may count in a coarser unit.
  static Value exact(const Table& table, Value price) {
    return static_cast<Value>(
        std::min<Wide>(Wide{price} * (Wide{1} << table.price.shift), kMaxTotal));
  }

  void raise(Search& search, Value bound) {
    search.bound = std::max(search.bound, std::min(bound, incumbent_.cutoff()));
    incumbent_.prove(std::ranges::min_element(searches_, {}, &Search::bound)->bound);
  }

  // A cut that keeps the rows and is lighter than the bound has been offered before.
  bool offer(const Search& search, const Sample& sample) {
    if (sample.weight < search.bound || sample.weight >= incumbent_.cutoff() ||
        !search.linear.allows(sample.use))
      return false;
    meter_.spend(incumbent_.work_per_offer());
    return incumbent_.offer(lift(sample.side, labels_.of));
  }

  Meter& meter_;
  Incumbent incumbent_;
  Labels labels_;
  std::vector<Search> searches_;
  Problem problem_;  // Only its graph and terminals, for the tree.
};

}  // namespace

void solve_by_prices(const Problem& problem, std::size_t most_states, Meter& meter, Host& host) {
  PricedTables(problem, meter, host).run(most_states);
  host.prove_exhausted();
}

}  // namespace budgetcut::treewidth
