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
