// Counts a method's own work, so that it gives up at the same point on every machine.
#pragma once

#include <budgetcut/host.hpp>

namespace budgetcut {

// What a step may spend on the cheapest of the best cuts, which can be a hard problem of its own.
inline constexpr std::int64_t kWorkForTies = 2'000'000;

// A unit of work is about one arc touched. The host is told of all of it.
class Meter {
 public:
  explicit Meter(Host& host, std::int64_t limit = INT64_MAX) : host_(host), limit_(limit) {}

  std::int64_t spent() const { return spent_; }
  void set_limit(std::int64_t limit) { limit_ = limit; }
  bool over_limit() const { return spent_ > limit_; }
  bool stopped() { return !spend(0); }

  // False once the work is over the limit, or the host has stopped.
  bool spend(std::int64_t work) {
    spent_ += work;
    return !host_.stopped(work) && !over_limit();
  }

 private:
  Host& host_;
  std::int64_t spent_ = 0, limit_;
};

// How far the goal of a search in passes moves, as in iterative deepening. It aims at `growth`
// times the work in each pass, so that none takes much longer than it had to.
class GoalStep {
 public:
  explicit GoalStep(Wide size = 1, int growth = 2) : size_(size), growth_(growth) {}

  Value goal(Value bound, Value cutoff) const {
    // A last sliver would take a whole pass of its own.
    return 3 * size_ >= 2 * (Wide{cutoff} - bound) ? cutoff : static_cast<Value>(bound + size_);
  }

  // After each pass, with the work that it took.
  void adapt(std::int64_t work) {
    work = std::max<std::int64_t>(work, 1);
    const std::int64_t before = last_work_ ? last_work_ : work;
    last_work_ = work;
    if (2 * work >= 5 * growth_ * before) {
      size_ = (size_ + 1) / 2;
    } else if (work < growth_ * before) {
      size_ *= 4 * work < 5 * before ? 4 : 2;
    }
  }

 private:
  Wide size_;
  int growth_;
  std::int64_t last_work_ = 0;
};

}  // namespace budgetcut
