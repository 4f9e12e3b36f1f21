#include "results/export/export.h"

#include "results/export/formats.h"

/* Before anything is written, so that a wrong name or a damaged row leaves no output. */
static bool check_selection(mb_reader *reader, mb_filter *filter, mb_error *error) {
    const mb_record *record = NULL;
    bool any = mb_filter_is_empty(filter);
    bool ok = true;
    while ((ok = mb_reader_next(reader, &record, error)) && record)
        any = mb_filter_accepts(filter, &record->row) || any;
    return ok && mb_filter_check(filter, error) &&
           (any || MB_BAD_INPUT(error, "no run matches all the filters together"));
}

static bool export_file(mb_exporter *exporter, mb_export_format format, const char *to,
                        mb_error *error) {
    static bool (*const writers[])(mb_exporter *,
                                   mb_error *) = {[MB_EXPORT_CSV] = mb_export_csv,
                                                  [MB_EXPORT_JSON] = mb_export_json,
                                                  [MB_EXPORT_IOHANALYZER] = mb_export_iohanalyzer,
                                                  [MB_EXPORT_GITHUB] = mb_export_github};
    if (to && mb_is_hdf5(to))
        return MB_BAD_INPUT(error, "'%s' is an HDF5 file, which an export never replaces", to);
    if (!mb_output_open(&exporter->output, to, error))
        return false;
    bool ok = writers[format](exporter, error) &&
              mb_output_write(&exporter->output, &exporter->text, error);
    mb_buffer_free(&exporter->text);
    return mb_output_close(&exporter->output, ok, error);
}

bool mb_export(const char *from, mb_filter *filter, mb_export_options options, mb_list *notes,
               mb_error *error) {
    if (options.subtract_minimum && options.format != MB_EXPORT_IOHANALYZER)
        return MB_BAD_INPUT(error, "--subtract-minimum is for --format iohanalyzer");
    mb_exporter exporter = {.from = from,
                            .reader = mb_reader_open(from, MB_READ_ROWS, error),
                            .filter = filter,
                            .subtract_minimum = options.subtract_minimum,
                            .notes = notes};
    bool ok = exporter.reader && check_selection(exporter.reader, filter, error) &&
              (options.format == MB_EXPORT_PERPROF
                   ? mb_export_perprof(&exporter, options.to, error)
                   : export_file(&exporter, options.format, options.to, error));
    mb_reader_close(exporter.reader);
    return ok;
}
