using System.Runtime.CompilerServices;
using DebugTree.Diagnostics;
using DebugTree.Recording;

namespace DebugTree;

// What a traced call needs beyond an ordinary branch. Nothing here throws.
public sealed partial class TreeBuilder
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ScopedBranch OpenCall(ScopeFrame? at, ReadOnlySpan<char> label, OptionalFields method)
    {
        var branch = at is Branch parent && IsPlain
            ? RecordPlain(parent, label, method)
            : Record(at, label, data: null, BranchOptions.None, shared: method);
        return branch is not null ? StepInto(branch) : NoOpBranch();
    }

    /// <summary>Adds a statement in the calling flow's branch. Its handle owns it only if the flow steps in.</summary>
    internal ScopedBranch AddStatement(ReadOnlySpan<char> label, bool stepsIn)
    {
        if (!IsEnabled || Record(CurrentFrame, label, data: null, BranchOptions.None) is not { } branch)
            return default;
        if (stepsIn)
            return StepInto(branch);

        _recorder.Close(branch);
        return new ScopedBranch(this, branch, ScopedBranch.Role.Borrower);
    }

    /// <param name="call">A traced call.</param>
    /// <param name="returned">The fields that it was opened with, and the line.</param>
    internal void SetReturnLine(Branch call, OptionalFields returned)
    {
        try
        {
            _recorder.SetReturnLine(call, returned);
        }
        catch (Exception error)
        {
            InternalErrors.Report(error);
        }
    }

    internal void CloseCall(Branch call)
    {
        try
        {
#if NET
            if (TryCloseByContext(call))
                return;
#endif
            Position.LeaveKeepingInner(call);
        }
        catch (Exception error)
        {
            InternalErrors.Report(error);
        }
    }
}
