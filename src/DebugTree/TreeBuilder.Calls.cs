using System.Runtime.CompilerServices;
using DebugTree.Diagnostics;
using DebugTree.Output;
using DebugTree.Recording;

namespace DebugTree;

// What a traced call needs beyond an ordinary branch. Nothing here throws.
public sealed partial class TreeBuilder
{
    /// <summary>Lets <c>debugtree run</c> reject a leaf or an adapter's branch, by its frame and its details.</summary>
    internal Func<ScopeFrame?, NodeData?, bool>? NodeFilter { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ScopedBranch OpenCall(ScopeFrame? at, ReadOnlySpan<char> label, OptionalFields method)
    {
        var branch = Record(at, label, data: null, BranchOptions.None, shared: method);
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

    /// <summary>For a reader that joins a root's parts, and so needs each branch's end.</summary>
    internal void WriteEveryEnding() => Flusher.Router.WritesEveryEnding = true;

    /// <summary>Runs before the flush at an exit, a crash, a signal or a stack overflow.</summary>
    internal void BeforeLastFlush(Action record) => Flusher.Router.BeforeFinalFlush = record;

    /// <summary>Writes all that is recorded, as before a stack overflow. The process may yet go on.</summary>
    internal void FlushNow() => ExitHooks.FlushBeforeOverflow(Flusher.Router);

    internal void CheckStack() => _stackGuard?.Check();
}
