package org.cellwright.data;

import java.util.List;

/**
 * A log, and how it was read.
 *
 * @param format the kind of file, and the cycler if it is known
 * @param columns the columns that were used
 * @param headers the names of all the file's columns
 * @param sign which way the file's positive current flows, and how that is known
 * @param notices what was odd about the file and what was done about it, each with a count
 * @param droppedRows how many data rows were left out as faulty; those outside a requested range do not count
 * @param tables the names of all the file's tables with samples, if it has several and none was chosen
 */
public record ImportedLog(
        Log log,
        String format,
        List<Column> columns,
        List<String> headers,
        String sign,
        List<String> notices,
        int droppedRows,
        List<String> tables)
        implements Measurement {
    /**
     * @param quantity such as {@code time} or {@code current}
     * @param header the file's name for it
     * @param unit as understood; empty if it has none
     * @param columnOption the option that picks another column
     * @param unitOption the option that sets the unit; empty if there is none
     */
    public record Column(String quantity, String header, String unit, String columnOption, String unitOption) {}

    public ImportedLog {
        columns = List.copyOf(columns);
        headers = List.copyOf(headers);
        notices = List.copyOf(notices);
        tables = List.copyOf(tables);
    }

    /** For a file with one table. */
    public ImportedLog(
            Log log,
            String format,
            List<Column> columns,
            List<String> headers,
            String sign,
            List<String> notices,
            int droppedRows) {
        this(log, format, columns, headers, sign, notices, droppedRows, List.of());
    }
}
