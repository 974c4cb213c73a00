using System.Data;
using DebugTree.Values;

namespace DebugTree.Toolkit;

/// <summary>A table is its rows, and a row its cells by their columns' names.</summary>
internal static class TableViews
{
    public static object? Of(object value) => value switch
    {
        DataSet set => DumpView.Map(set.Tables.Cast<DataTable>(), table => table.TableName, table => table),
        DataTable table => Rows(table.Rows.Cast<object>()),
        DataView view => Rows(view.Cast<object>()),
        DataRow { RowState: DataRowState.Deleted } => "(deleted)",
        DataRow row => CellsOf(row),
        DataRowView view => view.Row,
        DataColumn column => $"{column.ColumnName} ({TypeNames.Of(column.DataType!)})",
        _ => null,
    };

    private static DumpView Rows(IEnumerable<object> rows) => new(rows.Select(Numbered), EmptyText: "[]");

    private static (string? Name, object? Value) Numbered(object row, int index) => ($"[{ValueText.Of(index)}]", row);

    private static DumpView CellsOf(DataRow row) => DumpView.Map(
        row.Table.Columns.Cast<DataColumn>(),
        static column => column.ColumnName,
        column => row.IsNull(column) ? null : row[column]);
}
