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

}  // namespace budgetcut
