// The weight and the linear rules of a problem as rows of one form, which contraction keeps.
#pragma once

#include <budgetcut/contraction.hpp>
#include <budgetcut/host.hpp>

namespace budgetcut {

// The amounts of the cut's edges, or of the vertices on side 1, add up to at most `most`.
struct Row {
  bool on_vertices;
  std::vector<Value> amounts;
  Value most;
};

// A side, with its weight and its use of each row.
struct Sample {
  Value weight = 0;
  std::vector<Value> use;
  Side side;
};

struct Linear {
  OwnedGraph graph;  // For `max` the weights are negated, so less is always better.
  std::vector<Row> rows;

  Linear() = default;

  // Rows that every side keeps are left out.
  explicit Linear(const Problem& problem) {
    const Graph& given = problem.graph;
    const auto copy = [](auto values) { return std::vector(values.begin(), values.end()); };
    graph = {given.n, copy(given.u), copy(given.v), copy(given.weight), copy(given.cost)};
    if (problem.maximise) negate(graph.weight);
    add({false, copy(given.cost), problem.budget});
    for (const Limit& limit : problem.limits) add({false, copy(limit.amounts), limit.most});
    std::vector<SideSum> sums = problem.side_sums;
    if (problem.min_side > 0) sums.push_back({problem.vertex_weight, problem.min_side, kMaxTotal});
    for (const SideSum& sum : sums) {
      const Wide total = std::reduce(sum.amounts.begin(), sum.amounts.end());
      const auto narrowed = [](Wide most) {
        return static_cast<Value>(std::clamp<Wide>(most, -kMaxTotal - 1, kMaxTotal));
      };
      Row row{true, copy(sum.amounts), narrowed(std::min<Wide>(sum.most, total - sum.least))};
      add(row);
      negate(row.amounts);
      add({true, std::move(row.amounts), narrowed(-std::max<Wide>(sum.least, total - sum.most))});
    }
  }

  Sample measure(Side side) const {
    Sample sample{0, std::vector<Value>(rows.size()), std::move(side)};
    for (std::size_t edge = 0; edge < graph.u.size(); ++edge) {
      if (sample.side[graph.u[edge]] == sample.side[graph.v[edge]]) continue;
      sample.weight += graph.weight[edge];
      for (std::size_t k = 0; k < rows.size(); ++k) {
        if (!rows[k].on_vertices) sample.use[k] += rows[k].amounts[edge];
      }
    }
    for (std::size_t k = 0; k < rows.size(); ++k) {
      if (!rows[k].on_vertices) continue;
      const std::vector<Value>& amounts = rows[k].amounts;
      sample.use[k] =
          std::inner_product(amounts.begin(), amounts.end(), sample.side.begin(), Value{0});
    }
    return sample;
  }

  // Moves the vertex to the other side. The adjacency is this graph's.
  void flip(const Adjacency& adjacency, Vertex vertex, Sample& sample) const {
    const std::uint8_t side = sample.side[vertex] ^= 1;
    const auto change = [&](const std::vector<Value>& amounts) {
      Value sum = 0;
      for (const Arc arc : adjacency[vertex])
        sum += sample.side[arc.head] != side ? amounts[arc.edge] : -amounts[arc.edge];
      return sum;
    };
    sample.weight += change(graph.weight);
    for (std::size_t k = 0; k < rows.size(); ++k) {
      const Row& row = rows[k];
      sample.use[k] +=
          row.on_vertices ? (side ? 1 : -1) * row.amounts[vertex] : change(row.amounts);
    }
  }

  bool allows(std::span<const Value> use) const {
    return std::ranges::equal(use, rows, std::less_equal{}, {}, &Row::most);
  }

  // Labels that no vertex has become vertices without edges.
  Linear contracted(const Labels& labels) const {
    Linear result;
    std::vector<Edge> image;
    result.graph = contract(graph.view(), labels.count, labels.of, &image);
    for (const Row& row : rows) {
      const std::vector<std::int32_t>& into = row.on_vertices ? labels.of : image;
      std::vector<Value> sums(row.on_vertices ? labels.count : result.graph.u.size());
      for (std::size_t at = 0; at < into.size(); ++at) {
        if (into[at] >= 0) sums[into[at]] += row.amounts[at];
      }
      result.rows.push_back({row.on_vertices, std::move(sums), row.most});
    }
    return result;
  }

  // Whether the edge alone breaks a row.
  bool is_too_dear(Edge edge) const {
    return std::ranges::any_of(
        rows, [&](const Row& row) { return !row.on_vertices && row.amounts[edge] > row.most; });
  }

 private:
  static void negate(std::vector<Value>& values) {
    for (Value& value : values) value = -value;
  }

  void add(Row row) {
    Value largest = 0;
    for (const Value amount : row.amounts) largest += std::max<Value>(amount, 0);
    if (largest > row.most) rows.push_back(std::move(row));
  }
};

// The sum of the values' sizes.
inline Value magnitude(std::span<const Value> values) {
  Value sum = 0;
  for (const Value value : values) sum += std::abs(value);
  return sum;
}

}  // namespace budgetcut
