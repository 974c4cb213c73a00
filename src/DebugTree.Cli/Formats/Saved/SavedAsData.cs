using System.Text.RegularExpressions;
using DebugTree.Toolkit;
using Map = System.Collections.Generic.List<System.Collections.Generic.KeyValuePair<string, object?>>;

namespace DebugTree.Cli;

/// <summary>Reads the saved format from YAML or TOML, by turning it back into its JSON records.</summary>
internal static partial class SavedAsData
{
    /// <param name="documents">Each has the header's members and the list of nodes.</param>
    /// <param name="warn">Receives a warning about a tree that is cut off.</param>
    public static IReadOnlyList<TreeNode> Read(IEnumerable<object?> documents, Action<string> warn) =>
        ReadRecords([.. documents.Where(static document => !IsNull(document)).SelectMany(RecordsOf)], warn);

    /// <summary>Reads converted records. Their line numbers are not the file's, so an error names the node.</summary>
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

    private static bool IsNull(object? value) => value is null or PlainData.UnquotedValue { Text: "null" };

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
        var isText = member.Key
            is "label" or "key" or "text" or "meta" or "edge" or "result" or "trace" or "name" or "message"
            or "method";
        var value = isText && !IsNull(member.Value) && member.Value is Literal literal ? literal.Text : member.Value;
        return $"{Json.Quote(member.Key)}:{ToJson(value)}";
    }

    private static string ToJson(object? value) => value switch
    {
        Map map => $"{{{string.Join(',', map.Select(MemberToJson))}}}",
        List<object?> list => $"[{string.Join(',', list.Select(ToJson))}]",
        PlainData.UnquotedValue unquoted when JsonLiteral().IsMatch(unquoted.Text) => unquoted.Text,
        PlainData.UnquotedValue { Text: "True" or "TRUE" or "False" or "FALSE" } flag => flag.Text.ToLowerInvariant(),
        string or PlainData.UnquotedValue => Json.Quote(value.ToString()!),
        _ => "{}",
    };

    [GeneratedRegex(@"^(true|false|null|-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)?)\z")]
    private static partial Regex JsonLiteral();
}
