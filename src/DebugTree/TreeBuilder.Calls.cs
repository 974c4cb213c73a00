using System.Runtime.CompilerServices;
using DebugTree.Activities;
using DebugTree.Diagnostics;
using DebugTree.Output;
using DebugTree.Recording;
using DebugTree.Values;

namespace DebugTree;

// What a traced call needs beyond an ordinary branch. Nothing here lets an exception out.
public sealed partial class TreeBuilder
{
    /// <summary>Lets <c>debugtree run</c> turn away a leaf, or an adapter's branch, by its place and its details.</summary>
    internal Func<Step?, NodeData?, bool>? Admits { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ScopedBranch OpenCall(Step? at, ReadOnlySpan<char> label, Extras method)
    {
        var branch = Record(at, label, data: null, BranchOptions.None, shared: method);
        return branch is not null ? StepInto(branch) : Absent();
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
            Fault.Absorb(error);
        }
    }

    /// <summary>For a reader that puts a root's parts together again, and so must hear of each branch's end.</summary>
    internal void StateEveryEnding() => Outlet.Router.StatesEveryEnding = true;

    /// <summary>Runs before the flush at an exit, a crash, a signal or a stack overflow.</summary>
    internal void BeforeLastFlush(Action record) => Outlet.Router.BeforeHandOver = record;

    /// <summary>Writes all that is recorded, as before a stack overflow. The process may yet go on.</summary>
    internal void HandOverNow() => ExitHooks.FlushBeforeOverflow(Outlet.Router);

    internal void CheckStack() => _stackGuard?.Check();

    internal void SetResultText(Branch branch, ReadOnlySpan<char> text)
    {
        try
        {
            FollowedSecrets.AttachTo(branch);
            _recorder.SetResult(branch, Limited(text));
            if (branch.Data is { Publishes: true } data)
                ActivityPublisher.SetOutcome(data.Activity!, new Extras { Result = Limited(text).ToString() });
        }
        catch (Exception error)
        {
            Fault.Absorb(error);
        }
    }
}
