using System.Text;
using System.Text.Json;

namespace DebugTree.Toolkit;

internal static class JsonTreeReader
{
    private static readonly JsonReaderOptions Lenient = new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip, MaxDepth = Outline.MaxNesting };

    public static IReadOnlyList<TreeNode> Read(TextReader input)
    {
        var bytes = Encoding.UTF8.GetBytes(LineReader.ReadAll(input));
        var outline = new Outline();
        var start = SkipBlanksAndComments(bytes, 0);
        try
        {
            // One value after another, so that JSON Lines read too.
            while (start < bytes.Length)
                start = SkipBlanksAndComments(bytes, start + ReadValue(bytes.AsSpan(start), outline));
        }
        catch (JsonException error)
        {
            throw new TreeReadException(Json.Cause(error), 1 + bytes.Take(start).Count(static b => b == '\n') + (error.LineNumber ?? 0), error);
        }

        return outline.Finish();
    }

    private static int SkipBlanksAndComments(byte[] bytes, int at)
    {
        while (at < bytes.Length)
        {
            var rest = bytes.AsSpan(at);
            if (rest[0] is (byte)' ' or (byte)'\t' or (byte)'\r' or (byte)'\n')
                at++;
            else if (rest.StartsWith("//"u8))
                at += rest.IndexOf((byte)'\n') is >= 0 and var end ? end : rest.Length;
            else if (rest.StartsWith("/*"u8) && rest.Slice(2).IndexOf("*/"u8) is >= 0 and var close)
                at += close + 4;
            else
                break;
        }

        return at;
    }

    private static int ReadValue(ReadOnlySpan<byte> bytes, Outline outline)
    {
        var reader = new Utf8JsonReader(bytes, Lenient);

        // How many children each open container has so far.
        var counts = new Stack<int>();
        string? key = null;
        do
        {
            reader.Read();
            switch (reader.TokenType)
            {
                case JsonTokenType.PropertyName:
                    key = TextOf(ref reader);
                    continue;
                case JsonTokenType.EndObject or JsonTokenType.EndArray:
                    if (counts.Pop() == 0)
                        outline.Last = DataNodes.Empty(outline.Last.Label, outline.Last.DataKind);
                    outline.Close();
                    continue;
            }

            var name = DataNodes.Root;
            if (counts.Count > 0)
            {
                name = key ?? DataNodes.Numbered(counts.Peek());
                counts.Push(counts.Pop() + 1);
            }

            var kind = KindOf(reader.TokenType);
            if (kind is DataKind.Map or DataKind.List)
            {
                outline.Add(outline.Depth, DataNodes.Container(name, kind));
                counts.Push(0);
            }
            else
            {
                outline.Leaf(DataNodes.Scalar(key, TextOf(ref reader), kind));
            }

            key = null;
        }
        while (counts.Count > 0);
        return (int)reader.BytesConsumed;
    }

    private static DataKind KindOf(JsonTokenType token) => token switch
    {
        JsonTokenType.StartObject => DataKind.Map,
        JsonTokenType.StartArray => DataKind.List,
        JsonTokenType.Number => DataKind.Number,
        JsonTokenType.True or JsonTokenType.False => DataKind.Boolean,
        JsonTokenType.Null => DataKind.Null,
        _ => DataKind.Text,
    };

    private static string TextOf(ref Utf8JsonReader reader)
    {
        var raw = Encoding.UTF8.GetString(reader.ValueSpan.ToArray());
        return reader.ValueIsEscaped ? Json.Unescape(raw) : raw;
    }
}
