using System.Runtime.CompilerServices;
using DebugTree.Activities;
using DebugTree.Diagnostics;
using DebugTree.Recording;
using DebugTree.Values;

namespace DebugTree;

// The implementation behind every way of adding a node. Nothing here throws.
public sealed partial class TreeBuilder
{
    /// <summary>Whether an inner branch has only its label to record.</summary>
    private bool IsPlain
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => !(RecordTimings | PublishActivities | Format.ShowTimestamps | Format.ShowThreadIds)
            && !FollowedSecrets.IsInUse && _recorder.Observer is not { FiltersTrees: true };
    }

    internal static string? MemberLabel(string? member) => member == "<Main>$" ? "Main" : member;

    /// <summary>The frame from which the calling flow opens a branch under <paramref name="parent"/>.</summary>
    internal ScopeFrame? FrameUnder(ScopeFrame? parent)
    {
        var at = Position.Frame;
        return at?.Target == parent?.Target ? at : new RedirectFrame(at, parent?.Target, RedirectKind.ExplicitParent);
    }

    internal void Leaf(ScopeFrame? at, ReadOnlySpan<char> label, in NodeDetails details)
    {
        if (!IsEnabled)
            return;

        var data = NodeData.Borrow(details, new SecretScope(at));
        Leaf(at, label, data);
        data?.Return();
    }

    /// <summary>Adds a log event. Its message is not masked, so it reads as it does in any other sink.</summary>
    internal void AddEvent(string prefix, string? message, in NodeDetails details)
    {
        var label = default(LabelBuffer);
        label.Borrow();
        label.Append(prefix.AsSpan());
        label.Append(message.AsSpan());
        Leaf(CurrentFrame, label.Text, details);
        label.Return();
    }

    internal void Leaf(ScopeFrame? at, ReadOnlySpan<char> label, NodeData? data = null)
    {
        try
        {
            FollowedSecrets.AttachTo(at);
            data = WithTimestamp(data, RecordTimings);
            var isRecorded = _recorder.Add(at?.Target, Truncated(label), self: null, data);
            if (isRecorded && PublishActivities && !IsDepthLimit(at?.Depth ?? 0))
                ActivityPublisher.AddEvent(ActivityAt(at), Truncated(label), data);
            _stackGuard?.Check();
        }
        catch (Exception error)
        {
            InternalErrors.Report(error);
        }
    }

    internal ScopedBranch Open(ScopeFrame? parent, string? label, in NodeDetails details, BranchOptions options)
    {
        var startsNewRoot = (options & BranchOptions.NewRoot) != 0 && !IsRequestRoot(parent);
        var at = FrameUnder(startsNewRoot ? null : parent);
        var data = NodeData.From(details, new SecretScope(at));
        var branch = Record(at, label.AsSpan(), data, options);
        if (branch is null)
            return NoOpBranch();

        var staysOutside = (options & BranchOptions.StayOutside) != 0;
        return staysOutside ? new ScopedBranch(this, branch, ScopedBranch.Role.Owner) : StepInto(branch);
    }

    // Inlined, so that the handle is built in the caller's frame, without write barriers.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ScopedBranch Open(ScopeFrame? at, ReadOnlySpan<char> label)
    {
        var branch = at is Branch parent && IsPlain ? RecordPlain(parent, label) : Record(at, label, null, default);
        return branch is not null ? StepInto(branch) : NoOpBranch();
    }

    internal void Close(ScopeFrame frame)
    {
        try
        {
            if (frame is not Branch branch)
            {
                Position.End((RedirectFrame)frame);
                return;
            }

#if NET
            if (TryCloseByContext(branch))
                return;
#endif
            Position.Leave(branch);
        }
        catch (Exception error)
        {
            InternalErrors.Report(error);
        }
    }

    internal void Relabel(Branch branch, string? label, NodeData? properties)
    {
        try
        {
            FollowedSecrets.AttachTo(branch);
            _recorder.Relabel(branch, Truncated(label.AsSpan()), properties);
            if (branch.Data is { Publishes: true } data)
                ActivityPublisher.Relabel(data.Activity!, label ?? "", properties);
        }
        catch (Exception error)
        {
            InternalErrors.Report(error);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<char> Truncated(ReadOnlySpan<char> label) =>
        label.Length <= TextLimit.MaxLength ? label : TextLimit.Cut(label).AsSpan();

    /// <summary>What <see cref="Record"/> does for an inner branch of a plain tree: the hot path.</summary>
    private Branch? RecordPlain(Branch parent, ReadOnlySpan<char> label, OptionalFields? shared = null)
    {
        try
        {
            var branch = new Branch(parent);
            if (shared is not null)
                branch.Fields = shared;
            if (!_recorder.Add(parent, Truncated(label), branch, data: null))
                return null;

            _recorder.WatchForLeak(branch);
            _stackGuard?.Check();
            return branch;
        }
        catch (Exception error)
        {
            InternalErrors.Report(error);
            return null;
        }
    }

    /// <summary>Creates and records a branch, without making it current. Null if it was not recorded.</summary>
    private Branch? Record(
        ScopeFrame? at, ReadOnlySpan<char> label, NodeData? data, BranchOptions options, OptionalFields? shared = null)
    {
        try
        {
            var branch = new Branch(at) { Fields = shared };
            FollowedSecrets.AttachTo(branch);
            var parent = at?.Target;
            var isRoot = parent is null;
            if (isRoot && shared is not null)
                data = new NodeData { Fields = shared };
            if (PublishActivities && !IsDepthLimit(branch.Depth - 1))
                data = WithPublishedActivity(at, Truncated(label), data, options);
            if (isRoot)
                data = WithTraceId(data);
            if (_recorder.Observer is not null)
                data = WithSpan(parent, data, options);

            var isTimed = RecordTimings || (options & BranchOptions.Timed) != 0;
            data = WithTimestamp(data, isTimed);
            if (data is not null)
                branch.Data = data;

            if ((options & BranchOptions.HiddenWhileEmpty) != 0)
                _recorder.Hide(branch, Truncated(label));
            else if (!_recorder.Add(parent, Truncated(label), branch, data))
                return null;

            if (at is RedirectFrame { To.Data.InnerBranches: { } inner })
                inner.Add(branch);
            _recorder.WatchForLeak(branch);
            _stackGuard?.Check();
            return branch;
        }
        catch (Exception error)
        {
            InternalErrors.Report(error);
            return null;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ScopedBranch NoOpBranch() => new(this, Position.Frame, ScopedBranch.Role.NoOp);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ScopedBranch StepInto(Branch branch)
    {
        Position.Enter(branch);
        return new ScopedBranch(this, branch, ScopedBranch.Role.Owner);
    }

#if NET
    /// <summary>The fast path: restores the earlier context, if the flow's has not changed since entering.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryCloseByContext(Branch branch)
    {
        if (branch is not { ContextBefore: { } before, ContextInside: { } inside })
            return false;
        if (ExecutionContext.Capture() != inside)
            return false;

        ExecutionContext.Restore(before);
        _recorder.Close(branch);
        return true;
    }
#endif

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private NodeData? WithTimestamp(NodeData? data, bool timed)
    {
        if (timed || Format.ShowTimestamps || Format.ShowThreadIds)
            return ReadClock(data ?? new NodeData(), timed);
        return data;
    }

    private NodeData ReadClock(NodeData data, bool timed)
    {
        var start = data.Timing.Start != 0 ? data.Timing.Start : Store.Clock.Now();
        data.Timing = new Timing { Start = start, ThreadId = Environment.CurrentManagedThreadId, IsTimed = timed };
        return data;
    }
}
