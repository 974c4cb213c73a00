using System.Collections;

namespace DebugTree.Cli;

/// <summary>YAML and TOML are both read as plain data: maps, lists and values.</summary>
internal static class Data
{
    public const int MaxNesting = 1000;

    /// <summary>The same tree as the same data in JSON would give.</summary>
    public static TreeNode ToTree(object? data) => Trees.FromData(new[] { new KeyValuePair<string, object?>(".", data) })[0];

    /// <summary>A list of pairs keeps order and repeated keys. An empty one would pass for a list.</summary>
    public static IEnumerable Map(List<KeyValuePair<string, object?>> pairs) => pairs.Count == 0 ? new Hashtable() : pairs;

    public static TreeReadException TooDeep(long line) => new($"The nesting is deeper than the limit of {MaxNesting:N0} levels.", line);

    /// <summary>A number, boolean, date or null, as it is written: without quotes.</summary>
    internal sealed record Bare(string Text)
    {
        public override string ToString() => Text;
    }
}
