using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using DebugTree.Toolkit;

namespace DebugTree.Cli;

/// <summary>The saved format as YAML and TOML. Both go through its JSON records, so they can never hold less.</summary>
internal static partial class SavedAsData
{
    public static void Write(TextWriter writer, IEnumerable<TreeNode> roots, bool toml)
    {
        var equals = toml ? " = " : ": ";
        string Value(JsonElement json) => json.ValueKind switch
        {
            JsonValueKind.Object => $"{{ {string.Join(", ", json.EnumerateObject().Select(member => member.Name + equals + Value(member.Value)))} }}",
            JsonValueKind.Array => $"[{string.Join(", ", json.EnumerateArray().Select(Value))}]",

            // A JSON string is a string in both, once UTF-8 has replaced any broken surrogate.
            JsonValueKind.String => Quote(Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(json.Text()))),
            _ => json.GetRawText(),
        };

        var saved = new StringWriter();
        TreeFile.Write(saved, roots);
        var lines = new StringReader(saved.ToString());
        for (var number = 0; lines.ReadLine() is { } line; number++)
        {
            using var record = JsonDocument.Parse(line);
            var members = record.RootElement.EnumerateObject().Select(member => $"{member.Name}{equals}{Value(member.Value)}\n");
            writer.Write(number == 0 ? string.Concat(members) + (toml ? "" : "nodes:\n") : toml ? "\n[[nodes]]\n" + string.Concat(members) : "- " + string.Join("  ", members));
        }
    }

    public static IReadOnlyList<TreeNode> Read(object? data, Action<string> warn)
    {
        var members = data as List<KeyValuePair<string, object?>> ?? [];
        var records = members.Find(static member => member.Key == "nodes").Value as List<object?> ?? [];
        try
        {
            return TreeFile.Read(new StringReader(string.Join('\n', records.Prepend(members.FindAll(static member => member.Key != "nodes")).Select(ToJson))), warn);
        }
        catch (TreeReadException error)
        {
            // Its line is one of the JSON made here, and means nothing to the user.
            throw new TreeReadException(error.Line > 1 ? $"Node {error.Line - 1}: {error.Message}" : error.Message, 0, error);
        }
    }

    private static string ToJson(object? value) => value switch
    {
        List<KeyValuePair<string, object?>> map => $"{{{string.Join(',', map.Select(static member => $"{Quote(member.Key)}:{ToJson(member.Value)}"))}}}",
        List<object?> list => $"[{string.Join(',', list.Select(ToJson))}]",
        Data.Bare bare when JsonLiteral().IsMatch(bare.Text) => bare.Text,
        string or Data.Bare => Quote(value.ToString()!),
        _ => "{}",
    };

    private static string Quote(string text)
    {
        using var quoted = new StringWriter();
        Json.WriteString(quoted, text);
        return quoted.ToString();
    }

    [GeneratedRegex(@"^(true|false|null|-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)?)\z")]
    private static partial Regex JsonLiteral();
}
