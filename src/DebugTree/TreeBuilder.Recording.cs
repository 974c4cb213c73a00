using System.Runtime.CompilerServices;
using DebugTree.Activities;
using DebugTree.Diagnostics;
using DebugTree.Recording;
using DebugTree.Values;

namespace DebugTree;

// What every way of adding a node comes down to. Nothing here lets an exception out.
public sealed partial class TreeBuilder
{
    internal static string? MemberLabel(string? member) => member == "<Main>$" ? "Main" : member;

    /// <summary>The step from which the calling flow opens a branch under <paramref name="parent"/>.</summary>
    internal Step? Approach(Step? parent)
    {
        var at = Position.Step;
        return at?.Target == parent?.Target ? at : new Detour(at, parent?.Target, DetourKind.Approach);
    }

    internal void Leaf(Step? at, ReadOnlySpan<char> label, in NodeDetails details)
    {
        if (!IsEnabled)
            return;

        var data = NodeData.Borrow(details, new SecretScope(at));
        Leaf(at, label, data);
        data?.GiveBack();
    }

    /// <summary>Adds a log event. Its message is not masked, so it reads as it does in any other sink.</summary>
    internal void AddEvent(string prefix, string? message, in NodeDetails details)
    {
        var label = default(LabelBuffer);
        label.Borrow();
        label.Append(prefix.AsSpan());
        label.Append(message.AsSpan());
        Leaf(Here, label.Text, details);
        label.GiveBack();
    }

    internal void Leaf(Step? at, ReadOnlySpan<char> label, NodeData? data = null)
    {
        if (Admits?.Invoke(at, data) == false)
            return;

        try
        {
            FollowedSecrets.AttachTo(at);
            var isRecorded = _recorder.Add(at?.Target, Limited(label), self: null, Stamp(data, RecordTimings));
            if (isRecorded && PublishActivities && !IsDepthLimit(at?.Depth ?? 0))
                ActivityPublisher.AddEvent(ActivityAt(at), Limited(label), data);
            _stackGuard?.Check();
        }
        catch (Exception error)
        {
            Fault.Absorb(error);
        }
    }

    internal ScopedBranch Open(Step? parent, string? label, in NodeDetails details, BranchOptions options)
    {
        var startsNewRoot = (options & BranchOptions.NewRoot) != 0 && !IsRequestsRoot(parent);
        var at = Approach(startsNewRoot ? null : parent);
        var data = NodeData.From(details, new SecretScope(at));
        if (Admits?.Invoke(at, data) == false)
            return Absent();

        var branch = Record(at, label.AsSpan(), data, options);
        if (branch is null)
            return Absent();

        var staysOutside = (options & BranchOptions.StayOutside) != 0;
        return staysOutside ? new ScopedBranch(this, branch, ScopedBranch.Role.Owner) : StepInto(branch);
    }

    // Inlined, so that the handle is built in the caller's frame, without write barriers.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ScopedBranch Open(Step? at, ReadOnlySpan<char> label)
    {
        var branch = Record(at, label, data: null, BranchOptions.None);
        return branch is not null ? StepInto(branch) : Absent();
    }

    internal void Close(Step step)
    {
        try
        {
            if (step is not Branch branch)
            {
                Position.End((Detour)step);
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
            Fault.Absorb(error);
        }
    }

    internal void SetResult<T>(Branch branch, T value)
    {
        if (branch is { IsHidden: true, Extras.CountedUnder: not null })
            return;

        var text = default(LabelBuffer);
        try
        {
            text.Borrow();
            text.Scope = new SecretScope(branch);
            text.Show(value);
            SetResultText(branch, text.Text);
            text.GiveBack();
        }
        catch (Exception error)
        {
            Fault.Absorb(error);
        }
    }

    internal void Relabel(Branch branch, string? label, NodeData? properties)
    {
        try
        {
            FollowedSecrets.AttachTo(branch);
            _recorder.Relabel(branch, Limited(label.AsSpan()), properties);
            if (branch.Data is { Publishes: true } data)
                ActivityPublisher.Relabel(data.Activity!, label ?? "", properties);
        }
        catch (Exception error)
        {
            Fault.Absorb(error);
        }
    }

    internal void SetOutcome(Branch branch, Extras outcome)
    {
        try
        {
            FollowedSecrets.AttachTo(branch);
            _recorder.SetOutcome(branch, outcome);
            if (branch.Data is { Publishes: true } data)
                ActivityPublisher.SetOutcome(data.Activity!, outcome);
        }
        catch (Exception error)
        {
            Fault.Absorb(error);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<char> Limited(ReadOnlySpan<char> label) =>
        label.Length <= TextLimit.MaxLength ? label : TextLimit.Cut(label).AsSpan();

    /// <summary>Makes a branch and gives it to the recorder, without moving the flow. Null if it was not recorded.</summary>
    private Branch? Record(
        Step? at, ReadOnlySpan<char> label, NodeData? data, BranchOptions options, Extras? shared = null)
    {
        try
        {
            var branch = new Branch(at) { Extras = shared };
            FollowedSecrets.AttachTo(branch);
            var parent = at?.Target;
            var isRoot = parent is null;
            if (isRoot && shared is not null)
                data = new NodeData { Extras = shared };
            if (PublishActivities && !IsDepthLimit(branch.Depth - 1))
                data = WithPublishedActivity(at, Limited(label), data, options);
            if (isRoot)
                data = WithTraceId(data);
            if (_recorder.Observer is not null)
                data = WithSpan(parent, data, options);

            var isTimed = RecordTimings || (options & BranchOptions.Timed) != 0;
            data = Stamp(data, isTimed);
            if (data is not null)
                branch.Data = data;

            if ((options & BranchOptions.HiddenWhileEmpty) != 0)
                _recorder.Hide(branch, Limited(label));
            else if (!_recorder.Add(parent, Limited(label), branch, data))
                return null;

            if (at is Detour { To.Data.InnerBranches: { } inner })
                inner.Add(branch);
            _recorder.WatchForLeak(branch);
            _stackGuard?.Check();
            return branch;
        }
        catch (Exception error)
        {
            Fault.Absorb(error);
            return null;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ScopedBranch Absent() => new(this, Position.Step, ScopedBranch.Role.Absent);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ScopedBranch StepInto(Branch branch)
    {
#if NET
        // Capture gives null while flow is suppressed, and Close then takes the plain path.
        branch.ContextBefore = ExecutionContext.Capture();
        Position.Step = branch;
        branch.ContextInside = ExecutionContext.Capture();
#else
        Position.Step = branch;
#endif
        return new ScopedBranch(this, branch, ScopedBranch.Role.Owner);
    }

#if NET
    /// <summary>The quick way out, while the flow's context is still the one that it got by stepping in.</summary>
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
    private NodeData? Stamp(NodeData? data, bool timed)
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
