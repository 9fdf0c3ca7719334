// Searches end by work done, not by the clock, so that a seed fixes their result.
#pragma once

#include <budgetcut/host.hpp>

namespace budgetcut::local {

// A unit of work is about one link touched.
class Meter {
 public:
  explicit Meter(Host& host) : host_(host) {}

  std::int64_t spent() const { return spent_; }
  bool stopped() { return host_.stopped(0); }

  // False once the host wants the search to stop.
  bool spend(std::int64_t work) {
    spent_ += work;
    return !host_.stopped(work);
  }

 private:
  Host& host_;
  std::int64_t spent_ = 0;
};

}  // namespace budgetcut::local
