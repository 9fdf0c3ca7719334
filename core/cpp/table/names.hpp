// Numbers distinct names in the order in which they first appear.
#pragma once

#include <bit>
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

  // Looking names up is mostly waiting for memory, so ask for a slot some rows before it is due.
  void expect(std::string_view name) const { __builtin_prefetch(&slots_[home(key_of(name))]); }

  std::int32_t number(std::string_view name) {
    if (2 * starts_.size() > slots_.size()) grow();
    const std::uint64_t key = key_of(name);
    std::size_t i = home(key);
    for (; slots_[i].number >= 0; i = next(i)) {
      const Slot& slot = slots_[i];
      if (slot.key == key && (name.size() < 8 || (*this)[slot.number] == name)) return slot.number;
    }
    slots_[i] = {key, size()};
    letters_ += name;
    starts_.push_back(static_cast<std::uint32_t>(letters_.size()));
    return slots_[i].number;
  }

 private:
  struct Slot {
    std::uint64_t key = 0;
    std::int32_t number = -1;
  };

  // A short name is its own key, which saves looking at its letters again.
  static std::uint64_t key_of(std::string_view name) {
    if (name.size() >= 8) return std::hash<std::string_view>{}(name) | std::uint64_t{1} << 63;
    std::uint64_t key = 1;
    for (const char c : name) key = key << 8 | static_cast<std::uint8_t>(c);
    return key;
  }

  std::size_t home(std::uint64_t key) const {
    return key * 0x9e3779b97f4a7c15 >> (64 - std::countr_zero(slots_.size()));
  }
  std::size_t next(std::size_t i) const { return (i + 1) & (slots_.size() - 1); }

  void grow() {
    std::vector<Slot> old(2 * slots_.size());
    old.swap(slots_);
    for (const Slot slot : old) {
      if (slot.number < 0) continue;
      std::size_t i = home(slot.key);
      while (slots_[i].number >= 0) i = next(i);
      slots_[i] = slot;
    }
  }

  std::vector<Slot> slots_ = std::vector<Slot>(64);
  std::vector<std::uint32_t> starts_ = {0};
  std::string letters_;
};

}  // namespace budgetcut::table
