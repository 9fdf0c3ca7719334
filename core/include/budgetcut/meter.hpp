// Counts a method's own work, so that it gives up at the same point on every machine.
#pragma once

#include <budgetcut/host.hpp>

namespace budgetcut {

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

// For a search in passes whose goal moves by steps. Aims at about twice the work in each pass, so
// that none is much dearer than it had to be.
inline Wide next_step(Wide step, std::int64_t work, std::int64_t work_before) {
  if (4 * work < 5 * work_before) return 4 * step;
  if (work < 2 * work_before) return 2 * step;
  return work < 5 * work_before ? step : (step + 1) / 2;
}

}  // namespace budgetcut
