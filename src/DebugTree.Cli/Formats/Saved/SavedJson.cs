using System.Text;
using System.Text.Json;
using DebugTree.Toolkit;

namespace DebugTree.Cli;

/// <summary>
/// Reads the saved format as we write it, or as a JSON tool has left it: indented, in an array, or with the records
/// as the header's list <c>nodes</c>.
/// </summary>
internal static class SavedJson
{
    public static readonly JsonReaderOptions Lenient = new()
    {
        AllowMultipleValues = true,
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
    };

    /// <summary>Reads a file that is not one record to a line, and so has to be in memory.</summary>
    public static IReadOnlyList<TreeNode> ReadReformatted(TextReader text, Action<string> warn) =>
        SavedAsData.ReadRecords(RecordsIn(LineReader.ReadAll(text)), warn);

    public static bool IsReformatted(string head)
    {
        var start = head.TrimStart();
        if (start is not ['{' or '[' or '/', ..])
            return false;

        try
        {
            using var header = JsonDocument.Parse(start.Split('\n', 2)[0]);
            return header.RootElement.ValueKind != JsonValueKind.Object
                || header.RootElement.Member("nodes") is not null;
        }
        catch (JsonException)
        {
            return true;
        }
    }

    private static List<string> RecordsIn(string text)
    {
        var records = new List<string>();
        var reader = new Utf8JsonReader(Encoding.UTF8.GetBytes(text), Lenient);
        try
        {
            while (reader.Read())
                records.AddRange(RecordsOf(JsonElement.ParseValue(ref reader)).Select(OnOneLine));
        }
        catch (JsonException error)
        {
            throw new TreeReadException(Json.Cause(error), 1 + (error.LineNumber ?? 0), error);
        }

        return records;
    }

    private static List<JsonElement> RecordsOf(JsonElement value)
    {
        if (value.ValueKind == JsonValueKind.Array)
            return [.. value.EnumerateArray()];
        if (value.Member("format") is null || value.Member("nodes") is not { } nodes)
            return [value];
        if (nodes.ValueKind != JsonValueKind.Array)
            throw SavedAsData.NodesAreNoList();

        return [value, .. nodes.EnumerateArray()];
    }

    // Utf8JsonWriter would refuse a broken surrogate, which a label may hold.
    private static string OnOneLine(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Object => $"{{{string.Join(',', OwnMembers(value).Select(OnOneLine))}}}",
        JsonValueKind.Array => $"[{string.Join(',', value.EnumerateArray().Select(OnOneLine))}]",
        _ => value.GetRawText(),
    };

    private static IEnumerable<JsonProperty> OwnMembers(JsonElement value) =>
        value.EnumerateObject().Where(static member => member.Name != "nodes");

    private static string OnOneLine(JsonProperty member) => $"{Json.Quote(member.Name)}:{OnOneLine(member.Value)}";
}
