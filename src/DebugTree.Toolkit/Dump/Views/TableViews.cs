using System.Data;
using DebugTree.Values;

namespace DebugTree.Toolkit;

/// <summary>A table is its rows, and a row its cells by their columns' names.</summary>
internal static class TableViews
{
    public static object? Of(object value) => value switch
    {
        DataSet set => new View(set.Tables.Cast<DataTable>().Select(static table => ((string?)table.TableName, (object?)table))),
        DataTable table => Rows(table.Rows.Cast<object>()),
        DataView view => Rows(view.Cast<object>()),
        DataRow { RowState: DataRowState.Deleted } => "(deleted)",
        DataRow row => new View(row.Table.Columns.Cast<DataColumn>().Select(column => ((string?)column.ColumnName, row.IsNull(column) ? null : row[column]))),
        DataRowView view => view.Row,
        DataColumn column => $"{column.ColumnName} ({TypeNames.Of(column.DataType!)})",
        _ => null,
    };

    private static View Rows(IEnumerable<object> rows) => new(rows.Select(static (row, index) => ((string?)$"[{ValueText.Of(index)}]", (object?)row)), EmptyText: "[]");
}
