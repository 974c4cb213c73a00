using DebugTree.Recording;

namespace DebugTree.Tracing;

/// <summary>Writes a traced call's statements into its tree. One that may call is current while it runs.</summary>
internal sealed class TreeStatementLog(TracedCall call) : StatementLog
{
    protected override bool IsFlushedOnDemand => false;

    protected override void Write(LogEntry entry)
    {
        var stepsIn = entry == Current && entry.Calls == StatementCalls.Anything;
        entry.Branch = call.Builder?.AddStatement(LabelOf(entry).AsSpan(), stepsIn) ?? default;
    }

    protected override void WriteEnd(LogEntry entry)
    {
        if (!entry.Values.IsEmpty)
            WriteCount(entry);
        CallRecorder.Close(entry.Branch);
    }

    protected override void WriteCount(LogEntry entry)
    {
        if (entry.Branch.RecordedBranch() is { } branch)
            entry.Branch.Tree!.Relabel(branch, LabelOf(entry), properties: null);
    }

    protected override void Discard(LogEntry entry) => entry.Branch.Discard();

    // A turn's start has no count only while its loop runs, or in a live stream.
    private static string LabelOf(LogEntry entry) => entry switch
    {
        { Statement: { } statement } => statement.Text + VariablesText.Of(VariableGroup.Assigned, entry.Values),
        { LeftOut: > 0 } => ProbeLabels.TurnsLeftOut(entry.LeftOut),
        _ => "(next turn)",
    };
}
