using System.Text.RegularExpressions;

namespace DebugTree.Cli;

/// <summary>A table's header row, and the role that each column's name suggests.</summary>
internal sealed class TableHeader
{
    private const int MaxTitleRows = 10;
    private const string Key = "(id|key|code|no|number|guid|uuid)";
    private const string Above = "(parent|manager|mgr|supervisor|boss|reportsto)";

    // Each list is in order of preference. A name is matched in small letters, without blanks or punctuation.
    private static readonly Regex[] SourceNames = Patterns("(from|source|src)(id)?");
    private static readonly Regex[] ParentNames = Patterns(
        $"parent{Key}", "parent", $".*{Above}.*{Key}", $"id{Above}", "ppid", $"{Above}(name)?");
    private static readonly Regex[] ChildNames = Patterns("child(id|name)?", "(to|target|dst)(id)?");
    private static readonly Regex[] IdNames = Patterns(
        "id", "childid", Key, $"(?!.*{Above}|ppid).+{Key}", $"id(?!{Above}).+");
    private static readonly Regex[] LabelNames = Patterns(
        "name", "(full|display)name", "label", "employee|person|item|node|task",
        $"(?!.*{Above}).+name", "title", "text|cmd|comm|command");

    private readonly string[] _names;

    private TableHeader(TableRow row)
    {
        Row = row;
        _names = [.. row.Cells.Select(Simplify)];
        Child = First(ChildNames);

        if (Child is not null && First(SourceNames) is { } source)
        {
            // The ids of such a list are those of its edges.
            Parent = source;
            Ids = [];
        }
        else
        {
            Parent = ParentColumn();
            Ids = [.. IdColumns()];
        }

        Labels = [.. LabelColumns()];
    }

    public TableRow Row { get; }

    public int? Parent { get; }

    /// <summary>The column that is called the child's, if any.</summary>
    public int? Child { get; }

    /// <summary>The columns that may hold a row's id, the likeliest first.</summary>
    public IReadOnlyList<int> Ids { get; }

    /// <summary>The columns that together hold a row's name.</summary>
    public IReadOnlyList<int> Labels { get; }

    private bool NamesBothEnds => Parent is not null && (Child is not null || Ids.Count > 0 || Labels.Count > 0);

    /// <summary>Finds the header in the first row, or below a title, whose rows are shorter.</summary>
    public static TableHeader? Find(List<TableRow> rows)
    {
        var widest = 1;
        foreach (var row in rows.Take(MaxTitleRows + 1))
        {
            if (row.FilledCount <= widest)
                continue;

            var header = new TableHeader(row);
            if (header.NamesBothEnds && !header.IsEdgeOf(rows))
                return header;
            widest = row.FilledCount;
        }

        return null;
    }

    /// <summary>Whether a row is the header again, as in files that were joined.</summary>
    public bool IsRepeatedBy(TableRow row) => row.Cells.SequenceEqual(Row.Cells);

    /// <summary>Whether a column's name marks it as the row's own id.</summary>
    public bool IsSurelyId(int column) =>
        column == Child || column == Named("id") || column == ReferredBy(Parent!.Value);

    private static Regex[] Patterns(params string[] patterns) =>
        Array.ConvertAll(patterns, static pattern => new Regex($"^(?:{pattern})$"));

    private static string Simplify(string name)
    {
        const int LongestName = 100;
        if (name.Length > LongestName)
            return "";
        return new string([.. name.ToLowerInvariant().Where(char.IsLetterOrDigit)]);
    }

    private IEnumerable<int> All(Regex[] patterns) => patterns
        .SelectMany(pattern => Enumerable.Range(0, _names.Length).Where(column => pattern.IsMatch(_names[column])))
        .Distinct();

    private int? First(Regex[] patterns) => All(patterns).Cast<int?>().FirstOrDefault();

    private int? Named(string name) => Array.IndexOf(_names, name) is >= 0 and var column ? column : null;

    private int? ParentColumn()
    {
        if (First(ParentNames) is { } parent)
            return parent;

        for (var column = 0; column < _names.Length; column++)
        {
            if (ReferredBy(column) is not null)
                return column;
        }

        // "Source" and "pid" often mean other things, so they count as the parent only beside an "id" column.
        return Named("id") is null ? null : First(SourceNames) ?? Named("pid");
    }

    /// <summary>The column that a parent column is named after, as ParentCategory is after Category.</summary>
    private int? ReferredBy(int column)
    {
        var rest = _names[column].Replace("parent", "");
        return rest.Length > 0 && rest != _names[column] ? Named(rest) : null;
    }

    private IEnumerable<int> IdColumns()
    {
        var ids = All(IdNames).Where(column => column != Parent);
        if (Parent is { } parent && ReferredBy(parent) is { } referred)
            return ids.Prepend(referred).Distinct();
        return ids;
    }

    // "Manager,David" reads like a header, until a later row has one of the two as a parent.
    private bool IsEdgeOf(List<TableRow> rows)
    {
        if (Child is not null)
            return false;

        var parents = rows.Where(row => !IsRepeatedBy(row)).Select(row => row[Parent!.Value]);
        return parents.Any(parent => parent.Length > 0 && Row.Cells.Contains(parent));
    }

    private IEnumerable<int> LabelColumns()
    {
        var firstName = Named("firstname");
        var lastName = Named("lastname") ?? Named("surname");
        if (Named("name") is null && firstName is { } first && lastName is { } last)
            return [first, last];
        return All(LabelNames).Where(column => column != Parent && column != Child).Take(1);
    }
}
