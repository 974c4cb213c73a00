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
        MaxDepth = PreorderBuilder.MaxNesting,
    };

    public static IReadOnlyList<TreeNode> Read(TextReader input, long maxNodes = long.MaxValue)
    {
        // The line break ends a comment on the last line.
        var bytes = Encoding.UTF8.GetBytes(LineReader.ReadAll(input).TrimEnd() + "\n");
        var builder = new PreorderBuilder(maxNodes);
        var start = 0;
        try
        {
            // One value after another, so that JSON Lines read too.
            while (HasValue(bytes.AsSpan(start)))
                start += ReadValue(bytes.AsSpan(start, bytes.Length - start - 1), builder);
        }
        catch (JsonException error)
        {
            var valuesLine = 1 + bytes.Take(start).Count(static b => b == '\n');
            throw new TreeReadException(Json.Cause(error), valuesLine + (error.LineNumber ?? 0), error);
        }

        return builder.Finish();
    }

    // A reader that expects more input uses up blanks and comments without giving a token.
    private static bool HasValue(ReadOnlySpan<byte> bytes)
    {
        var reader = new Utf8JsonReader(bytes, isFinalBlock: false, new JsonReaderState(Lenient));
        return reader.Read() || reader.BytesConsumed < bytes.Length;
    }

    /// <returns>How many bytes the value takes.</returns>
    private static int ReadValue(ReadOnlySpan<byte> bytes, PreorderBuilder builder)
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
                        builder.Last = DataNodes.Empty(builder.Last.Label, builder.Last.DataKind);
                    builder.Close();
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
                builder.Add(builder.Depth, DataNodes.Container(name, kind));
                counts.Push(0);
            }
            else
            {
                builder.Leaf(DataNodes.Scalar(key, TextOf(ref reader), kind));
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
