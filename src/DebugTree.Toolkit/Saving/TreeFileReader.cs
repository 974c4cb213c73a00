using System.Text.Json;

namespace DebugTree.Toolkit;

/// <summary>Reads the saved format line by line, and forgives what a crash has cut off.</summary>
internal sealed class TreeFileReader(TextReader input, Action<string> warn)
{
    private readonly LineReader _lines = new(input);
    private readonly Outline _outline = new();
    private bool _hasHeader;

    // A broken line is a crash's doing if the file ends there, or if the next run's header follows.
    private TreeReadException? _brokenLine;

    // How many nodes of the current top-level tree are still to come.
    private long _owed;

    public IReadOnlyList<TreeNode> Read()
    {
        while (_lines.Next() is { } line)
        {
            if (!string.IsNullOrWhiteSpace(line.Trim('\0')))
                ReadLine(line);
        }

        if (!_hasHeader)
            throw NotOurs();
        EndTree();
        return _outline.Finish();
    }

    private static bool IsHeader(JsonElement record) =>
        record.Member("format") is { ValueKind: JsonValueKind.String } marker && marker.ValueEquals(TreeFile.Marker);

    private static int VersionOf(JsonElement header)
    {
        if (header.Member("version") is not { ValueKind: JsonValueKind.Number } number)
            return 0;
        return number.TryGetInt32(out var version) ? version : 0;
    }

    private void ReadLine(string line)
    {
        try
        {
            using var document = JsonDocument.Parse(line.TrimStart('\ufeff'));
            if (IsHeader(document.RootElement))
                ReadHeader(document.RootElement);
            else
                ReadNode(new RecordReader(document.RootElement));
        }
        catch (JsonException error)
        {
            ThrowUnlessNodeMayFollow();
            _brokenLine = new TreeReadException(Json.Cause(error), _lines.Number, error);
        }
    }

    private void ReadHeader(JsonElement header)
    {
        var version = VersionOf(header);
        if (version < 1)
            throw new TreeReadException("The header has no valid \"version\".", _lines.Number);
        if (version > TreeFile.Version)
            throw TooNew(version);

        EndTree();
        _hasHeader = true;
        _outline.CloseTo(0);
    }

    private void ReadNode(RecordReader record)
    {
        ThrowUnlessNodeMayFollow();
        try
        {
            var depth = record.Depth();
            if (depth < 0 || depth > _outline.Depth)
                throw new FormatException($"The depth is {depth}, but can be from 0 to {_outline.Depth} here.");
            if (depth == 0)
            {
                EndTree();
                _owed = record.Size();
            }

            _owed--;
            _outline.Add(depth, record.Node());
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
            throw NotOurs();
    }

    /// <summary>Warns if the tree so far was cut off.</summary>
    private void EndTree()
    {
        if (_brokenLine is not null)
            warn($"Line {_brokenLine.Line} is cut off. What came before it was read.");
        else if (_owed > 0)
            warn($"A tree is cut off by line {_lines.Number}: {_owed} of its nodes are missing.");

        _brokenLine = null;
        _owed = 0;
    }

    private TreeReadException TooNew(int version) => new(
        $"The file has format version {version}, and this DebugTree reads up to version {TreeFile.Version}. "
        + "Use a newer one.",
        _lines.Number);

    private TreeReadException NotOurs() => new(
        "This is no saved tree: it does not start with the header {\"format\":\"debugtree\",…}.",
        Math.Max(1, _lines.Number));
}
