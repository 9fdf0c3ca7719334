// Finds the cells of separated text, without copying any.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace budgetcut::table {

using Offset = std::uint32_t;

// Cell j of row r starts at starts[first[r] + j], and ends one byte before the next entry.
struct Split {
  std::vector<Offset> starts, first, widths, lines;
  Offset open_quote = 0;  // The line of a quote that is never closed, if any.
};

inline bool is_blank(char c) { return c == ' ' || c == '\t' || c == '\0'; }
inline bool is_line_end(char c) { return c == '\n' || c == '\r'; }

inline std::string_view trimmed(std::string_view text) {
  constexpr std::string_view no_break_space = "\xc2\xa0";
  const auto plain = [](std::uint8_t c) { return c > ' ' && c < 0x80; };
  while (!text.empty() && !(plain(text.front()) && plain(text.back()))) {
    if (is_blank(text.front())) {
      text.remove_prefix(1);
    } else if (is_blank(text.back())) {
      text.remove_suffix(1);
    } else if (text.starts_with(no_break_space)) {
      text.remove_prefix(2);
    } else if (text.ends_with(no_break_space)) {
      text.remove_suffix(2);
    } else {
      break;
    }
  }
  return text;
}

// A separator of ' ' stands for any run of spaces and tabs. Rows with nothing in them are left out.
class Splitter {
 public:
  Splitter(std::string_view text, char separator) : text_(text), separator_(separator) {
    for (const char c : {'\n', '\r', separator, separator == ' ' ? '\t' : separator}) {
      ends_cell_[static_cast<std::uint8_t>(c)] = true;
    }
  }

  Split split(std::size_t most_rows) && {
    if (most_rows >= text_.size()) reserve();
    while (at_ < text_.size() && result_.first.size() < most_rows) read_row();
    return std::move(result_);
  }

 private:
  // Growing step by step would copy every entry, and briefly hold it twice.
  void reserve() {
    std::size_t rows = 1, separators = 0;
    for (const char c : text_) rows += c == '\n', separators += c == separator_;
    if (rows + separators > text_.size() / 2) return;  // Mostly blank, so mostly left out.
    result_.starts.reserve(2 * rows + separators);
    for (auto* column : {&result_.first, &result_.widths, &result_.lines}) column->reserve(rows);
  }

  void read_row() {
    const auto first = static_cast<Offset>(result_.starts.size());
    const Offset line = line_;
    bool filled = false;
    do {
      const std::size_t start = at_;
      skip_padding();
      if (separator_ == ' ' && at_row_end()) break;
      if (at_ < text_.size() && text_[at_] == '"') skip_quoted();
      skip_to_cell_end();
      result_.starts.push_back(static_cast<Offset>(start));
      if (!filled) {
        const auto cell = trimmed(text_.substr(start, at_ - start));
        filled = !cell.empty() && cell != "\"\"";
      }
    } while (!at_row_end() && ++at_);
    if (filled) {
      result_.first.push_back(first);
      result_.widths.push_back(static_cast<Offset>(result_.starts.size()) - first);
      result_.lines.push_back(line);
      result_.starts.push_back(static_cast<Offset>(at_ + 1));
    } else {
      result_.starts.resize(first);
    }
    while (at_ < text_.size() && !ends_line(at_)) ++at_;
    ++at_;
    ++line_;
  }

  void skip_to_cell_end() {
    std::size_t i = at_;
    while (i < text_.size() && !ends_cell_[static_cast<std::uint8_t>(text_[i])]) ++i;
    at_ = i;
  }

  void skip_padding() {
    while (at_ < text_.size() && is_blank(text_[at_]) &&
           (separator_ == ' ' || text_[at_] != separator_)) {
      ++at_;
    }
  }

  // A quote that does not enclose the whole cell is an ordinary character.
  void skip_quoted() {
    const std::size_t start = at_;
    Offset breaks = 0;
    for (++at_; at_ < text_.size(); ++at_) {
      breaks += ends_line(at_);
      if (text_[at_] == '"' && (++at_ == text_.size() || text_[at_] != '"')) {
        if (separator_ != ' ') skip_padding();
        if (at_cell_end()) {
          line_ += breaks;
          return;
        }
        break;
      }
    }
    if ((breaks || at_ == text_.size()) && !result_.open_quote) result_.open_quote = line_;
    at_ = start;
  }

  bool ends_line(std::size_t i) const {
    return text_[i] == '\n' ||
           (text_[i] == '\r' && (i + 1 == text_.size() || text_[i + 1] != '\n'));
  }
  bool at_row_end() const { return at_ >= text_.size() || is_line_end(text_[at_]); }
  bool at_cell_end() const {
    return at_ >= text_.size() || ends_cell_[static_cast<std::uint8_t>(text_[at_])];
  }

  std::string_view text_;
  char separator_;
  std::array<bool, 256> ends_cell_{};
  std::size_t at_ = 0;
  Offset line_ = 1;
  Split result_;
};

struct Cells {
  std::string_view text;
  std::span<const Offset> starts, first, widths;

  std::size_t rows() const { return first.size(); }

  // Without padding or quotes; empty past the row's end. Valid until the next call.
  std::string_view at(std::size_t row, std::size_t column) {
    if (column >= widths[row]) return {};
    const Offset* start = &starts[first[row] + column];
    auto cell = trimmed(text.substr(start[0], start[1] - start[0] - 1));
    if (cell.size() < 2 || cell.front() != '"' || cell.back() != '"') return cell;
    cell = trimmed(cell.substr(1, cell.size() - 2));
    if (cell.find('"') == cell.npos) return cell;
    unquoted.clear();
    for (std::size_t i = 0; i < cell.size(); ++i) {
      unquoted += cell[i];
      i += cell.substr(i).starts_with("\"\"");
    }
    return unquoted;
  }

  std::string unquoted = {};
};

}  // namespace budgetcut::table
