using System.Runtime.CompilerServices;

namespace DebugTree.Recording;

/// <summary>Follows exceptions on their way out through one builder's traced calls.</summary>
internal sealed class CallExceptions
{
    private readonly ConditionalWeakTable<Exception, StrongBox<Branch?>> _lastLeft = new();

    /// <summary>Whether a traced call further out may yet handle what leaves this one.</summary>
    public static bool HasOpenCaller(Branch call)
    {
        for (var caller = call.Parent; caller is not null; caller = caller.Parent)
        {
            if (caller is { IsClosed: false, Extras.IsCall: true })
                return true;
        }

        return false;
    }

    public bool Contains(Exception exception) => _lastLeft.TryGetValue(exception, out _);

    /// <summary>Notes that the exception leaves this call, and says whether it has left no other under the same root.</summary>
    public bool IsNewInItsTree(Exception exception, Branch call)
    {
        var slot = _lastLeft.GetValue(exception, static _ => new StrongBox<Branch?>());
        var earlier = Interlocked.Exchange(ref slot.Value, call);
        if (earlier is null)
            return true;

        // The first test is the usual case, and spares a deep recursion a walk to the root at each frame.
        return !earlier.IsAtOrBeneath(call) && RootOf(earlier) != RootOf(call);
    }

    private static Branch RootOf(Branch branch)
    {
        while (branch.Parent is { } parent)
            branch = parent;
        return branch;
    }
}
