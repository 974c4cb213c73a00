using System.Runtime.CompilerServices;
using DebugTree.Lifetime;

namespace DebugTree.Recording;

/// <summary>Where each async flow is in one tree, and how closing a branch moves it.</summary>
internal sealed class Position(Recorder recorder)
{
    // Of object, since a typed one checks a cast at every read.
    private AsyncLocal<object?> _step = new();

    public Step? Step
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Unsafe.As<Step?>(_step.Value);
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set => _step.Value = value;
    }

    /// <summary>From now on, tells a thread whenever its step changes, also by a switch to another flow. For a tree that is still unused.</summary>
    public void Watch(Action moved) => _step = new AsyncLocal<object?>(_ => moved());

    /// <summary>Closes a branch, and moves the calling flow out of it if the flow is at or beneath it.</summary>
    public void Leave(Branch branch)
    {
        var step = Step;
        if (Contains(step, branch))
            Unwind(step, branch);
        else if (step is Branch { IsGap: true } && step.Depth == branch.Depth)
            Unwind(branch, branch);
        else if (step?.Target is { } target && target.IsAtOrBeneath(branch))
            LeaveReachedIndirectly(step, branch);

        recorder.Close(branch);
    }

    /// <summary>
    /// The same, but what the flow has opened beneath the branch and not closed stays open, with the flow in it. A
    /// traced method that returns a scope must not end it.
    /// </summary>
    public void LeaveKeepingInner(Branch branch)
    {
        var inner = Step;
        if (inner == branch || !Contains(inner, branch))
        {
            Leave(branch);
            return;
        }

        // Their saved contexts would lead back into the branch.
        (inner as Branch)?.ForgetContexts();
        while (inner!.Outer != branch)
        {
            inner = inner.Outer;
            (inner as Branch)?.ForgetContexts();
        }

        // Like a branch that was opened through a handle, it keeps its parent, and closes to where the caller was.
        var isApproach = inner is Detour { Kind: DetourKind.Approach };
        inner.Outer = isApproach ? branch.Outer : new Detour(branch.Outer, branch, DetourKind.Approach);
        recorder.Close(branch);
    }

    public bool Exit()
    {
        switch (Step)
        {
            case Branch branch:
                Unwind(branch, branch);
                return true;
            case Detour { Kind: DetourKind.Invisible } invisible:
                Step = invisible.Outer;
                return true;
            case Detour { To: { } visited } visit:
                Step = new Detour(visit, visited.Parent, DetourKind.Visit);
                return true;
            default:
                return false;
        }
    }

    /// <summary>Ends a detour, if the calling flow is still on it.</summary>
    public void End(Detour detour)
    {
        detour.HasEnded = true;
        var step = Step;
        if (Contains(step, detour))
            Unwind(step, detour);
    }

    public IDisposable Visit(Branch? branch)
    {
        var detour = new Detour(Step, branch, DetourKind.Visit);
        Step = detour;
        return new Cleanup(() => End(detour));
    }

    /// <summary>Only the result knows the way back, so work that is started meanwhile keeps no branch alive.</summary>
    public IDisposable Detach()
    {
        var before = Step;
        var detour = new Detour(null, null, DetourKind.Visit);
        Step = detour;
        return new Cleanup(() =>
        {
            if (!Contains(Step, detour))
                return;

            Unwind(Step, detour);
            Step = before;
        });
    }

    private static bool Contains(Step? step, Step wanted)
    {
        while (step?.Count > wanted.Count)
            step = step.Outer;
        return step == wanted;
    }

    /// <summary>Whether a flow that leaves the branch has yet to go back past this step.</summary>
    private static bool LiesInside(Step step, Branch branch)
    {
        if (step is Branch { Outer: not null } inner)
            return inner.Id != branch.Id;
        return step is Detour { Kind: DetourKind.Invisible };
    }

    /// <summary>Undoes the flow's steps up to and including <paramref name="last"/>, closing the branches among them.</summary>
    private void Unwind(Step? step, Step last)
    {
        Step = last.WayBack;
        CloseUpTo(step, last);
    }

    // A cut may take the last step out of the chain meanwhile, so the count says when it has been passed.
    private void CloseUpTo(Step? step, Step last)
    {
        while (step is not null && step.Count >= last.Count)
        {
            if (step is Branch branch)
                recorder.Close(branch);
            if (step == last)
                return;
            step = step.Outer;
        }
    }

    // The flow came by Enter, Resume or a handle's AddBranch, so the branch is not itself one of its steps.
    private void LeaveReachedIndirectly(Step from, Branch branch)
    {
        var step = from;
        while (LiesInside(step, branch))
            step = step.Outer!;

        if (step is Detour { Kind: DetourKind.Visit })
        {
            // The visit stays in the chain, for its own handle to end.
            Step = new Detour(step, branch.Parent, DetourKind.Visit);
            CloseUpTo(from, step);
        }
        else
        {
            Unwind(from, step);
            if (Step is { Target: { } target } rest && target.IsAtOrBeneath(branch))
                Step = new Detour(rest, branch.Parent, DetourKind.Visit);
        }
    }
}
