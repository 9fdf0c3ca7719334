#include "evolution.hpp"

#include "annealing.hpp"
#include "multilevel.hpp"
#include "tabu.hpp"

namespace budgetcut::local {
namespace {

constexpr std::size_t kPopulation = 8;
constexpr double kShareForCreating = 0.6;
constexpr double kShareForOneAnnealing = 1.0 / 16;
constexpr int kFailuresBeforeRestart = 20;
constexpr int kEnoughConfirmations = 8;
constexpr Rank kWorst{kMaxTotal + 1};

struct Member {
  Rank rank;
  Side side;
  double price;  // Children inherit it, so that prices that do well spread.
};

bool by_rank(const Member& left, const Member& right) { return left.rank < right.rank; }

// Makes cuts from nothing, by annealing or by partitioning, and learns the price for each.
class Creator {
 public:
  Creator(const Landscape& landscape, double price, double work, Random& random, Meter& meter)
      : landscape_(landscape),
        mean_price_(price),
        sweeps_(static_cast<int>(std::clamp(kShareForOneAnnealing * work / landscape.size(), 10.0,
                                            2.0 * landscape.n + 10))),
        annealing_{price},
        partitioning_{price},
        random_(random),
        meter_(meter) {}

  Member create() {
    const bool annealing = should_anneal();
    Member member = annealing ? annealed() : partitioned();
    Rank& best = (annealing ? annealing_ : partitioning_).best;
    best = std::min(best, member.rank);
    ++made_;
    return member;
  }

 private:
  struct Method {
    double price;
    Rank best = kWorst;
  };

  // Partitioning usually wins for `min`, unless the graph has no regions. For `max` under limits,
  // a mixture beats either.
  bool should_anneal() const {
    if (!landscape_.maximise) return made_ == 1 || annealing_.best < partitioning_.best;
    if (made_ > 0 && !annealing_.best.feasible()) return made_ % 8 == 0;
    return made_ % 2 == 0 || !landscape_.limits.binding;
  }

  Member partitioned() {
    double& usual = partitioning_.price;
    const double price = usual * random_.factor(landscape_.maximise ? 2 : 4);
    Multilevel multilevel(price, random_, meter_);
    // Merging would hide a side that is best made of many scattered vertices.
    const bool scattered = made_ == 3 && landscape_.limits.least_load > 1;
    const Split split = scattered ? multilevel.grow(landscape_) : multilevel.create(landscape_);
    usual =
        std::clamp(usual * (split.rank().excess ? 4 : 0.7), mean_price_ / 16, mean_price_ * 256);
    return {split.rank(), split.side(), price};
  }

  Member annealed() {
    Split split(landscape_, Side(landscape_.n));
    const double price = anneal(split, annealing_.price, sweeps_, random_, meter_);
    Multilevel(price, random_, meter_).refine(split);
    if (landscape_.n <= kMostGroupsForTabu) {
      tabu_search(split, price, 10 * landscape_.n, random_, meter_);
    }
    annealing_.price = std::clamp(price, mean_price_ / 1e6, mean_price_ * 1e6);
    if (landscape_.maximise && split.rank().feasible()) partitioning_.price = annealing_.price;
    return {split.rank(), split.side(), price};
  }

  const Landscape& landscape_;
  double mean_price_;
  int sweeps_;
  Method annealing_, partitioning_;
  std::int64_t made_ = 0;
  Random& random_;
  Meter& meter_;
};

class Population {
 public:
  Population(const Landscape& landscape, Random& random, Meter& meter)
      : landscape_(landscape), random_(random), meter_(meter) {}

  std::size_t size() const { return members_.size(); }
  bool stale() const { return failures_ > kFailuresBeforeRestart; }
  Rank best() const { return std::ranges::min_element(members_, by_rank)->rank; }
  void add(Member member) { members_.push_back(std::move(member)); }
  void clear() {
    members_.clear();
    failures_ = 0;
  }

  Member breed() {
    const int first = random_.below(size());
    const auto second = (first + 1 + random_.below(size() - 1)) % size();
    const auto [better, worse] = std::minmax(members_[first], members_[second], by_rank);
    const double price = better.price * random_.factor(2);
    const Split split =
        Multilevel(price, random_, meter_).combine(landscape_, better.side, worse.side);
    const Member child{split.rank(), split.side(), price};
    failures_ = child.rank < best() ? 0 : failures_ + 1;
    admit(child);
    return child;
  }

 private:
  // The child replaces the most similar member that is no better, which keeps the others diverse.
  void admit(const Member& child) {
    Member* closest = nullptr;
    std::int64_t least = 0;
    for (Member& member : members_) {
      if (member.rank < child.rank) continue;
      const std::int64_t apart = distance(member.side, child.side);
      if (!closest || apart < least) closest = &member, least = apart;
    }
    if (closest) *closest = child;
  }

  // The number of links that only one of the two cuts.
  std::int64_t distance(const Side& left, const Side& right) {
    std::int64_t apart = 0;
    for (Vertex group = 0; group < landscape_.n; ++group) {
      if (left[group] == right[group]) continue;
      for (const Link& link : landscape_[group]) apart += left[link.head] == right[link.head];
    }
    meter_.spend(landscape_.size());
    return apart;
  }

  const Landscape& landscape_;
  Random& random_;
  Meter& meter_;
  std::vector<Member> members_;
  int failures_ = 0;
};

// Tiny graphs have few cuts, and on large ones a little work for each link already takes long.
double allowance(const Landscape& landscape, double effort) {
  const double smallness = std::min(1.0, landscape.n / 100.0);
  return effort * 3e5 * std::sqrt(landscape.size()) * smallness * smallness;
}

}  // namespace

std::int64_t evolve(const Problem& problem, Side start, double effort, std::uint64_t seed,
                    const Report& report, Host& host) {
  bool warm = !start.empty();
  start.resize(problem.graph.n);
  if (problem.has_terminals()) start[problem.source] = 1;
  const Folding folding = fold(problem, std::move(start));
  const Landscape& landscape = folding.landscape;
  const double work = allowance(landscape, effort);
  Meter meter(host);
  Random random(seed);
  Creator creator(landscape, exchange_rate(problem.graph.total()), work, random, meter);
  Population population(landscape, random, meter);

  Rank best = kWorst;
  int confirmations = 0;  // Populations that ended on `best`.
  do {
    const bool filling = population.size() < 2 || (population.size() < kPopulation &&
                                                   meter.spent() < kShareForCreating * work);
    const Member child = filling ? creator.create() : population.breed();
    if (filling) population.add(child);
    if (std::exchange(warm, false)) {
      population.add({landscape.limits.rank(landscape.base), Side(landscape.n), child.price});
    }
    if (child.rank < best) {
      best = child.rank;
      confirmations = 0;
      if (best.feasible() && !report(folding.unfold(child.side))) break;
    }
    if (population.stale()) {
      confirmations += population.best() == best;
      population.clear();
    }
  } while (meter.spend(200) && meter.spent() < work && confirmations < kEnoughConfirmations);
  return meter.spent();
}

}  // namespace budgetcut::local
