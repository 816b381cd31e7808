/* Which sets of shared subformulas are screened. Whether a formula is found does not depend on it.
 */
#ifndef LTLEARN_SEARCH_SCREENING_MODE_H
#define LTLEARN_SEARCH_SCREENING_MODE_H

typedef enum screening_mode {
    SCREEN_WHERE_FASTER,
    SCREEN_NONE,
    SCREEN_ALL /* and slice them, however few they are */
} screening_mode;

#endif
