using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace DebugTree.Cli;

/// <summary>Reads YAML from the parser's events, so that an alias can be counted before it is expanded.</summary>
internal sealed class YamlData(Parser parser, bool isLimited)
{
    private const int MaxAliased = 1_000_000;

    private readonly Dictionary<string, (object? Value, long Size)> _anchors = [];
    private long _count;
    private long _keys;
    private long _aliased;

    /// <param name="isLimited">False for a saved tree, which must open at any size that it was written in.</param>
    public static List<object?> Read(string text, bool isLimited = true)
    {
        var parser = new Parser(new StringReader(text));
        try
        {
            var documents = new List<object?>();
            parser.Consume<StreamStart>();
            var data = new YamlData(parser, isLimited);
            while (parser.TryConsume<DocumentStart>(out _))
            {
                data._anchors.Clear();
                documents.Add(data.Value(0));
                parser.Consume<DocumentEnd>();
            }

            return documents;
        }
        catch (YamlException error)
        {
            throw new TreeReadException(error.Message + Hint(text, error.Start.Line), error.Start.Line, error);
        }
        catch (InvalidOperationException error)
        {
            throw new TreeReadException("It is not valid YAML here.", parser.Current?.End.Line ?? 1, error);
        }
    }

    // Names two results of pasting from a web page that the parser does not explain. It may fail a line later.
    private static string Hint(string text, long line)
    {
        var lines = text.Split('\n');
        for (var number = Math.Max(1, line - 1); number <= Math.Min(line, lines.Length); number++)
        {
            if (lines[number - 1].StartsWith("```", StringComparison.Ordinal))
                return $" Line {number} is a Markdown fence.";
            if (lines[number - 1].Contains('\u00a0'))
                return $" Line {number} has a no-break space, which is no blank in YAML.";
        }

        return "";
    }

    private object? Value(int depth)
    {
        if (parser.TryConsume<AnchorAlias>(out var alias))
            return Expand(alias);

        var start = parser.Consume<NodeEvent>();
        if (depth > PlainData.MaxNesting)
            throw PlainData.TooDeep(start.Start.Line);

        var before = _count;
        _count++;
        if (isLimited)
            NodeLimit.Check(_count - _keys);

        object value = start switch
        {
            Scalar { Tag.IsEmpty: false, Tag.Value: "tag:yaml.org,2002:str" } scalar => scalar.Value,
            Scalar { Style: ScalarStyle.Plain, Value: "" or "~" } => new PlainData.UnquotedValue("null"),
            Scalar { Style: ScalarStyle.Plain } scalar => new PlainData.UnquotedValue(scalar.Value),
            Scalar scalar => scalar.Value,
            SequenceStart => Items(depth + 1),
            _ => PlainData.Map(Pairs(depth + 1)),
        };
        if (!start.Anchor.IsEmpty)
            _anchors[start.Anchor.Value] = (value, _count - before);
        return value;
    }

    private object? Expand(AnchorAlias alias)
    {
        if (!_anchors.TryGetValue(alias.Value.Value, out var anchored))
            throw new TreeReadException($"The alias *{alias.Value} follows no finished anchor.", alias.Start.Line);

        _count += anchored.Size;
        _aliased += anchored.Size;
        if (_aliased > MaxAliased)
            throw new TreeReadException($"Aliases expand past the limit of {MaxAliased:N0} nodes.", alias.Start.Line);
        return anchored.Value;
    }

    private List<object?> Items(int depth)
    {
        var items = new List<object?>();
        while (!parser.TryConsume<SequenceEnd>(out _))
            items.Add(Value(depth));
        return items;
    }

    private List<KeyValuePair<string, object?>> Pairs(int depth)
    {
        var pairs = new List<KeyValuePair<string, object?>>();
        while (!parser.TryConsume<MappingEnd>(out _))
        {
            _keys++;
            var key = KeyText(Value(depth));
            pairs.Add(KeyValuePair.Create(key, Value(depth)));
        }

        return pairs;
    }

    private static string KeyText(object? key)
    {
        if (key is string or PlainData.UnquotedValue)
            return key.ToString()!;
        return $"[{string.Join(", ", PlainData.ToTree(key).Leaves().Select(static leaf => leaf.Label))}]";
    }
}
