/* Disjoint sets of indices, as a forest in which a root is its own parent. */
#ifndef VL_BASE_SETS_H
#define VL_BASE_SETS_H

/* It halves the path on its way. */
static inline int vl_set_root(int *parents, int node) {
  while (parents[node] != node) {
    parents[node] = parents[parents[node]];
    node = parents[node];
  }
  return node;
}

/* The lower of the two roots stays one. */
static inline void vl_sets_unite(int *parents, int a, int b) {
  a = vl_set_root(parents, a);
  b = vl_set_root(parents, b);
  parents[a < b ? b : a] = a < b ? a : b;
}

#endif
