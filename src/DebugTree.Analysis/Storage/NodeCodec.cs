using DebugTree.Model;

namespace DebugTree.Analysis;

/// <summary>Turns a node into bytes and back. It keeps what the saved format keeps, and is much faster.</summary>
internal sealed class NodeCodec
{
    private const int MaxSharedTexts = 100_000;
    private const int Unshared = -1;

    private readonly FieldWriter _writer = new();

    // Files and the names of methods and parameters, which are few and come again and again.
    private readonly Dictionary<string, int> _sharedIndexes = [];
    private readonly List<string> _sharedTexts = [];

    /// <summary>The fields that <see cref="SpooledNode"/> lacks. The label and the result come first.</summary>
    /// <returns>Bytes that are valid until the next call.</returns>
    public ReadOnlySpan<byte> Encode(TreeNode node)
    {
        _writer.Clear();
        _writer.WriteText(node.Label);
        _writer.WriteText(node.Result);
        _writer.WriteText(node.Meta);
        _writer.WriteText(node.EdgeLabel);
        _writer.Write(node.DataKind);
        _writer.WriteText(node.Key);
        _writer.WriteText(node.Value);
        _writer.WriteText(node.TraceId);
        _writer.WriteOptional(node.Elapsed);
        _writer.WriteOptional(node.ThreadId);
        _writer.Write(node.Marks);
        _writer.Write(node.DroppedCount);
        WriteSource(node.Source);
        _writer.Write(node.CallerLine);
        _writer.Write(node.ReturnLine);
        WriteException(node.Exception);
        WriteProperties(node.Properties);
        WriteCall(node.Call);
        return _writer.Written;
    }

    public TreeNode Decode(in SpooledNode node, FieldReader reader) => new(reader.ReadText())
    {
        Result = reader.ReadText(),
        Meta = reader.ReadText(),
        EdgeLabel = reader.ReadText(),
        DataKind = reader.Read<DataKind>(),
        Key = reader.ReadText(),
        Value = reader.ReadText(),
        TraceId = reader.ReadText(),
        Elapsed = reader.ReadOptional<TimeSpan>(),
        ThreadId = reader.ReadOptional<int>(),
        Marks = reader.Read<NodeMarks>(),
        DroppedCount = reader.Read<long>(),
        Source = ReadSource(ref reader),
        CallerLine = reader.Read<int>(),
        ReturnLine = reader.Read<int>(),
        Exception = ReadException(ref reader),
        Properties = ReadProperties(ref reader),
        Call = ReadCall(ref reader),
        Timestamp = node.Timestamp,
        Duration = node.Duration,
        Level = node.Level,
        IsFailed = node.Has(SpooledFlags.Failed),
        IsOpen = node.Has(SpooledFlags.Open),
        IsContinued = node.Has(SpooledFlags.Continued),
        IsPlaceholder = node.Has(SpooledFlags.Placeholder),
    };

    /// <returns>The number of a text for <see cref="SharedText"/>; negative if there is no room for more.</returns>
    public int Share(string text)
    {
        if (_sharedIndexes.TryGetValue(text, out var index))
            return index;
        if (_sharedTexts.Count == MaxSharedTexts)
            return Unshared;

        _sharedIndexes.Add(text, _sharedTexts.Count);
        _sharedTexts.Add(text);
        return _sharedTexts.Count - 1;
    }

    public string SharedText(int index) => _sharedTexts[index];

    private static ExceptionInfo? ReadException(ref FieldReader reader) =>
        reader.ReadText() is { } type ? new ExceptionInfo(type, reader.ReadText()!, reader.ReadText()!) : null;

    private static object? ReadValue(ref FieldReader reader) => reader.Read<TypeCode>() switch
    {
        TypeCode.Empty => null,
        TypeCode.Int32 => reader.Read<int>(),
        TypeCode.Boolean => reader.Read<bool>(),
        _ => PropertyTypes.Open(type: reader.ReadText() ?? "", text: reader.ReadText()!),
    };

    private void WriteShared(string text)
    {
        var index = Share(text);
        _writer.Write(index);
        if (index == Unshared)
            _writer.WriteText(text);
    }

    private string ReadShared(ref FieldReader reader) =>
        reader.Read<int>() is not Unshared and var index ? SharedText(index) : reader.ReadText()!;

    private void WriteSource(SourceLocation? source)
    {
        _writer.WriteOptional(source?.Line);
        if (source is not null)
            WriteShared(source.File ?? "");
    }

    private SourceLocation? ReadSource(ref FieldReader reader) =>
        reader.ReadOptional<int>() is { } line ? new SourceLocation(ReadShared(ref reader), line) : null;

    private void WriteException(ExceptionInfo? exception)
    {
        _writer.WriteText(exception is null ? null : exception.TypeName ?? "");
        if (exception is null)
            return;

        _writer.WriteText(exception.Message ?? "");
        _writer.WriteText(exception.Trace ?? "");
    }

    private void WriteProperties(IReadOnlyList<KeyValuePair<string, object?>> properties)
    {
        _writer.Write(properties.Count);
        for (var i = 0; i < properties.Count; i++)
        {
            WriteShared(properties[i].Key ?? "");
            WriteValue(properties[i].Value);
        }
    }

    private KeyValuePair<string, object?>[] ReadProperties(ref FieldReader reader)
    {
        var count = reader.Read<int>();
        var properties = count == 0 ? [] : new KeyValuePair<string, object?>[count];
        for (var i = 0; i < count; i++)
            properties[i] = new(ReadShared(ref reader), ReadValue(ref reader));
        return properties;
    }

    private void WriteValue(object? value)
    {
        switch (value)
        {
            case null:
                _writer.Write(TypeCode.Empty);
                break;
            case int number:
                _writer.Write(TypeCode.Int32);
                _writer.Write(number);
                break;
            case bool flag:
                _writer.Write(TypeCode.Boolean);
                _writer.Write(flag);
                break;
            default:
                var (type, text) = PropertyTypes.Save(value);
                _writer.Write(TypeCode.String);
                _writer.WriteText(type);
                _writer.WriteText(text);
                break;
        }
    }

    private void WriteCall(CallInfo? call)
    {
        _writer.WriteOptional(call?.Id);
        if (call is null)
            return;

        WriteShared(call.Method);
        _writer.Write(call.ValuesDigest);
        _writer.Write(call.ResultDigest);
        _writer.Write(call.Values.Count);
        for (var i = 0; i < call.Values.Count; i++)
        {
            WriteShared(call.Values[i].Key);
            _writer.WriteText(call.Values[i].Value);
        }
    }

    private CallInfo? ReadCall(ref FieldReader reader)
    {
        if (reader.ReadOptional<long>() is not { } id)
            return null;

        return new CallInfo(id, ReadShared(ref reader))
        {
            ValuesDigest = reader.Read<uint>(),
            ResultDigest = reader.Read<uint>(),
            Values = ReadArguments(ref reader),
        };
    }

    private KeyValuePair<string, string>[] ReadArguments(ref FieldReader reader)
    {
        var count = reader.Read<int>();
        var arguments = count == 0 ? [] : new KeyValuePair<string, string>[count];
        for (var i = 0; i < count; i++)
            arguments[i] = new(ReadShared(ref reader), reader.ReadText()!);
        return arguments;
    }
}
