using System.Text.Json;

namespace DebugTree.Toolkit;

/// <summary>Reads the saved format line by line. A line that a crash cut off gives only a warning.</summary>
internal sealed class TreeFileReader(TextReader input, Action<string> warn)
{
    private readonly LineReader _lines = new(input);
    private bool _hasHeader;

    // The deepest that the next node may be.
    private int _maxDepth;

    // A broken line is put down to a crash if the file ends there, or if the next run's header follows.
    private TreeReadException? _brokenLine;

    // How many nodes of the current top-level tree are still to come.
    private long _expectedNodes;

    /// <summary>The nodes in listing order, without their children, as they are read.</summary>
    public IEnumerable<(int Depth, TreeNode Node)> Nodes()
    {
        while (_lines.Next() is { } line)
        {
            if (!string.IsNullOrWhiteSpace(line.Trim('\0')) && ReadLine(line) is { } node)
                yield return node;
        }

        if (!_hasHeader)
            throw NoHeader();
        EndTree();
    }

    private static bool IsHeader(JsonElement record) =>
        record.Member("format") is { ValueKind: JsonValueKind.String } marker && marker.ValueEquals(TreeFile.Marker);

    /// <returns>Null for a header or a broken line.</returns>
    private (int Depth, TreeNode Node)? ReadLine(string line)
    {
        try
        {
            using var document = JsonDocument.Parse(line.TrimStart('\ufeff'));
            if (!IsHeader(document.RootElement))
                return ReadNode(new RecordReader(document.RootElement));

            ReadHeader(document.RootElement);
        }
        catch (JsonException error)
        {
            ThrowUnlessNodeMayFollow();
            _brokenLine = new TreeReadException(Json.Cause(error), _lines.Number, error);
        }

        return null;
    }

    private void ReadHeader(JsonElement header)
    {
        var version = header.Member("version")?.ToValue() as int? ?? 0;
        if (version < 1)
            throw new TreeReadException("The header has no valid \"version\".", _lines.Number);
        if (version > TreeFile.Version)
        {
            var cause = $"The file has format version {version}, and this DebugTree reads up to {TreeFile.Version}.";
            throw new TreeReadException($"{cause} Use a newer one.", _lines.Number);
        }

        EndTree();
        _hasHeader = true;
        _maxDepth = 0;
    }

    private (int Depth, TreeNode Node) ReadNode(RecordReader record)
    {
        ThrowUnlessNodeMayFollow();
        try
        {
            var depth = record.Depth();
            if (depth < 0 || depth > _maxDepth)
                throw new FormatException($"The depth is {depth}, but can be from 0 to {_maxDepth} here.");
            if (depth == 0)
            {
                EndTree();
                _expectedNodes = record.Size();
            }

            _expectedNodes--;
            _maxDepth = depth + 1;
            return (depth, record.Node());
        }
        catch (FormatException error)
        {
            throw new TreeReadException(error.Message, _lines.Number, error);
        }
    }

    private void ThrowUnlessNodeMayFollow()
    {
        if (_brokenLine is not null)
            throw _brokenLine;
        if (!_hasHeader)
            throw NoHeader();
    }

    /// <summary>Warns if the tree so far was cut off.</summary>
    private void EndTree()
    {
        if (_brokenLine is not null)
            warn($"Line {_brokenLine.Line} is cut off. What came before it was read.");
        else if (_expectedNodes > 0)
            warn($"A tree is cut off by line {_lines.Number}: {_expectedNodes} of its nodes are missing.");

        _brokenLine = null;
        _expectedNodes = 0;
    }

    private TreeReadException NoHeader() => new(
        "This is no saved tree: it does not start with the header {\"format\":\"debugtree\",…}.",
        Math.Max(1, _lines.Number));
}
