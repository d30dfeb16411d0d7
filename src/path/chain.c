#include "path/chain.h"

static const double PLACES_PER_PT = 1e5;

static void fill(vl_arena *arena, vl_indices *list, int count, int value) {
  VL_RESERVE(arena, *list, count);
  for (list->count = 0; list->count < count;)
    list->at[list->count++] = value;
}

static void attach(vl_arena *arena, vl_chains *c, int head, int tail) {
  VL_PUSH(arena, c->heads, head);
  VL_PUSH(arena, c->tails, tail);
  VL_PUSH(arena, c->next, c->first.at[head]);
  if (head != tail)
    c->first.at[head] = c->next.count - 1;
  c->surplus.at[head]++;
  c->surplus.at[tail]--;
}

/* Links each place that is reached too often to the nearest that is left too often. */
static void bridge_gaps(vl_arena *arena, vl_chains *c) {
  vl_indices loose = {0};
  int count = c->links.count;
  for (int i = 0; i < count; i++)
    if (c->surplus.at[c->heads.at[i]] > 0)
      VL_PUSH(arena, loose, i);
  for (int i = 0; i < count && loose.count > 0; i++) {
    if (c->surplus.at[c->tails.at[i]] >= 0)
      continue;
    vl_arena_tick(arena);
    vl_chain_link bridge = {c->links.at[i].to, c->links.at[i].to, c->links.at[i].tolerance};
    double least = INFINITY;
    int best = loose.at[0];
    for (int n = 0; n < loose.count; n++) {
      int k = loose.at[n];
      double distance = vl_flat_distance(bridge.from, c->links.at[k].from);
      if (distance < least && c->surplus.at[c->heads.at[k]] > 0) {
        least = distance;
        best = k;
      }
    }
    bridge.to = c->links.at[best].from;
    VL_PUSH(arena, c->links, bridge);
    attach(arena, c, c->tails.at[i], c->heads.at[best]);
  }
  vl_arena_free(loose.at);
}

static void follow(vl_arena *arena, vl_chains *c, int place) {
  VL_PUSH(arena, c->starts, c->samples.count);
  VL_PUSH(arena, c->samples, (vl_chain_sample){c->links.at[c->first.at[place]].from, 0});
  c->surplus.at[place]--;
  for (int link; (link = c->first.at[place]) >= 0; place = c->tails.at[link]) {
    c->first.at[place] = c->next.at[link];
    VL_PUSH(arena, c->samples,
            (vl_chain_sample){c->links.at[link].to, c->links.at[link].tolerance});
  }
}

void vl_chains_join(vl_arena *arena, vl_chains *c, bool closed) {
  int count = c->links.count;
  c->samples.count = c->starts.count = c->heads.count = c->tails.count = c->next.count = 0;
  vl_hash_reset(arena, &c->places, count);
  fill(arena, &c->first, 2 * count, -1);
  fill(arena, &c->surplus, 2 * count, 0);
  for (int i = 0; i < count; i++) {
    int head = vl_hash_number(arena, &c->places, vl_key_of(c->links.at[i].from, PLACES_PER_PT));
    attach(arena, c, head,
           vl_hash_number(arena, &c->places, vl_key_of(c->links.at[i].to, PLACES_PER_PT)));
  }
  if (closed)
    bridge_gaps(arena, c);
  /* Open chains first, from their starts; what is left is loops. */
  for (int loops = closed; loops < 2; loops++)
    for (int place = 0; place < c->places.keys.count; place++)
      while (c->first.at[place] >= 0 && (loops || c->surplus.at[place] > 0))
        follow(arena, c, place);
  VL_PUSH(arena, c->starts, c->samples.count);
  c->starts.count--;
  c->links.count = 0;
}
