using System.Text;
using System.Text.Json;
using DebugTree.Analysis;
using DebugTree.Toolkit;

namespace DebugTree.Cli;

/// <summary>Writes the saved format as YAML or TOML, by converting its JSON records member by member.</summary>
internal static class SavedDataWriter
{
    public static void WriteYaml(TextWriter writer, IEnumerable<IWalkable> trees)
    {
        foreach (var (index, members) in Records(trees, ": ").Index())
            writer.Write(index == 0 ? $"{string.Concat(members)}nodes:\n" : $"- {string.Join("  ", members)}");
    }

    public static void WriteToml(TextWriter writer, IEnumerable<IWalkable> trees)
    {
        foreach (var (index, members) in Records(trees, " = ").Index())
            writer.Write(index == 0 ? string.Concat(members) : $"\n[[nodes]]\n{string.Concat(members)}");
    }

    /// <summary>The header and then each node, as one line for each member.</summary>
    private static IEnumerable<string[]> Records(IEnumerable<IWalkable> trees, string equals)
    {
        foreach (var line in SavedRecords.Lines(trees))
        {
            using var record = JsonDocument.Parse(line);
            yield return [.. record.RootElement.EnumerateObject().Select(member => Member(member, equals) + "\n")];
        }
    }

    private static string Member(JsonProperty member, string equals) =>
        member.Name + equals + Value(member.Value, equals);

    private static string Value(JsonElement json, string equals) => json.ValueKind switch
    {
        JsonValueKind.Object =>
            $"{{ {string.Join(", ", json.EnumerateObject().Select(member => Member(member, equals)))} }}",
        JsonValueKind.Array => $"[{string.Join(", ", json.EnumerateArray().Select(item => Value(item, equals)))}]",
        JsonValueKind.String => Quote(json.Text()),
        _ => json.GetRawText(),
    };

    // A JSON string is valid in both languages, once UTF-8 has replaced any lone surrogate.
    private static string Quote(string text) => Json.Quote(Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(text)));
}
