#include "results/export/formats.h"

bool mb_export_each(mb_exporter *exporter, unsigned parts, mb_export_visit *visit, void *context,
                    mb_error *error) {
    const mb_record *record = NULL;
    bool ok = true;
    mb_reader_rewind(exporter->reader, parts);
    while (ok && (ok = mb_reader_next(exporter->reader, &record, error)) && record)
        if (mb_filter_accepts(exporter->filter, &record->row))
            ok = (visit(exporter, record, context) || MB_NO_MEMORY(error)) &&
                 mb_output_write(&exporter->output, &exporter->text, error);
    return ok;
}

bool mb_export_note(mb_exporter *exporter, const char *what, const char *name, mb_error *error) {
    mb_buffer line = {0};
    mb_putf(&line, "%s: %s", what, name);
    bool ok = mb_buffer_check(&line, error) && mb_list_add(exporter->notes, line.data, error);
    mb_buffer_free(&line);
    return ok;
}
