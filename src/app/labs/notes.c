#include "app/labs/notes.h"

#include "scene/lab_state.h"

bool notes_next_step(lab_notes *notes) {
    notes->count++;
    return notes_shown(notes) == notes->count;
}

void notes_tell(lab_notes *notes, words said) {
    notes->told[notes->count % NOTES_KEPT] = said;
}

int notes_shown(const lab_notes *notes) {
    bool is_last = notes->wanted == LAB_FINISHED || notes->wanted > notes->count;
    return is_last ? notes->count : notes->wanted;
}

void notes_add_row(lab_notes *notes, canvas_color color, words cells) {
    if (notes->row_count == NOTES_ROWS) {
        memmove(&notes->rows[1], &notes->rows[2], (NOTES_ROWS - 2) * sizeof *notes->rows);
        notes->row_count--;
    }
    notes_row *row = &notes->rows[notes->row_count++];
    *row = (notes_row){.color = color};
    const char *text = cells.text;
    for (int column = 0; column < NOTES_COLUMNS && *text; column++) {
        int length = (int)strcspn(text, "\t");
        snprintf(row->cells[column], NOTES_CELL_SIZE, "%.*s", length, text);
        text += length + (text[length] == '\t');
    }
}
