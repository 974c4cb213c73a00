using System.Runtime.CompilerServices;
using DebugTree.Lifetime;

namespace DebugTree.Recording;

/// <summary>Each async flow's current frame in one tree, and how closing a branch changes it.</summary>
internal sealed class FlowPosition(Recorder recorder)
{
    // Its type argument is object, since a typed AsyncLocal checks a cast at every read.
    private readonly AsyncLocal<object?> _frame = new();

    public ScopeFrame? Frame
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Unsafe.As<ScopeFrame?>(_frame.Value);
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set => _frame.Value = value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Enter(Branch branch)
    {
#if NET
        // Capture gives null while flow is suppressed, and closing then takes the plain path.
        branch.ContextBefore = ExecutionContext.Capture();
        Frame = branch;
        branch.ContextInside = ExecutionContext.Capture();
#else
        Frame = branch;
#endif
    }

    /// <summary>Closes a branch, and moves the calling flow out of it if the flow is at or beneath it.</summary>
    public void Leave(Branch branch)
    {
        var frame = Frame;
        if (Contains(frame, branch))
            Unwind(frame, branch);
        else if (frame is Branch { IsGap: true } && frame.Depth == branch.Depth)
            Unwind(branch, branch);
        else if (frame?.Target is { } target && target.IsAtOrBeneath(branch))
            LeaveReachedIndirectly(frame, branch);

        recorder.Close(branch);
    }

    /// <summary>
    /// The same, but what the flow has opened beneath the branch and not closed stays open, with the flow in it. A
    /// traced method that returns a scope must not end it.
    /// </summary>
    public void LeaveKeepingInner(Branch branch)
    {
        var inner = Frame;
        if (inner == branch || !Contains(inner, branch))
        {
            Leave(branch);
            return;
        }

        StepOut(branch);
        recorder.Close(branch);
    }

    /// <summary>Moves the flow out of a branch that stays open, as do those that the flow has opened in it.</summary>
    public void StepOut(Branch branch)
    {
        var inner = Frame;
        branch.ForgetContexts();
        if (inner == branch)
            Frame = branch.ReturnFrame;
        if (inner == branch || !Contains(inner, branch))
            return;

        // Their saved contexts would lead back into the branch.
        (inner as Branch)?.ForgetContexts();
        while (inner!.Outer != branch)
        {
            inner = inner.Outer;
            (inner as Branch)?.ForgetContexts();
        }

        // The inner branch keeps its parent, but closing it returns to the caller's frame.
        var hasExplicitParent = inner is RedirectFrame { Kind: RedirectKind.ExplicitParent };
        inner.Outer = hasExplicitParent
            ? branch.Outer
            : new RedirectFrame(branch.Outer, branch, RedirectKind.ExplicitParent);
    }

    public bool Exit()
    {
        switch (Frame)
        {
            case Branch branch:
                Unwind(branch, branch);
                return true;
            case RedirectFrame { Kind: RedirectKind.DisabledEnter } invisible:
                Frame = invisible.Outer;
                return true;
            case RedirectFrame { To: { } visited } visit:
                Frame = new RedirectFrame(visit, visited.Parent, RedirectKind.Resume);
                return true;
            default:
                return false;
        }
    }

    /// <summary>Ends a redirect, if the calling flow is still on it.</summary>
    public void End(RedirectFrame redirect)
    {
        redirect.HasEnded = true;
        var frame = Frame;
        if (Contains(frame, redirect))
            Unwind(frame, redirect);
    }

    public IDisposable Resume(Branch? branch)
    {
        var redirect = new RedirectFrame(Frame, branch, RedirectKind.Resume);
        Frame = redirect;
        return new DisposeAction(() => End(redirect));
    }

    /// <summary>Only the result refers to the old frame, so work that starts meanwhile keeps no branch alive.</summary>
    public IDisposable Detach()
    {
        var before = Frame;
        var redirect = new RedirectFrame(null, null, RedirectKind.Resume);
        Frame = redirect;
        return new DisposeAction(() =>
        {
            if (!Contains(Frame, redirect))
                return;

            Unwind(Frame, redirect);
            Frame = before;
        });
    }

    private static bool Contains(ScopeFrame? frame, ScopeFrame wanted)
    {
        while (frame?.Count > wanted.Count)
            frame = frame.Outer;
        return frame == wanted;
    }

    /// <summary>Whether leaving the branch also leaves this frame.</summary>
    private static bool LiesInside(ScopeFrame frame, Branch branch)
    {
        if (frame is Branch { Outer: not null } inner)
            return inner.Id != branch.Id;
        return frame is RedirectFrame { Kind: RedirectKind.DisabledEnter };
    }

    /// <summary>Pops frames up to and including <paramref name="last"/>, and closes their branches.</summary>
    private void Unwind(ScopeFrame? frame, ScopeFrame last)
    {
        Frame = last.ReturnFrame;
        CloseUpTo(frame, last);
    }

    // A cut may remove the last frame from the chain meanwhile, so Count tells when the loop has passed it.
    private void CloseUpTo(ScopeFrame? frame, ScopeFrame last)
    {
        while (frame is not null && frame.Count >= last.Count)
        {
            if (frame is Branch branch)
                recorder.Close(branch);
            if (frame == last)
                return;
            frame = frame.Outer;
        }
    }

    // The flow got here by Enter, Resume or a handle's AddBranch, so the branch is not one of its frames.
    private void LeaveReachedIndirectly(ScopeFrame from, Branch branch)
    {
        var frame = from;
        while (LiesInside(frame, branch))
            frame = frame.Outer!;

        if (frame is RedirectFrame { Kind: RedirectKind.Resume })
        {
            // The Resume stays in the chain, until its own handle ends it.
            Frame = new RedirectFrame(frame, branch.Parent, RedirectKind.Resume);
            CloseUpTo(from, frame);
        }
        else
        {
            Unwind(from, frame);
            if (Frame is { Target: { } target } rest && target.IsAtOrBeneath(branch))
                Frame = new RedirectFrame(rest, branch.Parent, RedirectKind.Resume);
        }
    }
}
