#pragma once

#include "kernel/shape/polyhedron.hpp"
#include "kernel/support/context.hpp"

namespace ifckernel::kernel {

/// Joins all points within `tolerance` of each other.
void weld(Polyhedron& polyhedron, double tolerance);

/// Joins the ends of each edge that is no longer than `tolerance`. Returns whether there were any.
bool collapse_short_edges(Polyhedron& polyhedron, double tolerance);

/// Joins the points on a border that lie within `tolerance`, and leaves fine detail elsewhere alone. Returns whether it
/// joined any.
bool weld_borders(Polyhedron& polyhedron, double tolerance);

/// Closes gaps of up to `tolerance` between borders, but moves no point by more than a fraction of the edges that meet
/// there. Returns the furthest that it moved one.
double weld_gaps(Polyhedron& polyhedron, double tolerance, const Context& context);

/// The points of the edges that are not balanced, ascending.
std::vector<Index> border_points(const Polyhedron& polyhedron);

/// Splits each border edge at the border points within `tolerance` of it. Returns whether it split any.
bool split_at_t_junctions(Polyhedron& polyhedron, double tolerance, const Context& context = {});

/// Drops corners that repeat a point or only lead out and back, and then loops and faces with nothing left.
void drop_collapsed_corners(Polyhedron& polyhedron);

}  // namespace ifckernel::kernel
