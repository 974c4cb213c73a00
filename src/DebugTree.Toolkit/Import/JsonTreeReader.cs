using System.Text;
using System.Text.Json;

namespace DebugTree.Toolkit;

/// <summary>Reads JSON values as trees, without recursion.</summary>
internal static class JsonTreeReader
{
    private static readonly JsonReaderOptions Lenient = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
        MaxDepth = Outline.MaxNesting,
    };

    public static IReadOnlyList<TreeNode> Read(TextReader input)
    {
        var bytes = Encoding.UTF8.GetBytes(LineReader.ReadAll(input));
        var outline = new Outline();
        var start = SkipBlanksAndComments(bytes, 0);
        try
        {
            // One value after another, so that JSON Lines read too.
            while (start < bytes.Length)
            {
                var length = ReadValue(bytes.AsSpan(start), outline);
                start = SkipBlanksAndComments(bytes, start + length);
            }
        }
        catch (JsonException error)
        {
            var valuesLine = 1 + bytes.Take(start).Count(static b => b == '\n');
            throw new TreeReadException(Json.Cause(error), valuesLine + (error.LineNumber ?? 0), error);
        }

        return outline.Finish();
    }

    private static int SkipBlanksAndComments(byte[] bytes, int at)
    {
        while (at < bytes.Length)
        {
            var length = LengthOfBlankOrComment(bytes.AsSpan(at));
            if (length == 0)
                break;
            at += length;
        }

        return at;
    }

    private static int LengthOfBlankOrComment(ReadOnlySpan<byte> rest)
    {
        if (rest[0] is (byte)' ' or (byte)'\t' or (byte)'\r' or (byte)'\n')
            return 1;

        if (rest.StartsWith("//"u8))
        {
            var lineEnd = rest.IndexOf((byte)'\n');
            return lineEnd < 0 ? rest.Length : lineEnd;
        }

        if (!rest.StartsWith("/*"u8))
            return 0;

        // A comment that is never closed is left for the parser to report.
        var inside = rest.Slice("/*".Length).IndexOf("*/"u8);
        return inside < 0 ? 0 : inside + "/**/".Length;
    }

    /// <returns>How many bytes the value takes.</returns>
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
