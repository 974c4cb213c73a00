using System.Text.RegularExpressions;

namespace DebugTree.Toolkit;

internal static class EdgeReader
{
    // In order of preference. One counts only outside double quotes.
    private static readonly Regex[] Separators = [.. new[] { "-?->", "\t", ";", ",", " +" }.Select(static separator => new Regex($"\"[^\"]*\"|(?<separator>{separator})"))];
    private static readonly Regex ParentColumn = new("^(parent|from|source|src)[ _]?(id)?$", RegexOptions.IgnoreCase);
    private static readonly Regex ChildColumn = new("^(child|to|target|dst|id)[ _]?(id)?$", RegexOptions.IgnoreCase);

    public static IReadOnlyList<TreeNode> Read(IEnumerable<(string Text, long Number)> lines)
    {
        var (edges, labels, loners) = (new List<(string From, string To)>(), new Dictionary<(string, string), string>(), new List<string>());
        var (parent, child, hasHeader) = (0, 1, false);
        foreach (var (text, number) in lines.Where(static line => line.Text[0] != '#' && !line.Text.StartsWith("sep=", StringComparison.Ordinal)))
        {
            var (fields, isArrows) = Split(text);
            if (fields.TrueForAll(static field => field.Length == 0))
                continue;

            if (!isArrows && !hasHeader && edges.Count == 0 && (fields.FindIndex(ParentColumn.IsMatch), fields.FindIndex(ChildColumn.IsMatch)) is ( >= 0, >= 0) columns)
            {
                ((parent, child), hasHeader) = (columns, true);
            }
            else if (fields.ElementAtOrDefault(parent) is { Length: > 0 } from && fields.ElementAtOrDefault(child) is { Length: > 0 } to)
            {
                // After arrows, further names are further steps; otherwise they are the edge's label.
                edges.AddRange(isArrows ? fields.Zip(fields.Skip(1), static (a, b) => (a, b)) : [(from, to)]);
                if (!isArrows && string.Join(" ", fields.Where((field, i) => i != parent && i != child && field.Length > 0)) is { Length: > 0 } label)
                    labels[(from, to)] = label;
            }
            else if (hasHeader && fields.Find(static field => field.Length > 0) is { } root)
            {
                loners.Add(fields.ElementAtOrDefault(child) is { Length: > 0 } named ? named : root);
            }
            else
            {
                throw new TreeReadException("An edge needs a parent and a child, as in \"a -> b\".", number);
            }
        }

        // A table has a row for each root too, with no parent in it.
        var alone = loners.Except(edges.SelectMany(static edge => new[] { edge.From, edge.To })).Select(static name => new TreeNode(name));
        return [.. Trees.FromEdges(edges, (from, to) => labels.TryGetValue((from, to), out var label) ? label : null), .. alone];
    }

    private static (List<string> Fields, bool IsArrows) Split(string line)
    {
        foreach (var separator in Separators)
        {
            var cuts = separator.Matches(line).Cast<Match>().Where(static match => match.Groups["separator"].Success).ToList();
            if (cuts.Count == 0)
                continue;

            var isArrows = separator == Separators[0];
            var starts = cuts.Select(static cut => cut.Index + cut.Length).Prepend(0);
            var ends = cuts.Select(static cut => cut.Index).Append(isArrows ? line.TrimEnd(';').Length : line.Length);
            return ([.. starts.Zip(ends, (start, end) => Unquote(line.Substring(start, end - start).Trim()))], isArrows);
        }

        return ([line], false);
    }

    private static string Unquote(string field) => field is ['"', .., '"'] ? field.Substring(1, field.Length - 2).Replace("\"\"", "\"") : field;
}
