// The weight and the linear rules of a problem as rows of one form, which contraction keeps.
#pragma once

#include <bit>
#include <budgetcut/contraction.hpp>
#include <budgetcut/host.hpp>

namespace budgetcut {

// The sum of the values' sizes.
inline Value magnitude(std::span<const Value> values) {
  Value sum = 0;
  for (const Value value : values) sum += std::abs(value);
  return sum;
}

// 0 if all the values are.
inline Value common_divisor(std::span<const Value> values) {
  Value divisor = 0;
  for (const Value value : values) {
    if ((divisor = std::gcd(divisor, value)) == 1) break;
  }
  return divisor;
}

inline std::vector<Value> negated(std::vector<Value> values) {
  for (Value& value : values) value = -value;
  return values;
}

// The sum of `edges` over the cut and of `vertices` over side 1, which is the row's use, is at most
// `most`. Amounts have any sign, and an empty list stands for zeros.
struct Row {
  std::vector<Value> edges, vertices;
  Value most;

  friend bool operator==(const Row&, const Row&) = default;

  Value size() const { return magnitude(edges) + magnitude(vertices); }
  Value least_use() const {
    return sum_of([](Value amount) { return std::min<Value>(amount, 0); });
  }
  Value most_use() const {
    return sum_of([](Value amount) { return std::max<Value>(amount, 0); });
  }

  // Whether every part of a cut that keeps the row keeps it too.
  bool is_monotone() const { return vertices.empty() && least_use() == 0; }

  // The same demand on side 0.
  Row mirrored() const {
    const Value total = std::reduce(vertices.begin(), vertices.end());
    return {edges, negated(vertices), narrowed(Wide{most} - total)};
  }

  // No use lies beyond this range.
  static Value narrowed(Wide most) {
    return static_cast<Value>(std::clamp<Wide>(most, -kMaxTotal - 1, kMaxTotal));
  }

 private:
  template <class Part>
  Value sum_of(Part part) const {
    return std::transform_reduce(edges.begin(), edges.end(), Value{0}, std::plus{}, part) +
           std::transform_reduce(vertices.begin(), vertices.end(), Value{0}, std::plus{}, part);
  }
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

  // Leaves out `problem.rows`, which `orientations` adds. So a row here is either monotone, or on
  // vertices alone and next to its mirror image.
  explicit Linear(const Problem& problem) {
    const Graph& given = problem.graph;
    graph = {given.n,          copy(given.u),      copy(given.v), copy(given.weight),
             copy(given.cost), copy(given.one_way)};
    if (problem.maximise) graph.weight = negated(std::move(graph.weight));
    add({copy(given.cost), {}, problem.budget});
    for (const Limit& limit : problem.limits) add({copy(limit.amounts), {}, limit.most});
    std::vector<SideSum> sums = problem.side_sums;
    if (problem.min_side > 0) sums.push_back({problem.vertex_weight, problem.min_side, kMaxTotal});
    for (const SideSum& sum : sums) {
      const Wide total = std::reduce(sum.amounts.begin(), sum.amounts.end());
      const Row row{
          {}, copy(sum.amounts), Row::narrowed(std::min<Wide>(sum.most, total - sum.least))};
      add(row);
      add(row.mirrored());
    }
  }

  // With side 1 as the first side.
  void add_rule(const LinearRule& rule) {
    add({copy(rule.edges), copy(rule.vertices), Row::narrowed(rule.most)});
    add({negated(copy(rule.edges)), negated(copy(rule.vertices)),
         Row::narrowed(-Wide{rule.least})});
  }

  Sample measure(Side side) const {
    Sample sample{0, {}, std::move(side)};
    for (const Row& row : rows) {
      sample.use.push_back(std::inner_product(row.vertices.begin(), row.vertices.end(),
                                              sample.side.begin(), Value{0}));
    }
    const Graph view = graph.view();
    for (Edge edge = 0; edge < view.m(); ++edge) {
      if (view.is_cut(edge, sample.side)) count_as_cut(edge, sample);
    }
    return sample;
  }

  void count_as_cut(Edge edge, Sample& sample) const {
    sample.weight += graph.weight[edge];
    for (std::size_t k = 0; k < rows.size(); ++k) {
      if (!rows[k].edges.empty()) sample.use[k] += rows[k].edges[edge];
    }
  }

  // What moving the vertex would add, without direction. The adjacency is this graph's.
  Value weight_change(const Adjacency& adjacency, Vertex vertex, const Side& side) const {
    return change(graph.weight, adjacency, vertex, side);
  }
  Value use_change(std::size_t k, const Adjacency& adjacency, Vertex vertex,
                   const Side& side) const {
    const Row& row = rows[k];
    return (row.edges.empty() ? 0 : change(row.edges, adjacency, vertex, side)) +
           (row.vertices.empty() ? 0 : (1 - 2 * side[vertex]) * row.vertices[vertex]);
  }

