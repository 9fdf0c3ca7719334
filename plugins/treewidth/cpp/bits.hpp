// Sides of a few vertices, one bit each.
#pragma once

#include <bit>

#include "meter.hpp"

namespace budgetcut::treewidth {

// A node's *state* has bit j for vertex j of its separator. Its *bag* is the state shifted up by
// one, with the node's own vertex in bit 0. The top bit is never used.
using Bits = std::uint64_t;

inline constexpr int kWidest = 62;

inline Bits low_bits(int count) { return (Bits{1} << count) - 1; }

// Inline, where std::popcount is a library call unless the build names a processor.
inline int count_bits(Bits bits) {
  bits -= bits >> 1 & 0x5555555555555555;
  bits = (bits & 0x3333333333333333) + (bits >> 2 & 0x3333333333333333);
  return static_cast<int>(((bits + (bits >> 4)) & 0x0F0F0F0F0F0F0F0F) * 0x0101010101010101 >> 56);
}

// The bits that `mask` picks, packed together.
inline Bits extract(Bits bits, Bits mask) {
  Bits packed = 0;
  for (int filled = 0; mask;) {
    const int start = std::countr_zero(mask);
    const Bits rest = mask & (mask + (mask & -mask));
    packed |= (bits & (mask ^ rest)) >> (start - filled);
    filled += std::countr_one(mask >> start);
    mask = rest;
  }
  return packed;
}

// The inverse of `extract`.
inline Bits deposit(Bits packed, Bits mask) {
  Bits bits = 0;
  for (; packed; packed >>= 1, mask &= mask - 1) bits |= (packed & 1) * (mask & -mask);
  return bits;
}

// Numbers states in the order that they are first seen.
class StateIndex {
 public:
  static constexpr std::uint32_t kUnseen = ~std::uint32_t{0};

  explicit StateIndex(Meter& meter) : slots_(meter), states_(meter) {}

  void reset(std::size_t most) {
    slots_.assign(std::bit_ceil(2 * most + 2), kUnseen);
    states_.clear();
    states_.reserve(most);
  }

  std::uint32_t find(Bits state) const { return slots_[slot_of(state)]; }

  std::uint32_t add(Bits state) {
    std::uint32_t& number = slots_[slot_of(state)];
    if (number == kUnseen) {
      number = static_cast<std::uint32_t>(states_.size());
      states_.push_back(state);
    }
    return number;
  }

 private:
  std::size_t slot_of(Bits state) const {
    const std::size_t mask = slots_.size() - 1;
    std::size_t slot = state * 0x9E3779B97F4A7C15 >> std::countl_zero(mask);
    while (slots_[slot] != kUnseen && states_[slots_[slot]] != state) slot = (slot + 1) & mask;
    return slot;
  }

  Buffer<std::uint32_t> slots_;
  Buffer<Bits> states_;
};

}  // namespace budgetcut::treewidth
