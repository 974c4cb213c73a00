using System.Collections;
using System.Text.RegularExpressions;
using DebugTree.Toolkit;

namespace DebugTree.Cli;

/// <summary>YAML and TOML are both read as plain data: maps, lists and values.</summary>
internal static partial class PlainData
{
    public const int MaxNesting = 1000;

    /// <summary>The same tree as the same data in JSON would give.</summary>
    public static TreeNode ToTree(object? data) =>
        Trees.FromData(new[] { new KeyValuePair<string, object?>(DataNodes.Root, data) })[0];

    /// <summary>A list of pairs keeps order and repeated keys. An empty one would be shown as a list.</summary>
    public static IEnumerable Map(List<KeyValuePair<string, object?>> pairs) =>
        pairs.Count == 0 ? new Hashtable() : pairs;

    public static TreeReadException TooDeep(long line) =>
        new($"The nesting is deeper than the limit of {MaxNesting:N0} levels.", line);

    /// <summary>A number, boolean, date or null, as it is written: without quotes.</summary>
    internal sealed record UnquotedValue(string Text) : Literal(Text, KindOf(Text));

    // This follows YAML's core schema, which also fits Tomlyn's values. A date is text, as it is in JSON.
    private static DataKind KindOf(string text) => text switch
    {
        "null" or "Null" or "NULL" => DataKind.Null,
        "true" or "True" or "TRUE" or "false" or "False" or "FALSE" => DataKind.Boolean,
        _ => Number().IsMatch(text) ? DataKind.Number : DataKind.Text,
    };

    [GeneratedRegex(
        @"^([-+]?(\.[0-9]+|[0-9]+(\.[0-9]*)?)([eE][-+]?[0-9]+)?"
        + @"|0o[0-7]+|0x[0-9a-fA-F]+|[-+]?\.(inf|Inf|INF)|\.(nan|NaN|NAN))\z")]
    private static partial Regex Number();
}
