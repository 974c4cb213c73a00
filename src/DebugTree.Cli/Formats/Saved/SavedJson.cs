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
    private const int MaxHeaderLength = 4096;

    public static readonly JsonReaderOptions Lenient = new()
    {
        AllowMultipleValues = true,
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
    };

    public static IReadOnlyList<TreeNode> Read(TextReader text, Action<string> warn)
    {
        var buffer = new char[MaxHeaderLength];
        var start = new string(buffer, 0, text.ReadBlock(buffer, 0, buffer.Length));
        var whole = new Rejoined(start, text);
        if (!IsReformatted(start.TrimStart('\ufeff').TrimStart()))
            return TreeFile.Read(whole, warn);

        return SavedAsData.ReadRecords(RecordsIn(LineReader.ReadAll(whole)), warn);
    }

    private static bool IsReformatted(string start)
    {
        if (start is not ['{' or '[' or '/', ..])
            return false;

        try
        {
            using var header = JsonDocument.Parse(start.Split('\n')[0]);
            return header.RootElement.ValueKind != JsonValueKind.Object || header.RootElement.Member("nodes") is not null;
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

    private static string OnOneLine(JsonProperty member) => $"{SavedAsData.Quote(member.Name)}:{OnOneLine(member.Value)}";

    /// <summary>A text whose start has been read already.</summary>
    private sealed class Rejoined(string start, TextReader rest) : TextReader
    {
        private readonly StringReader _start = new(start);

        public override int Read(char[] buffer, int index, int count)
        {
            var length = _start.Read(buffer, index, count);
            return length > 0 ? length : rest.Read(buffer, index, count);
        }
    }
}
