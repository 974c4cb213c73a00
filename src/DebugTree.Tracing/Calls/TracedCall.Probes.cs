using DebugTree.Recording;
using DebugTree.Values;

namespace DebugTree.Tracing;

// Where what the probes find goes: into the call's branch, as text.
public partial class TracedCall
{
    internal TreeBuilder? Builder => _branch.Tree;

    internal override ProbeTable Probes => _method.Signature.Probes;

    internal override bool HasSecretKey => _hasSecretKey;

    internal override Branch? SecretsBranch => _branch.Owned;

    internal override bool IsOpen => _branch.RecordedBranch() is { IsClosed: false };

    private protected override bool KeepsOuterLocals => false;

    internal override object Capture(object? value) =>
        ValueText.Of(value, FormatMode.Traced, _branch.SecretScope, _method.Signature.Limits);

    internal override void WriteLeaf(string label)
    {
        if (_branch.RecordedBranch() is not { } branch)
            return;

        Statements?.Flush();
        var frame = Builder!.CurrentFrame;
        Builder.Leaf(CallAbove(frame) == branch ? frame : branch, label.AsSpan());
    }

    internal override void WriteVariables(VariableGroup group, ReadOnlySpan<HeldValue> values)
    {
        if (_branch.RecordedBranch() is { } branch)
            Builder!.Leaf(branch, VariablesText.Of(group, values).AsSpan());
    }

    private protected override StatementLog NewStatementLog() => new TreeStatementLog(this);

    private protected override bool HasLeftBranch(Exception exception) => Builder!.Escaping.Contains(exception);

    /// <summary>The line from which a call in a frame is made; 0 unless its caller is running on this thread.</summary>
    private static int CallerLineIn(ScopeFrame? frame) =>
        Running is TracedCall { Line: > 0 } caller && caller._branch.Owned == CallAbove(frame) ? caller.Line : 0;
}
