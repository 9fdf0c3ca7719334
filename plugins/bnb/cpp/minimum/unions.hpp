// Lists the sides that fall into several components, as unions of connected sets that do not touch.
#pragma once

#include <budgetcut/host.hpp>

namespace budgetcut {

class Unions {
 public:
  Unions(const Adjacency& adjacency, Host& host)
      : adjacency_(adjacency), host_(host), taken_(adjacency.first.size() - 1) {}

  std::size_t bytes() const { return bytes_; }

  void add(std::span<const Vertex> members, Point boundary) {
    sets_.push_back({{members.begin(), members.end()}, boundary});
    bytes_ += members.size_bytes() + 2 * sizeof(Set);
  }

  // Calls `visit(members, boundary)` for each union of two sets or more whose boundary is within
  // the ceiling. The visitor may lower that.
  template <class Visitor>
  void list(const Point& ceiling, Visitor&& visit) {
    std::ranges::stable_sort(sets_, {}, [](const Set& set) { return set.boundary.cost; });
    for (std::size_t next = 0; !host_.stopped(); ++next) {
      if (next == sets_.size() || sets_[next].boundary.cost > ceiling.cost - boundary_.cost) {
        if (chosen_.empty()) return;
        next = drop_last();
      } else if (boundary_.weight + sets_[next].boundary.weight <= ceiling.weight &&
                 is_apart(sets_[next])) {
        take(next);
        if (chosen_.size() > 1) visit(std::span<const Vertex>(members_), boundary_);
      }
    }
  }

 private:
  struct Set {
    std::vector<Vertex> members;
    Point boundary;
  };

  bool is_apart(const Set& set) {
    return std::ranges::none_of(set.members, [&](Vertex vertex) {
      host_.stopped(std::ssize(adjacency_[vertex]));
      return taken_[vertex] ||
             std::ranges::any_of(adjacency_[vertex], [&](Arc arc) { return taken_[arc.head]; });
    });
  }

  void take(std::size_t index) {
    chosen_.push_back(index);
    boundary_ += sets_[index].boundary;
    for (const Vertex vertex : sets_[index].members) taken_[members_.emplace_back(vertex)] = 1;
  }

  std::size_t drop_last() {
    const std::size_t index = chosen_.back();
    chosen_.pop_back();
    boundary_ -= sets_[index].boundary;
    for (const Vertex vertex : sets_[index].members) taken_[vertex] = 0;
    members_.resize(members_.size() - sets_[index].members.size());
    return index;
  }

  const Adjacency& adjacency_;
  Host& host_;
  std::vector<Set> sets_;
  std::size_t bytes_ = 0;
  std::vector<std::size_t> chosen_;
  std::vector<Vertex> members_;
  Side taken_;
  Point boundary_;
};

}  // namespace budgetcut
