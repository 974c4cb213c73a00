using System.Runtime.CompilerServices;

namespace DebugTree.Recording;

/// <summary>Follows exceptions on their way out through one builder's branches and traced calls.</summary>
internal sealed class EscapingExceptions
{
    private readonly ConditionalWeakTable<Exception, StrongBox<Branch?>> _lastLeft = new();

    /// <summary>
    /// Whether an open branch further out may yet handle what leaves this one. Above a traced call, only traced calls
    /// count, since those see an exception on every runtime.
    /// </summary>
    public static bool MayBeHandledAbove(Branch branch)
    {
        var isCall = branch.Fields is { IsCall: true };
        for (var outer = branch.Parent; outer is not null; outer = outer.Parent)
        {
            if (!outer.IsClosed && (!isCall || outer.Fields is { IsCall: true }))
                return true;
        }

        return false;
    }

    public bool Contains(Exception exception) => _lastLeft.TryGetValue(exception, out _);

    /// <summary>The last branch that it left, unless that became a failure, as a top-level one does.</summary>
    public Branch? LastLeftUnfailed(Exception exception) =>
        _lastLeft.TryGetValue(exception, out var slot) && slot.Value is { } branch && MayBeHandledAbove(branch)
            ? branch
            : null;

    /// <summary>Notes that the exception leaves a branch. True if that is its first under this root.</summary>
    public bool Add(Exception exception, Branch branch)
    {
        var slot = _lastLeft.GetValue(exception, static _ => new StrongBox<Branch?>());
        var earlier = Interlocked.Exchange(ref slot.Value, branch);
        if (earlier is null)
            return true;

        // The first test is the usual case, and spares a deep recursion a walk to the root at each frame.
        return !earlier.IsAtOrBeneath(branch) && RootOf(earlier) != RootOf(branch);
    }

    private static Branch RootOf(Branch branch)
    {
        while (branch.Parent is { } parent)
            branch = parent;
        return branch;
    }
}
