/* The keys of the labs. */
#include "app/viewer/inside.h"

void step_lab(viewer *self, keystroke stroke) {
    lab_step(active_viewport(self), stroke.which == 0);
}

void jump_in_lab(viewer *self, keystroke stroke) {
    (stroke.which ? lab_finish : lab_rewind)(active_viewport(self));
}

void next_example(viewer *self, keystroke stroke) {
    self->pointer.drag = DRAG_NONE;
    lab_next_preset(active_viewport(self), stroke.backwards);
}
