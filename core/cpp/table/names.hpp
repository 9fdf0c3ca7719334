// Numbers distinct names in the order in which they first appear.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace budgetcut::table {

class Names {
 public:
  std::int32_t size() const { return static_cast<std::int32_t>(starts_.size()) - 1; }

  std::string_view operator[](std::int32_t number) const {
    return {letters_.data() + starts_[number], starts_[number + 1] - starts_[number]};
  }

  std::int32_t number(std::string_view name) {
    if (2 * starts_.size() > slots_.size()) grow();
    const auto hash = static_cast<std::uint32_t>(std::hash<std::string_view>{}(name));
    std::size_t i = wrapped(hash);
    for (; slots_[i].number >= 0; i = wrapped(i + 1)) {
      if (slots_[i].hash == hash && (*this)[slots_[i].number] == name) return slots_[i].number;
    }
    slots_[i] = {hash, size()};
    letters_ += name;
    starts_.push_back(static_cast<std::uint32_t>(letters_.size()));
    return slots_[i].number;
  }

 private:
  struct Slot {
    std::uint32_t hash = 0;
    std::int32_t number = -1;
  };

  std::size_t wrapped(std::size_t i) const { return i & (slots_.size() - 1); }

  void grow() {
    std::vector<Slot> old(2 * slots_.size());
    old.swap(slots_);
    for (const Slot slot : old) {
      if (slot.number < 0) continue;
      std::size_t i = wrapped(slot.hash);
      while (slots_[i].number >= 0) i = wrapped(i + 1);
      slots_[i] = slot;
    }
  }

  std::vector<Slot> slots_ = std::vector<Slot>(64);
  std::vector<std::uint32_t> starts_ = {0};
  std::string letters_;
};

}  // namespace budgetcut::table
