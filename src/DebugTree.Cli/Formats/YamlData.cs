using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace DebugTree.Cli;

/// <summary>Reads YAML from the parser's events, so that an alias can be counted before it is expanded.</summary>
internal sealed class YamlData(Parser parser)
{
    private const int MaxAliased = 1_000_000;

    private readonly Dictionary<string, (object? Value, long Size)> _anchors = [];
    private long _count;
    private long _aliased;

    public static List<object?> Read(string text)
    {
        var parser = new Parser(new StringReader(text));
        try
        {
            var documents = new List<object?>();
            for (parser.Consume<StreamStart>(); parser.TryConsume<DocumentStart>(out _); parser.Consume<DocumentEnd>())
                documents.Add(new YamlData(parser).Value(0));
            return documents;
        }
        catch (Exception error) when (error is YamlException or InvalidOperationException)
        {
            throw new TreeReadException(error is YamlException ? error.Message : "It is not valid YAML here.", (error as YamlException)?.Start.Line ?? parser.Current?.End.Line ?? 1, error);
        }
    }

    private object? Value(int depth)
    {
        if (parser.TryConsume<AnchorAlias>(out var alias))
        {
            if (!_anchors.TryGetValue(alias.Value.Value, out var anchored))
                throw new TreeReadException($"The alias *{alias.Value} has no finished anchor before it.", alias.Start.Line);

            _count += anchored.Size;
            return (_aliased += anchored.Size) <= MaxAliased ? anchored.Value : throw new TreeReadException($"Aliases expand past the limit of {MaxAliased:N0} nodes.", alias.Start.Line);
        }

        var (start, before) = (parser.Consume<NodeEvent>(), _count++);
        var value = depth > Data.MaxNesting ? throw Data.TooDeep(start.Start.Line) : start switch
        {
            Scalar { Style: ScalarStyle.Plain } scalar => new Data.Bare(scalar.Value is "" or "~" ? "null" : scalar.Value),
            Scalar scalar => scalar.Value,
            SequenceStart => Items(depth + 1),
            _ => (object)Data.Map(Pairs(depth + 1)),
        };
        if (!start.Anchor.IsEmpty)
            _anchors[start.Anchor.Value] = (value, _count - before);
        return value;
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
            var key = Value(depth);
            pairs.Add(new(key is string or Data.Bare ? key.ToString()! : $"[{string.Join(", ", Data.ToTree(key).Leaves().Select(static leaf => leaf.Label))}]", Value(depth)));
        }

        return pairs;
    }
}
