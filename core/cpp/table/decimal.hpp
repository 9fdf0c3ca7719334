// Reads a decimal exactly, as digits times a power of ten.
#pragma once

#include <charconv>
#include <cstdint>
#include <string_view>

namespace budgetcut::table {

// Exponents that mark something other than a finite, non-negative number of up to 19 digits.
enum Mark : std::int16_t { kInfinite = 30000, kMissing, kOtherNumber, kNoNumber };

// The digits end in no zero, and zero has exponent 0.
struct Decimal {
  std::uint64_t digits = 0;
  std::int16_t exponent = 0;
};

// `point` is '.' or ','; the other one, or a space or an apostrophe, may stand between thousands.
// A `point` of 0 means '.' and nothing between thousands.
class DecimalParser {
 public:
  DecimalParser(std::string_view text, char point) : rest_(text), point_(point) {}

  Decimal parse() && {
    if (rest_.empty()) return {0, kMissing};
    const bool negative = take("-");
    if (!negative) take("+");
    if (rest_ == "inf" || rest_ == "Inf") return {0, negative ? kOtherNumber : kInfinite};
    const bool leading_zero = rest_.starts_with('0');
    int count = take_digits();
    if (point_ && count >= 1 && count <= 3 && !leading_zero) {
      while (take_group_mark()) {
        if (take_digits() != 3) return {0, kNoNumber};
      }
    }
    int exponent = 0;
    if (take(point_ == ',' ? "," : ".")) count -= exponent = -take_digits();
    if (count == 0 || !take_exponent(exponent) || !rest_.empty()) return {0, kNoNumber};
    exponent += zeros_;
    if (length_ > 19 || exponent < -kRange || exponent > kRange) return {0, kOtherNumber};
    if (digits_ == 0) return {};
    return negative ? Decimal{0, kOtherNumber} : Decimal{digits_, std::int16_t(exponent)};
  }

 private:
  static constexpr int kRange = 400;

  bool take(std::string_view prefix) {
    if (!rest_.starts_with(prefix)) return false;
    rest_.remove_prefix(prefix.size());
    return true;
  }

  bool take_group_mark() {
    return !rest_.empty() && (take(point_ == ',' ? "." : ",") || take(" ") || take("'") ||
                              take("\xc2\xa0") || take("\xe2\x80\xaf"));
  }

  bool at_digit() const { return !rest_.empty() && rest_[0] >= '0' && rest_[0] <= '9'; }

  // Zeros wait in `zeros_` until another digit follows them.
  int take_digits() {
    int count = 0;
    for (; at_digit(); ++count, rest_.remove_prefix(1)) {
      if (rest_[0] == '0') {
        zeros_ += length_ > 0;
        continue;
      }
      for (length_ += zeros_ + 1; zeros_ > 0; --zeros_) digits_ *= 10;
      digits_ = 10 * digits_ + (rest_[0] - '0');
    }
    return count;
  }

  bool take_exponent(int& exponent) {
    if (!take("e") && !take("E")) return true;
    const bool negative = take("-");
    if (!negative) take("+");
    if (!at_digit()) return false;
    int size = 0;
    for (; at_digit(); rest_.remove_prefix(1)) {
      if (size <= kRange) size = 10 * size + (rest_[0] - '0');
    }
    if (size > kRange) length_ = 20;  // Out of range, even where the digits would make up for it.
    exponent += negative ? -size : size;
    return true;
  }

  std::string_view rest_;
  char point_;
  std::uint64_t digits_ = 0;
  int length_ = 0;
  int zeros_ = 0;
};

inline Decimal parse_decimal(std::string_view text, char point) {
  return DecimalParser(text, point).parse();
}

// A double by its shortest spelling.
inline Decimal shortest_decimal(double value) {
  char text[32];
  const char* end = std::to_chars(text, text + 32, value, std::chars_format::scientific).ptr;
  return parse_decimal({text, end}, 0);
}

}  // namespace budgetcut::table