  void flip(const Adjacency& adjacency, Vertex vertex, Sample& sample) const {
    sample.weight += weight_change(adjacency, vertex, sample.side);
    for (std::size_t k = 0; k < rows.size(); ++k)
      sample.use[k] += use_change(k, adjacency, vertex, sample.side);
    sample.side[vertex] ^= 1;
  }

  bool allows(std::span<const Value> use) const {
    return std::ranges::equal(use, rows, std::less_equal{}, {}, &Row::most);
  }

  // Divides the sum of such amounts for every split. That sum counts the degrees on side 1, less
  // twice the edges within it, so it is even if they all are, as on a torus.
  Value divisor(std::span<const Value> edges, std::span<const Value> vertices = {}) const {
    const Value common = std::gcd(common_divisor(edges), common_divisor(vertices));
    if (common == 0 || !graph.one_way.empty()) return std::max<Value>(common, 1);
    const auto is_odd = [&](Value amount) {
      return (amount >> std::countr_zero(0ULL + common)) & 1;
    };
    Side odd(graph.n);
    std::ranges::transform(vertices, odd.begin(), is_odd);
    for (std::size_t edge = 0; edge < edges.size(); ++edge) {
      odd[graph.u[edge]] ^= is_odd(edges[edge]);
      odd[graph.v[edge]] ^= is_odd(edges[edge]);
    }
    return std::ranges::count(odd, 1) || common > kMaxTotal / 2 ? common : 2 * common;
  }

  // Lowers each limit to a multiple of its divisor. That holds only for splits into two sides.
  void round_limits_down() {
    for (Row& row : rows) {
      const Value unit = divisor(row.edges, row.vertices);
      row.most = Row::narrowed(Wide{row.most} - (row.most % unit + unit) % unit);
    }
  }

  // Labels that no vertex has become vertices without edges.
  Linear contracted(const Labels& labels) const {
    const auto summed = [](const std::vector<Value>& amounts, const auto& into, std::size_t count) {
      std::vector<Value> sums(amounts.empty() ? 0 : count);
      for (std::size_t at = 0; at < amounts.size(); ++at) {
        if (into[at] >= 0) sums[into[at]] += amounts[at];
      }
      return sums;
    };
    Linear result;
    std::vector<Edge> image;
    result.graph = contract(graph.view(), labels.count, labels.of, &image);
    for (const Row& row : rows) {
      result.rows.push_back({summed(row.edges, image, result.graph.u.size()),
                             summed(row.vertices, labels.of, labels.count), row.most});
    }
    return result;
  }

  // Unites the ends of each edge that breaks a row whatever else is cut, and whichever side is
  // the first; or that weighs more than `heaviest`, if no weight is negative.
  UnionFind uncuttable(Value heaviest = kMaxTotal) const {
    UnionFind merged(graph.n);
    // The ends of an arc may still be parted, the other way round.
    if (!graph.one_way.empty()) return merged;
    for (std::size_t edge = 0; edge < graph.u.size(); ++edge) {
      if (graph.weight[edge] > heaviest) merged.unite(graph.u[edge], graph.v[edge]);
    }
    for (const Row& row : rows) {
      const Wide slack = Wide{row.most} - row.least_use();
      for (std::size_t edge = 0; edge < row.edges.size(); ++edge) {
        if (row.edges[edge] > slack) merged.unite(graph.u[edge], graph.v[edge]);
      }
    }
    return merged;
  }

 private:
  static Value change(const std::vector<Value>& amounts, const Adjacency& adjacency, Vertex vertex,
                      const Side& side) {
    Value sum = 0;
    for (const Arc arc : adjacency[vertex])
      sum += (1 - 2 * (side[arc.head] ^ side[vertex])) * amounts[arc.edge];
    return sum;
  }

  template <class T>
  static std::vector<T> copy(std::span<const T> values) {
    return {values.begin(), values.end()};
  }

  // Rows that every side keeps are left out.
  void add(Row row) {
    if (row.most_use() > row.most) rows.push_back(std::move(row));
  }
};

// All the linear rules: once with side 1 as the first side, and once more with side 0 if that is
// allowed and differs. A split keeps the rules if it keeps the rows of one of the two, so a search
// may put any one vertex, or the source, on side 1.
inline std::vector<Linear> orientations(const Problem& problem) {
  std::vector<Linear> both;
  Linear& first = both.emplace_back(problem);
  for (const LinearRule& rule : problem.rows) first.add_rule(rule);
  first.round_limits_down();
  if (!problem.either_side_first) return both;
  std::vector<Row> mirrored;
  for (const Row& row : first.rows) mirrored.push_back(row.mirrored());
  if (std::ranges::is_permutation(mirrored, first.rows)) return both;
  both.push_back(Linear(first));
  both.back().rows = std::move(mirrored);
  return both;
}

}  // namespace budgetcut
