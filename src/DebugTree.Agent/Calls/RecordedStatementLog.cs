using DebugTree.Recording;
using DebugTree.Run;
using DebugTree.Tracing;

namespace DebugTree.Agent;

/// <summary>Writes a recorded call's statements. They are in no flow: a child asks for the running one.</summary>
internal sealed class RecordedStatementLog : StatementLog
{
    private readonly RecordedCall _call;

    // Of the statement that was written last.
    private long _parent;

    public RecordedStatementLog(RecordedCall call)
    {
        _call = call;
        IsInUse = true;
    }

    public static bool IsInUse { get; private set; }

    protected override bool IsFlushedOnDemand => true;

    /// <param name="parent">Where a node would go if there were no statements.</param>
    public long ParentFor(long parent)
    {
        Flush();
        return Current is { Id: not 0, Calls: not StatementCalls.Nothing } statement && _parent == parent
            ? statement.Id
            : parent;
    }

    protected override void Write(LogEntry entry)
    {
        entry.Id = 0;
        if (_call.TakeThread() is not { } thread)
            return;

        _parent = _call.CurrentParent();
        var (kind, number) = (RecordKind.Turns, entry.LeftOut);
        if (entry.Statement is { } statement)
        {
            kind = RecordKind.Statement;
            number = statement.NameNumber ??= thread.Process.Table.NumberOf(statement.Text);
        }

        var values = VariablesWriter.Write(VariableGroup.Assigned, entry == Current ? default : entry.Values, thread);
        entry.Id = thread.Buffer.WriteNode(kind, _call.TreeId, _parent, number, values, isTimed: _call.IsDetached);
    }

    protected override void WriteEnd(LogEntry entry)
    {
        if (!entry.Values.IsEmpty)
            Amend(entry, RecordKind.Values, (long)VariableGroup.Assigned, entry.Values);
    }

    protected override void WriteCount(LogEntry entry) => Amend(entry, RecordKind.Fold, entry.LeftOut, default);

    // A turn's start is hidden until it has a count.
    protected override void Discard(LogEntry entry)
    {
        if (entry.Statement is not null || entry.LeftOut > 0)
            Amend(entry, RecordKind.Fold, 0, default);
    }

    private void Amend(LogEntry entry, RecordKind kind, long number, ReadOnlySpan<HeldValue> values)
    {
        if (entry.Id == 0 || _call.TakeThread() is not { } thread)
            return;

        var payload = VariablesWriter.Write(VariableGroup.Assigned, values, thread);
        thread.Buffer.WriteEnd(kind, _call.TreeId, entry.Id, number, setsClock: _call.IsDetached, payload);
    }
}
