#include "priced.hpp"

#include <budgetcut/links.hpp>
#include <budgetcut/multipliers.hpp>

#include "beam.hpp"
#include "listing.hpp"
#include "table.hpp"

namespace budgetcut::treewidth {
namespace {

constexpr int kFirstBits = 10, kMoreBits = 3;

class PricedTables {
 public:
  PricedTables(const Problem& given, Meter& meter, Host& host)
      : meter_(meter), host_(host), sign_(given.maximise ? -1 : 1), links_(links_of(given)) {
    const Linear whole(given);
    labels_ = pieces_of(given.graph, [&](Edge edge) { return whole.is_too_dear(edge); });
    linear_ = whole.contracted(labels_);
    problem_.graph = linear_.graph.view();
    // Without terminals a mirror image is as good, so any vertex can be the source.
    problem_.source =
        given.has_terminals() ? labels_.of[given.source] : busiest_vertex(problem_.graph);
    if (given.has_terminals()) problem_.target = labels_.of[given.target];
    bound_ = 0;
    cutoff_ = 1;
    for (const Value weight : linear_.graph.weight) (weight < 0 ? bound_ : cutoff_) += weight;
    if (const auto cutoff = host.cutoff()) cutoff_ = std::min(cutoff_, sign_ * *cutoff);
    multipliers_ = Multipliers(linear_);
  }

  // Where exact tables would be large, each round has larger inexact ones and a broader beam.
  void run(std::size_t most_states) {
    if (labels_.count == 1 || problem_.source == problem_.target) return;
    std::optional<Order> order;
    for (int bits = kFirstBits; bound_ < cutoff_; bits += kMoreBits) {
      const double most = order ? order->states : std::numeric_limits<double>::max();
      if (auto other = find_order(problem_, most, meter_.work() / 32, meter_))
        order = std::move(other);
      if (!order) throw Ending::kTooWide;
      Tree tree(problem_, *order, meter_);
      const Plan plan(tree, order->states < 2 << bits << 3 ? kWidest : bits, meter_);
      if (plan.states > most_states) throw Ending::kOutOfMemory;
      Table table(tree, plan, meter_);
      close_gap(tree, table, std::size_t{1} << bits >> 3);
    }
  }

 private:
  void close_gap(Tree& tree, Table& table, std::size_t breadth) {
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
      raise(prices.bound(exact(table, least)));
      return Priced{std::move(side), exact(table, relaxation->least())};
    };
    multipliers_.bound = -kMaxTotal;
    const Value unreachable = kMaxTotal + 2;
    const auto priced = multipliers_.raise(linear_, table.plan().splits > 0 ? unreachable : cutoff_,
                                           0, oracle, [&](const Sample& sample) { offer(sample); });
    const Prices& prices = priced->first;
    if (bound_ >= cutoff_) return;
    widen(breadth);
    const Value provable = beam ? prices.bound(exact(table, complete_below())) : cutoff_;
    Value reached = std::max(bound_, prices.bound(exact(table, relaxation->least())));
    raise(std::min(reached, provable));

    Listing listing(tree, *relaxation, linear_, meter_);
    // A beam's listing stops once it has doubled the work, since a better one may yet come.
    const std::int64_t most_work = beam ? 2 * meter_.work() : kMaxTotal;
    const Value edge_weight = magnitude(linear_.graph.weight) / std::ssize(tree.nodes);
    Wide step = 1 + edge_weight / 256;
    for (std::int64_t work_before = 0; reached < cutoff_ && meter_.work() < most_work;) {
      const std::int64_t started = meter_.work();
      reached = static_cast<Value>(std::min<Wide>(reached + step, cutoff_));
      Value limit = prices.ceiling(reached) >> table.price.shift;
      listing.run(limit, [&](const Sample& sample) {
        if (!offer(sample)) return;
        // Nothing is lighter than the bound, however many cuts tie with it.
        limit = cutoff_ <= bound_ ? -kMaxTotal
                                  : std::min(limit, prices.ceiling(cutoff_) >> table.price.shift);
      });
      raise(std::min(reached, provable));
      const std::int64_t work = meter_.work() - started;
      step = next_step(step, work, work_before ? work_before : work);
      work_before = work;
    }
  }

  // Inexact tables may count in a coarser unit.
  static Value exact(const Table& table, Value price) {
    return static_cast<Value>(
        std::min<Wide>(Wide{price} * (Wide{1} << table.price.shift), kMaxTotal));
  }

  void raise(Value bound) {
    if ((bound = std::min(bound, cutoff_)) <= bound_) return;
    if ((bound_ = bound) < cutoff_) host_.prove(sign_ * bound_);
  }

  bool offer(const Sample& sample) {
    if (sample.weight >= cutoff_ || !linear_.allows(sample.use)) return false;
    const Side side = lift(sample.side, labels_.of);
    meter_.spend(side.size() + 2 * links_.graph.u.size());
    if (std::ranges::count(side, 0) == 0 || !links_.allows(side) || !host_.offer(side))
      return false;
    // A host that lists several cuts does not yet ask for one that beats this.
    if (const auto cutoff = host_.cutoff()) cutoff_ = sign_ * *cutoff;
    return true;
  }

  Meter& meter_;
  Host& host_;
  Value sign_;
  LinkGraph links_;
  Labels labels_;
  Linear linear_;
  Problem problem_;  // Only its graph and terminals, for the tree.
  Multipliers multipliers_;
  Value bound_, cutoff_;
};

}  // namespace

void solve_by_prices(const Problem& problem, std::size_t most_states, Meter& meter, Host& host) {
  PricedTables(problem, meter, host).run(most_states);
  host.prove_exhausted();
}

}  // namespace budgetcut::treewidth
