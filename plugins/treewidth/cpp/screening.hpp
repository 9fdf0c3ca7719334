// Quick ways to tell that a graph is too wide, without ordering all of it.
#pragma once

#include <budgetcut/host.hpp>

namespace budgetcut::treewidth {

// For a small graph, by least degree on rows of bits. False for any other.
bool small_and_hopeless(const Problem& problem, double most_states);

// The part of a large graph that a breadth-first search meets first, without the terminals. It is
// no wider than the whole.
OwnedGraph ball(const Problem& problem, const Adjacency& adjacency, Vertex size);

}  // namespace budgetcut::treewidth
