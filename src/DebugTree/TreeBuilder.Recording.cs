using System.Runtime.CompilerServices;
using DebugTree.Recording;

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

    internal void Leaf(Step? at, string? label, in NodeDetails details)
    {
        if (IsEnabled)
            Leaf(at, label.AsSpan(), Extras.From(details), details.Timestamp?.UtcTicks ?? 0);
    }

    internal void Leaf(Step? at, ReadOnlySpan<char> label, Extras? extras = null, long time = 0)
    {
        try
        {
            _recorder.Add(at?.Target, Limited(label), null, extras, Now(RecordTimings, time));
            _stackGuard?.Check();
        }
        catch (Exception error)
        {
            Fault.Absorb(error);
        }
    }

    internal ScopedBranch Open(Step? parent, string? label, in NodeDetails details, BranchOptions options) =>
        Open(Approach((options & BranchOptions.NewRoot) != 0 ? null : parent), label.AsSpan(), Extras.From(details), details.Timestamp?.UtcTicks ?? 0, options);

    internal ScopedBranch Open(Step? at, ReadOnlySpan<char> label, Extras? extras = null, long time = 0, BranchOptions options = BranchOptions.None)
    {
        try
        {
            var branch = new Branch(at);
            var timing = Now(RecordTimings || (options & BranchOptions.Timed) != 0, time);
            if (extras is not null || timing.Start != 0)
                branch.Data = new BranchData { Extras = extras, Timing = timing };

            if ((options & BranchOptions.HiddenWhileEmpty) != 0)
                _recorder.Hide(branch, Limited(label));
            else if (!_recorder.Add(at?.Target, Limited(label), branch, extras, timing))
                return Absent();

            _stackGuard?.Check();
            return (options & BranchOptions.StayOutside) != 0 ? new ScopedBranch(this, branch, ScopedBranch.Role.Owner) : StepInto(branch);
        }
        catch (Exception error)
        {
            Fault.Absorb(error);
            return Absent();
        }
    }

    internal void Close(Step step, ExecutionContext? before, ExecutionContext? after)
    {
        try
        {
            if (step is not Branch branch)
            {
                Position.End((Detour)step);
            }
#if NET
            else if (before is not null && ExecutionContext.Capture() == after)
            {
                ExecutionContext.Restore(before);
                _recorder.Close(branch);
            }
#endif
            else
            {
                Position.Leave(branch);
            }
        }
        catch (Exception error)
        {
            Fault.Absorb(error);
        }
    }

    internal void SetOutcome(Branch branch, string? result, ExceptionInfo? failure)
    {
        try
        {
            _recorder.SetOutcome(branch, result, failure);
        }
        catch (Exception error)
        {
            Fault.Absorb(error);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<char> Limited(ReadOnlySpan<char> label) =>
        label.Length <= TextLimit.MaxLength ? label : TextLimit.Cut(label).AsSpan();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ScopedBranch Absent() => new(this, Position.Step, ScopedBranch.Role.Absent);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ScopedBranch StepInto(Step step)
    {
#if NET
        // Capture gives null while flow is suppressed, and Close then takes the plain path.
        var before = ExecutionContext.Capture();
        Position.Step = step;
        return new ScopedBranch(this, step, ScopedBranch.Role.Owner, before, ExecutionContext.Capture());
#else
        Position.Step = step;
        return new ScopedBranch(this, step, ScopedBranch.Role.Owner);
#endif
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Timing Now(bool timed, long given = 0) =>
        timed || given != 0 || Format.ShowTimestamps || Format.ShowThreadIds ? ReadClock(timed, given) : default;

    private Timing ReadClock(bool timed, long given) =>
        new() { Start = given != 0 ? given : _recorder.Clock.Now(), ThreadId = Environment.CurrentManagedThreadId, IsTimed = timed };
}
