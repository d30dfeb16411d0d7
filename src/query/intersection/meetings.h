/* From contacts to meetings, each of which is found once. */
#ifndef VL_QUERY_INTERSECTION_MEETINGS_H
#define VL_QUERY_INTERSECTION_MEETINGS_H

#include "query/intersection/contact.h"

/* Fails if the contacts from `first` on show an overlap. */
void vl_check_overlap(vl_contacts *found, int first);

/* Leaves one contact for each meeting, by rising u. */
void vl_merge_contacts(vl_contacts *found, bool with_itself);

#endif
