/* The steps from a graph to its shortest enclosing walk; docs/walks.md explains them.
 *
 * A source carries a sheet number, and a path carries it on, changed by each crossing of the
 * positive real axis. An edge whose ends disagree joins two paths into one that goes round the
 * origin. In a halved graph the two halves of the real axis are the sources, on different sheets.
 */
#ifndef SEW_GRAPH_SEARCH_H
#define SEW_GRAPH_SEARCH_H

#include "src/graph/graph.h"

/* The unit, on the graph's scale, of the costs that break ties. */
#define SEW_TIE_COST 0x1p-42

#define SEW_WALK_STEP "the search for the shortest walk"

/* Long loops look at the limits once in so many rounds. */
enum { SEW_ROUNDS_PER_CHECK = 4096 };

/* Finds the least level at which the edges below it enclose the origin, in a part of the graph that
 * holds a source, and makes it the graph's scale. `*pass` is an end of the edge that closes the
 * ring, or SEW_NO_NODE if none does. */
sew_status sew_graph_flood(int32_t *pass, sew_graph *graph, const sew_node_list *sources,
                           const sew_limits *limits, sew_error *error);

/* Two shortest paths from sources, and the edge between their ends. */
typedef struct {
    double cost; /* infinite if there is none */
    int32_t ends[2];
} sew_meeting;

typedef struct {
    sew_meeting least;  /* no enclosing walk through a source costs less */
    sew_meeting closed; /* the best seen whose paths have one source, so that it is a walk */
} sew_meetings;

/* Dijkstra's algorithm from all the sources at once, for meetings that cost less than `cutoff`.
 * With `eastern`, the sources below the real axis are on the sheet before those above. */
sew_status sew_graph_search(sew_meetings *found, sew_graph *graph, const sew_node_list *sources,
                            bool eastern, double cutoff, const sew_limits *limits,
                            sew_error *error);

/* Lists a meeting of the last search, without what its two paths share. False without memory. */
bool sew_graph_trace(sew_node_list *cycle, const sew_graph *graph, sew_meeting meeting);

/* Makes the simple counterclockwise polygon of a traced meeting. */
sew_status sew_graph_polygon(sew_walk *walk, sew_graph *graph, const sew_node_list *cycle,
                             sew_error *error);

/* All of the above, in order. */
sew_status sew_graph_enclose(sew_walk *walk, sew_graph *graph, sew_walk_kind kind,
                             const sew_limits *limits, sew_error *error);

sew_status sew_grid_check(const sew_grid *grid, sew_error *error);

#endif
