// Counts memory and work, and ends a computation that has had too much of either.
#pragma once

#include <budgetcut/meter.hpp>
#include <memory>
#include <utility>

namespace budgetcut::treewidth {

enum class Ending { kFinished, kCheapest, kStopped, kTooWide, kOutOfMemory, kTooMuchWork };

struct Resources {
  std::int64_t states;  // Of all tables together.
  std::int64_t bytes;
  std::int64_t work;
};

// Throws the `Ending`.
class Meter {
 public:
  Meter(Host& host, Resources resources)
      : work_(host, resources.work), most_bytes_(resources.bytes) {}

  std::int64_t states = 0, labels = 0;  // For the record.

  std::int64_t work() const { return work_.spent(); }
  void allow_only(std::int64_t more_work) { work_.set_limit(work() + more_work); }

  void spend(std::size_t work) {
    if (!work_.spend(work)) throw work_.over_limit() ? Ending::kTooMuchWork : Ending::kStopped;
  }
  void take(std::size_t bytes) {
    if (std::cmp_greater(bytes, most_bytes_ - bytes_)) throw Ending::kOutOfMemory;
    bytes_ += bytes;
  }
  void give_back(std::size_t bytes) { bytes_ -= bytes; }

 private:
  budgetcut::Meter work_;
  std::int64_t most_bytes_, bytes_ = 0;
};

template <class T>
struct Metered {
  using value_type = T;
  Meter* meter;

  Metered(Meter& owner) : meter(&owner) {}
  template <class Other>
  Metered(Metered<Other> other) : meter(other.meter) {}

  T* allocate(std::size_t count) {
    meter->take(count * sizeof(T));
    return std::allocator<T>().allocate(count);
  }
  void deallocate(T* items, std::size_t count) {
    meter->give_back(count * sizeof(T));
    std::allocator<T>().deallocate(items, count);
  }
  // Resizing leaves plain data unset, so that pages are first touched when they are filled.
  template <class Item>
  void construct(Item* item) {
    ::new (static_cast<void*>(item)) Item;
  }
  friend bool operator==(Metered, Metered) = default;
};

template <class T>
using Buffer = std::vector<T, Metered<T>>;

}  // namespace budgetcut::treewidth
