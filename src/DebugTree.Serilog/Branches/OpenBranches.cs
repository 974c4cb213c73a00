using DebugTree.Threading;

namespace DebugTree.Adapters;

/// <summary>
/// Closes one tree's inferred branches. A scope has a disposed flag, which a timer polls. A push has none, so it is
/// closed after a second without a node, and reopened if one comes later.
/// </summary>
internal sealed class OpenBranches(TreeBuilder tree)
{
    private const int MaxIdleSweeps = 5;

    // A second's pushes of a busy worker must not fill the tree.
    private const int MaxOpenSiblings = 4096;

    private static readonly TimeSpan SweepPeriod = TimeSpan.FromMilliseconds(200);

    // Also the lock for every list of open branches. A branch is closed outside it, since that may wait for a writer.
    private readonly LinkedList<InferredBranch> _outermost = new();
    private ITimer? _sweeper;

    public void Add(InferredBranch branch)
    {
        List<InferredBranch>? ended = null;
        using (new UninterruptibleLock(_outermost))
        {
            var siblings = SiblingsOf(branch);
            TakeSomeEnded(siblings, ref ended);
            if (branch.Link.List is null)
                siblings.AddLast(branch.Link);
            _sweeper ??= StartSweeping();
        }

        Close(ended);
    }

    /// <summary>Notes that something is recorded in a branch.</summary>
    public void Touch(InferredBranch branch)
    {
        branch.IdleSweeps = 0;
        if (!branch.Node.IsClosed || IsCertainlyOver(branch) || branch.Node.Parent is { IsClosed: true })
            return;

        tree.ReopenInferred(branch.Node);
        Add(branch);
    }

    /// <summary>Notes that a flow which was in a branch's scope has been seen outside it.</summary>
    public void Leave(InferredBranch branch)
    {
        if (branch.Node.IsClosed || !(branch.Scope.Item.IsPush ? !HoldsOpenBranch(branch) : IsCertainlyOver(branch)))
            return;

        List<InferredBranch>? ended = null;
        using (new UninterruptibleLock(_outermost))
            Take(branch, ref ended);
        Close(ended);
    }

    public void CloseAll()
    {
        List<InferredBranch>? ended = null;
        using (new UninterruptibleLock(_outermost))
        {
            while (_outermost.First is { } first)
                Take(first.Value, ref ended);
            StopIfDone();
        }

        Close(ended);
    }

    private static bool IsCertainlyOver(InferredBranch branch) =>
        !branch.Scope.Item.IsPush && LoggerScopes.IsDisposed(branch.Scope.Item.Key);

    private static bool HoldsOpenBranch(InferredBranch branch) => branch.Node.Data?.InnerBranches?.HasOpen() == true;

    private static bool HasEnded(InferredBranch branch)
    {
        var isSilent = branch.IdleSweeps > MaxIdleSweeps;
        if (branch is { ExpectsException: true, IdleSweeps: < 2 } || (branch.ExpectsQueuedEvents && !isSilent))
            return false;
        if (!branch.Scope.Item.IsPush)
            return IsCertainlyOver(branch);
        if (branch.Node.Parent is { IsClosed: true })
            return true;
        return isSilent && branch.OpenInner is not { Count: > 0 } && !HoldsOpenBranch(branch);
    }

    /// <summary>Moves a branch and those inside it to the list of ended ones, innermost first.</summary>
    private static void Take(InferredBranch branch, ref List<InferredBranch>? ended)
    {
        while (branch.OpenInner?.First is { } inner)
            Take(inner.Value, ref ended);
        branch.Link.List?.Remove(branch.Link);
        ended ??= [];
        ended.Add(branch);
    }

    // Left to the timer, a busy service's requests would pile up by the thousand. Each new one looks at two old ones.
    private static void TakeSomeEnded(LinkedList<InferredBranch> siblings, ref List<InferredBranch>? ended)
    {
        for (var look = 0; look < 2 && siblings.First is { Value: var oldest }; look++)
        {
            var isCrowdedOut = siblings.Count > MaxOpenSiblings && oldest.Scope.Item.IsPush;
            if (isCrowdedOut || HasEnded(oldest))
            {
                Take(oldest, ref ended);
            }
            else if (!oldest.Scope.Item.IsPush)
            {
                // Pushes keep their order, so that they are written in it.
                siblings.RemoveFirst();
                siblings.AddLast(oldest.Link);
            }
        }
    }

    private static void Sweep(LinkedList<InferredBranch>? siblings, ref List<InferredBranch>? ended)
    {
        var link = siblings?.First;
        while (link is { Value: var branch })
        {
            link = link.Next;
            branch.IdleSweeps++;
            Sweep(branch.OpenInner, ref ended);
            if (HasEnded(branch))
                Take(branch, ref ended);
        }
    }

    // What is opened in a closed branch is swept by itself, since nothing leads to that one any more.
    private LinkedList<InferredBranch> SiblingsOf(InferredBranch branch) =>
        branch.Outer is { Link.List: not null } outer ? outer.OpenInner ??= new() : _outermost;

    private ITimer StartSweeping() =>
        BackgroundWork.OutsideFlow(() => tree.TimeProvider.CreateTimer(_ => Sweep(), null, SweepPeriod, SweepPeriod));

    private void Sweep()
    {
        try
        {
            List<InferredBranch>? ended = null;
            using (new UninterruptibleLock(_outermost))
            {
                Sweep(_outermost, ref ended);
                StopIfDone();
            }

            Close(ended);
        }
        catch (Exception error)
        {
            TreeDiagnostics.Report(error);
        }
    }

    private void StopIfDone()
    {
        if (_outermost.Count > 0)
            return;

        _sweeper?.Dispose();
        _sweeper = null;
    }

    private void Close(List<InferredBranch>? ended)
    {
        if (ended is null)
            return;

        foreach (var branch in ended)
        {
            branch.Node.Data!.MayContinue = branch.IdleSweeps > MaxIdleSweeps && !IsCertainlyOver(branch);
            tree.CloseInferred(branch.Node);
        }
    }
}
