// A few good cuts, and how they are combined.
#pragma once

#include "multilevel.hpp"

namespace budgetcut::local {

inline constexpr Rank kWorst{kMaxTotal + 1};

struct Member {
  Rank rank;
  Side side;
  double price;  // Children inherit it, so that prices that do well spread.
};

class Population {
 public:
  Population(const Landscape& landscape, Random& random, Meter& meter)
      : landscape_(landscape), random_(random), meter_(meter) {}

  std::size_t size() const { return members_.size(); }
  bool stale() const { return failures_ > kFailuresBeforeRestart; }
  Rank best() const { return std::ranges::min_element(members_, by_rank)->rank; }
  void add(Member member) {
    members_.push_back(std::move(member));
    failures_ = 0;
  }
  void clear() {
    members_.clear();
    failures_ = 0;
  }

  Member breed() {
    const int first = random_.below(size());
    const auto second = (first + 1 + random_.below(size() - 1)) % size();
    const auto [better, worse] = std::minmax(members_[first], members_[second], by_rank);
    const double price = better.price * random_.factor(landscape_.maximise ? 1.3 : 2);
    const Split split =
        Multilevel(price, random_, meter_).combine(landscape_, better.side, worse.side);
    const Member child{split.rank(), split.side(), price};
    failures_ = child.rank < best() ? 0 : failures_ + 1;
    admit(child);
    return child;
  }

 private:
  static constexpr int kFailuresBeforeRestart = 20;

  static bool by_rank(const Member& left, const Member& right) { return left.rank < right.rank; }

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

}  // namespace budgetcut::local
