using System.Text.RegularExpressions;
using DebugTree.Toolkit;
using Map = System.Collections.Generic.List<System.Collections.Generic.KeyValuePair<string, object?>>;

namespace DebugTree.Cli;

/// <summary>Reads the saved format from YAML or TOML, by turning it back into its JSON records.</summary>
internal static partial class SavedAsData
{
    /// <param name="documents">Each has a header's members and the list of nodes.</param>
    /// <param name="warn">Is told of a tree that is cut off.</param>
    public static IReadOnlyList<TreeNode> Read(IEnumerable<object?> documents, Action<string> warn) =>
        ReadRecords([.. documents.Where(static document => !IsNull(document)).SelectMany(RecordsOf)], warn);

    /// <summary>Reads records that are no lines of the user's file, so an error names the node.</summary>
    public static IReadOnlyList<TreeNode> ReadRecords(List<string> records, Action<string> warn)
    {
        try
        {
            return TreeFile.Read(new StringReader(string.Join('\n', records)), warn);
        }
        catch (TreeReadException error)
        {
            var message = error.Line > 1 ? $"Node {error.Line - 1}: {error.Message}" : error.Message;
            throw new TreeReadException(message, 0, error);
        }
    }

    public static TreeReadException NodesAreNoList() => new("Its \"nodes\" are no list.");

    public static string Quote(string text)
    {
        using var quoted = new StringWriter();
        Json.WriteString(quoted, text);
        return quoted.ToString();
    }

    private static bool IsNull(object? value) => value is null or Data.Bare { Text: "null" };

    private static IEnumerable<string> RecordsOf(object? document)
    {
        var members = document as Map ?? [];
        yield return ToJson(members.FindAll(static member => member.Key != "nodes"));

        // Files that were joined have the key several times.
        foreach (var (_, nodes) in members.Where(static member => member.Key == "nodes" && !IsNull(member.Value)))
        {
            foreach (var node in nodes as List<object?> ?? throw NodesAreNoList())
                yield return ToJson(node);
        }
    }

    private static string MemberToJson(KeyValuePair<string, object?> member)
    {
        // YAML needs no quotes around text, which may then look like a number or a flag.
        var isText = member.Key is "label" or "key" or "text" or "meta" or "edge" or "result" or "trace" or "name" or "message";
        var value = isText && member.Value is Data.Bare bare && !IsNull(bare) ? bare.Text : member.Value;
        return $"{Quote(member.Key)}:{ToJson(value)}";
    }

    private static string ToJson(object? value) => value switch
    {
        Map map => $"{{{string.Join(',', map.Select(MemberToJson))}}}",
        List<object?> list => $"[{string.Join(',', list.Select(ToJson))}]",
        Data.Bare bare when JsonLiteral().IsMatch(bare.Text) => bare.Text,
        Data.Bare { Text: "True" or "TRUE" or "False" or "FALSE" } flag => flag.Text.ToLowerInvariant(),
        string or Data.Bare => Quote(value.ToString()!),
        _ => "{}",
    };

    [GeneratedRegex(@"^(true|false|null|-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)?)\z")]
    private static partial Regex JsonLiteral();
}
