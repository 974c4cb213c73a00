using System.Globalization;
using System.Text;
using System.Text.Json;

namespace DebugTree.Toolkit;

internal static class JsonTreeReader
{
    private static readonly JsonReaderOptions Lenient = new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip, MaxDepth = Outline.MaxNesting };

    public static IReadOnlyList<TreeNode> Read(TextReader input)
    {
        var (bytes, outline) = (Encoding.UTF8.GetBytes(LineReader.ReadAll(input)), new Outline());
        var start = 0;
        try
        {
            // One value after another, so that JSON Lines read too.
            while ((start = SkipBlanksAndComments(bytes, start)) < bytes.Length)
                start += ReadValue(bytes.AsSpan(start), outline);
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
        var counts = new Stack<int>();
        string? name = ".";
        do
        {
            reader.Read();
            switch (reader.TokenType)
            {
                case JsonTokenType.PropertyName:
                    name = TextOf(ref reader);
                    continue;
                case JsonTokenType.EndObject or JsonTokenType.EndArray:
                    if (counts.Pop() == 0)
                        outline.Last = new TreeNode(outline.Last.Label + (reader.TokenType == JsonTokenType.EndObject ? ": {}" : ": []"));
                    outline.Close();
                    continue;
            }

            var index = counts.Count > 0 ? counts.Pop() : -1;
            if (index >= 0)
                counts.Push(index + 1);

            if (reader.TokenType is JsonTokenType.StartObject or JsonTokenType.StartArray)
            {
                outline.Add(outline.Depth, new TreeNode(name ?? $"[{index.ToString(CultureInfo.InvariantCulture)}]"));
                counts.Push(0);
            }
            else
            {
                var value = TextOf(ref reader) is { Length: > 0 } text ? text : "\"\"";
                outline.Leaf(new TreeNode(name is null || index < 0 ? value : $"{name}: {value}"));
            }

            name = null;
        }
        while (counts.Count > 0);
        return (int)reader.BytesConsumed;
    }

    private static string TextOf(ref Utf8JsonReader reader)
    {
        var raw = Encoding.UTF8.GetString(reader.ValueSpan.ToArray());
        return reader.ValueIsEscaped ? Json.Unescape(raw) : raw;
    }
}
